// A page of a view's lines, and the line of one symbol or group.
import {
  changeOf,
  isMostlyGuessed,
  nearMatches,
  PieceTable,
  type FieldName,
  type FieldValues,
} from '../analysis';
import type { Answer, GroupRow, Params, RowsPage, SymbolRow, View } from '../protocol';
import { SymbolTable, type NamedTable } from '../symbols';
import {
  cached,
  highlight,
  largestOf,
  pathToKey,
  pathToRow,
  sum,
  totalsOf,
  weightOf,
  type Filter,
  type Group,
  type Line,
  type Rows,
} from '../table';
import { guard } from './guard';
import { bytesByPart } from './owner-table';
import type { Session } from './session';
import type { Waiting } from './waiting';

const MOST_NEAR_MATCHES = 5;
const MAX_PAGE = 2000;
/** A row shows far less, and the details have the whole text. */
const MAX_TEXT = 4000;

export function* rowsPage(session: Session, params: Params<'rows'>): Waiting<RowsPage> {
  const { view, start, count } = params;
  const views = yield* session.linesOf(view, params.fields);
  const { table } = views;
  const fields = views.known(['demangled', 'base', 'kind', ...params.fields]);
  const outline = views.outline(view);
  const { filter, remarks, totals, weight, rows: kept } = views.filter(view.filter);
  const lines = outline.lines(start, start + Math.min(count, MAX_PAGE));
  const rows = Array.from(lines, (line) => rowOf(table, line, fields, weight));
  if (!view.baseline) {
    const symbols = rows.filter(
      (row) => row.type === 'symbol' && row.label === null,
    ) as SymbolRow[];
    const instances = yield* session.instantiations(symbols.map(({ row }) => row));
    for (const symbol of symbols)
      Object.assign(symbol, { instantiation: instances.get(symbol.row) ?? null });
  }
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
    unfilteredCount: views.unfiltered.totals.count,
    isFiltered: kept.length < table.count,
    ...(kept.length > 0 || view.baseline
      ? { emptySymbols: 0, nearMatches: [] }
      : yield* alternatives(session, view, filter)),
    problems: filter.problems,
    remarks,
    highlights,
    sourceWarning: table.sourceWarning,
  };
}

/** What to offer when nothing passes the filter. */
function* alternatives(
  session: Session,
  view: View,
  { terms }: Filter,
): Waiting<Pick<RowsPage, 'emptySymbols' | 'nearMatches'>> {
  const { symbols } = session;
  const emptySymbols = (yield* session.views({ baseline: null })).filter(view.filter).rows.length;
  const name =
    emptySymbols === 0 &&
    terms.length === 1 &&
    terms[0].test === 'text' &&
    !terms[0].negated &&
    terms[0].text;
  const near = name ? nearMatches(symbols, name, MOST_NEAR_MATCHES) : [];
  return {
    emptySymbols,
    nearMatches: near.map(({ row, explanation }) => ({
      row,
      name: shortened(symbols.value('demangled', row)),
      explanation,
    })),
  };
}

function rowOf(
  table: NamedTable,
  { item, level, expanded, ...place }: Line,
  fields: readonly FieldName[],
  allWeight: number,
): GroupRow | SymbolRow {
  const rows = typeof item === 'number' ? level.leaves.rowsOf(item) : item.rows;
  const weight = typeof item === 'number' ? weightOf(table, rows) : item.weight;
  const common = { ...place, share: allWeight > 0 ? weight / allWeight : 0 };
  if (typeof item !== 'number') return { ...common, ...groupFacts(table, item, fields), expanded };

  const values = lineValues(table, rows, fields);
  for (const [field, value] of Object.entries(values)) {
    if (typeof value === 'string') Object.assign(values, { [field]: shortened(value) });
  }
  const row = table.owners?.ids[item] ?? item;
  const symbols = table instanceof SymbolTable ? table : undefined;
  const isGeneric = level.enclosing('generic') !== undefined;
  return {
    type: 'symbol',
    ...common,
    row,
    values,
    byPart: bytesByPart(table, rows),
    label: (table instanceof PieceTable && table.labelOf(item)) || null,
    within: ((isGeneric ? table.peek('namespace', item) : level.enclosing('namespace')) ?? null) as
      string | null,
    instantiation: null,
    alias: symbols !== undefined && weight === 0 && symbols.sizes.size[item] > 0,
    sizeInferred: symbols?.sizes.inferred[item] === 1,
    sizeDoubtful: !table.owners && table.value('sizeDoubtful', item),
    fileInferred: table.hasSource && table.value('fileInferred', item) === true,
    componentGuessed:
      fields.includes('component') && table.value('componentFrom', item) === 'guess',
    defined: table.value('defined', item) !== false,
    malformed: table.has('malformed') && table.value('malformed', item) === true,
    kcfiId: symbols?.kcfiId(item) ?? null,
  };
}

