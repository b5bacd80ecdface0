// Undoes, in place, the filters that xz can apply before LZMA2. A branch filter (BCJ) has added each
// call's own address to its displacement, so that calls of one function look alike.

import { viewOf } from '../../io/bytes';

export type Undo = (bytes: Uint8Array) => void;

/** `origin` is the address of the first byte. */
type UndoBranches = (bytes: Uint8Array, origin: number) => void;

/** Gives the instruction that was at `address`. */
type Restore = (word: number, address: number) => number;

/** Three filters in a row, each of which leaves alone an instruction that is cut off. */
export const LOOKAHEAD = 3 * 16;

/** By their ids. */
export const BRANCH_FILTERS: Partial<Record<number, UndoBranches>> = {
  4: undoX86,
  5: eachWord(false, restorePowerPc),
  6: undoItanium,
  7: eachWord(true, restoreArm),
  8: undoThumb,
  9: eachWord(false, restoreSparc),
  10: eachWord(true, restoreArm64),
};

export function undoDelta(bytes: Uint8Array, distance: number): void {
  for (let at = distance; at < bytes.length; at++) bytes[at] += bytes[at - distance];
}

function eachWord(little: boolean, restore: Restore): UndoBranches {
  return (bytes, origin) => {
    const view = viewOf(bytes);
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      view.setInt32(at, restore(view.getInt32(at, little), origin + at), little);
    }
  };
}

function withBits(word: number, mask: number, bits: number): number {
  return (word & ~mask) | (bits & mask);
}

function signExtend(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

/** `bl` */
function restorePowerPc(word: number, address: number): number {
  return (word & 0xfc000003) === 0x48000001 ? withBits(word, 0x03fffffc, word - address) : word;
}

/** `bl`, which counts words from two instructions on. */
function restoreArm(word: number, address: number): number {
  return word >>> 24 === 0xeb ? withBits(word, 0xffffff, word - ((address + 8) >>> 2)) : word;
}

/** `call`, if its displacement fits in 23 bits. */
function restoreSparc(word: number, address: number): number {
  if (word >>> 30 !== 1 || signExtend(word, 30) !== signExtend(word, 23)) return word;
  return withBits(word, 0x3fffffff, signExtend(word - (address >>> 2), 23));
}

/** `bl`; and `adrp`, if its count of pages fits in 18 bits. The lowest two of those lie apart. */
function restoreArm64(word: number, address: number): number {
  if (word >>> 26 === 0x25) return withBits(word, 0x03ffffff, word - (address >>> 2));
  if (((word >>> 24) & 0x9f) !== 0x90) return word;
  const stored = signExtend(withBits(word >>> 3, 3, word >>> 29), 21);
  if (stored !== signExtend(stored, 18)) return word;
  const pages = signExtend(stored - (address >>> 12), 18);
  return withBits(withBits(word, 0x00ffffe0, pages << 3), 0x60000000, pages << 29);
}

/** `bl`: two halves with 11 bits each, which count halves from the next instruction. */
function undoThumb(bytes: Uint8Array, origin: number): void {
  const view = viewOf(bytes);
  for (let at = 0; at + 4 <= bytes.length; at += 2) {
    const first = view.getUint16(at, true);
    const second = view.getUint16(at + 2, true);
    if (first >> 11 !== 0x1e || second >> 11 !== 0x1f) continue;
    const halves = withBits(first << 11, 0x7ff, second) - ((origin + at + 4) >>> 1);
    view.setUint16(at, withBits(first, 0x7ff, halves >> 11), true);
    view.setUint16(at + 2, withBits(second, 0x7ff, halves), true);
  }
}

/** For each template from 16 on, less its stop bit: a bit for each slot of a branch unit. */
const BRANCH_SLOTS = [0b100, 0b110, 0, 0b111, 0b100, 0, 0b100, 0];

/** `br.call`. bundle := template (5 bits) slot slot slot (41 bits each) */
function undoItanium(bytes: Uint8Array, origin: number): void {
  const view = viewOf(bytes);
  for (let bundle = 0; bundle + 16 <= bytes.length; bundle += 16) {
    const slots = bytes[bundle] & 16 ? BRANCH_SLOTS[(bytes[bundle] >> 1) & 7] : 0;
    for (let slot = 0; slot < 3; slot++) {
      if (!((slots >> slot) & 1)) continue;
      // This word has bits 13 to 40 of the slot: the displacement, its sign and the opcode.
      const at = bundle + 2 + 5 * slot;
      const shift = 2 + slot;
      const word = view.getInt32(at, true);
      const opcode = (word >> (shift + 24)) & 15;
      const type = (view.getUint16(at - 1, true) >> (shift + 4)) & 7;
      if (opcode !== 5 || type !== 0) continue;
      const field = word >> shift;
      const bundles = withBits(field >> 3, 0xfffff, field) - ((origin + bundle) >>> 4);
      const restored = withBits(bundles << 3, 0xfffff, bundles);
      view.setInt32(at, withBits(word, 0x8fffff << shift, restored << shift), true);
    }
  }
}

/**
 * `call` and `jmp`, if the displacement is near: its top byte is all zeros or all ones. An opcode
 * that was passed over in the three bytes before has the top byte of its own operand inside this
 * one. That byte must not look near, before or after, or the two directions would disagree.
 */
function undoX86(bytes: Uint8Array, origin: number): void {
  const view = viewOf(bytes);
  let passed = -4;
  let passedBefore = -4;
  for (let at = 0; at + 5 <= bytes.length; at++) {
    if ((bytes[at] & 0xfe) !== 0xe8) continue;
    const overlaps = at - passed <= 3;
    if (
      !isNear(bytes[at + 4]) ||
      at - passedBefore <= 3 ||
      (overlaps && isNear(bytes[passed + 4]))
    ) {
      passedBefore = passed;
      passed = at;
      continue;
    }
    const next = origin + at + 5;
    let displacement = view.getInt32(at + 1, true) - next;
    const sharedBits = 8 * (passed + 4 - at);
    if (overlaps && isNear((displacement >> (sharedBits - 8)) & 0xff)) {
      displacement = (displacement ^ ((1 << sharedBits) - 1)) - next;
    }
    view.setInt32(at + 1, signExtend(displacement, 25), true);
    at += 4;
  }
}

function isNear(topByte: number): boolean {
  return topByte === 0 || topByte === 0xff;
}
