import type { Offsets } from './offsets';

/** Finds ranges by their ascending starts, none below 0. Even buckets save most steps of a search. */
export class StartIndex {
  /** Buckets for each unit of a start. */
  private readonly scale: number;
  private readonly before: Uint32Array;

  constructor(
    readonly starts: Offsets,
    private readonly length = starts.length,
  ) {
    this.scale = length / ((length > 0 ? starts[length - 1] : 0) + 1);
    this.before = countBefore(starts, length, this.scale);
  }

  /** The last range that starts at or before `place`, or -1. */
  find(place: number): number {
    const { starts, before, length } = this;
    if (!(place >= 0) || length === 0) return -1;
    if (place >= starts[length - 1]) return length - 1;
    const bucket = (place * this.scale) | 0;
    let low = before[bucket];
    for (let high = before[bucket + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= place) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  has(start: number): boolean {
    const index = this.find(start);
    return index >= 0 && this.starts[index] === start;
  }
}

/** For each bucket, how many starts lie in those before it. */
function countBefore(starts: Offsets, length: number, scale: number): Uint32Array {
  const before = new Uint32Array(length + 2);
  for (let i = 0, bucket = 0; i <= length; i++) {
    const last = i < length ? (starts[i] * scale) | 0 : length + 1;
    while (bucket <= last) before[bucket++] = i;
  }
  return before;
}
