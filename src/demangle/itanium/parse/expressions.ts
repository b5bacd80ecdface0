import { Char, isDigit } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, decimal, eat, eatPair, expect, peek, peekAt } from '../../core/input';
import {
  beginList,
  endList,
  leaf,
  node1,
  node2,
  node3,
  NONE,
  push,
  type Node,
} from '../../core/tree';
import { Kind } from '../kinds';
import { OPERATOR_CODES, OPERATORS } from '../operators';
import { CodeIndex } from '../vocabulary';
import { primaryExpression } from './literals';
import { name } from './names';
import { cvQualifiers, identifier, number, ordinal } from './state';
import { argumentsUntilEnd, templateParameter, withArguments } from './templates';
import { type, typesUntil } from './types';
import { unresolvedName } from './unresolved';

/** Expressions with a form of their own. Each `parse` starts after the code. */
const FORMS: readonly { readonly code: string; readonly parse: () => Node }[] = [
  { code: 'cp', parse: () => call(node1(Kind.Parenthesized, 0, expression())) },
  { code: 'cv', parse: conversion },
  { code: 'tl', parse: () => node2(Kind.Braced, 0, type(), expressionsUntil(Char.E)) },
  { code: 'il', parse: () => node2(Kind.Braced, 0, NONE, expressionsUntil(Char.E)) },
  { code: 'di', parse: () => node2(Kind.FieldDesignator, 0, identifier(), expression()) },
  { code: 'dx', parse: () => node3(Kind.IndexDesignator, 0, expression(), NONE, expression()) },
  { code: 'dX', parse: rangeDesignator },
  { code: 'gs', parse: () => node1(Kind.Global, 0, expression()) },
  { code: 'sp', parse: packExpansion },
  { code: 'sy', parse: () => node2(Kind.PackIndex, 0, expression(), expression()) },
  { code: 'sZ', parse: () => node1(Kind.SizeofPack, 0, expression()) },
  { code: 'sP', parse: () => node1(Kind.SizeofPack, 0, argumentsUntilEnd(Kind.List)) },
  { code: 'tw', parse: () => node1(Kind.Throw, 0, expression()) },
  { code: 'tr', parse: () => node1(Kind.Throw, 0, NONE) },
  { code: 'fp', parse: () => (eat(Char.T) ? leaf(Kind.This, 0) : functionParameter()) },
  { code: 'fl', parse: () => node2(Kind.Fold, foldOperator(), NONE, packExpansion()) },
  { code: 'fr', parse: () => node2(Kind.Fold, foldOperator(), packExpansion(), NONE) },
  { code: 'fL', parse: outerParameterOrLeftFold },
  { code: 'fR', parse: () => node2(Kind.Fold, foldOperator(), packExpansion(), expression()) },
  { code: 'so', parse: subobject },
  { code: 'mc', parse: memberPointerConversion },
  { code: 'rq', parse: () => requiresExpression(NONE) },
  { code: 'rQ', parse: () => requiresExpression(typesUntil(Kind.List, Char.Underscore)) },
];
const FORM_CODES = new CodeIndex(FORMS);

/** <expression>, and <braced-expression> */
export function expression(): Node {
  enter();
  const result = anyExpression(peek(), peekAt(1));
  leave();
  return result;
}

function anyExpression(first: number, second: number): Node {
  if (first === Char.L) return primaryExpression();
  if (first === Char.T) {
    const parameter = templateParameter();
    return peek() === Char.I ? withArguments(parameter) : parameter;
  }
  if (first === Char.u || (first === Char.v && isDigit(second))) return vendorExpression();
  const operator = OPERATOR_CODES.find(first, second);
  const form = FORM_CODES.find(first, second);
  if (operator < 0 && form < 0) {
    return startsUnresolvedName(first, second) ? unresolvedName() : fail('an expression');
  }
  advance(2);
  return operator >= 0 ? operatorExpression(operator) : FORMS[form].parse();
}

function startsUnresolvedName(first: number, second: number): boolean {
  if (first === Char.s) return second === Char.r;
  return isDigit(first) || ((first === Char.o || first === Char.d) && second === Char.n);
}

/** <operator-name> <operand>+ */
function operatorExpression(row: number): Node {
  const { kind, code } = OPERATORS[row];
  switch (kind) {
    case Kind.Binary:
    case Kind.Subscript:
    case Kind.Member:
      return node2(kind, row, expression(), expression());
    case Kind.Postfix:
      return node1(eat(Char.Underscore) ? Kind.Prefix : kind, row, expression());
    case Kind.Conditional:
      return node3(kind, row, expression(), expression(), expression());
    case Kind.Call:
      return call(expression());
    case Kind.NamedCast:
      return node2(kind, row, type(), expression());
    case Kind.Keyword:
      return node1(kind, row, TYPE_KEYWORDS.includes(code) ? type() : expression());
    case Kind.New:
      return node3(kind, row, expressionsUntil(Char.Underscore), type(), initializer());
    default:
      return node1(kind, row, expression());
  }
}

