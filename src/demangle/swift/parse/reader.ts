// Numbers, words and text, as both the current and the old mangling spell them.
import { Char, isDigit } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, appendByte, decimal, eat, expect, peek } from '../../core/input';
import { position, sourceEnd } from '../../core/input';
import { leaf, NONE, textLeaf, type Node } from '../../core/tree';
import { LAYOUT_NUMBERS, LAYOUTS, type Words } from '../grammar/words';
import { Kind, Parameter } from '../kinds';

/** Where the name ends. A name can lie inside an identifier of another. */
export let end = 0;

export function setEnd(offset: number): void {
  end = offset;
}

/** Consumes text that its length precedes, and gives its start. */
export function takeText(length: number): number {
  if (length === 0) fail('a length above 0');
  if (length > end - position) fail(`${length} more characters`);
  advance(length);
  return position - length;
}

/** INDEX ::= '_' | NATURAL '_' */
export function index(): number {
  if (eat(Char.Underscore)) return 0;
  const value = decimal();
  expect(Char.Underscore);
  return value + 1;
}

export function numberNode(value: number): Node {
  return leaf(Kind.Number, value);
}

/** '-'? [0-9]+, which may be too large for a node's value. */
export function digits(): Node {
  const start = position;
  eat(Char.Minus);
  if (!isDigit(peek())) fail('a number');
  while (isDigit(peek())) advance(1);
  return textLeaf(Kind.Word, 0, start, position);
}

export function appendText(ascii: string): void {
  for (let i = 0; i < ascii.length; i++) appendByte(ascii.charCodeAt(i));
}

export function word(ascii: string): Node {
  const start = sourceEnd;
  appendText(ascii);
  return textLeaf(Kind.Word, 0, start, sourceEnd);
}

export function peekLetter(): string {
  return String.fromCharCode(peek());
}

/** Consumes a letter of `words` and gives its word, or NONE. */
export function optionalWord(words: Words): Node {
  const text = words[peekLetter()];
  if (text === undefined) return NONE;
  advance(1);
  return word(text);
}

export function requiredWord(words: Words, what: string): Node {
  return optionalWord(words) || fail(what);
}

export function genericParameter(depth: number, place: number): Node {
  if (depth > Parameter.MaxDepth || place > Parameter.IndexMask) fail('a smaller number');
  return leaf(Kind.GenericParameter, (depth << Parameter.DepthShift) | place);
}

/** LAYOUT-CONSTRAINT. The two manglings write its size and alignment differently. */
export function layoutConstraint(readNumber: () => number): Node {
  const letter = peekLetter();
  const name = LAYOUTS[letter] ?? fail('a layout constraint');
  advance(1);
  const numbers = Array.from({ length: LAYOUT_NUMBERS[letter] ?? 0 }, readNumber);
  return word(numbers.length > 0 ? `${name}(${numbers.join(', ')})` : name);
}
