// Pointers in the data of a file at a fixed address, for which no relocation is left.

import { TWO_32 } from '../../io/bytes';
import { Use } from '../lists';
import { Kind } from './extents';
import type { Area } from './memory';
import { Likeness, isPrintable } from './numbers';
import type { Scan } from './scan';

/** Loaded tables that have readers of their own, or hold addresses that keep nothing. */
const NOT_DATA =
  /^\.(?:dyn|rela?\.|relr|hash|gnu\.|note|interp|eh_frame|sframe|gcc_except|ARM\.ex|got\.plt|plt)|__(?:eh_frame|unwind_info|gcc_except_tab|cstring)$/;
/** Bytes with no name are many things, so they are judged a few words at a time. */
const NAMELESS_WORDS = 16;
const LEAST_LABELS = 8;
const BYTES_PER_READ = 1 << 18;
const LOOK_AHEAD = 1 << 14;
/** An object that has shown no pointers in so many bytes is an embedded file, and is read no further. */
const LONGEST_IN_DOUBT = 1 << 20;

export function mayHoldPointers(sectionName: string): boolean {
  return !NOT_DATA.test(sectionName);
}

/**
 * A table of numbers has some that look like addresses, but those point anywhere. So the words of
 * one object vote: what they point at must mostly be the start of something.
 */
export class PointerScanner {
  /** Of the object in hand, how many words there are of each `Likeness`. Zeros have no vote. */
  private readonly votes = new Int32Array(Likeness.Strong + 1);
  /** For each word that may be a pointer: its place, its value and its likeness. */
  private readonly found: number[] = [];
  private count = 0;
  /** The stored upper halves of the lowest and the highest 64-bit address. */
  private readonly leastHigh: number;
  private readonly mostHigh: number;

  constructor(private readonly scan: Scan) {
    const { start, end, bias } = scan.memory;
    this.leastHigh = Math.floor(start / TWO_32) + bias;
    this.mostHigh = Math.floor(end / TWO_32) + bias;
  }

  /** Adds the pointers between two offsets of an area. */
  scanSpan(area: Area, start: number, end: number, kind: Kind): void {
    const { wordBytes } = this.scan.memory;
    const step = kind === Kind.Data ? end - start : NAMELESS_WORDS * wordBytes;
    for (let at = start + (-(area.start + start) & (wordBytes - 1)); at < end; at += step) {
      if (kind !== Kind.Data) at += step * Math.floor(this.farBytes(area, at, end, kind) / step);
      this.scanObject(area, at, Math.min(end, at + step), kind);
    }
  }

  /** How many bytes from an offset on are sure to hold no pointer. */
  private farBytes(area: Area, start: number, end: number, kind: Kind): number {
    const { scan } = this;
    scan.enter(area, start, Math.min(end, start + LOOK_AHEAD), kind);
    return this.skipFarWords(scan.start) - scan.start;
  }

  private scanObject(area: Area, start: number, end: number, kind: Kind): void {
    const { scan, votes } = this;
    const isNamed = kind === Kind.Data;
    this.count = votes[0] = votes[1] = votes[2] = votes[3] = 0;
    for (let at = start; at < end; at += BYTES_PER_READ) {
      scan.enter(area, at, Math.min(end, at + BYTES_PER_READ), kind);
      this.vote();
      if (at - start >= LONGEST_IN_DOUBT && this.isBlob()) return;
    }
    const others = votes[Likeness.Outside];
    const unlikely = votes[Likeness.Unlikely];
    const likely = votes[Likeness.Weak] + votes[Likeness.Strong];
    if (likely === 0) {
      if (isNamed && unlikely === Math.floor((end - start) / scan.memory.wordBytes))
        this.addLabels();
      return;
    }
    const areMany = 16 * likely >= others;
    // Strings could then only confirm the vote.
    if (isNamed && areMany && votes[Likeness.Strong] >= unlikely)
      return this.addPointers(Likeness.Weak, isNamed);
    this.findStrings();
    const weak = votes[Likeness.Weak];
    const strong = votes[Likeness.Strong];
    // Jump tables, which have no name, point into the middle of functions.
    if (isNamed && unlikely > 3 * strong + 1 && 8 * unlikely > weak) return;
    if (this.isBlob()) return;
    const takesWeak = strong >= unlikely || 8 * unlikely <= weak;
    this.addPointers(takesWeak && areMany ? Likeness.Weak : Likeness.Strong, isNamed);
  }

