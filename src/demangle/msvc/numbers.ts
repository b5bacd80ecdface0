import { Char, isDigit } from '../core/chars';
import { fail, spend } from '../core/failure';
import { advance, appendByte, eat, next, peek, position, source, sourceEnd } from '../core/input';
import { leaf, textLeaf, type Node } from '../core/tree';
import { Kind } from './kinds';

/** Enough for 128 bits. */
const MOST_NIBBLES = 32;
const LARGEST_INT32 = 0x7fffffff;
/** Finding the shortest digits costs far more than a production. */
const FLOAT_STEPS = 100;

export function isNibble(code: number): boolean {
  return code >= Char.A && code <= Char.P;
}

/**
 * <unsigned> ::= <digit>             # 1 to 10
 *            ::= <A to P>* @         # hexadecimal
 *
 * The result is rounded past 53 bits; `exactValue` is not.
 */
export function unsigned(): number {
  if (isDigit(peek())) return next() - Char._0 + 1;
  const start = position;
  let value = 0;
  while (isNibble(peek())) value = value * 16 + next() - Char.A;
  if (peek() !== Char.At || position - start > MOST_NIBBLES) fail('a number');
  advance(1);
  return value;
}

/** The <unsigned> that runs from `start` to the cursor. */
function exactValue(start: number): bigint {
  if (isDigit(source[start])) return BigInt(source[start] - Char._0 + 1);
  let value = 0n;
  for (let at = start; at < position - 1; at++) value = value * 16n + BigInt(source[at] - Char.A);
  return value;
}

export function appendText(ascii: string): void {
  for (let i = 0; i < ascii.length; i++) appendByte(ascii.charCodeAt(i));
}

function spelled(text: string): Node {
  const start = sourceEnd;
  appendText(text);
  return textLeaf(Kind.Number, 0, start, sourceEnd);
}

/** <number> ::= [?] <unsigned> */
export function number(): Node {
  const negative = eat(Char.Question);
  const start = position;
  const value = unsigned();
  if (value <= LARGEST_INT32) return leaf(Kind.Integer, negative ? -value : value);
  return spelled(`${negative ? '-' : ''}${exactValue(start)}`);
}

/** A <number> that is a signed offset, which compilers also write in two's complement. */
export function offset(): Node {
  const negative = eat(Char.Question);
  const value = unsigned();
  return leaf(Kind.Integer, (negative ? -value : value) | 0);
}

/** An <unsigned> that holds the bits of a `float` or a `double`. */
export function floating(isSingle: boolean): Node {
  spend(FLOAT_STEPS);
  const start = position;
  unsigned();
  const bits = new DataView(new ArrayBuffer(8));
  bits.setBigUint64(0, BigInt.asUintN(64, exactValue(start)));
  const value = isSingle ? shortestSingle(bits.getFloat32(4)) : bits.getFloat64(0);
  if (Object.is(value, -0)) return spelled('-0.0');
  return spelled(Number.isSafeInteger(value) ? value.toFixed(1) : String(value));
}

/** The number with the fewest digits that rounds to the same `float`. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits < 10 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}
