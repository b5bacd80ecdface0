import { Char, isDigit } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import {
  advance,
  decimal,
  eat,
  eatPair,
  expect,
  peek,
  peekAt,
  position,
  seek,
  textIsAt,
} from '../../core/input';
import {
  beginList,
  child,
  endList,
  kindOf,
  leaf,
  node1,
  node2,
  node3,
  NONE,
  push,
  textEnd,
  textStart,
  type Node,
} from '../../core/tree';
import { Kind, Qualifier } from '../kinds';
import { BUILTIN_CODES, ELABORATION_CODES, STD } from '../vocabulary';
import { continueType, ownsArguments } from './conversions';
import { assumes, isDisputed, noteOddities, Quirk } from './dialects';
import { expression } from './expressions';
import { abiTags, name, nestedName, unqualifiedName, unscopedName } from './names';
import { areOfFunction, canBeClass, isReference, Role } from './plausibility';
import {
  cvQualifiers,
  endParameters,
  identifier,
  number,
  refQualifier,
  remember,
  state,
  substitution,
} from './state';
import { templateParameter, withArguments } from './templates';
import { vendorType } from './vendor';

/** <type>. All but builtin types and substitutions are candidates for substitution. */
export function type(): Node {
  const code = peek();
  if (code >= Char.a && code !== Char.r && code !== Char.u) return builtinType(code, Char.Nul, 1);
  enter();
  let result: Node;
  if (code === Char.S) result = substitutedType();
  else if (code === Char.D) result = extendedType();
  else if (code === Char.u) result = vendorType();
  else result = remember(compoundType(code));
  leave();
  return result;
}

function builtinType(first: number, second: number, length: number): Node {
  const row = BUILTIN_CODES.find(first, second);
  if (row < 0) fail('a type');
  advance(length);
  return leaf(Kind.Builtin, row);
}

function compoundType(code: number): Node {
  switch (code) {
    case Char.N:
      return nestedName();
    case Char.P:
      return wrappedType(Kind.Pointer);
    case Char.R:
      return wrappedType(Kind.LValueReference);
    case Char.O:
      return wrappedType(Kind.RValueReference);
    case Char.C:
      return wrappedType(Kind.Complex);
    case Char.G:
      return wrappedType(Kind.Imaginary);
    case Char.K:
    case Char.V:
    case Char.r:
      return qualifiedType();
    case Char.U:
      return isDigit(peekAt(1)) ? qualifiedType() : name();
    case Char.F:
      return functionType(0);
    case Char.A:
      return arrayType();
    case Char.M:
      return memberPointerType();
    case Char.T:
      return parameterOrElaboratedType();
    case Char.L:
    case Char.W:
    case Char.Z:
      return name();
    default:
      return isDigit(code) ? unscopedType(NONE, position) : fail('a type');
  }
}

function wrappedType(kind: Kind): Node {
  advance(1);
  const inner = type();
  if (isDisputed() && kind !== Kind.PackExpansion && isReference(inner)) noteOddities(1);
  return node1(kind, 0, inner);
}

/** <unqualified-name> [<template-args>], as a type that began at `start` */
function unscopedType(scope: Node, start: number): Node {
  const result = unqualifiedName(scope, NONE);
  if (peek() !== Char.I) return result;
  const isTemplate = start !== state.conversionAt || ownsArguments(result, true);
  return isTemplate ? specialization(remember(result)) : result;
}

/** <template-args> of a class template */
function specialization(template: Node): Node {
  const result = withArguments(template);
  if (isDisputed() && areOfFunction(child(result, 1))) noteOddities(1);
  return result;
}

/** What follows `St` in a type. A substitution there stands for a module. */
function stdType(start: number): Node {
  if (peek() !== Char.S) return unscopedType(leaf(Kind.StdName, STD), start);
  seek(start);
  return name();
}