  /** Whether next to none of the words so far can be pointers. */
  private isBlob(): boolean {
    const { votes } = this;
    const weak = votes[Likeness.Weak];
    const strong = votes[Likeness.Strong];
    return (
      64 * (strong + weak) < votes[Likeness.Outside] && strong <= votes[Likeness.Unlikely] + weak
    );
  }

  private vote(): void {
    const { scan, votes, found } = this;
    const { memory, numbers, view, end } = scan;
    const { wordBytes } = memory;
    for (let at = scan.start; (at = this.skipFarWords(at)) + wordBytes <= end; at += wordBytes) {
      const value = memory.wordIn(view, at);
      if (value === 0) continue;
      const likeness = numbers.judgeUnseen(value);
      votes[likeness]++;
      if (likeness === Likeness.Outside) continue;
      found[this.count++] = scan.place + at;
      found[this.count++] = value;
      found[this.count++] = likeness;
    }
  }

  /** Nearly all 64-bit words of text and tables show by their upper half that they are no addresses. */
  private skipFarWords(from: number): number {
    const { leastHigh, mostHigh } = this;
    const { view, end, memory } = this.scan;
    if (memory.wordBytes !== 8) return from;
    let at = from;
    for (; at + 8 <= end; at += 8) {
      const high = view.getInt32(at + 4, true);
      if (high === 0 || (high >= leastHigh && high <= mostHigh)) break;
    }
    this.votes[Likeness.Outside] += (at - from) >> 3;
    return at;
  }

  /** Makes the words that point at strings strong. It takes a read of each. */
  private findStrings(): void {
    const { found, count, votes } = this;
    for (let i = 0; i < count; i += 3) {
      if (found[i + 2] !== Likeness.Weak || !this.scan.numbers.startsString(found[i + 1])) continue;
      found[i + 2] = Likeness.Strong;
      votes[Likeness.Weak]--;
      votes[Likeness.Strong]++;
    }
  }

  private addPointers(least: Likeness, isNamed: boolean): void {
    const { found, count } = this;
    const { memory, numbers, references } = this.scan;
    for (let i = 0; i < count; i += 3) {
      const value = found[i + 1];
      if (found[i + 2] < (!isNamed && isText(value) ? Likeness.Strong : least)) continue;
      references.add(found[i], memory.placeOf(numbers.pointee(value)), Use.Pointer);
    }
  }

  /** A table for computed `goto` has a name, and holds nothing but places in one function. */
  private addLabels(): void {
    const { scan, found, count } = this;
    const { memory, extents } = scan;
    if (count < 3 * LEAST_LABELS) return;
    const holders = new Map<number, number>();
    for (let i = 0; i < count; i += 3) {
      if (!scan.isFunction(found[i + 1])) return;
      holders.set(extents.holding(memory.placeOf(found[i + 1])), i);
      // The function's cold part is a symbol of its own.
      if (holders.size > 2) return;
    }
    for (const i of holders.values()) {
      scan.references.add(found[i], memory.placeOf(found[i + 1]), Use.Pointer);
    }
  }
}

/** The end of a string, with the zeros after it, reads as a small address. */
function isText(value: number): boolean {
  let rest = value;
  while (rest > 0 && isPrintable(rest % 256)) rest = Math.floor(rest / 256);
  return rest === 0;
}
