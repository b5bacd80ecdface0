// What bytes look like: filler, text, or neither.
import { viewOf } from '../../binary';

/** Zero, erased flash, the traps that linkers fill code with, and an archive's newline. */
const FILLERS = [0x00, 0xff, 0xcc, 0xd4, 0x90, 0x0a];
/** All bytes of x86's long no-ops and traps. */
const X86_FILLERS = [0x00, 0x0f, 0x1f, 0x2e, 0x40, 0x44, 0x66, 0x80, 0x84, 0x90, 0xcc];

export function isFiller(bytes: Uint8Array): boolean {
  const first = bytes[0];
  for (let i = 1; i < bytes.length; i++) if (bytes[i] !== first) return false;
  return FILLERS.includes(first);
}

/** No-ops: those of x86, or one instruction of up to four bytes over and over. */
export function isCodeFiller(bytes: Uint8Array): boolean {
  return (bytes.length > 8 && repeatsWord(bytes)) || isFiller(bytes) || bytes.every(isX86Filler);
}

const isX86Filler = (byte: number): boolean => X86_FILLERS.includes(byte);

function repeatsWord(bytes: Uint8Array): boolean {
  for (let i = 4; i < bytes.length; i++) if (bytes[i] !== bytes[i - 4]) return false;
  return true;
}

export function skipZeros(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] === 0) at++;
  return at;
}

/** Where the UTF-8 text that starts at `at` ends. */
export function skipText(bytes: Uint8Array, at: number): number {
  while (at < bytes.length) {
    const byte = bytes[at];
    if (byte < 0x7f) {
      if (byte < 0x20 && (byte < 0x09 || byte > 0x0d) && byte !== 0x1b) break;
      at++;
      continue;
    }
    if (byte < 0xc2 || byte > 0xf4) break;
    const end = at + (byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4);
    for (let i = at + 1; i < end; i++) if ((bytes[i] & 0xc0) !== 0x80) return at;
    at = end;
  }
  return at;
}

/** A shorter text may well be a number. */
export const SURE_TEXT = 4;

/** Whether a string with its NUL starts at `at`, or after the zeros there. */
export function startsString(bytes: Uint8Array, at: number): boolean {
  const start = skipZeros(bytes, at);
  const end = skipText(bytes, start);
  return end - start >= SURE_TEXT && (end === bytes.length || bytes[end] === 0);
}

/** Where the first run of `least` strings starts, or the end. */
export function findStrings(bytes: Uint8Array, least: number): number {
  for (let at = 0, run = 0, runStart = 0; at < bytes.length; at++) {
    if (bytes[at] === 0) continue;
    const end = skipText(bytes, at);
    if (end === bytes.length || bytes[end] !== 0) run = 0;
    else if (end - at >= SURE_TEXT) {
      if (run++ === 0) runStart = at;
      if (run === least) return runStart;
    }
    at = end;
  }
  return bytes.length;
}

/**
 * The largest number from `least` to `most` that `bytes` spell out, or 0: as a word, as wasm's
 * `i32.const`, or as AArch64's `movz` and `movk`.
 */
export function findNumber(bytes: Uint8Array, least: number, most: number): number {
  const view = viewOf(bytes);
  let found = 0;
  const consider = (value: number): void => {
    if (value >= least && value <= most) found = Math.max(found, value);
  };
  const lowHalves = new Map<number, number>();
  for (let at = 0; at + 4 <= bytes.length; at++) {
    const word = view.getUint32(at, true);
    consider(word);
    if (bytes[at] === 0x41) consider(lebAt(bytes, at + 1));
    const operation = (word >>> 21) & 0x3ff;
    const half = (word >>> 5) & 0xffff;
    const register = word & 31;
    if (operation === MOVZ) lowHalves.set(register, half);
    if (operation === MOVZ) consider(half);
    if (operation === MOVK_16) consider(half * 0x10000 + (lowHalves.get(register) ?? 0));
  }
  return found;
}

const MOVZ = 0x294;
const MOVK_16 = 0x395;

function lebAt(bytes: Uint8Array, at: number): number {
  let value = 0;
  for (let i = 0; i < 5 && at + i < bytes.length; i++) {
    value += (bytes[at + i] & 0x7f) * 128 ** i;
    if (bytes[at + i] < 0x80) return value;
  }
  return 0;
}
