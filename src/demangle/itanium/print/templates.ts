import { Char } from '../../core/chars';
import { spend } from '../../core/failure';
import { outputLength, truncate, write, writeByte, writeNumber } from '../../core/output';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { argumentsInForce, parameterIndex, parameterLevel } from '../shape';
import { closeScope, context, findBinder, NO_PACK, openScope } from './context';
import { printListItem } from './expressions';
import { print, printAfter, printEnclosed, printInAngles, printList } from './print';
import { forgetTexts } from './repeats';
import { Left, printLeft, printRight } from './types';

export function printTemplatePart(node: Node): void {
  switch (kindOf(node)) {
    case Kind.List:
    case Kind.TemplateArguments:
    case Kind.ArgumentPack:
      return printList(node);
    case Kind.DeclaredArgument:
      return printListItem(child(node, 1));
    case Kind.ConstrainedArguments:
    case Kind.TemplateHead:
      return print(child(node, 0));
    case Kind.PackDeclaration:
      return printDeclaration(withoutPack(node), '...');
    default:
      return printDeclaration(node, '');
  }
}

/** Prints the pattern once for each element of the pack in it, or with dots when it has none. */
export function printPackExpansion(pattern: Node): void {
  const { packIndex, packSize } = context;
  const start = outputLength;
  context.packIndex = 0;
  context.packSize = NO_PACK;
  print(pattern);
  if (context.packSize === NO_PACK) write('...');
  else if (context.packSize === 0) takeBack(start);
  while (++context.packIndex < context.packSize) printAfter(', ', pattern);
  context.packIndex = packIndex;
  context.packSize = packSize;
}

/** Text that is taken back escapes the limit on output, so it is charged as steps. */
function takeBack(start: number): void {
  spend((outputLength - start) >> 3);
  truncate(start);
  forgetTexts();
}

export function printPackIndex(pack: Node, index: Node): void {
  const { packIndex } = context;
  context.packIndex = NO_PACK;
  printEnclosed('(', pack, ')');
  context.packIndex = packIndex;
  printEnclosed('...[', index, ']');
}

/**
 * A constraint numbers the parameters of all enclosing templates, from the outermost. So they are
 * those of the signature of the function `owner` only when no other template encloses it.
 */
export function printConstraint(constraint: Node, owner = NONE): void {
  if (constraint === NONE) return;
  const isOutermost = kindOf(owner) === Kind.Template && argumentsInForce(child(owner, 0)) === NONE;
  openScope(isOutermost ? owner : NONE);
  printAfter(' requires ', constraint);
  closeScope();
}

/** A lambda's own parameter gets its invented name or `auto`; any other is shown by its code. */
export function printUnboundParameter(parameter: Node): void {
  const binder = findBinder(parameter);
  const index = parameterIndex(parameter);
  if (kindOf(binder) === Kind.Closure || kindOf(binder) === Kind.TemplateHead) {
    const head = kindOf(binder) === Kind.Closure ? child(binder, 0) : binder;
    const declarations = head === NONE ? NONE : child(head, 0);
    if (index >= childCount(declarations)) return write('auto');
    return printInventedName(withoutPack(child(declarations, index)));
  }
  const level = parameterLevel(parameter);
  writeByte(Char.T);
  if (level > 0) write(`L${level - 1}_`);
  if (index > 0) writeNumber(index - 1);
}

function withoutPack(declaration: Node): Node {
  while (kindOf(declaration) === Kind.PackDeclaration) {
    spend(1);
    declaration = child(declaration, 0);
  }
  return declaration;
}

function printDeclaration(node: Node, dots: string): void {
  const detail = child(node, 0);
  let left = Left.Whole;
  if (kindOf(node) === Kind.ValueParameterDeclaration) {
    left = printLeft(detail);
  } else if (kindOf(node) === Kind.TemplateParameterDeclaration) {
    write('template');
    openScope(detail);
    printInAngles(detail);
    closeScope();
    write(' typename');
  } else if (detail === NONE) {
    write('typename');
  } else {
    print(detail);
  }
  if (!(left & Left.HasRight)) writeByte(Char.Space);
  write(dots);
  printInventedName(node);
  if (left & Left.HasRight) printRight(detail);
  if (kindOf(detail) === Kind.TemplateHead) printConstraint(child(detail, 1));
}

function printInventedName(declaration: Node): void {
  if (kindOf(declaration) === Kind.ValueParameterDeclaration) write('$N');
  else write(kindOf(declaration) === Kind.TemplateParameterDeclaration ? '$TT' : '$T');
  if (valueOf(declaration) > 0) writeNumber(valueOf(declaration) - 1);
}
