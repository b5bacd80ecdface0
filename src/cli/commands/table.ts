import { CATALOG, MEASURES, PartTable, type FieldName, type Program } from '../../analysis';
import {
  groupRows,
  totalsOf,
  type Grouping,
  type Rows,
  type Sheet,
  type SheetColumn,
  type Totals,
} from '../../table';
import { formatCount, plural } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { guessNotes, markedGroups } from '../guesses';
import { openInput, titleOf } from '../input';
import { pivotOf } from '../pivot';
import { fieldList, filterOf, filterRows, loadFor, measured, measureOf } from '../query';
import { Report } from '../report';

const SHARE: SheetColumn = { name: 'share', type: 'share', nullable: false };

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [path] = args.operands;
  const report = new Report(args);
  const filter = filterOf(flags, CATALOG.symbols);
  const by = fieldList(flags, 'by', CATALOG.symbols);
  const columnKeys = fieldList(flags, 'columns', CATALOG.symbols) ?? [];
  const measure = measureOf(flags) ?? 'symbols';
  const { value = 'size' } = flags;
  if (value !== 'size' && value !== 'count') {
    throw new Error(`--value must be size or count, not "${value}"`);
  }
  const repeated = by?.find((field) => columnKeys.includes(field));
  if (repeated) throw new Error(`${repeated} cannot be in both --by and --columns`);

  const program = await openInput(path, flags);
  program.onlyShipped = measure !== 'file';
  const usual = (): FieldName[] => (measure === 'symbols' ? usualKeys(program) : ['component']);
  // The keys that were given come first, so that one pass over the names serves them all.
  program.expect([...columnKeys, ...filter.fields]);
  const rowKeys = by ?? usual().filter((field) => !columnKeys.includes(field));
  const keys = [...rowKeys, ...columnKeys];
  await loadFor(program, path, flags, [...keys, ...filter.fields]);
  const table = await measured(program, path, measure);
  const rows = filterRows(table, flags, filter, keys);
  const title = titleOf(path, program);
  const notes = report.isDocument
    ? [
        ...coverageNotes(table, rows, report),
        ...guessNotes(table, rows, report, [...keys, ...filter.fields]),
      ]
    : [];

  // JSON has an object for each combination of keys, whichever of them are columns.
  if (columnKeys.length > 0 && !report.format.startsWith('json')) {
    const pivot = pivotOf(table, rows, { rowKeys, columnKeys, value }, report);
    await report.pivot({ ...pivot, title, notes: [...(pivot.notes ?? []), ...notes] });
    return Status.Ok;
  }

  const groups = groupRows(table, rows, keys, value);
  const omitted = groups.sums().subarray(report.limit());
  let sheet = markedGroups(table, groups, report.limit(), report);
  if (report.isDocument) {
    sheet = withShares(sheet, groups, totalsOf(table, rows), value);
    const size = report.size(omitted.reduce((sum, bytes) => sum + bytes, 0));
    if (omitted.length > 0) notes.unshift(report.omitted(plural(omitted.length, 'group'), size));
  }
  await report.sheet({ ...sheet, title, notes });
  return Status.Ok;
}

function usualKeys(table: Program): FieldName[] {
  const { ids, dictionary } = table.categories('crate');
  return ids.some((id) => dictionary.value(id) !== null) ? ['crate'] : ['section'];
}

function withShares(
  sheet: Sheet,
  groups: Grouping,
  totals: Totals,
  value: 'size' | 'count',
): Sheet {
  const share = (group: Totals): number => group[value] / totals[value] || 0;
  const keys = sheet.columns.slice(0, -2).map(() => null);
  return {
    ...sheet,
    columns: [...sheet.columns, SHARE],
    *rows() {
      let index = 0;
      for (const row of sheet.rows()) yield [...row, share(groups.totalsOf(index++))];
    },
    totals: [...keys, totals.count, totals.size, share(totals)],
  };
}

/** Says what the table's total is a part of. */
function coverageNotes(table: Program | PartTable, rows: Rows, report: Report): string[] {
  if (table instanceof PartTable) {
    const { total, description } = MEASURES[table.measure];
    const all = `${report.size(totalsOf(table, table.all()).size)} ${total}`;
    const kept =
      rows.length < table.count
        ? `The filter keeps ${report.size(totalsOf(table, rows).size)} of`
        : 'The total is';
    return [
      `${kept} ${all}: ${description[0].toLowerCase()}${description.slice(1)}. A count is of distinct symbols.`,
    ];
  }
  const notes: string[] = [];
  if (rows.length < table.count) {
    const all = `${plural(table.count, 'symbol')} (${report.size(totalsOf(table, table.all()).size)})`;
    notes.push(`The filter keeps ${formatCount(rows.length)} of ${all}.`);
  }
  const remainder = table.sizes.remainder.reduce((sum, bytes) => sum + bytes, 0);
  if (remainder > 0) {
    notes.push(`No symbol covers another ${report.size(remainder)}; see "symscope size".`);
  }
  return notes;
}
