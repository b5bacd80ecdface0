import { countUpTo } from './bisect';

/** Finds ranges by their ascending starts, none below 0. Even buckets save most steps of a search. */
export class StartIndex {
  private readonly scale: number;
  private readonly before: Uint32Array;

  constructor(
    private readonly starts: Float64Array,
    private readonly length = starts.length,
  ) {
    const scale = (this.scale = length / ((length > 0 ? starts[length - 1] : 0) + 1));
    const before = (this.before = new Uint32Array(length + 2));
    for (let i = 0; i < length; i++) before[Math.floor(starts[i] * scale) + 1]++;
    for (let i = 1; i < before.length; i++) before[i] += before[i - 1];
  }

  /** The last range that starts at or before `place`, or -1. */
  find(place: number): number {
    if (!(place >= 0)) return -1;
    const { starts, before } = this;
    const bucket = Math.min(Math.floor(place * this.scale), this.length);
    return countUpTo(starts, place, before[bucket], before[bucket + 1]) - 1;
  }
}
