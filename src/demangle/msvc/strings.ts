// String literals, whose names hold their length, a checksum and their first bytes.
import { Char, isDigit, isLower, isUpper } from '../core/chars';
import { fail } from '../core/failure';
import { appendByte, eat, nameEnd, next, peek, peekAt, position, sourceEnd } from '../core/input';
import { textLeaf, type Node } from '../core/tree';
import { checksumOf } from './checksum';
import { Kind, Literal } from './kinds';
import { appendText, isNibble, unsigned } from './numbers';
import { characterWidth, unitAt } from './string-width';

/** Compilers keep 32 characters of a wide string, and 32 bytes of any other. Some keep more. */
const USUAL_BYTES = 32;
const MOST_BYTES = 4 * USUAL_BYTES;
/** The bytes of a `char32_t`, and of the checksum. */
const WIDEST = 4;
const bytes = new Uint8Array(MOST_BYTES + 2 * WIDEST);

/** For `?0` to `?9`. */
const PUNCTUATION = ",/\\:. \n\t'-";
const ESCAPED = '\0\'"\\\x07\b\f\n\r\t\v';
const ESCAPES = '0\'"\\abfnrtv';
const TYPES_BY_WIDTH: Readonly<Record<number, Literal>> = {
  1: Literal.Char,
  2: Literal.Char16,
  4: Literal.Char32,
};

/** <string-literal> ::= (0 | 1) <unsigned: bytes> <unsigned: checksum> <byte>* @ */
export function stringLiteral(): Node {
  const isWide = eat(Char._1);
  if (!isWide && !eat(Char._0)) fail('a character width');
  const size = unsigned();
  if (size === 0) fail('the size of a string');
  const checksum = unsigned();
  let count = 0;
  while (!eat(Char.At)) {
    if (count === MOST_BYTES) fail('the end of a string');
    bytes[count++] = encodedByte();
  }
  const missing = size - count;
  const isCompleted = missing > 0 && lacksOnlyZeros(count, size, checksum, isWide);
  const known = isCompleted ? size : count;
  // The checksum has ruled out zeros in all of the missing bytes, so a terminator is shorter.
  const limit = missing <= WIDEST ? missing - 1 : WIDEST;
  const terminator = known < size ? limit : zerosBefore(known);
  const width = isWide ? 2 : characterWidth(bytes, known, size, terminator);
  // Microsoft's compiler leaves the terminator out of a name that has room for it.
  const isCut = missing > 0 && (!isCompleted || count >= (isWide ? 2 : 1) * USUAL_BYTES);
  const shown = isCut ? count : known - (terminator >= width ? width : 0);
  const start = sourceEnd;
  for (let at = 0; at + width <= shown; at += width) {
    // Only `wchar_t` has its high byte first.
    appendEscaped(isWide ? bytes[at] * 256 + bytes[at + 1] : unitAt(bytes, at, width));
  }
  const type = isWide ? Literal.Wide : TYPES_BY_WIDTH[width];
  return textLeaf(Kind.StringLiteral, type | (isCut ? Literal.Truncated : 0), start, sourceEnd);
}

/** Fills in the bytes from `count` to `size`. A CRC-32 tells any four bytes from all others. */
function lacksOnlyZeros(count: number, size: number, checksum: number, isWide: boolean): boolean {
  if (size - count > WIDEST) return false;
  bytes.fill(0, count, size + 1);
  return checksumOf(bytes, size, isWide ? 1 : 0) === checksum;
}

function zerosBefore(end: number): number {
  let at = end;
  while (at > 0 && bytes[at - 1] === 0) at--;
  return end - at;
}

/** <byte> ::= <character> | ? <digit> | ? <letter: its code plus 128> | ?$ <nibble> <nibble> */
function encodedByte(): number {
  if (position >= nameEnd) fail('the end of a string');
  if (!eat(Char.Question)) return next();
  if (isDigit(peek())) return PUNCTUATION.charCodeAt(next() - Char._0);
  if (isLower(peek()) || isUpper(peek())) return next() | 0x80;
  if (!eat(Char.Dollar) || !isNibble(peek()) || !isNibble(peekAt(1))) fail('an escaped byte');
  return (next() - Char.A) * 16 + next() - Char.A;
}

function appendEscaped(code: number): void {
  const escape = code <= Char.Backslash ? ESCAPED.indexOf(String.fromCharCode(code)) : -1;
  if (escape >= 0) {
    appendByte(Char.Backslash);
    appendByte(ESCAPES.charCodeAt(escape));
  } else if (code >= Char.Space && code <= Char.Tilde) {
    appendByte(code);
  } else {
    const digits = code.toString(16).toUpperCase();
    appendText(digits.length % 2 === 0 ? `\\x${digits}` : `\\x0${digits}`);
  }
}
