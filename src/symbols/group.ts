import { KVITable } from '../kvitable';
import type { FieldName, Value } from './fields';
import { radixSort } from './radix-sort';
import type { Rows, Table } from './table';

/** Over a set of rows. `size` sums `counted`, or in a diff `delta`. */
export interface Totals {
  readonly count: number;
  readonly size: number;
  /** In a diff only. */
  readonly before?: number;
  readonly after?: number;
}

export interface KeyedTotals extends Totals {
  /** The key fields' values, with their types and nulls. */
  readonly values: readonly Value[];
}

const NONE_LIKE = /^\(+none\)+$/;

/** A KVITable's keys are text. No two values of a field share one. */
export function keyText(value: Value): string {
  if (value === null) return '(none)';
  const text = String(value);
  return NONE_LIKE.test(text) ? `(${text})` : text;
}

/** The reverse of `keyText`, but that numbers and booleans stay text. */
export function keyValue(text: string): string | null {
  if (text === '(none)') return null;
  return NONE_LIKE.test(text.slice(1, -1)) ? text.slice(1, -1) : text;
}

export function sum(numbers: Float64Array, rows: Rows, start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += numbers[rows[i]];
  return total;
}

export function totalsOf(table: Table, rows: Rows, start = 0, end = rows.length): Totals {
  const count = end - start;
  const size = sum(table.numbers(table.measure), rows, start, end);
  if (table.measure === 'counted') return { count, size };
  const before = sum(table.numbers('before'), rows, start, end);
  return { count, size, before, after: before + size };
}

/** Sorts `rows` in place so that equal keys are neighbours, and visits each run of them. */
export function partition(
  rows: Rows,
  keys: readonly Uint32Array[],
  visit: (start: number, end: number) => void,
): void {
  for (let k = keys.length - 1; k >= 0; k--) radixSort(rows, keys[k]);
  let start = 0;
  for (let i = 1; i <= rows.length; i++) {
    let same = i < rows.length;
    for (let k = 0; same && k < keys.length; k++) same = keys[k][rows[i]] === keys[k][rows[start]];
    if (same) continue;
    visit(start, i);
    start = i;
  }
}

/** The totals of each combination of the fields' values, largest (or most changed) first. */
export function listGroups(table: Table, rows: Rows, fields: readonly FieldName[]): KeyedTotals[] {
  table.expect(fields);
  const columns = fields.map((field) => table.categories(field));
  const sorted = rows.slice();
  const groups: KeyedTotals[] = [];
  partition(
    sorted,
    columns.map(({ ids }) => ids),
    (start, end) => {
      const values = columns.map(({ ids, dictionary }) => dictionary.value(ids[sorted[start]]));
      groups.push({ values, ...totalsOf(table, sorted, start, end) });
    },
  );
  return groups.sort((a, b) => Math.abs(b.size) - Math.abs(a.size) || b.count - a.count);
}

/** `listGroups` as a KVITable whose keys are the fields. */
export function groupRows(
  table: Table,
  rows: Rows,
  fields: readonly FieldName[],
): KVITable<KeyedTotals> {
  const entries = listGroups(table, rows, fields).map((group) => {
    const spec = fields.map((field, i): [string, string] => [field, keyText(group.values[i])]);
    return [spec, group] as [typeof spec, KeyedTotals];
  });
  return KVITable.fromList(entries, { keys: [...fields] });
}
