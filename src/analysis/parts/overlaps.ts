// The one place that sorts out claims that overlap.
import type { Claims } from '../../binary';
import { ascending, countUpTo, doubled } from './lookup';

/** Ascending ranges of the file that do not overlap, each with the claim that got it. */
export class Claimed {
  count = 0;
  start: Float64Array;
  end: Float64Array;
  claim: Uint32Array;

  constructor(claims: Claims, totalBytes: number) {
    const room = claims.count + (claims.count >> 3) + 16;
    this.start = new Float64Array(room);
    this.end = new Float64Array(room);
    this.claim = new Uint32Array(room);
    this.sweep(claims, totalBytes);
  }

  /** The first range that ends after `position`. */
  firstAfter(position: number): number {
    return countUpTo(this.end, position, 0, this.count);
  }

  private sweep({ count, start, size }: Claims, totalBytes: number): void {
    const starts = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      starts[i] = start[i] >= 0 && start[i] < totalBytes ? start[i] : totalBytes;
    }
    const order = ascending(starts, totalBytes);
    const open = new Heap(count);
    for (let i = 0, at = 0; i <= count; i++) {
      const next = i < count ? starts[order[i]] : totalBytes;
      while (open.size > 0 && at < next) {
        const first = open.least;
        const end = starts[first] + size[first];
        if (end > at) this.add(at, (at = Math.min(end, next)), first);
        if (end <= next) open.pop();
      }
      at = next;
      if (i < count) open.push(order[i]);
    }
  }

  private add(start: number, end: number, claim: number): void {
    const last = this.count - 1;
    if (last >= 0 && this.claim[last] === claim) {
      this.end[last] = end;
      return;
    }
    if (this.count === this.start.length) {
      [this.start, this.end] = [this.start, this.end].map(doubled);
      this.claim = doubled(this.claim);
    }
    this.start[this.count] = start;
    this.end[this.count] = end;
    this.claim[this.count++] = claim;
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
