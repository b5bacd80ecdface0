// A C++ type wraps what it declares, so each type has a left part and a right part.
import { Char, isWordChar } from '../core/chars';
import { enter, leave } from '../core/failure';
import { lastByte, write, writeByte } from '../core/output';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../core/tree';
import { CONVENTIONS, PRIMITIVES, TAGS } from './codes';
import { detailOf, Kind, Qualifier } from './kinds';
import { printList, printNode } from './print';

/** By `Sigil`. */
const SIGILS = ['*', '&', '&&', '^', '^', '%'];

/** In the order in which they are printed. */
const QUALIFIER_WORDS: readonly (readonly [Qualifier, string])[] = [
  [Qualifier.Const, 'const'],
  [Qualifier.Volatile, 'volatile'],
  [Qualifier.Restrict, '__restrict'],
  [Qualifier.Unaligned, '__unaligned'],
  [Qualifier.Noexcept, 'noexcept'],
  [Qualifier.LvalueThis, '&'],
  [Qualifier.RvalueThis, '&&'],
];
const ALL_WORDS = Qualifier.VoidParameters - 1;

/** llvm-undname leaves out calling conventions within the result of a function pointer. */
let showsConventions = true;

/** Gives the previous setting. */
export function showConventions(on: boolean): boolean {
  const previous = showsConventions;
  showsConventions = on;
  return previous;
}

/** Writes a space after a word. As in llvm-undname, `HWND__*` has none; a name always needs one. */
export function separate(beforeName = false): void {
  const last = lastByte();
  const isWord = isWordChar(last) || last === Char.Dollar || last >= 0x80;
  if (last === Char.Underscore && !beforeName) return;
  if (isWord || last === Char.Greater) writeByte(Char.Space);
}

export function printQualifiers(qualifiers: number, spaced: boolean): void {
  if ((qualifiers & ALL_WORDS) === 0) return;
  for (const [bit, word] of QUALIFIER_WORDS) {
    if (!(qualifiers & bit)) continue;
    if (spaced) writeByte(Char.Space);
    write(word);
    spaced = true;
  }
}

export function printConvention(code: number): void {
  if (showsConventions) write(CONVENTIONS[code] ?? '');
}

export function printLeft(node: Node): void {
  enter();
  const value = valueOf(node);
  switch (kindOf(node)) {
    case Kind.Primitive:
      write(PRIMITIVES[detailOf(value)] ?? '');
      printQualifiers(value, true);
      break;
    case Kind.Tag:
      write(TAGS[detailOf(value)]);
      printNode(child(node, 0));
      printQualifiers(value, true);
      break;
    case Kind.Placeholder:
      printNode(child(node, 0));
      break;
    case Kind.Pointer:
      printPointerLeft(node);
      break;
    case Kind.PointerAuth:
      printList('__ptrauth(', node, 0, ')');
      break;
    case Kind.Array:
      printLeft(child(node, childCount(node) - 1));
      printQualifiers(value, true);
      break;
    case Kind.FunctionType:
      printResultLeft(node);
      printConvention(detailOf(value));
      break;
    case Kind.Ellipsis:
      write('...');
      break;
    case Kind.ExplicitObject:
      write('this ');
      printNode(child(node, 0));
      break;
  }
  leave();
}

function printResultLeft(signature: Node): void {
  if (child(signature, 0) === NONE) return;
  printLeft(child(signature, 0));
  writeByte(Char.Space);
}

function printPointerLeft(node: Node): void {
  const value = valueOf(node);
  const pointee = child(node, 0);
  const isFunction = kindOf(pointee) === Kind.FunctionType;
  if (isFunction) {
    const outer = showConventions(false);
    printResultLeft(pointee);
    showConventions(outer);
  } else {
    printLeft(pointee);
  }
  separate(child(node, 1) !== NONE || (value & Qualifier.Unaligned) !== 0);
  if (value & Qualifier.Unaligned) write('__unaligned ');
  if (needsParentheses(pointee)) writeByte(Char.OpenParen);
  if (isFunction) {
    write(CONVENTIONS[detailOf(valueOf(pointee))] ?? '');
    writeByte(Char.Space);
  }
  if (child(node, 1) !== NONE) {
    printNode(child(node, 1));
    write('::');
  }
  write(SIGILS[detailOf(value)]);
  printQualifiers(value & ~Qualifier.Unaligned, false);
  if (child(node, 2) !== NONE) {
    separate();
    printNode(child(node, 2));
  }
}

function needsParentheses(pointee: Node): boolean {
  return kindOf(pointee) === Kind.FunctionType || kindOf(pointee) === Kind.Array;
}

export function printRight(node: Node): void {
  enter();
  switch (kindOf(node)) {
    case Kind.Pointer:
      if (needsParentheses(child(node, 0))) writeByte(Char.CloseParen);
      printRight(child(node, 0));
      break;
    case Kind.Array:
      for (let i = 0; i < childCount(node) - 1; i++) printDimension(child(node, i));
      printRight(child(node, childCount(node) - 1));
      break;
    case Kind.FunctionType:
      printList(valueOf(node) & Qualifier.VoidParameters ? '(void' : '(', node, 1, ')');
      printQualifiers(valueOf(node), true);
      if (child(node, 0) !== NONE) printRight(child(node, 0));
      break;
  }
  leave();
}

/** An unknown bound is written as 0. */
function printDimension(size: Node): void {
  writeByte(Char.OpenBracket);
  if (kindOf(size) !== Kind.Integer || valueOf(size) !== 0) printNode(size);
  writeByte(Char.CloseBracket);
}
