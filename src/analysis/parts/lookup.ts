import { radixSortNumbers } from '../../table';

type Column = Float64Array | Int32Array | Uint32Array | Uint8Array;

export function doubled<T extends Column>(old: T): T {
  const grown = new (old.constructor as new (length: number) => T)(2 * old.length);
  grown.set(old);
  return grown;
}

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
  const ends = countBefore(values, values.length, scale, buckets);
  distribute(values, scale, ends, order);
  for (let bucket = 0, start = 0; bucket <= buckets; start = ends[bucket++]) {
    if (ends[bucket] - start > 1) sortRange(order, values, start, ends[bucket]);
  }
  return order;
}

/** For each bucket, how many values lie in those before it. */
function countBefore(
  values: Float64Array,
  count: number,
  scale: number,
  buckets: number,
): Uint32Array {
  const before = new Uint32Array(buckets + 2);
  for (let i = 0; i < count; i++) before[Math.floor(values[i] * scale) + 1]++;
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

/** How many of the ascending `values` are at most `value`, given that it is from `low` to `high`. */
export function countUpTo(values: Float64Array, value: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds ranges by their ascending starts. Even buckets save most steps of a binary search. */
export class StartIndex {
  private readonly scale: number;
  private readonly before: Uint32Array;

  constructor(
    private readonly starts: Float64Array,
    count: number,
  ) {
    this.scale = count / ((count > 0 ? starts[count - 1] : 0) + 1);
    this.before = countBefore(starts, count, this.scale, count);
  }

  /** The last range that starts at or before `place`, or -1. */
  find(place: number): number {
    const { before } = this;
    const bucket = Math.min(Math.floor(place * this.scale), before.length - 2);
    return countUpTo(this.starts, place, before[bucket], before[bucket + 1]) - 1;
  }
}
