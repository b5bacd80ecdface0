import { Char } from '../../core/chars';
import { facts, Language, markCrate, markSegment, markWord, SymbolKind } from '../../core/facts';
import { enter, leave } from '../../core/failure';
import { source } from '../../core/input';
import { outputLength, writeText } from '../../core/output';
import { child, childCount, hasText, kindOf, NONE } from '../../core/tree';
import { textEnd, textStart, type Node } from '../../core/tree';
import { SHAPES } from '../shapes';
import { Kind } from './kinds';

export function describeLegacy(root: Node, withPath: boolean): void {
  const path = child(root, 0);
  facts.language = Language.Rust;
  const last = child(path, childCount(path) - 1);
  if (kindOf(last) === Kind.Shim) facts.kind = SymbolKind.Thunk;
  else if (kindOf(bare(last)) === Kind.Closure) facts.kind = SymbolKind.Closure;
  const crate = crateOf(path);
  if (crate !== NONE) {
    const start = outputLength;
    writeText(crate);
    markCrate(start);
  }
  if (withPath) markPath(path);
}

/** A segment without its generic arguments and shim mark. */
function bare(segment: Node): Node {
  let node = segment;
  while (kindOf(node) === Kind.Generic || kindOf(node) === Kind.Shim) node = child(node, 0);
  return node;
}

/** The namespace of a compound type that is a slice, array, tuple or function; otherwise ''. */
function shapeOf(compound: Node): string {
  const first = childCount(compound) > 0 ? child(compound, 0) : NONE;
  if (kindOf(first) !== Kind.Syntax) return '';
  for (let at = textStart(first); at < textEnd(first); at++) {
    switch (source[at]) {
      case Char.OpenBracket:
        return hasLength(compound) ? SHAPES.array : SHAPES.slice;
      case Char.OpenParen:
        return source[at + 1] === Char.CloseParen ? '()' : SHAPES.tuple;
      case Char.Bang:
        return '!';
      // Of the keywords, only `fn`, `unsafe` and `extern` have these letters.
      case Char.f:
      case Char.x:
        return SHAPES.function;
    }
  }
  return '';
}

function hasLength(compound: Node): boolean {
  let depth = 0;
  for (let i = 0; i < childCount(compound); i++) {
    const part = child(compound, i);
    if (kindOf(part) !== Kind.Syntax) continue;
    for (let at = textStart(part); at < textEnd(part); at++) {
      if (source[at] === Char.OpenBracket) depth++;
      else if (source[at] === Char.CloseBracket) depth--;
      else if (source[at] === Char.Semicolon && depth === 1) return true;
    }
  }
  return false;
}

/** The path that names a type, seen through `&`, `*const` and `dyn`; or NONE. */
function pathOf(type: Node): Node {
  if (kindOf(type) === Kind.Path) return type;
  if (kindOf(type) !== Kind.Compound || shapeOf(type) !== '') return NONE;
  for (let i = 0; i < childCount(type); i++) {
    if (kindOf(child(type, i)) === Kind.Path) return child(type, i);
  }
  return NONE;
}

/** The identifier of a type's crate, or NONE: a lone name is a primitive or a parameter. */
function crateOf(type: Node): Node {
  const path = pathOf(type);
  if (path === NONE) return NONE;
  const first = bare(child(path, 0));
  if (hasText(first)) return childCount(path) > 1 ? first : NONE;
  enter();
  const crate = crateOf(child(first, 0)) || crateOf(child(first, 1));
  leave();
  return crate;
}

/** The last `<T as Trait>` or `<impl T>` stands for the path of `T`, in place of all before it. */
function markPath(path: Node): void {
  let first = childCount(path);
  while (first > 0 && hasText(bare(child(path, first - 1)))) first--;
  if (first > 0) markType(child(bare(child(path, first - 1)), 0));
  for (let i = first; i < childCount(path); i++) {
    const start = outputLength;
    writeText(bare(child(path, i)));
    if (outputLength > start) markSegment(start);
  }
}

function markType(type: Node): void {
  const path = pathOf(type);
  if (path === NONE) return markWord(shapeOf(type));
  enter();
  markPath(path);
  leave();
}
