import { Char } from '../../core/chars';
import { write, writeByte } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { Kind, Qualifier } from '../kinds';
import { argumentsInForce } from '../shape';
import { SPECIAL_NAMES } from '../vocabulary';
import { closeScope, context, Nesting, NO_PACK, openScope } from './context';
import { print, printAfter, printList } from './print';
import { printConstraint } from './templates';
import { Left, printLeft, printQualifiers, printRight } from './types';

export function printSymbol(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Function:
      return printFunction(node, NONE, NONE);
    case Kind.ConstrainedFunction:
      return printFunction(child(node, 0), child(node, 1), child(node, 2));
    default:
      write(SPECIAL_NAMES[valueOf(node)].text);
      if (childCount(node) > 1) {
        print(child(node, 1));
        write('-in-');
      }
      return print(child(node, 0));
  }
}

function printFunction(node: Node, enableIf: Node, constraint: Node): void {
  const name = child(node, 0);
  if (context.style & Style.NoParams) return print(name);
  const returnType = child(node, 1);
  const templateArguments = argumentsInForce(name);
  // A function in the pattern of an expansion has packs of its own.
  const { packIndex } = context;
  context.packIndex = NO_PACK;

  let left = Left.Whole;
  if (returnType !== NONE) {
    openScope(templateArguments);
    left = printLeft(returnType);
    if (!(left & Left.HasRight)) writeByte(Char.Space);
    closeScope();
  }
  print(name);

  openScope(templateArguments);
  printParameters(child(node, 2), (valueOf(node) & Qualifier.ExplicitObject) !== 0);
  printQualifiers(valueOf(node));
  if (left & Left.HasRight) printRight(returnType);
  if (enableIf !== NONE) {
    printAfter(' [enable_if:', enableIf);
    writeByte(Char.CloseBracket);
  }
  printConstraint(constraint, name);
  closeScope();
  context.packIndex = packIndex;
}

function printParameters(list: Node, firstIsObject: boolean): void {
  const { nesting } = context;
  if (nesting === Nesting.Angles) context.nesting = Nesting.BracketsInAngles;
  writeByte(Char.OpenParen);
  if (firstIsObject) write('this ');
  printList(list);
  writeByte(Char.CloseParen);
  context.nesting = nesting;
}
