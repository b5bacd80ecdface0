import { anyCaseHexValue, Char } from '../core/chars';
import { spend } from '../core/failure';
import { source, sourceText, textIsAt } from '../core/input';
import { write, writeByte, writeSource, writeText } from '../core/output';
import { child, childCount, kindOf, textEnd, textStart, valueOf, type Node } from '../core/tree';
import { BASIC_TYPES, Kind } from './kinds';
import { printList, printNode } from './print';

const INTEGER_SUFFIXES: Readonly<Record<string, string | undefined>> = {
  ubyte: 'u',
  ushort: 'u',
  uint: 'u',
  long: 'L',
  ulong: 'uL',
};

/** The escape's prefix, and the least number of digits after it. */
const CHARACTER_ESCAPES: Readonly<Record<string, readonly [string, number] | undefined>> = {
  char: ['\\x', 2],
  wchar: ['\\u', 4],
  dchar: ['\\U', 8],
};

/** For the characters from tab to carriage return. */
const WHITESPACE_ESCAPES = ['\\t', '\\n', '\\v', '\\f', '\\r'];
const LARGEST_CHARACTER = 0xffffffff;

export function printValue(node: Node): void {
  switch (kindOf(node)) {
    case Kind.TypedValue:
      return printTypedValue(child(node, 0), child(node, 1));
    case Kind.Null:
      return write('null');
    case Kind.Void:
      return write('void');
    case Kind.Integer:
      if (valueOf(node)) writeByte(Char.Minus);
      return writeText(node);
    case Kind.Float:
      return printFloat(textStart(node), textEnd(node));
    case Kind.Complex:
      printNode(child(node, 0));
      writeByte(Char.Plus);
      printNode(child(node, 1));
      return writeByte(Char.i);
    case Kind.String:
      return printString(node);
    case Kind.ArrayLiteral:
      return printList('[', node, 0, ']');
    case Kind.AssociativeLiteral:
      writeByte(Char.OpenBracket);
      for (let i = 0; i < childCount(node); i++) {
        if (i > 0) write(i % 2 === 1 ? ':' : ', ');
        printNode(child(node, i));
      }
      return writeByte(Char.CloseBracket);
    case Kind.StructLiteral:
      return printList('(', node, 0, ')');
  }
}

function printTypedValue(type: Node, value: Node): void {
  if (kindOf(value) === Kind.StructLiteral) printNode(type);
  if (kindOf(value) !== Kind.Integer || kindOf(type) !== Kind.Basic) return printNode(value);
  const typeName = BASIC_TYPES[valueOf(type)];
  const escape = CHARACTER_ESCAPES[typeName];
  const number = magnitude(value);
  if (typeName === 'bool') return write(number === 0 ? 'false' : 'true');
  if (escape === undefined || valueOf(value) || number > LARGEST_CHARACTER) {
    printNode(value);
    return write(INTEGER_SUFFIXES[typeName] ?? '');
  }
  writeByte(Char.Apostrophe);
  if (typeName === 'char' && isPrintable(number)) writeByte(number);
  else write(escape[0] + number.toString(16).padStart(escape[1], '0'));
  writeByte(Char.Apostrophe);
}

function magnitude(integer: Node): number {
  spend(textEnd(integer) - textStart(integer));
  return Number(sourceText(textStart(integer), textEnd(integer)));
}

function isPrintable(code: number): boolean {
  return code >= Char.Space && code <= Char.Tilde;
}

function printFloat(start: number, end: number): void {
  if (textIsAt(start, 'NAN')) return write('NaN');
  if (source[start] === Char.N || source[start] === Char.X) {
    writeByte(Char.Minus);
    start++;
  }
  if (textIsAt(start, 'INF')) return write('Inf');
  write('0x');
  writeByte(source[start]);
  writeByte(Char.Dot);
  for (let at = start + 1; at < end; at++) {
    writeByte(source[at] === Char.P ? Char.p : source[at] === Char.N ? Char.Minus : source[at]);
  }
}

function printString(node: Node): void {
  writeByte(Char.Quote);
  for (let at = textStart(node); at < textEnd(node); at += 2) {
    const code = anyCaseHexValue(source[at]) * 16 + anyCaseHexValue(source[at + 1]);
    if (isPrintable(code)) {
      writeByte(code);
    } else if (code >= Char.Tab && code <= Char.Return) {
      write(WHITESPACE_ESCAPES[code - Char.Tab]);
    } else {
      write('\\x');
      writeSource(at, at + 2);
    }
  }
  writeByte(Char.Quote);
  if (valueOf(node) !== Char.a) writeByte(valueOf(node));
}
