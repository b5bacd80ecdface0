// RFC 3492 as Swift varies it: `_` is the delimiter, and A to J replace the digits.
import { Char, isLower } from '../../core/chars';
import { fail, spend } from '../../core/failure';
import { appendByte, source } from '../../core/input';

const BASE = 36;
const MIN_THRESHOLD = 1;
const MAX_THRESHOLD = 26;
const SKEW = 38;
const FIRST_DAMPING = 700;
const FIRST_BIAS = 72;
const MAX_CODE_POINT = 0x10ffff;

/** ASCII that a symbol cannot hold, such as a space, is moved up to the surrogates. */
const ESCAPED_ASCII = 0xd800;

const encoder = new TextEncoder();

function digitValue(code: number): number {
  if (isLower(code)) return code - Char.a;
  return code >= Char.A && code <= Char.J ? code - Char.A + 26 : fail('a Punycode digit');
}

function adaptBias(delta: number, count: number, first: boolean): number {
  let rest = Math.floor(delta / (first ? FIRST_DAMPING : 2));
  rest += Math.floor(rest / count);
  let bias = 0;
  for (; rest > ((BASE - MIN_THRESHOLD) * MAX_THRESHOLD) / 2; bias += BASE) {
    rest = Math.floor(rest / (BASE - MIN_THRESHOLD));
  }
  return bias + Math.floor((BASE * rest) / (rest + SKEW));
}

function unescaped(point: number): number {
  if (point < ESCAPED_ASCII || point > 0xdfff) return point;
  const ascii = point - ESCAPED_ASCII;
  return ascii >= Char.Space && ascii <= Char.Tilde ? ascii : fail('a printable character');
}

/** Decodes `source` from `start` to `end`, and appends the text as UTF-8. */
export function appendPunycode(start: number, end: number): void {
  const delimiter = source.subarray(start, end).lastIndexOf(Char.Underscore);
  const points = Array.from(source.subarray(start, start + Math.max(delimiter, 0)));
  let point = 0x80;
  let place = 0;
  let bias = FIRST_BIAS;
  for (let at = start + delimiter + 1, first = true; at < end; first = false) {
    const count = points.length + 1;
    let delta = 0;
    for (let weight = 1, level = BASE; ; level += BASE) {
      const digit = at < end ? digitValue(source[at++]) : fail('a Punycode digit');
      delta += digit * weight;
      if (delta > MAX_CODE_POINT * count) fail('a Unicode character');
      const threshold = Math.min(Math.max(level - bias, MIN_THRESHOLD), MAX_THRESHOLD);
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    bias = adaptBias(delta, count, first);
    point += Math.floor((place + delta) / count);
    if (point > MAX_CODE_POINT) fail('a Unicode character');
    place = (place + delta) % count;
    spend(count >> 4);
    points.splice(place++, 0, unescaped(point));
  }
  const text = points.map((each) => String.fromCodePoint(each)).join('');
  for (const byte of encoder.encode(text)) appendByte(byte);
}
