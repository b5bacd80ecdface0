// Pointers in the data of a file at a fixed address, for which no relocation is left.

import { Use } from '../lists';
import { Kind } from './extents';
import { Likeness, isPrintable } from './numbers';
import type { Scan } from './scan';

/** Loaded tables that have readers of their own, or hold addresses that keep nothing. */
const NOT_DATA =
  /^\.(?:dyn|rela?\.|relr|hash|gnu\.|note|interp|eh_frame|sframe|gcc_except|ARM\.ex|got\.plt|plt)|__(?:eh_frame|unwind_info|gcc_except_tab|cstring)$/;
/** Bytes with no name are many things, so they are judged a few words at a time. */
const NAMELESS_WORDS = 16;
const LEAST_LABELS = 8;

export function mayHoldPointers(sectionName: string): boolean {
  return !NOT_DATA.test(sectionName);
}

/** Adds the pointers among the bytes of the window from `start` to `end`. */
export function scanPointers(scan: Scan, start: number, end: number): void {
  const { wordBytes } = scan.memory;
  const first = start + (-(scan.origin + start) & (wordBytes - 1));
  if (scan.kind === Kind.Data) return scanObject(scan, first, end);
  const step = NAMELESS_WORDS * wordBytes;
  for (let at = first; at < end; at += step) scanObject(scan, at, Math.min(end, at + step));
}

/**
 * A table of numbers has some that look like addresses, but those point anywhere. So the words of
 * one object vote: what they point at must mostly be the start of something.
 */
function scanObject(scan: Scan, start: number, end: number): void {
  const { memory, numbers, view, references } = scan;
  const { wordBytes } = memory;
  let [strong, weak, unlikely, others] = [0, 0, 0, 0];
  for (let at = start; at + wordBytes <= end; at += wordBytes) {
    const value = memory.wordIn(view, at);
    if (value === 0) continue;
    const likeness = numbers.judge(value);
    if (likeness === Likeness.Strong) strong++;
    else if (likeness === Likeness.Weak) weak++;
    else if (likeness === Likeness.Unlikely) unlikely++;
    else others++;
  }
  if (strong + weak + others === 0 && scan.kind === Kind.Data) return scanLabels(scan, start, end);
  if (strong + weak === 0) return;
  // Jump tables, which have no name, point into the middle of functions.
  const isNamed = scan.kind === Kind.Data;
  if (isNamed && unlikely > 3 * strong + 1 && 8 * unlikely > weak) return;
  if (64 * (strong + weak) < others && strong <= unlikely + weak) return;
  const takesWeak = strong >= unlikely || 8 * unlikely <= weak;
  const least = takesWeak && 16 * (strong + weak) >= others ? Likeness.Weak : Likeness.Strong;
  for (let at = start; at + wordBytes <= end; at += wordBytes) {
    const value = memory.wordIn(view, at);
    if (value === 0) continue;
    if (numbers.judge(value) < (!isNamed && isText(value) ? Likeness.Strong : least)) continue;
    references.add(scan.place + at, memory.placeOf(numbers.pointee(value)), Use.Pointer);
  }
}

/** The end of a string, with the zeros after it, reads as a small address. */
function isText(value: number): boolean {
  let rest = value;
  while (rest > 0 && isPrintable(rest % 256)) rest = Math.floor(rest / 256);
  return rest === 0;
}

/** A table for computed `goto` has a name, and holds nothing but places in one function. */
function scanLabels(scan: Scan, start: number, end: number): void {
  const { memory, extents, view } = scan;
  const step = memory.wordBytes;
  if (end - start < LEAST_LABELS * step) return;
  const holders = new Map<number, number>();
  for (let at = start; at + step <= end; at += step) {
    const value = memory.wordIn(view, at);
    if (!scan.isFunction(value)) return;
    holders.set(extents.holding(memory.placeOf(value)), at);
    // The function's cold part is a symbol of its own.
    if (holders.size > 2) return;
  }
  for (const at of holders.values()) {
    scan.references.add(scan.place + at, memory.placeOf(memory.wordIn(view, at)), Use.Pointer);
  }
}