/** Each takes a pass over the group's rows, which scrolling must not repeat. */
const readings = new WeakMap<Group, Pick<GroupRow, 'byPart' | 'isGuess' | 'mostly'>>();

function groupFacts(
  table: NamedTable,
  group: Group,
  fields: readonly FieldName[],
): Omit<GroupRow, keyof Line | 'share'> {
  const { key, block, label, value, totals, rows } = group;
  const summed = fields.filter((field) => table.schema.fields[field].isSummed);
  return {
    type: 'group',
    ...totals,
    key,
    field: block.field as FieldName,
    label: label && shortened(label),
    value: value === null ? null : String(value),
    sums: Object.fromEntries(
      summed.map((field) => [field, sum(table.numbers(field), rows, 0, rows.length)]),
    ),
    ...cached(readings, group, () => ({
      byPart: bytesByPart(table, rows),
      isGuess: block.field === 'component' && value !== null && isMostlyGuessed(table, rows),
      mostly:
        table.owners && !table.schema.fields[block.field].isName
          ? dominant(table as PieceTable, group)
          : null,
    })),
  };
}

function dominant(table: PieceTable, { rows, weight }: Group): string | null {
  const { amounts, owners } = table;
  const largest = largestOf(table, rows);
  let own = 0;
  for (let i = 0; i < rows.length; i++) {
    if (owners.ids[rows[i]] === owners.ids[largest]) own += Math.abs(amounts[rows[i]]);
  }
  return 2 * own > weight
    ? shortened(table.labelOf(largest) ?? table.peek('generic', largest))
    : null;
}

/** The fields of one line, which is a symbol or the parts of one owner. */
export function lineValues(
  table: NamedTable,
  rows: Rows,
  fields: readonly FieldName[],
): Partial<FieldValues> {
  const { amounts, schema, owners } = table;
  const main = largestOf(table, rows);
  const valueOf = (field: FieldName): unknown => {
    if (!owners) return table.peek(field, main);
    if (field === schema.shownAmount) return sum(amounts, rows, 0, rows.length);
    if (schema.fields[field].isSummed) return sum(table.numbers(field), rows, 0, rows.length);
    if (field !== 'change') return table.peek(field, main);
    const { before, after } = totalsOf(table, rows);
    const owner =
      owners.ids[main] < owners.table.count && owners.table.value('change', owners.ids[main]);
    return owner === 'added' || owner === 'removed' || owner === false
      ? changeOf(before!, after!)
      : after! > before!
        ? 'grown'
        : 'shrunk';
  };
  return Object.fromEntries(fields.map((field) => [field, valueOf(field)]));
}

function shortened(text: string): string {
  if (text.length <= MAX_TEXT) return text;
  return `${text.slice(0, MAX_TEXT / 2)}…${text.slice(-MAX_TEXT / 2)}`;
}

export function* locate(
  session: Session,
  { view, target }: Params<'locate'>,
): Waiting<Answer<'locate'>> {
  const views = yield* session.linesOf(view);
  const root = views.tree(view.filter, view.groupBy);
  const ids = views.table.owners?.ids;
  const { rows } = views.filter(view.filter);
  const row = 'row' in target && (ids ? rows.find((at) => ids[at] === target.row) : target.row);
  if (row === undefined) return null;
  const path =
    row !== false ? pathToRow(root, row) : pathToKey(root, (target as { key: string }).key);
  const item = row !== false ? row : path?.pop();
  if (!path || item === undefined) return null;
  const expanded = [...new Set([...view.expanded, ...path.map((group) => group.key)])];
  return { line: views.outline({ ...view, expanded }).lineOf(path, item), expanded };
}
