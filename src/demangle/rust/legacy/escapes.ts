// A legacy name spells `::` as `..`, and other punctuation as `$LT$` or `$u20$`.
import { Char, hexValue } from '../../core/chars';
import { appendByte, source } from '../../core/input';
import { encodeUtf8, isScalarValue } from '../../core/unicode';

const NOT_AN_ESCAPE = -1;

/** Appends the decoded text of `source` from `start` to `end`. */
export function appendDecoded(start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const code = source[at];
    if (code === Char.Dollar) {
      let close = at + 1;
      while (close < end && source[close] !== Char.Dollar) close++;
      const character = close < end ? escapedCharacter(at + 1, close) : NOT_AN_ESCAPE;
      if (character === NOT_AN_ESCAPE) {
        // Nothing tells an opening `$` from a closing one any more.
        while (at < end) appendByte(source[at++]);
        return;
      }
      encodeUtf8(character, appendByte);
      at = close;
    } else if (code === Char.Dot && source[at + 1] === Char.Dot && at + 1 < end) {
      appendByte(Char.Colon);
      appendByte(Char.Colon);
      at++;
    } else if (code !== Char.Underscore || !isFiller(at, start)) {
      appendByte(code);
    }
  }
}

/** A segment that would start with an escape gets an underscore first. */
function isFiller(at: number, start: number): boolean {
  return source[at + 1] === Char.Dollar && (at === start || source[at - 1] === Char.Colon);
}

function escapedCharacter(start: number, end: number): number {
  const first = source[start];
  if (first === Char.u) return numberedCharacter(start + 1, end);
  if (end - start === 1) return first === Char.C ? Char.Comma : NOT_AN_ESCAPE;
  if (end - start !== 2) return NOT_AN_ESCAPE;
  switch ((first << 8) | source[start + 1]) {
    case (Char.L << 8) | Char.T:
      return Char.Less;
    case (Char.G << 8) | Char.T:
      return Char.Greater;
    case (Char.L << 8) | Char.P:
      return Char.OpenParen;
    case (Char.R << 8) | Char.P:
      return Char.CloseParen;
    case (Char.R << 8) | Char.F:
      return Char.Ampersand;
    case (Char.B << 8) | Char.P:
      return Char.Star;
    case (Char.S << 8) | Char.P:
      return Char.At;
    default:
      return NOT_AN_ESCAPE;
  }
}

function numberedCharacter(start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = hexValue(source[at]);
    if (digit < 0) return NOT_AN_ESCAPE;
    value = value * 16 + digit;
  }
  const isControl = value < Char.Space || (value >= 0x7f && value < 0xa0);
  return isControl || !isScalarValue(value) ? NOT_AN_ESCAPE : value;
}
