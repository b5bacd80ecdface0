import type { CategoryColumn } from '../columns/shapes';
import type { Rows, Table } from '../table';
import { identity, radixSortNumbers, sortByKey } from './radix-sort';
import { compareText } from './rank';

const LAST = 0xffffffff;

/** A sorted copy of `rows`. Ties keep their order, and nulls come last in both directions. */
export function sortRows(table: Table, rows: Rows, field: string, descending: boolean): Rows {
  const column = table.column(field);
  const sorted = rows.slice();
  const flip = descending ? LAST : 0;
  const sortBy = (key: (row: number) => number): void => sortByKey(sorted, key);
  if (column.shape === 'number') {
    radixSortNumbers(sorted, column.numbers, descending);
  } else if (column.shape === 'address') {
    sortBy((row) => column.low[row] ^ flip);
    sortBy((row) => column.high[row] ^ flip);
    sortBy((row) => (column.has(row) ? 0 : 1));
  } else if (column.shape === 'category') {
    sortByCategory(table, field, column, sorted, descending);
  } else if (table.ranking(field).ready || !isFew(rows.length, table.count)) {
    const ranks = table.ranking(field).get(table.monitor);
    sortBy((row) => (descending ? table.count - ranks[row] : ranks[row]));
  } else {
    sortByText(sorted, (row) => column.store.text(row), descending);
  }
  return sorted;
}

/** Like `sortRows`, but a change sorts by its magnitude, so the largest come first together. */
export function sortForDisplay(table: Table, rows: Rows, field: string, descending: boolean): Rows {
  if (!table.schema.fields[field].isSigned) return sortRows(table, rows, field, descending);
  const delta = table.numbers(field);
  const magnitudes = Float64Array.from(rows, (row) => Math.abs(delta[row]));
  const order = identity(rows.length);
  radixSortNumbers(order, magnitudes, descending);
  return order.map((index) => rows[index]);
}

/** A few rows are sorted directly, so as not to wait for the ranks of the whole table. */
function isFew(wanted: number, all: number): boolean {
  return wanted * 8 < all;
}

function sortByCategory(
  table: Table,
  field: string,
  { ids, dictionary }: CategoryColumn,
  rows: Rows,
  descending: boolean,
): void {
  const ranking = table.ranking(field);
  const isNull = dictionary.isNull ?? ((id: number) => dictionary.value(id) === null);
  if (ranking.ready || !isFew(rows.length, dictionary.count)) {
    const ranks = ranking.get(table.monitor);
    const keyOf = (id: number): number => (descending ? ranks.length - ranks[id] : ranks[id]);
    sortByKey(rows, (row) => (isNull(ids[row]) ? ranks.length + 1 : keyOf(ids[row])));
  } else {
    sortByText(rows, (row) => String(dictionary.value(ids[row])), descending);
    sortByKey(rows, (row) => Number(isNull(ids[row])));
  }
}

function sortByText(rows: Rows, textOf: (row: number) => string, descending: boolean): void {
  const entries = Array.from(rows, (row) => ({ row, text: textOf(row) }));
  entries.sort((a, b) => (descending ? -1 : 1) * compareText(a.text, b.text));
  entries.forEach(({ row }, index) => (rows[index] = row));
}
