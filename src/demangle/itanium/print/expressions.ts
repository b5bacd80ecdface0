import { Char, isLower } from '../../core/chars';
import { write, writeByte, writeNumber } from '../../core/output';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { OPERATORS, Precedence } from '../operators';
import { context, Nesting } from './context';
import { printCharacterArray, printLiteral } from './literals';
import { printLambdaSignature } from './names';
import { print, printAfter, printEnclosed, printInAngles } from './print';
import { dependOnPlace } from './repeats';
import { printPackExpansion } from './templates';

export function printExpression(node: Node): void {
  const kind = kindOf(node);
  if (kind <= Kind.Fold) return printOperation(node);
  switch (kind) {
    case Kind.Call:
      // A cast shows its operands in parentheses, so a call can follow it.
      if (kindOf(child(node, 0)) === Kind.Cast) print(child(node, 0));
      else printOperand(child(node, 0), Precedence.Postfix);
      return printEnclosed('(', child(node, 1), ')');
    case Kind.Parenthesized:
      return printEnclosed('(', child(node, 0), ')');
    case Kind.Cast:
      printEnclosed('(', child(node, 0), ')');
      return printEnclosed('(', child(node, 1), ')');
    case Kind.Braced:
      if (printCharacterArray(child(node, 0), child(node, 1))) return;
      print(child(node, 0));
      printAfter('{', child(node, 1));
      return writeByte(Char.CloseBrace);
    case Kind.FieldDesignator:
      printAfter('.', child(node, 0));
      return printDesignated(child(node, 1));
    case Kind.IndexDesignator:
      printAfter('[', child(node, 0));
      if (child(node, 1) !== NONE) printAfter(' ... ', child(node, 1));
      writeByte(Char.CloseBracket);
      return printDesignated(child(node, 2));
    case Kind.Throw:
      return printAfter(child(node, 0) === NONE ? 'throw' : 'throw ', child(node, 0));
    case Kind.Decltype:
      return printEnclosed('decltype(', child(node, 0), ')');
    case Kind.SizeofPack:
      return printSizeofPack(child(node, 0));
    case Kind.FunctionParameter:
      write('fp');
      if (valueOf(node) > 0) writeNumber(valueOf(node) - 1);
      return;
    case Kind.This:
      return write('this');
    case Kind.Global:
      return printAfter('::', child(node, 0));
    case Kind.PseudoDestructor:
      return printAfter('~', child(node, 0));
    case Kind.Subobject:
      print(child(node, 0));
      printAfter('.<', child(node, 1));
      printAfter(child(node, 2) === NONE ? ' at offset 0' : ' at offset ', child(node, 2));
      return writeByte(Char.Greater);
    case Kind.Requires:
      return printRequires(child(node, 0), child(node, 1));
    case Kind.ExpressionRequirement:
      return printExpressionRequirement(child(node, 0), valueOf(node) === 1, child(node, 1));
    case Kind.TypeRequirement:
      return printAfter('typename ', child(node, 0));
    case Kind.NestedRequirement:
      return printAfter('requires ', child(node, 0));
    case Kind.Lambda:
      write('[]');
      printLambdaSignature(child(node, 0), node);
      return write('{...}');
    default:
      return printLiteral(node);
  }
}

function printOperation(node: Node): void {
  const { text, precedence } = OPERATORS[valueOf(node)];
  const first = child(node, 0);
  switch (kindOf(node)) {
    case Kind.Prefix:
    case Kind.Delete:
      write(text);
      if (isLower(text.charCodeAt(0))) writeByte(Char.Space);
      return printOperand(first, Precedence.Postfix);
    case Kind.Postfix:
      printOperand(first, Precedence.Postfix);
      return write(text);
    case Kind.Binary:
      return printBinary(first, text, precedence, child(node, 1));
    case Kind.Member:
      printOperand(first, precedence);
      write(text);
      return printOperand(child(node, 1), precedence - 1);
    case Kind.Subscript:
      printOperand(first, Precedence.Primary);
      return printEnclosed('[', child(node, 1), ']');
    case Kind.Conditional:
      printOperand(first, Precedence.Or);
      printAfter(' ? ', child(node, 1));
      write(' : ');
      return printOperand(child(node, 2), Precedence.Assignment);
    case Kind.Keyword:
      write(text);
      return printEnclosed(' (', first, ')');
    case Kind.NamedCast:
      write(text);
      printInAngles(first);
      return printEnclosed('(', child(node, 1), ')');
    case Kind.New:
      write(text);
      return printNew(first, child(node, 1), child(node, 2));
    default:
      return printFold(first, text, child(node, 1));
  }
}

