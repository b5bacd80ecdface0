import type { CategoryColumn } from './columns';
import type { Value } from './fields';
import { partition } from './group';
import { identity } from './radix-sort';

/** The rows of each value of a field, ascending. */
export type RowIndex = ReadonlyMap<Value, Uint32Array>;

export function indexRows({ ids, dictionary }: CategoryColumn): RowIndex {
  const index = new Map<Value, Uint32Array>();
  const rows = identity(ids.length);
  partition(rows, [ids], (start, end) => {
    index.set(dictionary.value(ids[rows[start]]), rows.subarray(start, end));
  });
  return index;
}
