import { identity, radixSort, radixSortNumbers } from '../../table';

type Column = Float64Array | Int32Array | Uint32Array | Uint8Array;

export function doubled<T extends Column>(old: T): T {
  const grown = new (old.constructor as new (length: number) => T)(2 * old.length);
  grown.set(old);
  return grown;
}

/** The indexes of whole numbers, none above `most`, in ascending order of the numbers; stable. */
export function ascending(values: Float64Array, most: number): Uint32Array {
  const order = identity(values.length);
  if (most < 2 ** 32) radixSort(order, new Uint32Array(values));
  else radixSortNumbers(order, values);
  return order;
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
    const scale = (this.scale = count / ((count > 0 ? starts[count - 1] : 0) + 1));
    const before = (this.before = new Uint32Array(count + 2));
    for (let i = 0; i < count; i++) before[Math.floor(starts[i] * scale) + 1]++;
    for (let bucket = 1; bucket < before.length; bucket++) before[bucket] += before[bucket - 1];
  }

  /** The last range that starts at or before `place`, or -1. */
  find(place: number): number {
    const { before } = this;
    const bucket = Math.min(Math.floor(place * this.scale), before.length - 2);
    return countUpTo(this.starts, place, before[bucket], before[bucket + 1]) - 1;
  }
}