function precedenceOf(node: Node): Precedence {
  const kind = kindOf(node);
  if (kind === Kind.Prefix) return Precedence.Unary;
  if (kind > Kind.Prefix && kind < Kind.Fold) return OPERATORS[valueOf(node)].precedence;
  if (kind === Kind.Call) return Precedence.Postfix;
  if (kind === Kind.Throw) return Precedence.Assignment;
  return kind === Kind.Cast ? Precedence.Cast : Precedence.Primary;
}

/** Prints an expression, in parentheses when it binds more loosely than `loosest`. */
function printOperand(node: Node, loosest: Precedence): void {
  if (precedenceOf(node) > loosest) printEnclosed('(', node, ')');
  else print(node);
}

export function printListItem(node: Node): void {
  if (kindOf(node) === Kind.Binary) printOperand(node, Precedence.Assignment);
  else print(node);
}

function printBinary(left: Node, text: string, precedence: Precedence, right: Node): void {
  const groupsRight = precedence === Precedence.Assignment;
  const closesAngles = text === '>' || text === '>>';
  if (closesAngles) dependOnPlace();
  const isGuarded = closesAngles && context.nesting !== Nesting.BracketsInAngles;
  if (isGuarded) writeByte(Char.OpenParen);
  printOperand(left, groupsRight ? Precedence.Or : precedence);
  if (precedence !== Precedence.Comma) writeByte(Char.Space);
  write(text);
  writeByte(Char.Space);
  printOperand(right, groupsRight ? precedence : precedence - 1);
  if (isGuarded) writeByte(Char.CloseParen);
}

function printNew(placement: Node, type: Node, initializer: Node): void {
  if (childCount(placement) > 0) printEnclosed('(', placement, ')');
  printAfter(' ', type);
  if (kindOf(initializer) === Kind.List) printEnclosed('(', initializer, ')');
  else print(initializer);
}

function printFold(left: Node, text: string, right: Node): void {
  writeByte(Char.OpenParen);
  if (left !== NONE) {
    printFoldOperand(left);
    write(` ${text} `);
  }
  write('...');
  if (right !== NONE) {
    write(` ${text} `);
    printFoldOperand(right);
  }
  writeByte(Char.CloseParen);
}

function printFoldOperand(node: Node): void {
  if (kindOf(node) === Kind.PackExpansion) printEnclosed('(', node, ')');
  else printOperand(node, Precedence.Cast);
}

function printDesignated(value: Node): void {
  const continues =
    kindOf(value) === Kind.FieldDesignator || kindOf(value) === Kind.IndexDesignator;
  printAfter(continues ? '' : ' = ', value);
}

function printSizeofPack(pack: Node): void {
  if (kindOf(pack) !== Kind.TemplateParameter) return printEnclosed('sizeof... (', pack, ')');
  write('sizeof...(');
  printPackExpansion(pack);
  writeByte(Char.CloseParen);
}

function printRequires(parameters: Node, requirements: Node): void {
  write('requires');
  if (parameters !== NONE) printEnclosed(' (', parameters, ')');
  write(' {');
  for (let i = 0; i < childCount(requirements); i++)
    printEnclosed(' ', child(requirements, i), ';');
  write(' }');
}

function printExpressionRequirement(required: Node, isNoexcept: boolean, concept: Node): void {
  if (!isNoexcept && concept === NONE) return print(required);
  printEnclosed('{', required, '}');
  if (isNoexcept) write(' noexcept');
  if (concept !== NONE) printAfter(' -> ', concept);
}
