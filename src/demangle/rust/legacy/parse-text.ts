// The structure of decoded segments such as `<Vec<T> as Drop>`. They hold rustc's own printing of
// types, which no grammar fixes, so this finds paths and brackets and keeps the rest as it stands.
import { Char, isWordChar } from '../../core/chars';
import { source, textIsAt } from '../../core/input';
import { Limit } from '../../core/limits';
import { beginList, dropList, endList, node2, NONE, push } from '../../core/tree';
import { textLeaf, type Node } from '../../core/tree';
import { Kind } from './kinds';

const KEYWORDS = ['dyn ', 'mut ', 'const ', 'unsafe ', 'extern ', 'fn('];

/** A cursor of its own, because decoded text lies past the name. A NUL ends the text. */
let at = 0;
let isBalanced = true;
let nesting = 0;

/** Deeper text stays one identifier. To fail would hand the name to the Itanium parser. */
const MOST_NESTING = Limit.Depth / 4;

/** Pushes the segments of the text, or all of it as one identifier if it is no path. */
export function pushSegments(start: number, end: number): void {
  const list = beginList();
  at = start;
  isBalanced = true;
  nesting = 0;
  segments();
  if (isBalanced && at === end) return;
  dropList(list);
  push(textLeaf(Kind.Identifier, 0, start, end));
}

function skip(text: string): boolean {
  if (!textIsAt(at, text)) return false;
  at += text.length;
  return true;
}

function closeAngle(): void {
  if (source[at] === Char.Greater) at++;
  else giveUp();
}

function giveUp(): void {
  isBalanced = false;
  while (source[at] !== Char.Nul) at++;
}

function isLetter(code: number): boolean {
  return isWordChar(code) || code >= 0x80;
}

/** path → segment {`::` segment} */
function segments(): void {
  do push(segment());
  while (skip('::'));
}

/** segment → (qualified | name) (`<` type {`,` type} `>`)? shim? */
function segment(): Node {
  if (++nesting > MOST_NESTING) giveUp();
  let node = source[at] === Char.Less ? qualified() : name();
  if (source[at] === Char.Less) {
    const list = beginList();
    push(node);
    do {
      at++;
      push(type());
    } while (source[at] === Char.Comma);
    closeAngle();
    node = endList(Kind.Generic, 0, list);
  }
  if (source[at] === Char.OpenBrace) node = node2(Kind.Shim, 0, node, braced(Kind.Syntax));
  nesting--;
  return node;
}

/** name → identifier | `{{closure}}` | other text in braces */
function name(): Node {
  if (source[at] === Char.OpenBrace) {
    const isClosure = textIsAt(at, '{{closure') || textIsAt(at, '{closure');
    return braced(isClosure ? Kind.Closure : Kind.Identifier);
  }
  const start = at;
  while (isLetter(source[at])) at++;
  return textLeaf(Kind.Identifier, 0, start, at);
}

function braced(kind: Kind): Node {
  const start = at;
  let depth = 0;
  do {
    if (source[at] === Char.OpenBrace) depth++;
    else if (source[at] === Char.CloseBrace) depth--;
    at++;
  } while (depth > 0 && source[at] !== Char.Nul);
  return textLeaf(kind, 0, start, at);
}

/** qualified → `<` type (` as ` type)? `>` | `<impl ` (type ` for `)? type `>` */
function qualified(): Node {
  at++;
  const isImpl = skip('impl ');
  const first = type();
  const second = skip(isImpl ? ' for ' : ' as ') ? type() : NONE;
  closeAngle();
  if (!isImpl) return node2(Kind.Qualified, 0, first, second);
  return second === NONE ? node2(Kind.Impl, 0, first, NONE) : node2(Kind.Impl, 0, second, first);
}

/** type → {path | syntax}, up to a `,`, `>`, ` as ` or ` for ` outside brackets */
function type(): Node {
  const list = beginList();
  const start = at;
  let syntax = at;
  for (let depth = 0; !endsType(depth);) {
    const code = source[at];
    const keyword = keywordLength();
    if (keyword > 0) {
      at += keyword;
    } else if (isLetter(code) || code === Char.Less || code === Char.OpenBrace) {
      if (syntax < at) push(textLeaf(Kind.Syntax, 0, syntax, at));
      const isFirst = at === start;
      const node = path();
      if (isFirst && endsType(depth)) return node;
      push(node);
      syntax = at;
    } else {
      if (code === Char.OpenParen || code === Char.OpenBracket) depth++;
      else if (code === Char.CloseParen || code === Char.CloseBracket) depth--;
      // The arrow of a function type is spelt `.>`.
      const isArrow = (code === Char.Dot || code === Char.Minus) && source[at + 1] === Char.Greater;
      at += isArrow ? 2 : 1;
    }
  }
  if (syntax < at) push(textLeaf(Kind.Syntax, 0, syntax, at));
  return endList(Kind.Compound, 0, list);
}

function path(): Node {
  const list = beginList();
  segments();
  return endList(Kind.Path, 0, list);
}

function keywordLength(): number {
  for (let i = 0; i < KEYWORDS.length; i++) {
    if (textIsAt(at, KEYWORDS[i])) return KEYWORDS[i].length - 1;
  }
  return 0;
}

function endsType(depth: number): boolean {
  switch (source[at]) {
    case Char.Nul:
    case Char.Greater:
      return true;
    case Char.Comma:
      return depth === 0;
    case Char.Space:
      return depth === 0 && (textIsAt(at, ' as ') || textIsAt(at, ' for '));
    default:
      return false;
  }
}