/** <substitution> [<template-args>] | St <unqualified-name> [<template-args>] */
function substitutedType(): Node {
  const start = position;
  if (eatPair(Char.S, Char.t)) return remember(stdType(start));
  let result = substitution(start === state.argumentAt ? Role.Argument : Role.Type);
  if (kindOf(result) === Kind.Module) return remember(unscopedName(NONE, result));
  if (peek() === Char.B && kindOf(result) === Kind.StdName) result = remember(abiTags(result));
  return takesArguments(result, start, false) ? remember(specialization(result)) : result;
}

/** <template-param> [<template-args>] | Ts <name> | Tu <name> | Te <name> */
function parameterOrElaboratedType(): Node {
  const row = ELABORATION_CODES.find(Char.T, peekAt(1));
  if (row >= 0) {
    advance(2);
    return node1(Kind.Elaborated, row, name());
  }
  const start = position;
  const parameter = templateParameter();
  return takesArguments(parameter, start, true) ? withArguments(remember(parameter)) : parameter;
}

/** Whether template arguments follow that belong to `head`, which began at `start`. */
function takesArguments(head: Node, start: number, isNew: boolean): boolean {
  if (peek() !== Char.I) return false;
  const kind = kindOf(head);
  if (kind !== Kind.TemplateParameter && !isTemplateName(kind)) return false;
  return start !== state.conversionAt || ownsArguments(head, isNew);
}

/** After any other type, `I` starts an argument pack in GCC's older spelling. */
function isTemplateName(kind: Kind): boolean {
  return kind <= Kind.Friend && kind !== Kind.Template;
}

/** <qualified-type> ::= (U <source-name> [<template-args>])* <CV-qualifiers> <type> */
function qualifiedType(): Node {
  if (peek() === Char.U && isDigit(peekAt(1))) return vendorQualifiedType();
  const qualifiers = cvQualifiers();
  if (qualifiers === 0) return type();
  if (startsFunctionType()) return functionType(qualifiers);
  return node1(Kind.Qualified, qualifiers, type());
}

const PROTOCOL = 'objcproto';

/** U <source-name> [<template-args>] <type>, where `objcproto <source-name>` names a protocol */
function vendorQualifiedType(): Node {
  enter();
  const typeStart = position;
  advance(1);
  let kind = Kind.VendorQualified;
  let qualifier = identifier();
  const start = textStart(qualifier);
  const end = position;
  if (end - start > PROTOCOL.length && textIsAt(start, PROTOCOL)) {
    kind = Kind.ObjCProtocol;
    seek(start + PROTOCOL.length);
    qualifier = identifier();
    if (textEnd(qualifier) > end) fail('a protocol name');
    seek(end);
  } else if (peek() === Char.I) {
    qualifier = withArguments(qualifier);
  }
  continueType(typeStart);
  const result = node2(kind, 0, qualifiedType(), qualifier);
  leave();
  return result;
}

function startsFunctionType(): boolean {
  if (peek() !== Char.D) return peek() === Char.F;
  const code = peekAt(1);
  return code === Char.o || code === Char.O || code === Char.w || code === Char.x;
}

/** <function-type> ::= [<exception-spec>] [Dx] F [Y] <bare-function-type> [<ref-qualifier>] E */
function functionType(qualifiers: number): Node {
  const exceptions = exceptionSpecification();
  if (eatPair(Char.D, Char.x)) qualifiers |= Qualifier.TransactionSafe;
  expect(Char.F);
  eat(Char.Y);
  const returnType = type();
  const mark = beginList();
  eat(Char.v);
  while (!endsFunctionType()) push(type());
  qualifiers |= refQualifier();
  advance(1);
  return node3(Kind.FunctionType, qualifiers, returnType, endParameters(mark), exceptions);
}

function endsFunctionType(): boolean {
  const code = peek();
  return code === Char.E || ((code === Char.R || code === Char.O) && peekAt(1) === Char.E);
}

/** [<exception-spec>] ::= Do | DO <expression> E | Dw <type>+ E */
function exceptionSpecification(): Node {
  if (eatPair(Char.D, Char.o)) return node1(Kind.Noexcept, 0, NONE);
  if (eatPair(Char.D, Char.O)) return node1(Kind.Noexcept, 0, expressionUntil(Char.E));
  return eatPair(Char.D, Char.w) ? typesUntil(Kind.ThrowSpecification, Char.E) : NONE;
}

