// Rust paths as rustc-demangle prints them, and as debug information spells them.
import { Char, isDigit, isLower } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { enter, fail, leave, spend } from '../core/failure';
import { nameEnd, peek, position, source, textIsAt } from '../core/input';
import { endList, type Node } from '../core/tree';
import { SHAPES } from '../rust/shapes';
import { cut, identifierEnd, imply, isIdentifierChar, Kind, Trait } from './pieces';
import { isUnnamedTypeAt } from './quoted';
import {
  anglesEnd,
  groupEnd,
  hashEnd,
  isAnyOf,
  isScopeAt,
  isText,
  NOT_FOUND,
  prefixLength,
} from './text';

/** Numbered segments, as in `{closure#0}` for DWARF and `closure$0` for CodeView. */
const CLOSURES = [
  'closure',
  'closure_env',
  'async_fn',
  'async_fn_env',
  'async_block',
  'async_block_env',
  'async_closure',
  'coroutine',
  'generator',
];
const NUMBERED = [...CLOSURES, 'impl', 'constant', 'constructor'];

/** As in `{{vtable.shim}}`. */
const SHIM_END = 'shim}}';

/** CodeView's spellings of types. These have the path of the type that they hold. */
const WRAPPERS = [
  'enum2$<',
  'enum$<',
  'ref$<',
  'ref_mut$<',
  'ptr_const$<',
  'ptr_mut$<',
  'dyn$<',
  'impl$<',
];
const CODEVIEW_SHAPES: readonly (readonly [string, string])[] = [
  ['array$<', SHAPES.array],
  ['slice$<', SHAPES.slice],
  ['slice2$<', SHAPES.slice],
  ['tuple$<', SHAPES.tuple],
];
const CODEVIEW_TYPES = [
  ...WRAPPERS.map((text) => text.slice(0, -2)),
  'array',
  'slice',
  'slice2',
  'tuple',
  'str',
  'never',
  'vtable',
];

/** What precedes the path in a type. Longer ones come first. */
const SIGILS = ['&mut ', '&', '*const ', '*mut ', 'dyn ', '(dyn '];
const FUNCTION_STARTS = ['fn(', 'unsafe ', 'extern '];

/** Without a hash, only these show that a plain path is Rust and not a C++ variable. */
const STD_MODULES =
  'alloc backtrace collections env f32 f64 ffi fs io net os panic panicking path process rt sync sys sys_common'
    .split(' ')
    .map((name) => `std::${name}::`);
const LIBRARY_CRATES = ['core::', 'alloc::', 'compiler_builtins::', 'hashbrown::', '__rustc::'];

let isAssumed = false;

/** While on, a path such as `app::run` is Rust's: debug data can tell what the spelling cannot. */
export function assumeRust(on: boolean): void {
  isAssumed = on;
}

/** Whether the name at the cursor has a spelling that only Rust has. */
export function looksLikeRust(): boolean {
  if (isAssumed) return true;
  if (peek() === Char.Less) return !isUnnamedTypeAt(position);
  const firstEnd = identifierEnd(position);
  if (hashEnd(firstEnd) > firstEnd) return true;
  // A C++ function ends in its parameters, and a Rust path has none.
  if (source[nameEnd - 1] === Char.CloseParen || textIsAt(nameEnd - 7, ') const')) return false;
  if (prefixLength(position, STD_MODULES) > 0) return true;
  const crate = prefixLength(position, LIBRARY_CRATES);
  if (crate > 0 && isLower(source[position + crate]) && isScopeAt(identifierEnd(position + crate)))
    return true;
  for (let at = position; at < nameEnd; at++) if (isRustMark(at)) return true;
  return false;
}