const TYPE_KEYWORDS = ['st', 'at', 'ti'];

/** <expression>* <terminator> */
function expressionsUntil(terminator: Char): Node {
  const mark = beginList();
  while (!eat(terminator)) push(expression());
  return endList(Kind.List, 0, mark);
}

/** cl <callee> <expression>* E */
function call(callee: Node): Node {
  return node2(Kind.Call, 0, callee, expressionsUntil(Char.E));
}

/** The end of a new-expression: E | pi <expression>* E | il <braced-expression>* E */
function initializer(): Node {
  if (eat(Char.E)) return NONE;
  if (eatPair(Char.p, Char.i)) return expressionsUntil(Char.E);
  return peek() === Char.i && peekAt(1) === Char.l ? expression() : fail('an initializer');
}

/** cv <type> <expression> | cv <type> _ <expression>* E */
function conversion(): Node {
  const target = type();
  const operands = eat(Char.Underscore)
    ? expressionsUntil(Char.E)
    : node1(Kind.List, 0, expression());
  return node2(Kind.Cast, 0, target, operands);
}

/** dX <first expression> <last expression> <braced-expression> */
function rangeDesignator(): Node {
  return node3(Kind.IndexDesignator, 0, expression(), expression(), expression());
}

/** sp <expression> */
function packExpansion(): Node {
  return node1(Kind.PackExpansion, 0, expression());
}

/** fp <CV-qualifiers> [<number>] _ */
function functionParameter(): Node {
  cvQualifiers();
  return leaf(Kind.FunctionParameter, ordinal());
}

/** fL <level number> p <CV-qualifiers> [<number>] _ | fL <operator-name> <initial> <pack> */
function outerParameterOrLeftFold(): Node {
  if (!isDigit(peek())) return node2(Kind.Fold, foldOperator(), expression(), packExpansion());
  decimal();
  expect(Char.p);
  return functionParameter();
}

function foldOperator(): number {
  const row = OPERATOR_CODES.find(peek(), peekAt(1));
  const kind = row < 0 ? undefined : OPERATORS[row].kind;
  if (kind !== Kind.Binary && kind !== Kind.Member) fail('a binary operator');
  advance(2);
  return row;
}

/** so <referent type> <expression> [<offset number>] (_ [<union member number>])* [p] E */
function subobject(): Node {
  const referent = type();
  const object = expression();
  const offset = optionalOffset();
  while (eat(Char.Underscore)) optionalOffset();
  eat(Char.p);
  expect(Char.E);
  return node3(Kind.Subobject, 0, object, referent, offset);
}

/** mc <parameter type> <expression> [<offset number>] E */
function memberPointerConversion(): Node {
  const result = node2(Kind.Cast, 0, type(), node1(Kind.List, 0, expression()));
  optionalOffset();
  expect(Char.E);
  return result;
}

function optionalOffset(): Node {
  return peek() === Char.n || isDigit(peek()) ? number() : NONE;
}

/** u <source-name> <template-arg>* E | v <operand count digit> <source-name> <operand>* */
function vendorExpression(): Node {
  if (eat(Char.u)) return node2(Kind.Call, 0, identifier(), argumentsUntilEnd(Kind.List));
  const count = peekAt(1) - Char._0;
  advance(2);
  const callee = identifier();
  const mark = beginList();
  for (let i = 0; i < count; i++) push(expression());
  return node2(Kind.Call, 0, callee, endList(Kind.List, 0, mark));
}

/** rq <requirement>+ E | rQ <parameter type>* _ <requirement>+ E */
function requiresExpression(parameters: Node): Node {
  const mark = beginList();
  do push(requirement());
  while (!eat(Char.E));
  return node2(Kind.Requires, 0, parameters, endList(Kind.List, 0, mark));
}

/** <requirement> ::= X <expression> [N] [R <type-constraint>] | T <type> | Q <constraint> */
function requirement(): Node {
  if (eat(Char.T)) return node1(Kind.TypeRequirement, 0, type());
  if (eat(Char.Q)) return node1(Kind.NestedRequirement, 0, expression());
  if (!eat(Char.X)) fail('a requirement');
  const required = expression();
  const isNoexcept = eat(Char.N) ? 1 : 0;
  return node2(Kind.ExpressionRequirement, isNoexcept, required, eat(Char.R) ? name() : NONE);
}