/** <type>* <terminator> */
export function typesUntil(kind: Kind, terminator: Char): Node {
  const mark = beginList();
  while (!eat(terminator)) push(type());
  return endList(kind, 0, mark);
}

/** <expression> <terminator> */
export function expressionUntil(terminator: Char): Node {
  const result = expression();
  expect(terminator);
  return result;
}

/** <array-type> ::= A <dimension> <element type> */
function arrayType(): Node {
  const start = position;
  advance(1);
  const size = dimension();
  continueType(start);
  return node2(Kind.Array, 0, type(), size);
}

/** <pointer-to-member-type> ::= M <class type> <member type> */
function memberPointerType(): Node {
  const start = position;
  advance(1);
  const owner = type();
  if (isDisputed() && !canBeClass(owner)) noteOddities(1);
  continueType(start);
  return node2(Kind.MemberPointer, 0, owner, type());
}

/** [<number> | <expression>] _ */
function dimension(): Node {
  if (eat(Char.Underscore)) return NONE;
  const size = isDigit(peek()) ? number() : expression();
  expect(Char.Underscore);
  return size;
}

/** The types whose codes start with D. */
function extendedType(): Node {
  const code = peekAt(1);
  if (startsFunctionType()) return remember(functionType(0));
  switch (code) {
    case Char.p:
      advance(1);
      return remember(wrappedType(Kind.PackExpansion));
    case Char.t:
    case Char.T:
      return remember(decltype());
    case Char.v:
      return remember(vectorType());
    case Char.F:
      return floatType();
    case Char.B:
    case Char.U:
      advance(2);
      return remember(node1(Kind.BitInt, code === Char.U ? 1 : 0, dimension() || fail('a width')));
    case Char.k:
    case Char.K:
      return remember(constrainedPlaceholder(code === Char.k ? Char.a : Char.c));
    case Char.y:
      advance(2);
      return remember(node2(Kind.PackIndex, 0, type(), expression()));
    case Char.S:
      advance(2);
      return node1(Kind.Saturating, 0, fixedPointType());
    case Char.A:
    case Char.R:
      return fixedPointType();
    case Char.a:
    case Char.c: {
      const placeholder = builtinType(Char.D, code, 2);
      return assumes(Quirk.SubstitutesAuto) ? remember(placeholder) : placeholder;
    }
    default:
      return builtinType(Char.D, code, 2);
  }
}

/** <decltype> ::= Dt <expression> E | DT <expression> E */
export function decltype(): Node {
  advance(2);
  return node1(Kind.Decltype, 0, expressionUntil(Char.E));
}

/** Dv <dimension> <element type> | Dv <number> _ p | Dv _ <expression> _ <element type> */
function vectorType(): Node {
  const start = position;
  advance(2);
  if (peek() === Char.Underscore && peekAt(1) === Char.L) advance(1);
  const size = dimension();
  continueType(start);
  return node2(Kind.Vector, 0, peek() === Char.p ? builtinType(Char.v, Char.p, 1) : type(), size);
}

/** DF <number> _ | DF <number> x | DF16b */
function floatType(): Node {
  advance(2);
  const width = decimal();
  if (width === 16 && peek() === Char.b) return builtinType(Char.F, Char.b, 1);
  if (eat(Char.x)) return leaf(Kind.FloatN, -width);
  expect(Char.Underscore);
  return leaf(Kind.FloatN, width);
}

/** DA <size> | DR <size> */
function fixedPointType(): Node {
  expect(Char.D);
  if (peek() !== Char.A && peek() !== Char.R) fail('a fixed-point type');
  return builtinType(peek(), peekAt(1), 2);
}

/** Dk <type-constraint> | DK <type-constraint> */
function constrainedPlaceholder(placeholder: Char): Node {
  const keyword = builtinType(Char.D, placeholder, 2);
  return node2(Kind.ConstrainedPlaceholder, 0, name(), keyword);
}