function isRustMark(at: number): boolean {
  switch (source[at]) {
    case Char.Less:
      return source[at - 1] === Char.Colon && !isUnnamedTypeAt(at);
    case Char.OpenBrace:
      if (textIsAt(at, '{{'))
        return source[at - 1] === Char.Colon || textIsAt(nameEnd - SHIM_END.length, SHIM_END);
      if (source[at - 1] !== Char.Colon) return false;
      return textIsAt(at, '{shim:') || isAnyOf(at + 1, identifierEnd(at + 1), NUMBERED);
    case Char.Dollar: {
      let start = at;
      while (
        start > position &&
        source[start - 1] !== Char.Dollar &&
        isIdentifierChar(source[start - 1])
      )
        start--;
      return (
        isAnyOf(start, at, isDigit(source[at + 1]) ? NUMBERED : CODEVIEW_TYPES) &&
        !isLower(source[at + 1])
      );
    }
    default:
      return false;
  }
}

/** What the last segment read says about the symbol. */
let kind = SymbolKind.Unknown;

/** <name> ::= <path> [<suffix>] */
export function parseRust(mark: number): Node {
  if (peek() === Char.Less && !isScopeAt(closed(anglesEnd(position, nameEnd)))) fail('a member');
  path(Kind.Segment);
  const code = peek();
  if (code === Char.Dot || code === Char.OpenBracket) cut(Kind.Clone, nameEnd);
  else if (code === Char.Space || code === Char.At) cut(Kind.Text, nameEnd);
  return endList(Kind.Rust, kind, mark);
}

function closed(end: number): number {
  if (end === NOT_FOUND) fail('a closing bracket');
  spend((end - position) >> 4);
  return end;
}

/**
 * <path> ::= (<crate> [<hash>] | <qualified-type>) (:: <segment> | [::] <arguments> | :: <impl>)*
 *
 * The segments of a trait are not in the symbol's path, so their `role` is plain text.
 */
function path(role: Kind): void {
  enter();
  if (peek() === Char.Less) qualifiedType(role);
  else if (!codeViewType(role)) crate(role);
  for (;;) {
    if (peek() === Char.Less) {
      cut(Kind.Arguments, closed(anglesEnd(position, nameEnd)));
    } else if (!isScopeAt(position)) {
      break;
    } else if (textIsAt(position, '::<impl ')) {
      impl(role);
    } else if (textIsAt(position, '::<')) {
      cut(Kind.Arguments, closed(anglesEnd(position + 2, nameEnd)));
    } else {
      cut(Kind.Text, position + 2, Trait.Verbatim);
      segment(role);
    }
  }
  leave();
}

/** A lone name is a primitive type or a parameter, and no crate. */
function crate(role: Kind): void {
  const end = identifierEnd(position);
  if (end === position) fail('a path');
  const hash = hashEnd(end);
  cut(role, end, isScopeAt(hash) ? Trait.Crate | Trait.Verbatim : Trait.Verbatim);
  cut(Kind.Hash, hash);
  kind = SymbolKind.Unknown;
}

function segment(role: Kind): void {
  const start = position;
  const end = peek() === Char.OpenBrace ? closed(groupEnd(start, nameEnd)) : identifierEnd(start);
  if (end === start) fail('a segment');
  kind = kindOfSegment(start, end);
  // A shim has the path of its target.
  cut(kind === SymbolKind.Thunk ? Kind.Text : role, end, Trait.Verbatim);
  // The legacy mangling has no `::` in `call_once{{vtable.shim}}`.
  if (source[start] !== Char.OpenBrace && peek() === Char.OpenBrace) segment(role);
}

function kindOfSegment(start: number, end: number): SymbolKind {
  let word = start;
  while (source[word] === Char.OpenBrace) word++;
  let wordEnd = word;
  while (isIdentifierChar(source[wordEnd]) && source[wordEnd] !== Char.Dollar) wordEnd++;
  if (wordEnd - word === end - start) return SymbolKind.Unknown;
  if (isAnyOf(word, wordEnd, CLOSURES)) return SymbolKind.Closure;
  if (isText(word, wordEnd, 'shim') || textIsAt(end - SHIM_END.length, SHIM_END))
    return SymbolKind.Thunk;
  if (isText(word, wordEnd, 'constructor')) return SymbolKind.Constructor;
  return isText(word, wordEnd, 'vtable') ? SymbolKind.Vtable : SymbolKind.Unknown;
}

