// Cuts text into words, which may hold the joiners `.`, `$`, `@` and `?`.
import { Char, isLower, isUpper, isWordChar } from '../core/chars';
import { Accept, Outcome, parseName } from '../engine';

/** Called for each name. The engine holds it, ready to print unless it is malformed. */
export type NameVisitor = (start: number, end: number, malformed: boolean) => void;

/** A text, which names to find in it, and who is told of them. */
export interface Scan {
  readonly bytes: Uint8Array;
  readonly accept: Accept;
  readonly visit: NameVisitor;
}

/** Visits a Rust path if it is a name in one of the caller's schemes, whatever its underscores. */
export function visitPath({ bytes, accept, visit }: Scan, start: number, end: number): void {
  const readable = (accept & ~(Accept.Types | Accept.ExtraUnderscore)) | Accept.Readable;
  if (parseName(bytes, start, end, readable) === Outcome.Parsed) visit(start, end, false);
}

/** The classes that make up words share their lowest bit. */
export enum Class {
  Other = 0,
  Letter = 1,
  Joiner = 3,
  NonAscii = 5,
}

export const CLASSES = Uint8Array.from({ length: 256 }, (_, code) => {
  if (isWordChar(code)) return Class.Letter;
  if (code >= 0x80) return Class.NonAscii;
  return '.$@?'.includes(String.fromCharCode(code)) ? Class.Joiner : Class.Other;
});

/** Escapes end in letters or digits, which are no part of the word after them. */
export function skipSeparator(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  if (bytes[start] === Char.Escape) {
    // A terminal sequence such as `ESC [ 1;31 m` or `ESC ( B`.
    if (bytes[at] === Char.OpenBracket) at++;
    while (at < end && bytes[at] > Char.Space && bytes[at] < Char.At) at++;
    return isLower(bytes[at]) || isUpper(bytes[at]) ? at + 1 : at;
  }
  if (bytes[start] === Char.Backslash) {
    // In a quoted string: `\n`, `\t`, and LLVM's `\01`, which marks a name as final.
    if (bytes[at] === Char.n || bytes[at] === Char.t) return at + 1;
    if (bytes[at] === Char._0 && bytes[at + 1] === Char._1) return at + 2;
  }
  return at;
}

/** Names are long, and one branch for four bytes finds their ends sooner. */
function areFourInWord(bytes: Uint8Array, at: number): boolean {
  const first = CLASSES[bytes[at]] & CLASSES[bytes[at + 1]];
  return (first & CLASSES[bytes[at + 2]] & CLASSES[bytes[at + 3]]) !== Class.Other;
}

export function endOfWord(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (;;) {
    while (at + 4 <= end && areFourInWord(bytes, at)) at += 4;
    while (at < end && CLASSES[bytes[at]] !== Class.Other) at++;
    if (bytes[at] !== Char.Less) return at;
    const after = endOfMicrosoftTag(bytes, at, end);
    if (after === at) return at;
    at = after;
  }
}

/** MSVC's names hold tags such as `<lambda_1>` and `<unnamed-type-x>`, always before an `@`. */
function endOfMicrosoftTag(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  if (!isLower(bytes[at])) return start;
  while (at < end && (CLASSES[bytes[at]] !== Class.Other || bytes[at] === Char.Minus)) at++;
  return at + 1 < end && bytes[at] === Char.Greater && bytes[at + 1] === Char.At ? at + 1 : start;
}
