// String literals, whose names hold their length, a checksum and their first bytes.
import { Char, isDigit, isLower, isUpper } from '../core/chars';
import { fail } from '../core/failure';
import { appendByte, eat, nameEnd, next, peek, peekAt, position, sourceEnd } from '../core/input';
import { textLeaf, type Node } from '../core/tree';
import { Kind, Literal } from './kinds';
import { appendText, isNibble, unsigned } from './numbers';

/** Compilers keep 32 characters of a wide string, and 32 bytes of any other. Some keep more. */
const USUAL_BYTES = 32;
const bytes = new Uint8Array(4 * USUAL_BYTES);

/** For `?0` to `?9`. */
const PUNCTUATION = ",/\\:. \n\t'-";
const ESCAPED = '\0\'"\\\x07\b\f\n\r\t\v';
const ESCAPES = '0\'"\\abfnrtv';
const BYTES_PER_CHARACTER = [1, 2, 4, 2];

/** <string-literal> ::= (0 | 1) <unsigned: bytes> <unsigned: checksum> <byte>* @ */
export function stringLiteral(): Node {
  const isWide = eat(Char._1);
  if (!isWide && !eat(Char._0)) fail('a character width');
  const size = unsigned();
  if (size === 0) fail('the size of a string');
  unsigned();
  let count = 0;
  while (!eat(Char.At)) {
    if (count === bytes.length) fail('the end of a string');
    bytes[count++] = encodedByte();
  }
  const type = isWide ? Literal.Wide : guessType(size, count);
  const width = BYTES_PER_CHARACTER[type];
  const truncated = size > count;
  const shown = truncated ? count : count - width;
  const start = sourceEnd;
  for (let at = 0; at + width <= shown; at += width) appendEscaped(characterAt(at, type));
  return textLeaf(Kind.StringLiteral, type | (truncated ? Literal.Truncated : 0), start, sourceEnd);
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

/** The name does not tell `char` from `char16_t` and `char32_t`, but the zero bytes hint at it. */
function guessType(size: number, count: number): Literal {
  if (size % 2 === 1) return Literal.Char;
  let zeros = 0;
  if (size < USUAL_BYTES) {
    while (zeros < count && bytes[count - 1 - zeros] === 0) zeros++;
    if (zeros >= 4 && size % 4 === 0) return Literal.Char32;
    return zeros >= 2 ? Literal.Char16 : Literal.Char;
  }
  for (let i = 0; i < count; i++) if (bytes[i] === 0) zeros++;
  if (zeros >= Math.floor((2 * count) / 3) && size % 4 === 0) return Literal.Char32;
  return zeros >= Math.floor(count / 3) ? Literal.Char16 : Literal.Char;
}

/** Only `wchar_t` has its high byte first. */
function characterAt(at: number, type: Literal): number {
  if (type === Literal.Wide) return bytes[at] * 256 + bytes[at + 1];
  let code = 0;
  for (let i = BYTES_PER_CHARACTER[type] - 1; i >= 0; i--) code = code * 256 + bytes[at + i];
  return code;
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
