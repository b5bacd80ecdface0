// The order of a level's lines.
import { idsOf } from '../columns';
import { FIELDS, type FieldName } from '../fields';
import { identity, radixSortNumbers } from '../radix-sort';
import { sortForDisplay, sortRows } from '../sort';
import type { Rows, Table } from '../table';
import type { Level } from './level';

export interface Sort {
  /** `count` orders groups. Sorting by `delta` goes by its magnitude. */
  readonly by: FieldName | 'count';
  readonly descending: boolean;
}

/** Each entry is a symbol's row, or `~index` of one of the level's groups. */
export type Entries = Int32Array;

const NAME_FIELDS: readonly Sort['by'][] = ['demangled', 'name', 'base', 'generic'];

const orderings = new WeakMap<Level, { sort: Sort; entries: Entries }>();

/** By a size, groups and symbols mix, so that the largest thing is first whichever it is. */
export function orderLevel(level: Level, sort: Sort): Entries {
  const known = orderings.get(level);
  if (known?.sort.by === sort.by && known.sort.descending === sort.descending) return known.entries;
  const { table } = level;
  const { by, descending } = sort;
  const amounts = amountsOf(level, by);
  const groups = sortGroups(level, amounts, sort);
  const symbols = orderRows(table, level.symbols, sort);
  const entries = new Int32Array(groups.length + symbols.length);
  const bytes = by !== 'count' && FIELDS[by].type === 'bytes' ? table.numbers(by) : undefined;
  let symbol = 0;
  for (let place = 0; place < groups.length; place++) {
    for (; bytes && symbol < symbols.length; symbol++) {
      const lead = Math.abs(bytes[symbols[symbol]]) - amounts[groups[place]];
      if (!(descending ? lead > 0 : lead < 0)) break;
      entries[place + symbol] = symbols[symbol];
    }
    entries[place + symbol] = ~groups[place];
  }
  entries.set(symbols.subarray(symbol), groups.length + symbol);
  orderings.set(level, { sort, entries });
  return entries;
}

/** Symbols have no count, so under that sort they are largest first. */
export function orderRows(table: Table, rows: Rows, { by, descending }: Sort): Rows {
  if (by === 'count') return sortForDisplay(table, rows, table.measure, true);
  return sortForDisplay(table, rows, by, descending);
}

function amountsOf(level: Level, by: Sort['by']): Float64Array {
  if (by === 'count') return level.counts();
  if (by === 'before' || by === 'after') return level.sums(by);
  return level.table.measure === 'counted' ? level.weights : level.sums('delta').map(Math.abs);
}

/** Groups have a name and totals. Sorted by anything else, they stay largest first. */
function sortGroups(level: Level, amounts: Float64Array, { by, descending }: Sort): Uint32Array {
  const order = identity(level.groupCount);
  if (NAME_FIELDS.includes(by) || level.blocks.some(({ field }) => field === by)) {
    level.blocks.forEach(({ field, first }, index) => {
      const groups = order.subarray(first, level.blocks[index + 1]?.first);
      sortByValue(level, groups, field, descending);
    });
  } else {
    radixSortNumbers(order, amounts, descending || (by !== 'count' && FIELDS[by].type !== 'bytes'));
  }
  return order;
}

/** Any row of a group has the group's value, so the groups sort as their first rows do. */
function sortByValue(
  level: Level,
  groups: Uint32Array,
  field: FieldName,
  descending: boolean,
): void {
  const groupOfRow = level.table.scratch;
  const rows = idsOf(groups.length, (i) => level.firstRowOf(groups[i]));
  for (let i = 0; i < rows.length; i++) groupOfRow[rows[i]] = groups[i];
  const sorted = sortRows(level.table, rows, field, descending);
  for (let i = 0; i < sorted.length; i++) groups[i] = groupOfRow[sorted[i]];
}
