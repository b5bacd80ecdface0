import { radixSortNumbers } from '../../table';

const ITEMS_PER_BUCKET = 4;
const MOST_INSERTED = 24;

/**
 * The indexes of numbers from 0 to `most`, in ascending order of the numbers; stable. They mostly
 * come in ascending runs, so one pass into even buckets leaves little to sort, and needs less
 * memory than a radix sort.
 */
export function ascending(values: Float64Array, most: number): Uint32Array {
  const order = new Uint32Array(values.length);
  const buckets = Math.ceil(values.length / ITEMS_PER_BUCKET);
  const scale = buckets / (most + 1);
  const ends = countBefore(values, scale, buckets);
  distribute(values, scale, ends, order);
  for (let bucket = 0, start = 0; bucket <= buckets; start = ends[bucket++]) {
    if (ends[bucket] - start > 1) sortRange(order, values, start, ends[bucket]);
  }
  return order;
}

/** For each bucket, how many values lie in those before it. */
function countBefore(values: Float64Array, scale: number, buckets: number): Uint32Array {
  const before = new Uint32Array(buckets + 2);
  for (let i = 0; i < values.length; i++) before[Math.floor(values[i] * scale) + 1]++;
  return accumulate(before);
}

function accumulate(counts: Uint32Array): Uint32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

function distribute(
  values: Float64Array,
  scale: number,
  next: Uint32Array,
  into: Uint32Array,
): void {
  for (let i = 0; i < values.length; i++) into[next[Math.floor(values[i] * scale)]++] = i;
}

function sortRange(order: Uint32Array, values: Float64Array, start: number, end: number): void {
  for (let i = start + 1, moves = MOST_INSERTED * (end - start); i < end; i++) {
    const item = order[i];
    const value = values[item];
    let at = i;
    for (; at > start && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = item;
    if ((moves -= i - at) < 0) return radixSortNumbers(order.subarray(start, end), values);
  }
}
