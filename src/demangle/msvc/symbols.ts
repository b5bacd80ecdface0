// Whole symbols: a name, and then what it is the name of.
import { Char, isDigit, isUpper } from '../core/chars';
import { enter, fail, leave } from '../core/failure';
import { advance, eat, eatText, expect, next, peek, peekAt, position } from '../core/input';
import {
  beginList,
  child,
  childCount,
  endList,
  kindOf,
  leaf,
  node1,
  node2,
  node3,
  NONE,
  push,
  textLeaf,
  valueOf,
  type Node,
} from '../core/tree';
import { Special } from './codes';
import { Kind, Member } from './kinds';
import {
  atTemplate,
  atVariable,
  closed,
  qualify,
  skipArm64ecMark,
  symbolName,
  text,
  typeName,
} from './names';
import { number, offset } from './numbers';
import { stringLiteral } from './strings';
import {
  addQualifiers,
  atMemberQualifiers,
  callingConvention,
  cvQualifiers,
  functionType,
  handleMark,
  methodType,
  pointerAuth,
  pointerModifiers,
  resultType,
  type,
} from './types';
import { value } from './values';

/**
 * <symbol> ::= ? <symbol-name> <encoding>
 *          ::= ??_ <special-symbol>
 *          ::= ??@ <MD5 hash> @ [??_R4@]
 */
export function symbol(): Node {
  enter();
  expect(Char.Question);
  let node = NONE;
  if (peek() === Char.Question) {
    if (peekAt(1) === Char.At) node = hashedName();
    else if (peekAt(1) === Char.Underscore) node = specialSymbol();
  }
  if (node === NONE) node = encoding(symbolName());
  leave();
  return node;
}

function hashedName(): Node {
  const start = position - 1;
  advance(2);
  text(Kind.Hashed);
  eatText('??_R4@');
  return textLeaf(Kind.Hashed, 0, start, position);
}

/**
 * <special-symbol> ::= C@_ <string-literal> | R <rtti> | (_E | _F) <dynamic-initializer>
 *                  ::= _N <value> [@]
 *
 * The other codes are operators, and give no node here.
 */
function specialSymbol(): Node {
  if (eatText('?_C@_')) return stringLiteral();
  if (eatText('?_R')) return rtti();
  if (eatText('?__E')) return dynamicInitializer(0);
  if (eatText('?__F')) return dynamicInitializer(1);
  if (!eatText('?__N')) return NONE;
  const object = node1(Kind.ParameterObject, 0, value());
  eat(Char.At);
  return object;
}

/**
 * <rtti> ::= 0 <result-type> @8
 *        ::= 1 <number> <number> <number> <number> <scope>* @ 8
 *        ::= (2 | 3) <scope>* @ 8 | 4 <scope>* @ <table>
 */
function rtti(): Node {
  if (eat(Char._0)) {
    const described = closed(resultType());
    expect(Char._8);
    return node1(Kind.TypeDescriptor, 0, described);
  }
  if (eat(Char._4)) return table(qualify(leaf(Kind.Operator, Special.ObjectLocator)));
  const name = qualify(rttiName());
  expect(Char._8);
  return node1(Kind.Untyped, 0, name);
}

function rttiName(): Node {
  if (eat(Char._2)) return leaf(Kind.Operator, Special.BaseClassArray);
  if (eat(Char._3)) return leaf(Kind.Operator, Special.ClassHierarchy);
  if (!eat(Char._1)) fail('a kind of type information');
  const mark = beginList();
  for (let i = 0; i < 4; i++) push(i === 1 ? offset() : number());
  return endList(Kind.BaseClassDescriptor, 0, mark);
}

/**
 * <dynamic-initializer> ::= <symbol-name> <function>
 *                       ::= ? <symbol-name> <variable> @@ <function>
 *                       ::= <symbol-name> <variable> @ <function>       # older Clang
 */
function dynamicInitializer(isDestructor: number): Node {
  const isWholeSymbol = !atTemplate() && eat(Char.Question);
  let target = symbolName();
  if (isWholeSymbol || atVariable()) {
    target = closed(variable(target));
    if (isWholeSymbol) expect(Char.At);
    skipArm64ecMark();
  }
  const name = node1(Kind.DynamicInitializer, isDestructor, target);
  return functionSymbol(node1(Kind.QualifiedName, 0, name));
}

/** The `OPERATORS` index of a name's own segment, template or not; otherwise -1. */
export function operatorOf(name: Node): number {
  const own = child(name, 0);
  const plain = kindOf(own) === Kind.Template ? child(own, 0) : own;
  return kindOf(plain) === Kind.Operator ? valueOf(plain) : -1;
}

