// The order of a level's lines.
import { FIELDS, type FieldName } from '../fields';
import { identity, radixSortNumbers } from '../radix-sort';
import { sortForDisplay, sortRows } from '../sort';
import type { Rows, Table } from '../table';
import type { Group, Level } from './level';

export interface Sort {
  /** `count` orders groups. Sorting by `delta` goes by its magnitude. */
  readonly by: FieldName | 'count';
  readonly descending: boolean;
}

/** Each entry is a symbol's row, or `~index` of one of `groups`. */
export interface Ordering {
  readonly groups: readonly Group[];
  readonly entries: Int32Array;
}

const NAME_FIELDS: readonly Sort['by'][] = ['demangled', 'name', 'base', 'generic'];

const orderings = new WeakMap<Level, { sort: Sort; ordering: Ordering }>();

/** By a size, groups and symbols mix, so that the largest thing is first whichever it is. */
export function orderLevel(level: Level, sort: Sort): Ordering {
  const known = orderings.get(level);
  if (known?.sort.by === sort.by && known.sort.descending === sort.descending)
    return known.ordering;
  const { table } = level;
  const { by, descending } = sort;
  const groups = sortGroups(table, level.groups, sort);
  const symbols = orderRows(table, level.symbols, sort);
  const entries = new Int32Array(groups.length + symbols.length);
  const bytes = by !== 'count' && FIELDS[by].type === 'bytes' ? table.numbers(by) : undefined;
  let symbol = 0;
  groups.forEach((group, index) => {
    for (; bytes && symbol < symbols.length; symbol++) {
      const lead = Math.abs(bytes[symbols[symbol]]) - amount(group, by);
      if (!(descending ? lead > 0 : lead < 0)) break;
      entries[index + symbol] = symbols[symbol];
    }
    entries[index + symbol] = ~index;
  });
  entries.set(symbols.subarray(symbol), groups.length + symbol);
  const ordering = { groups, entries };
  orderings.set(level, { sort, ordering });
  return ordering;
}

/** Symbols have no count, so under that sort they are largest first. */
export function orderRows(table: Table, rows: Rows, { by, descending }: Sort): Rows {
  if (by === 'count') return sortForDisplay(table, rows, table.measure, true);
  return sortForDisplay(table, rows, by, descending);
}

function amount({ totals }: Group, by: Sort['by']): number {
  const named = by === 'count' || by === 'before' || by === 'after' ? totals[by] : undefined;
  return named ?? Math.abs(totals.size);
}

/** Groups have a name and totals. Sorted by anything else, they stay largest first. */
function sortGroups(table: Table, groups: readonly Group[], { by, descending }: Sort): Group[] {
  if (NAME_FIELDS.includes(by) || groups.some((group) => group.block.field === by)) {
    return sortByValue(table, groups, descending);
  }
  const order = identity(groups.length);
  const amounts = new Float64Array(groups.length);
  groups.forEach((group, index) => (amounts[index] = amount(group, by)));
  radixSortNumbers(order, amounts, descending || (by !== 'count' && FIELDS[by].type !== 'bytes'));
  return Array.from(order, (index) => groups[index]);
}

/** Any row of a group has the group's value, so the groups sort as their first rows do. */
function sortByValue(table: Table, groups: readonly Group[], descending: boolean): Group[] {
  const indexOfRow = table.scratch;
  groups.forEach((group, index) => (indexOfRow[group.firstRow] = index));
  const fields = new Set(groups.map((group) => group.block.field));
  return [...fields].flatMap((field) => {
    const rows = groups.filter((group) => group.block.field === field).map((g) => g.firstRow);
    const sorted = sortRows(table, new Uint32Array(rows), field, descending);
    return Array.from(sorted, (row) => groups[indexOfRow[row]]);
  });
}
