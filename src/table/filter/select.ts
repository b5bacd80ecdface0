// Selection by a field's value or by a predicate. The filter language is built on it.
import type { Value } from '../schema';
import { valueAt } from '../columns/shapes';
import type { Rows, Table } from '../table';
import type { Comparison } from './parse';

type Ordered = number | bigint | string;

export const COMPARISONS: Readonly<Record<Comparison, (a: Ordered, b: Ordered) => boolean>> = {
  // Not `===`, because a number can equal a bigint.
  '=': (a, b) => a >= b && a <= b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const ROWS_PER_REPORT = 16_384;

export function selectRows(table: Table, rows: Rows, test: (row: number) => boolean): Rows {
  const kept = new Uint32Array(rows.length);
  let count = 0;
  for (let from = 0; from < rows.length; from += ROWS_PER_REPORT) {
    if (from > 0) table.monitor('Filtering', from / rows.length);
    const to = Math.min(from + ROWS_PER_REPORT, rows.length);
    for (let i = from; i < to; i++) if (test(rows[i])) kept[count++] = rows[i];
  }
  return kept.subarray(0, count);
}

/** Turns a test of values into a test of rows. A category tests each distinct value once. */
export function valueTest(
  table: Table,
  field: string,
  test: (value: Value) => boolean,
): (row: number) => boolean {
  const column = table.column(field);
  if (column.shape === 'text') return (row) => test(column.store.searchText(row));
  if (column.shape !== 'category') return (row) => test(valueAt(column, row));
  const { ids, dictionary } = column;
  const verdicts = new Int8Array(dictionary.count);
  return (row) => (verdicts[ids[row]] ||= test(dictionary.value(ids[row])) ? 1 : -1) > 0;
}

/** Tests rows against `bound`. Null equals only null, and has no order. */
export function comparisonTest(
  table: Table,
  field: string,
  comparison: Comparison,
  bound: Value | bigint,
): (row: number) => boolean {
  const holds = COMPARISONS[comparison];
  if (bound === null || typeof bound === 'boolean') {
    return valueTest(table, field, (value) => comparison === '=' && value === bound);
  }
  const column = table.column(field);
  if (column.shape === 'number') return (row) => holds(column.numbers[row], bound);
  if (column.shape !== 'address') {
    return valueTest(table, field, (value) => value !== null && holds(value as string, bound));
  }
  const address = BigInt(typeof bound === 'number' ? Math.round(bound) : bound);
  const high = Number(address >> 32n);
  const low = Number(address & 0xffffffffn);
  return (row) =>
    column.has(row) &&
    (column.high[row] === high ? holds(column.low[row], low) : holds(column.high[row], high));
}
