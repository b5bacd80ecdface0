// Half-decoded Rust names in text, such as `<T as Trait>::f::h0123456789abcdef`.
import { Char } from '../core/chars';
import { HASH_LENGTH, isHashAt } from '../rust/legacy/parse';
import { Class, CLASSES, skipSeparator, visitPath, type Scan } from './words';

export function isRustHash(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes[start - 1] !== Char.Colon || bytes[start - 2] !== Char.Colon) return false;
  return end - start >= HASH_LENGTH && isHashAt(bytes, start);
}

/** A half-decoded Rust name is known by its hash, so it is found from its end. */
export function visitHalfDecoded(scan: Scan, floor: number, hash: number, wordEnd: number): void {
  const { bytes } = scan;
  let end = hash + HASH_LENGTH;
  if (end < wordEnd && CLASSES[bytes[end]] === Class.Letter) return;
  while (end < wordEnd && bytes[end] < 0x80 && bytes[end] !== Char.Question) end++;
  while (CLASSES[bytes[end - 1]] === Class.Joiner) end--;
  const start = startOfRustPath(bytes, floor, hash);
  if (start < hash - 2) visitPath(scan, start, end);
}

function startOfRustPath(bytes: Uint8Array, floor: number, end: number): number {
  let start = end;
  for (let at = end - 1, depth = 0; at >= floor && bytes[at] >= Char.Space; at--) {
    const code = bytes[at];
    const isArrow = bytes[at - 1] === Char.Dot || bytes[at - 1] === Char.Minus;
    if ((code === Char.Greater && !isArrow) || code === Char.CloseBrace) {
      if (depth++ === 0 && bytes[at + 1] !== Char.Colon) break;
    } else if (code === Char.Less || code === Char.OpenBrace) {
      if (--depth < 0) break;
    } else if (depth === 0 && !continuesRustPath(bytes, at)) {
      break;
    }
    if (depth === 0) start = at;
  }
  if (bytes[start - 1] === Char.OpenBracket && bytes[start - 2] === Char.Escape) {
    return skipSeparator(bytes, start - 2, end);
  }
  // WebAssembly text puts a `$` before each name.
  while (start < end && (bytes[start] === Char.Dollar || bytes[start] === Char.Dot)) start++;
  return start;
}

function continuesRustPath(bytes: Uint8Array, at: number): boolean {
  const code = bytes[at];
  if (code === Char.Colon) return bytes[at - 1] === Char.Colon || bytes[at + 1] === Char.Colon;
  return CLASSES[code] !== Class.Other && code !== Char.At && code !== Char.Question;
}
