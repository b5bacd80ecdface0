import { partition } from '../sorting/radix-sort';
import type { Rows } from '../table';

/** Each group's rows are neighbours in `rows`, from its `starts` to its `ends`. */
export interface Runs {
  readonly rows: Rows;
  readonly starts: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
}

/** A counting sort pays while there are at most so many possible keys for each row. */
const KEYS_PER_ROW = 2;

/** The runs come in the order of their keys, and each has its rows in the order given. */
export function runsOf(rows: Rows, keys: readonly Uint32Array[]): Runs {
  const keyCount = keys.length === 1 ? highest(rows, keys[0]) + 1 : Infinity;
  if (keyCount <= KEYS_PER_ROW * rows.length) return byCounting(rows, keys[0], keyCount);
  const runs = { rows: rows.slice(), starts: [] as number[], ends: [] as number[] };
  partition(runs.rows, keys, (start, end) => {
    runs.starts.push(start);
    runs.ends.push(end);
  });
  return runs;
}

function highest(rows: Rows, keys: Uint32Array): number {
  let most = 0;
  for (let i = 0; i < rows.length; i++) if (keys[rows[i]] > most) most = keys[rows[i]];
  return most;
}

function byCounting(rows: Rows, keys: Uint32Array, keyCount: number): Runs {
  const next = new Uint32Array(keyCount);
  count(rows, keys, next);
  const edges = accumulate(next);
  return {
    rows: scatter(rows, keys, next),
    starts: edges.subarray(0, -1),
    ends: edges.subarray(1),
  };
}

function count(rows: Rows, keys: Uint32Array, counts: Uint32Array): void {
  for (let i = 0; i < rows.length; i++) counts[keys[rows[i]]]++;
}

/** Turns each count into its run's start, and gives the edges of the runs that are not empty. */
function accumulate(counts: Uint32Array): Uint32Array {
  const edges = new Uint32Array(counts.length + 1);
  let runs = 0;
  for (let key = 0; key < counts.length; key++) {
    if (counts[key] === 0) continue;
    edges[runs + 1] = edges[runs] + counts[key];
    counts[key] = edges[runs++];
  }
  return edges.subarray(0, runs + 1);
}

function scatter(rows: Rows, keys: Uint32Array, next: Uint32Array): Rows {
  const sorted = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[next[keys[rows[i]]]++] = rows[i];
  return sorted;
}