/** <encoding> ::= <variable> | <function> | <table> | <guard> | <virtual-call> */
function encoding(name: Node): Node {
  switch (operatorOf(name)) {
    case Special.Vftable:
    case Special.Vbtable:
    case Special.LocalVftable:
      return table(name);
    case Special.StaticGuard:
    case Special.ThreadGuard:
      return guard(name);
    case Special.VirtualCall:
      return virtualCall(name);
    case Special.Constructor:
    case Special.Destructor:
      if (childCount(name) < 2) fail('a class');
  }
  return atVariable() ? variable(name) : functionSymbol(name);
}

/** <table> ::= (6 | 7) <cv> <type-name>* @ */
function table(name: Node): Node {
  if (!eat(Char._6) && !eat(Char._7)) fail('a table');
  const qualifiers = cvQualifiers();
  const mark = beginList();
  push(name);
  while (!eat(Char.At)) push(typeName());
  return endList(Kind.Table, qualifiers, mark);
}

/** <guard> ::= (4IA | 5) [<unsigned>] */
function guard(name: Node): Node {
  if (!eatText('4IA')) expect(Char._5);
  const hasNumber = isDigit(peek()) || isUpper(peek());
  return node2(Kind.StaticGuard, 0, name, hasNumber ? number() : NONE);
}

/** <virtual-call> ::= $B <unsigned> A <convention> */
function virtualCall(name: Node): Node {
  expect(Char.Dollar);
  expect(Char.B);
  const slot = number();
  expect(Char.A);
  return node2(Kind.VirtualCall, callingConvention(), name, slot);
}

/**
 * <variable> ::= <storage> <type> <cv>
 *            ::= <storage> <pointer type> <modifiers> [<handle>] (<cv> | <member-cv> <type-name>)
 * <storage>  ::= 0 | 1 | 2 | 3 | 4       # private, protected or public member; global; local
 *
 * After a pointer, the qualifiers are those of the pointee.
 */
export function variable(name: Node): Node {
  if (!atVariable()) fail('a variable');
  const storage = next() - Char._0;
  const declared = type();
  if (kindOf(declared) === Kind.Pointer) {
    addQualifiers(declared, pointerModifiers());
    handleMark();
    pointerAuth();
    const isMember = atMemberQualifiers();
    addQualifiers(child(declared, 0), isMember ? next() - Char.Q : cvQualifiers());
    if (isMember) typeName();
  } else {
    addQualifiers(declared, cvQualifiers());
  }
  return node2(Kind.Variable, storage < 3 ? (storage + 1) | Member.Static : 0, name, declared);
}

/**
 * <function> ::= [$$J0] <function-class> (<function-type> | <method-type>)    # $$J0 is extern "C"
 *            ::= 9                                                            # a C function
 *            ::= $ <virtual-thunk>
 *
 * The class is Y or Z outside a type. A to X are eight letters each for private, protected and
 * public members: two each for plain, static, virtual, and thunks that adjust `this` by a number.
 */
function functionSymbol(name: Node): Node {
  const linkage = eatText('$$J0') ? Member.ExternC : 0;
  if (eat(Char._9)) return node3(Kind.Function, Member.ExternC, name, NONE, NONE);
  if (eat(Char.Dollar)) return virtualThunk(name);
  if (!isUpper(peek())) fail('a function or a variable');
  const code = next() - Char.A;
  if (code >= Char.Y - Char.A) return node3(Kind.Function, linkage, name, functionType(0), NONE);
  const member = linkage | ((code >> 3) + 1);
  switch ((code >> 1) & 3) {
    case 0:
      return node3(Kind.Function, member, name, methodType(), NONE);
    case 1:
      return node3(Kind.Function, member | Member.Static, name, functionType(0), NONE);
    case 2:
      return node3(Kind.Function, member | Member.Virtual, name, methodType(), NONE);
    default: {
      const adjustment = node1(Kind.Adjustment, 0, number());
      // llvm-undname does not call a private thunk of this sort virtual.
      const virtual = member === Member.Private ? 0 : Member.Virtual;
      return node3(Kind.Function, member | virtual, name, methodType(), adjustment);
    }
  }
}

/** <virtual-thunk> ::= <0 to 5> <number>{2} <method-type> | R <0 to 5> <number>{4} <method-type> */
function virtualThunk(name: Node): Node {
  const isExtended = eat(Char.R);
  if (peek() < Char._0 || peek() > Char._5) fail("a thunk's access");
  const access = ((next() - Char._0) >> 1) + 1;
  const mark = beginList();
  for (let i = isExtended ? 3 : 1; i > 0; i--) push(offset());
  push(number());
  const adjustment = endList(Kind.Adjustment, isExtended ? 2 : 1, mark);
  return node3(Kind.Function, access | Member.Virtual, name, methodType(), adjustment);
}
