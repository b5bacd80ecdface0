// The printer's entry, its dispatch on the kind of a node, and lists.
import { Char } from '../../core/chars';
import { enter, leave } from '../../core/failure';
import { outputLength, truncate, write, writeByte } from '../../core/output';
import type { Style } from '../../core/scheme';
import { child, childCount, kindOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { context, Nesting, resetContext } from './context';
import { printExpression } from './expressions';
import { printIdentifier, printName } from './names';
import { printSymbol } from './symbols';
import { printTemplatePart } from './templates';
import { printType } from './types';

export function printRoot(root: Node, style: Style): void {
  resetContext(style);
  print(root);
}

export function print(node: Node): void {
  const kind = kindOf(node);
  if (kind === Kind.Identifier) return printIdentifier(node);
  enter();
  if (kind < Kind.Function) printName(node);
  else if (kind < Kind.Builtin) printSymbol(node);
  else if (kind < Kind.List) printType(node);
  else if (kind < Kind.Prefix) printTemplatePart(node);
  else printExpression(node);
  leave();
}

/** Prints the children with commas between them. An empty pack takes no comma. */
export function printList(list: Node, printItem: (item: Node) => void = print): void {
  const start = outputLength;
  for (let i = 0, count = childCount(list); i < count; i++) {
    const before = outputLength;
    if (before > start) {
      writeByte(Char.Comma);
      writeByte(Char.Space);
    }
    const itemStart = outputLength;
    printItem(child(list, i));
    if (outputLength === itemStart) truncate(before);
  }
}

/** Prints `node` between brackets other than those of template arguments. */
export function printEnclosed(open: string, node: Node, close: string): void {
  const { nesting } = context;
  if (nesting === Nesting.Angles) context.nesting = Nesting.BracketsInAngles;
  write(open);
  print(node);
  write(close);
  context.nesting = nesting;
}

export function printInAngles(node: Node): void {
  const { nesting } = context;
  context.nesting = Nesting.Angles;
  writeByte(Char.Less);
  print(node);
  writeByte(Char.Greater);
  context.nesting = nesting;
}

export function printAfter(text: string, node: Node): void {
  write(text);
  print(node);
}
