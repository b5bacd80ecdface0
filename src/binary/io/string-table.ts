// Names are most of what a reader touches, so these loops go four bytes at a time.

import { TextBudget } from '../limits';
import { viewOf } from './bytes';

const ONES = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/** Finds the ends of NUL-terminated names. */
export class StringTable {
  private readonly view: DataView;
  private readonly budget: TextBudget;

  constructor(readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.budget = new TextBudget(bytes.length);
  }

  /** The offset of the first NUL or `stop` byte from `start` on, or of the table's end. */
  endOf(start: number, stop = 0): number {
    const { bytes, view } = this;
    const stops = Math.imul(stop, ONES);
    const lastWord = bytes.length - 4;
    let at = start;
    for (; at <= lastWord; at += 4) {
      const word = view.getInt32(at, true);
      const other = word ^ stops;
      // Subtracting 1 from each byte sets a top bit that was clear only if some byte is zero.
      if ((((word - ONES) & ~word) | ((other - ONES) & ~other)) & TOP_BITS) break;
    }
    while (at < bytes.length && bytes[at] !== 0 && bytes[at] !== stop) at++;
    this.budget.spend(at - start);
    return at;
  }
}

export function hashBytes(view: DataView, start: number, length: number, seed: number): number {
  const end = start + length;
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ view.getUint8(at), 0x9e3779b1);
  // Tables use the low bits, which a multiplication alone leaves to the input's low bits.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function sameBytes(
  a: DataView,
  aStart: number,
  b: DataView,
  bStart: number,
  length: number,
): boolean {
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  }
  for (; i < length; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
  return true;
}
