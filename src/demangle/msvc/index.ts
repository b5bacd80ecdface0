// Microsoft's C++ mangling, which Clang also uses on Windows.
import { Char, isWordChar } from '../core/chars';
import { advance, eat, expect, nameEnd, peek, peekAt, position, source, take } from '../core/input';
import type { Scheme } from '../core/scheme';
import { kindOf, node1, node2, NONE, textLeaf, type Node } from '../core/tree';
import { checkBackReferences, resetBackReferences } from './back-references';
import { codeIndex, PRIMITIVES } from './codes';
import { describe } from './describe';
import { funclet, unwindPrefixLength } from './exceptions';
import { Kind } from './kinds';
import { print } from './print';
import { symbol } from './symbols';
import { resultType } from './types';

function recognizes(): boolean {
  switch (peek()) {
    case Char.Question:
      return isNameStart(peekAt(1)) && hasAtSign();
    case Char.Dot:
      return atTypeDescriptorName();
    default:
      return unwindPrefixLength() > 0 && hasAtSign();
  }
}

function isNameStart(code: number): boolean {
  if (isWordChar(code) || code >= 0x80) return true;
  return code === Char.Question || code === Char.Dollar || code === Char.Less;
}

function isQualifier(code: number): boolean {
  return code >= Char.A && code <= Char.D;
}

function hasAtSign(): boolean {
  for (let at = position; at < nameEnd; at++) if (source[at] === Char.At) return true;
  return false;
}

/** Classes and pointers. A name as short as `.H` could be anything, and is read only as a type. */
function atTypeDescriptorName(): boolean {
  if (peekAt(1) === Char.Question) return isQualifier(peekAt(2));
  if (peekAt(1) !== Char.P) return false;
  if (peekAt(2) === Char._6 || peekAt(2) === Char._8) return source[nameEnd - 1] === Char.Z;
  let ahead = 1;
  while (peekAt(ahead) === Char.P || peekAt(ahead) === Char.Q) {
    ahead += peekAt(ahead + 1) === Char.E ? 2 : 1;
    if (!isQualifier(peekAt(ahead++))) return false;
  }
  const underscores = peekAt(ahead) === Char.Underscore ? 1 : 0;
  ahead += underscores;
  if (position + ahead + 1 !== nameEnd) return source[nameEnd - 1] === Char.At;
  return PRIMITIVES[codeIndex(underscores, peekAt(ahead))] !== undefined;
}

/** <name> ::= <symbol> | <funclet> | <type-descriptor-name> | $ <table> $ <symbol> */
function parse(): Node {
  if (peek() === Char.Dot) return typeDescriptorName();
  resetBackReferences();
  const start = take(peek() === Char.Dollar ? unwindPrefixLength() : 0);
  const prefix = start < position ? textLeaf(Kind.Identifier, 0, start, position) : NONE;
  const root = funclet() || symbol();
  checkBackReferences();
  skipLeftovers(root);
  return prefix === NONE ? root : node2(Kind.UnwindData, 0, prefix, root);
}

/**
 * llvm-undname ignores whatever follows a name. That would hide damage, so only what cannot be
 * damage is ignored here: a closing mark that was copied along, and words after a hash.
 */
function skipLeftovers(root: Node): void {
  if (kindOf(root) === Kind.Hashed) while (isWordChar(peek())) advance(1);
  if (position + 1 === nameEnd && !eat(Char.Apostrophe)) eat(Char.CloseParen);
}

/** <type-descriptor-name> ::= . <result-type>       # what `type_info::raw_name` gives */
function typeDescriptorName(): Node {
  resetBackReferences();
  expect(Char.Dot);
  const type = resultType();
  checkBackReferences();
  return node1(Kind.TypeDescriptor, 1, type);
}

export const MSVC_SCHEMES: readonly Scheme[] = [
  {
    name: 'msvc',
    kinds: Kind,
    suffixStyle: { before: ' (', after: ')', hidesLlvmHash: false },
    firstChars: '?.$',
    recognizes,
    parse,
    parseType: typeDescriptorName,
    print,
    describe,
  },
];
