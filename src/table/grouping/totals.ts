import { isChange } from '../schema';
import type { Rows, Table } from '../table';

/** Over a set of rows. `size` sums the schema's amount. */
export interface Totals {
  readonly count: number;
  readonly size: number;
  /** In a table of changes only. */
  readonly before?: number;
  readonly after?: number;
}

export function sum(numbers: Float64Array, rows: Rows, start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += numbers[rows[i]];
  return total;
}

export function totalsOf(table: Table, rows: Rows, start = 0, end = rows.length): Totals {
  const count = table.countOf(rows, start, end);
  const size = sum(table.amounts, rows, start, end);
  if (!isChange(table.schema)) return { count, size };
  const before = sum(table.numbers('before'), rows, start, end);
  return { count, size, before, after: before + size };
}

/** The rows' amounts without their signs: of changes, what changed either way. */
export function weightOf({ amounts }: Table, rows: Rows, start = 0, end = rows.length): number {
  let total = 0;
  for (let i = start; i < end; i++) total += Math.abs(amounts[rows[i]]);
  return total;
}

/** The first of the rows that weigh most. */
export function largestOf({ amounts }: Table, rows: Rows): number {
  let largest = rows[0];
  for (let i = 1; i < rows.length; i++) {
    if (Math.abs(amounts[rows[i]]) > Math.abs(amounts[largest])) largest = rows[i];
  }
  return largest;
}
