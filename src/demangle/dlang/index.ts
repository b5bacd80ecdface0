// D's mangling, as DMD, GDC and LDC write it.
import { Char, isDigit } from '../core/chars';
import { attempt } from '../core/failure';
import {
  advance,
  decimal,
  eatText,
  expect,
  nameEnd,
  peekAt,
  position,
  seek,
  source,
  textIsAt,
} from '../core/input';
import type { Scheme } from '../core/scheme';
import {
  child,
  childCount,
  leaf,
  node1,
  node2,
  NONE,
  textEnd,
  textStart,
  type Node,
} from '../core/tree';
import { resetBackReferences } from './back-references';
import { describe } from './describe';
import { Kind } from './kinds';
import { atSymbolName, mangledName, symbol } from './names';
import { print } from './print';
import { isNamed, startsWith } from './special-names';
import { type } from './types';

function recognizes(): boolean {
  if (peekAt(1) !== Char.D) return false;
  if (textIsAt(position, '_Dmain')) return position + 6 === nameEnd || peekAt(6) === Char.Dot;
  if (textIsAt(position, '_DThn')) return isDigit(peekAt(5));
  if (textIsAt(position, '_DTi')) return isDigit(peekAt(4));
  // Direct3D's `_D3DX11…` functions would pass for members of a module `DX1`.
  return startsWithTwoNames(position + 2) && !textIsAt(position, '_D3DX');
}

/** Every symbol lies in a module or a type. `_D2D1CreateFactory` does not. */
function startsWithTwoNames(at: number): boolean {
  let length = 0;
  while (isDigit(source[at]) && length < nameEnd) length = length * 10 + source[at++] - Char._0;
  return length > 0 && at + length < nameEnd && atSymbolName(at + length);
}

/**
 * <name> ::= <mangled-name> | _Dmain
 *        ::= _DThn <number> _ <symbol> | _DTi <number> <mangled-name>      # LDC's thunk, GDC's
 */
function parse(): Node {
  resetBackReferences();
  if (eatText('_Dmain')) return leaf(Kind.Main, 0);
  if (eatText('_DTi')) return node1(Kind.Thunk, decimal(), mangledName());
  if (eatText('_DThn')) {
    const offset = decimal();
    expect(Char.Underscore);
    return node1(Kind.Thunk, offset, symbol());
  }
  return withTypeInfo(mangledName());
}

const TYPE_INFO = 'TypeInfo_';

/** `TypeInfo_S3std4Tree.__init` describes `std.Tree`. Reads the type out of such an identifier. */
function withTypeInfo(root: Node): Node {
  const name = child(root, 0);
  const first = child(name, 0);
  if (childCount(name) !== 2 || !startsWith(first, TYPE_INFO)) return root;
  if (child(root, 1) !== NONE || !isNamed(child(name, 1), '__init')) return root;
  const end = position;
  const described = spelledType(first);
  seek(end);
  const typeInfo = node2(Kind.TypeInfo, 0, first, described);
  return node2(Kind.Symbol, 0, node2(Kind.QualifiedName, 0, typeInfo, child(name, 1)), NONE);
}

function spelledType(identifier: Node): Node {
  const end = textEnd(identifier);
  seek(textStart(identifier));
  advance(TYPE_INFO.length);
  // The type must not run on into `6__init`, so the name ends early while it is read.
  const following = source[end];
  source[end] = Char.Nul;
  try {
    const described = attempt(type);
    return described !== undefined && position === end ? described : NONE;
  } finally {
    source[end] = following;
  }
}

export const DLANG_SCHEMES: readonly Scheme[] = [
  {
    name: 'dlang',
    kinds: Kind,
    suffixStyle: { before: ' [clone ', after: ']', hidesLlvmHash: false },
    firstChars: '_',
    recognizes,
    parse,
    print,
    describe,
  },
];
