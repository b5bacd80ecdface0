// The order of a level's lines.
import { idsOf, take } from '../columns/shapes';
import { identity, radixSortNumbers } from '../sorting/radix-sort';
import { sortForDisplay, sortRows } from '../sorting/sort';
import type { Rows, Table } from '../table';
import type { Level } from './level';

export interface Sort {
  /** `count` orders groups. Sorting by a change goes by its magnitude. */
  readonly by: string;
  readonly descending: boolean;
}

/** Each entry is a row, or `~index` of one of the level's groups. */
export type Entries = Int32Array;

/** For each level, the latest first. */
const orderings = new WeakMap<Level, { sort: Sort; entries: Entries }[]>();
const KEPT_ORDERINGS = 3;

/** By a size, groups and leaves mix, so that the largest thing is first whichever it is. */
export function orderLevel(level: Level, sort: Sort): Entries {
  const { by, descending } = sort;
  const known = orderings.get(level) ?? [];
  const same = known.find((it) => it.sort.by === by && it.sort.descending === descending);
  if (same) return same.entries;
  const field = level.table.schema.fields[by];
  const amounts = amountsOf(level, by);
  const groups = sortGroups(level, amounts, sort);
  const { leaves, bytesAt } = sortLeaves(level, sort);
  const entries = new Int32Array(groups.length + leaves.length);
  // Groups have no total of any other size, so there the leaves would not be comparable.
  const mixes = field?.isSummed || by === level.table.schema.shownAmount;
  let leaf = 0;
  for (let place = 0; place < groups.length; place++) {
    for (; mixes && leaf < leaves.length; leaf++) {
      const lead = bytesAt!(leaf) - amounts[groups[place]];
      if (!(descending ? lead > 0 : lead < 0)) break;
      entries[place + leaf] = leaves[leaf];
    }
    entries[place + leaf] = ~groups[place];
  }
  entries.set(leaves.subarray(leaf), groups.length + leaf);
  orderings.set(level, [{ sort, entries }, ...known].slice(0, KEPT_ORDERINGS));
  return entries;
}

/** Sorted by a size, they come with their sizes. */
function sortLeaves(
  { table, leaves }: Level,
  sort: Sort,
): { leaves: Rows; bytesAt?: (place: number) => number } {
  const isCount = sort.by === 'count';
  if (!isCount && table.schema.fields[sort.by].type !== 'bytes') {
    return { leaves: orderRows(table, leaves.rows, sort) };
  }
  const amounts = leaves.amounts(isCount ? undefined : sort.by);
  for (let i = 0; i < amounts.length; i++) amounts[i] = Math.abs(amounts[i]);
  const order = identity(amounts.length);
  radixSortNumbers(order, amounts, isCount || sort.descending);
  return { leaves: take(leaves.rows, order), bytesAt: (place) => amounts[order[place]] };
}

/** Rows have no count, so under that sort they are largest first. */
export function orderRows(table: Table, rows: Rows, { by, descending }: Sort): Rows {
  if (by === 'count') return sortForDisplay(table, rows, table.schema.amount, true);
  return sortForDisplay(table, rows, by, descending);
}

function amountsOf(level: Level, by: Sort['by']): Float64Array {
  if (by === 'count') return level.counts();
  return level.sums(level.table.schema.fields[by].isSummed ? by : undefined).map(Math.abs);
}

/** Groups have a name and totals. Sorted by anything else, they stay largest first. */
function sortGroups(level: Level, amounts: Float64Array, { by, descending }: Sort): Uint32Array {
  const order = identity(level.size);
  const sorted = level.table.schema.fields[by];
  if (sorted?.isName || level.blocks.some(({ field }) => field === by)) {
    level.blocks.forEach(({ field, first }, index) => {
      const groups = order.subarray(first, level.blocks[index + 1]?.first);
      sortByValue(level, groups, field, descending);
    });
  } else {
    radixSortNumbers(order, amounts, descending || (by !== 'count' && sorted.type !== 'bytes'));
  }
  return order;
}

/** Any row of a group has the group's value, so the groups sort as their first rows do. */
function sortByValue(level: Level, groups: Uint32Array, field: string, descending: boolean): void {
  const groupOfRow = level.table.scratch;
  const rows = idsOf(groups.length, (i) => level.firstRowOf(groups[i]));
  for (let i = 0; i < rows.length; i++) groupOfRow[rows[i]] = groups[i];
  const sorted = sortRows(level.table, rows, field, descending);
  for (let i = 0; i < sorted.length; i++) groups[i] = groupOfRow[sorted[i]];
}