/** <qualified-type> ::= < <type> [as <path>] > */
function qualifiedType(role: Kind): void {
  const end = closed(anglesEnd(position, nameEnd));
  cut(Kind.Text, position + 1);
  type(role);
  const as = keywordAt(' as ', end);
  if (as !== NOT_FOUND) {
    cut(Kind.Text, as + ' as '.length);
    path(Kind.Text);
  }
  finish(end);
}

/** <impl> ::= <impl [<path> for] <type> > */
function impl(role: Kind): void {
  const end = closed(anglesEnd(position + 2, nameEnd));
  cut(role === Kind.Segment ? Kind.Impl : Kind.Text, position + '::<impl '.length, Trait.Verbatim);
  const keyword = keywordAt(' for ', end);
  if (keyword !== NOT_FOUND) cut(Kind.Text, keyword + ' for '.length);
  type(role);
  finish(end);
}

function finish(end: number): void {
  if (position >= end) fail('a closing bracket');
  cut(Kind.Text, end);
}

/** The next `keyword` that is outside all brackets. */
function keywordAt(keyword: string, limit: number): number {
  for (let at = position; at < limit && at !== NOT_FOUND;) {
    if (textIsAt(at, keyword)) return at;
    const code = source[at];
    if (code === Char.Less) at = anglesEnd(at, limit);
    else if (code === Char.OpenParen || code === Char.OpenBracket) at = groupEnd(at, limit);
    else at++;
  }
  return NOT_FOUND;
}

/** Reads as much of a type as gives its path: references, pointers and `dyn` are seen through. */
function type(role: Kind): void {
  let at = position;
  for (let length; (length = sigilLength(at)) > 0;) at += length;
  cut(Kind.Text, at);
  const shape = shapeAt(at);
  if (shape === '') path(role);
  else if (role === Kind.Segment) imply(shape);
}

function sigilLength(at: number): number {
  if (source[at] === Char.Apostrophe) return identifierEnd(at + 1) + 1 - at;
  if (textIsAt(at, 'for<')) return closed(anglesEnd(at + 3, nameEnd)) + 1 - at;
  return prefixLength(at, SIGILS);
}

function shapeAt(at: number): string {
  switch (source[at]) {
    case Char.OpenBracket:
      return hasLength(at) ? SHAPES.array : SHAPES.slice;
    case Char.OpenParen:
      return source[at + 1] === Char.CloseParen ? '()' : SHAPES.tuple;
    case Char.Bang:
      return '!';
    default:
      return prefixLength(at, FUNCTION_STARTS) > 0 ? SHAPES.function : '';
  }
}

function hasLength(open: number): boolean {
  let at = closed(groupEnd(open, nameEnd)) - 2;
  while (isIdentifierChar(source[at]) || source[at] === Char.Space) at--;
  return source[at] === Char.Semicolon;
}

/** `array$<T,N>`, `enum2$<T>` and kin. False when the cursor is at something else. */
function codeViewType(role: Kind): boolean {
  const open = identifierEnd(position);
  if (source[open - 1] !== Char.Dollar || source[open] !== Char.Less) return false;
  const end = closed(anglesEnd(open, nameEnd));
  if (prefixLength(position, WRAPPERS) > 0) {
    cut(Kind.Text, open + 1, Trait.Verbatim);
    type(role);
    finish(end);
    return true;
  }
  const shape = CODEVIEW_SHAPES.find(([text]) => textIsAt(position, text));
  if (shape === undefined) return false;
  cut(Kind.Text, open);
  if (role === Kind.Segment) imply(shape[1]);
  kind = SymbolKind.Unknown;
  return true;
}
