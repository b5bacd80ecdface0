// The one place that sorts out claims that overlap.
import { ascending, countUpTo, offsetsUpTo, type Claims, type Offsets } from '../../binary';

export const UNCLAIMED = -1;

/** The whole file in ascending ranges, each with the claim that got it, or `UNCLAIMED`. */
export class Claimed {
  count = 0;
  /** A range starts where the one before it ends. */
  readonly end: Offsets;
  readonly claim: Int32Array;
  /** The claims that have started, the first to be added on top. */
  private readonly open: Heap;
  private at = 0;

  constructor(
    private readonly claims: Claims,
    totalBytes: number,
  ) {
    this.end = offsetsUpTo(totalBytes, 2 * claims.count + 1);
    this.claim = new Int32Array(2 * claims.count + 1);
    this.open = new Heap(claims.count);
    this.sweep(ascending(claims.start.subarray(0, claims.count)));
    this.advance(totalBytes);
  }

  /** The range that holds a position. */
  find(position: number, low = 0, high = this.count): number {
    return countUpTo(this.end, position, low, high);
  }

  /** Where the claimed bytes from a range on end, if that is before `limit`. */
  endOfRun(range: number, limit: number): number {
    while (this.end[range] < limit && this.claim[range + 1] !== UNCLAIMED) range++;
    return this.end[range];
  }

  private sweep(order: Uint32Array): void {
    const starts = this.claims.start;
    for (let i = 0; i < order.length; i++) {
      this.advance(starts[order[i]]);
      this.open.push(order[i]);
    }
  }

  private advance(position: number): void {
    const { open, claims } = this;
    while (this.at < position) {
      const first = open.size > 0 ? open.least : UNCLAIMED;
      const end = first === UNCLAIMED ? position : claims.start[first] + claims.size[first];
      if (end <= position && first !== UNCLAIMED) open.pop();
      if (end <= this.at) continue;
      if (this.count === 0 || this.claim[this.count - 1] !== first)
        this.claim[this.count++] = first;
      this.end[this.count - 1] = this.at = Math.min(end, position);
    }
  }
}

class Heap {
  size = 0;
  private readonly items: Uint32Array;

  constructor(capacity: number) {
    this.items = new Uint32Array(capacity);
  }

  get least(): number {
    return this.items[0];
  }

  push(item: number): void {
    const { items } = this;
    let at = this.size++;
    for (; at > 0 && items[(at - 1) >> 1] > item; at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  pop(): void {
    const { items } = this;
    const size = --this.size;
    const item = items[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && items[child + 1] < items[child]) child++;
      if (items[child] >= item) break;
      items[at] = items[child];
    }
    items[at] = item;
  }
}
