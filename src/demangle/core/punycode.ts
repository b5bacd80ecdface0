// Punycode (RFC 3492), with `_` in place of `-` as the delimiter.
import { Char, isLower } from './chars';
import { spend } from './failure';
import { appendByte, source } from './input';
import { encodeUtf8, isScalarValue } from './unicode';

/** How a mangling departs from the RFC. */
export interface PunycodeDialect {
  /** The first of the ten characters that follow `z` as digits: `0` in the RFC. */
  readonly digit26: Char;
  /** The character that a decoded value stands for, or -1 for none. Without this, the value. */
  readonly character?: (value: number) => number;
}

enum Parameter {
  Base = 36,
  MinThreshold = 1,
  MaxThreshold = 26,
  Skew = 38,
  Damp = 700,
  InitialBias = 72,
  InitialCodePoint = 0x80,
}

/** Each character is inserted among the earlier ones, so the cost is quadratic in this. */
const MOST_CHARACTERS = 1024;
const LARGEST_DELTA = 0x10ffff * MOST_CHARACTERS;

/** The offset of the delimiter that ends the ASCII part, or `start - 1` when there is none. */
export function punycodeDelimiter(start: number, end: number): number {
  let at = end - 1;
  while (at >= start && source[at] !== Char.Underscore) at--;
  return at;
}

/** Appends the decoded text to the source. False, with nothing appended, when it is not valid. */
export function appendPunycode(start: number, end: number, dialect: PunycodeDialect): boolean {
  const delimiter = punycodeDelimiter(start, end);
  const text = Array.from(source.subarray(start, Math.max(start, delimiter)));
  let codePoint: number = Parameter.InitialCodePoint;
  let bias: number = Parameter.InitialBias;
  let index = 0;
  for (let at = delimiter + 1, isFirst = true; at < end; isFirst = false) {
    let delta = 0;
    for (let weight = 1, k = Parameter.Base; ; k += Parameter.Base) {
      const digit = at < end ? digitValue(source[at++], dialect.digit26) : -1;
      if (digit < 0 || (delta += digit * weight) > LARGEST_DELTA) return false;
      const threshold = Math.min(
        Math.max(k - bias, Parameter.MinThreshold),
        Parameter.MaxThreshold,
      );
      if (digit < threshold) break;
      weight *= Parameter.Base - threshold;
    }
    const length = text.length + 1;
    codePoint += Math.floor((index + delta) / length);
    index = (index + delta) % length;
    const character = dialect.character?.(codePoint) ?? codePoint;
    if (!isScalarValue(character) || length > MOST_CHARACTERS) return false;
    spend(1 + (length >> 6));
    text.splice(index++, 0, character);
    bias = adapt(delta, length, isFirst);
  }
  for (const character of text) encodeUtf8(character, appendByte);
  return true;
}

function digitValue(code: number, digit26: number): number {
  if (isLower(code)) return code - Char.a;
  return code >= digit26 && code < digit26 + 10 ? code - digit26 + 26 : -1;
}

function adapt(delta: number, length: number, isFirst: boolean): number {
  const span = Parameter.Base - Parameter.MinThreshold;
  let scaled = Math.floor(delta / (isFirst ? Parameter.Damp : 2));
  scaled += Math.floor(scaled / length);
  let bias = 0;
  for (; scaled > (span * Parameter.MaxThreshold) >> 1; bias += Parameter.Base) {
    scaled = Math.floor(scaled / span);
  }
  return bias + Math.floor(((span + 1) * scaled) / (scaled + Parameter.Skew));
}
