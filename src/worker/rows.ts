// A page of a view's lines, and the line of one symbol or group.
import type { Answer, GroupRow, Params, RowsPage, SymbolRow } from '../protocol';
import { SymbolTable, type FieldName, type FieldValues, type NamedTable } from '../symbols';
import { highlight, pathToKey, pathToRow, type Line } from '../table';
import { guard } from './guard';
import type { Session } from './session';

const MAX_PAGE = 2000;
/** A row shows far less, and the details have the whole text. */
const MAX_TEXT = 4000;

export async function rowsPage(session: Session, params: Params<'rows'>): Promise<RowsPage> {
  const { view, start, count } = params;
  const views = session.views(view.baseline);
  const { table } = views;
  const fields = views.known(['demangled', 'base', 'kind', ...params.fields]);
  await views.loadView(view, fields);
  const outline = views.outline(view);
  const { filter, remarks, totals, weight } = views.filter(view.filter);
  const lines = outline.lines(start, start + Math.min(count, MAX_PAGE));
  const rows = Array.from(lines, (line) => rowOf(table, line, fields, weight));
  let highlights: RowsPage['highlights'] = [];
  const mark = (): void => {
    highlights = rows.map((row) =>
      row.type === 'symbol' ? highlight(row.values.demangled ?? '', filter.terms) : [],
    );
  };
  if (filter.terms.some((term) => term.test === 'regex')) guard(mark);
  else mark();
  return {
    start,
    rows,
    lineCount: outline.lineCount,
    totals,
    unfilteredCount: table.count,
    problems: filter.problems,
    remarks,
    highlights,
    sourceWarning: table.sourceWarning,
  };
}

function rowOf(
  table: NamedTable,
  { item, expanded, ...place }: Line,
  fields: readonly FieldName[],
  allWeight: number,
): GroupRow | SymbolRow {
  const shareOf = (weight: number): number => (allWeight > 0 ? Math.abs(weight) / allWeight : 0);
  if (typeof item !== 'number') {
    const { key, block, label, value, totals, weight } = item;
    return {
      type: 'group',
      ...place,
      ...totals,
      share: shareOf(weight),
      key,
      field: block.field as FieldName,
      label: label && shortened(label),
      value: value === null ? null : String(value),
      expanded,
    };
  }
  const values = Object.fromEntries(
    fields.map((field) => {
      const value = table.peek(field, item);
      return [field, typeof value === 'string' ? shortened(value) : value];
    }),
  ) as Partial<FieldValues>;
  const bytes = table.amounts[item];
  const symbols = table instanceof SymbolTable ? table : undefined;
  return {
    type: 'symbol',
    ...place,
    share: shareOf(bytes),
    row: item,
    values,
    alias: symbols !== undefined && bytes === 0 && symbols.sizes.size[item] > 0,
    sizeInferred: symbols?.sizes.inferred[item] === 1,
    sizeDoubtful: table.value('sizeDoubtful', item),
    fileInferred: table.hasSource && table.value('fileInferred', item),
    defined: table.value('defined', item),
    malformed: table.value('malformed', item),
    kcfiId: symbols?.kcfiId(item) ?? null,
  };
}

function shortened(text: string): string {
  if (text.length <= MAX_TEXT) return text;
  return `${text.slice(0, MAX_TEXT / 2)}…${text.slice(-MAX_TEXT / 2)}`;
}

export async function locate(
  session: Session,
  { view, target }: Params<'locate'>,
): Promise<Answer<'locate'>> {
  const views = session.views(view.baseline);
  await views.loadView(view);
  const root = views.tree(view.filter, view.groupBy);
  const path = 'row' in target ? pathToRow(root, target.row) : pathToKey(root, target.key);
  const item = 'row' in target ? target.row : path?.pop();
  if (!path || item === undefined) return null;
  const expanded = [...new Set([...view.expanded, ...path.map((group) => group.key)])];
  return { line: views.outline({ ...view, expanded }).lineOf(path, item), expanded };
}
