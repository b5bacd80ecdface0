// The printer's entry, its dispatch on the kind of a node, and lists.
import { Char } from '../../core/chars';
import { enter, leave, spend } from '../../core/failure';
import {
  outputLength,
  truncate,
  write,
  writeByte,
  writePair,
  writePhrase,
} from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { argumentList } from '../shape';
import { BUILTINS } from '../vocabulary';
import { context, Nesting, resetContext } from './context';
import { printExpression, printListItem } from './expressions';
import { printIdentifier, printName, printNested, printStdName, printTemplate } from './names';
import { dependences, keepText, repeatText } from './repeats';
import { printSymbol } from './symbols';
import { printTemplatePart } from './templates';
import { printBothHalves, printType } from './types';

export function printRoot(root: Node, style: Style): void {
  resetContext(style);
  print(root);
}

/** The commonest kinds come first, and the rest go by their area of the grammar. */
export function print(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Identifier:
      return printIdentifier(node);
    case Kind.Nested:
    case Kind.Template:
      if (!repeatText(node)) printCompoundName(node);
      return;
    case Kind.Builtin:
      return writePhrase(BUILTINS[valueOf(node)].text);
    case Kind.StdName:
      return printStdName(valueOf(node), (context.style & Style.Verbose) !== 0);
    case Kind.Pointer:
    case Kind.LValueReference:
    case Kind.RValueReference:
    case Kind.Qualified:
    case Kind.TemplateParameter:
      return printBothHalves(node);
    default:
      return printByArea(node);
  }
}

function printCompoundName(node: Node): void {
  const start = outputLength;
  const before = dependences;
  enter();
  if (kindOf(node) === Kind.Nested) printNested(child(node, 0), child(node, 1));
  else printTemplate(child(node, 0), argumentList(child(node, 1)));
  leave();
  if (dependences === before) keepText(node, start);
}

function printByArea(node: Node): void {
  const kind = kindOf(node);
  enter();
  if (kind < Kind.Function) printName(node);
  else if (kind < Kind.Builtin) printSymbol(node);
  else if (kind < Kind.List) printType(node);
  else if (kind < Kind.Prefix) printTemplatePart(node);
  else printExpression(node);
  leave();
}

/** Prints the children with commas between them. An empty pack takes no comma. */
export function printList(list: Node): void {
  const start = outputLength;
  const count = childCount(list);
  spend(count);
  for (let i = 0; i < count; i++) {
    const before = outputLength;
    if (before > start) writePair(Char.Comma, Char.Space);
    const itemStart = outputLength;
    printListItem(child(list, i));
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
  if (kindOf(node) === Kind.TemplateArguments) printList(node);
  else print(node);
  writeByte(Char.Greater);
  context.nesting = nesting;
}

export function printAfter(text: string, node: Node): void {
  write(text);
  print(node);
}
