// Rust's backtraces and wasm linkers print a hash after each crate: `std[e28293b1aa0f68bd]::io`.
// Each such path counts as a name, also among the generic arguments of another.
import { Char, hexValue } from '../core/chars';
import { Class, CLASSES, visitPath, type Scan } from './words';

/** The hash has 64 bits and no leading zeros. Far fewer digits are more likely an index. */
const FEWEST_DIGITS = 10;
const MOST_DIGITS = 16;

function isScopeAt(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Char.Colon && bytes[at + 1] === Char.Colon;
}

function digitsEnd(bytes: Uint8Array, open: number): number {
  let at = open + 1;
  while (at <= open + MOST_DIGITS && hexValue(bytes[at]) >= 0) at++;
  return at;
}

/** Whether the `[` at `open` starts a hash. */
export function isCrateHash(bytes: Uint8Array, open: number): boolean {
  const close = digitsEnd(bytes, open);
  if (close <= open + FEWEST_DIGITS || bytes[close] !== Char.CloseBracket) return false;
  return isScopeAt(bytes, close + 1);
}

/** An identifier, or a numbered segment such as `{closure#0}`; `start` when there is neither. */
function segmentEnd(bytes: Uint8Array, start: number, end: number): number {
  const isBraced = bytes[start] === Char.OpenBrace;
  let at = isBraced ? start + 1 : start;
  while (at < end && (CLASSES[bytes[at]] === Class.Letter || (isBraced && bytes[at] === Char.Hash)))
    at++;
  if (!isBraced) return at;
  return at < end && bytes[at] === Char.CloseBrace ? at + 1 : start;
}

/** Visits the path whose crate ends the word from `wordStart` to `open`, and gives its end. */
export function visitHashedPath(scan: Scan, wordStart: number, open: number, end: number): number {
  const { bytes } = scan;
  let start = open;
  while (start > wordStart && CLASSES[bytes[start - 1]] === Class.Letter) start--;
  let pathEnd = digitsEnd(bytes, open) + 1;
  while (isScopeAt(bytes, pathEnd)) {
    const next = segmentEnd(bytes, pathEnd + 2, end);
    if (next === pathEnd + 2) break;
    pathEnd = next;
  }
  visitPath(scan, start, pathEnd);
  return pathEnd;
}
