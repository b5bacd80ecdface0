import { SYMBOL_SCHEMA, type FieldName, type SymbolTable } from '../../symbols';
import {
  groupSheet,
  groupRows,
  totalsOf,
  type SheetColumn,
  type Grouping,
  type Rows,
  type Sheet,
  type Totals,
} from '../../table';
import { formatCount, plural } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { guessNotes } from '../guesses';
import { openInput, titleOf } from '../input';
import { pivotOf } from '../pivot';
import { fieldList, filterOf, selectRows } from '../query';
import { Report, withKeysNamed } from '../report';

const SHARE: SheetColumn = { name: 'share', type: 'share', nullable: false };

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [path] = args.operands;
  const report = new Report(args);
  const filter = filterOf(flags, SYMBOL_SCHEMA);
  const by = fieldList(flags, 'by', SYMBOL_SCHEMA);
  const columnKeys = fieldList(flags, 'columns', SYMBOL_SCHEMA) ?? [];
  const { value = 'size' } = flags;
  if (value !== 'size' && value !== 'count') {
    throw new Error(`--value must be size or count, not "${value}"`);
  }
  const repeated = by?.find((field) => columnKeys.includes(field));
  if (repeated) throw new Error(`${repeated} cannot be in both --by and --columns`);

  const table = await openInput(path, flags);
  const rows = await selectRows(table, path, flags, filter, [...(by ?? []), ...columnKeys]);
  const rowKeys = by ?? defaultKeys(table).filter((field) => !columnKeys.includes(field));
  const title = titleOf(path, table);
  const notes = report.isDocument ? coverageNotes(table, rows, report) : [];

  // JSON has an object for each combination of keys, whichever of them are columns.
  if (columnKeys.length > 0 && !report.format.startsWith('json')) {
    const pivot = pivotOf(table, rows, { rowKeys, columnKeys, value }, report);
    await report.pivot({ ...pivot, title, notes: [...(pivot.notes ?? []), ...notes] });
    return Status.Ok;
  }

  const keys = [...rowKeys, ...columnKeys];
  const groups = groupRows(table, rows, keys, value);
  const omitted = groups.sums().subarray(report.limit());
  let sheet = groupSheet(groups, report.limit());
  if (report.isDocument) {
    sheet = withShares(withKeysNamed(sheet), groups, totalsOf(table, rows), value);
    const size = report.size(omitted.reduce((sum, bytes) => sum + bytes, 0));
    if (omitted.length > 0) notes.unshift(report.omitted(plural(omitted.length, 'group'), size));
  }
  await report.sheet({ ...sheet, title, notes });
  return Status.Ok;
}

function defaultKeys(table: SymbolTable): FieldName[] {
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
function coverageNotes(table: SymbolTable, rows: Rows, report: Report): string[] {
  const notes: string[] = [];
  if (rows.length < table.count) {
    const all = `${plural(table.count, 'symbol')} (${report.size(totalsOf(table, table.all()).size)})`;
    notes.push(`The filter keeps ${formatCount(rows.length)} of ${all}.`);
  }
  const remainder = table.sizes.remainder.reduce((sum, bytes) => sum + bytes, 0);
  if (remainder > 0) {
    notes.push(`No symbol covers another ${report.size(remainder)}; see "symscope sections".`);
  }
  return [...notes, ...guessNotes(table, rows, report)];
}
