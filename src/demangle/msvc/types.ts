import { Char, isDigit } from '../core/chars';
import { enter, fail, leave } from '../core/failure';
import { advance, eat, eatPair, eatText, expect, next, peek, position, seek } from '../core/input';
import {
  beginList,
  endList,
  leaf,
  node1,
  node3,
  NONE,
  push,
  setValue,
  valueOf,
  type Node,
} from '../core/tree';
import { recallType, rememberType } from './back-references';
import { codeIndex, CONVENTIONS, NULLPTR, PRIMITIVES } from './codes';
import { Kind, Qualifier, Sigil, typeValue } from './kinds';
import { closed, typeName, unqualifiedName } from './names';
import { number, unsigned } from './numbers';

/** Only whole parameters are shared, so a type that was just read can be changed in place. */
export function addQualifiers(node: Node, qualifiers: number): Node {
  setValue(node, valueOf(node) | qualifiers);
  return node;
}

/** <cv> ::= A | B | C | D          # none, const, volatile, both */
export function cvQualifiers(): number {
  if (peek() < Char.A || peek() > Char.D) fail('a qualifier');
  return next() - Char.A;
}

/** <member-cv> ::= Q | R | S | T */
export function atMemberQualifiers(): boolean {
  return peek() >= Char.Q && peek() <= Char.T;
}

/** <modifiers> ::= [E] [I] [F]     # __ptr64, which is not shown; __restrict; __unaligned */
export function pointerModifiers(): number {
  eat(Char.E);
  return (eat(Char.I) ? Qualifier.Restrict : 0) | (eat(Char.F) ? Qualifier.Unaligned : 0);
}

/** <handle> ::= $A                 # C++/CX: what is pointed to is a `ref class` */
export function handleMark(): boolean {
  return eatPair(Char.Dollar, Char.A);
}

/** <qualified-type> ::= <cv> <type> */
function qualifiedType(): Node {
  const qualifiers = cvQualifiers();
  return addQualifiers(type(), qualifiers);
}

/** <result-type> ::= ? <qualified-type> | <type> */
export function resultType(): Node {
  return eat(Char.Question) ? qualifiedType() : type();
}

export function type(): Node {
  enter();
  const node = unguardedType();
  leave();
  return node;
}

/**
 * <type> ::= <primitive> | <array> | $$ <extended-type>
 *        ::= (T | U | V | W <digit>) <type-name>       # union, struct, class, enum
 *        ::= (P | Q | R | S) <pointer>                 # the letter is the pointer's own <cv>
 *        ::= (A | B) <pointer>                         # reference, volatile reference
 *        ::= ? <unqualified-name> @                    # placeholder
 */
function unguardedType(): Node {
  const code = next();
  switch (code) {
    case Char.W:
      if (!isDigit(peek())) fail("an enum's underlying type");
      advance(1);
      return node1(Kind.Tag, typeValue(code - Char.T, 0), typeName());
    case Char.T:
    case Char.U:
    case Char.V:
      return node1(Kind.Tag, typeValue(code - Char.T, 0), typeName());
    case Char.P:
    case Char.Q:
    case Char.R:
    case Char.S:
      return pointer(Sigil.Pointer, code - Char.P);
    case Char.A:
      return pointer(Sigil.Reference, 0);
    case Char.B:
      return pointer(Sigil.Reference, Qualifier.Volatile);
    case Char.Y:
      return array();
    case Char.Dollar:
      expect(Char.Dollar);
      return extendedType();
    case Char.Question:
      return node1(Kind.Placeholder, 0, closed(unqualifiedName()));
    case Char.Underscore:
      return primitive(codeIndex(1, next()));
    default:
      return primitive(codeIndex(0, code));
  }
}

function primitive(index: number): Node {
  if (index < 0 || PRIMITIVES[index] === undefined) return notAType();
  return leaf(Kind.Primitive, typeValue(index, 0));
}

function notAType(): never {
  seek(position - 1);
  return fail('a type');
}

/**
 * <extended-type> ::= (Q | R) <pointer>                # rvalue reference, volatile one
 *                 ::= A6 <function-type> | A8@@ <method-type>
 *                 ::= B <type> | C <qualified-type>    # arrays and qualifiers in arguments
 *                 ::= T                                # std::nullptr_t
 */
function extendedType(): Node {
  switch (next()) {
    case Char.Q:
      return pointer(Sigil.RvalueReference, 0);
    case Char.R:
      return pointer(Sigil.RvalueReference, Qualifier.Volatile);
    case Char.A:
      if (eatText('8@@')) return methodType();
      expect(Char._6);
      return functionType(0);
    case Char.B:
      return type();
    case Char.C:
      return qualifiedType();
    case Char.T:
      return primitive(NULLPTR);
    default:
      return notAType();
  }
}

/**
 * <pointer> ::= 6 <function-type> | _E <function-type>           # function, block
 *           ::= 8 <type-name> <method-type>
 *           ::= <modifiers> [<pointer-auth>] <qualified-type>
 *           ::= [$01] <modifiers> <handle> <qualified-type>      # $01 is for a Platform::Array
 *           ::= <modifiers> <member-cv> <type-name> <type>
 */
function pointer(sigil: Sigil, qualifiers: number): Node {
  let owner = NONE;
  let auth = NONE;
  let pointee: Node;
  if (eat(Char._6)) {
    pointee = functionType(0);
  } else if (eatPair(Char.Underscore, Char.E)) {
    sigil = Sigil.Block;
    pointee = functionType(0);
  } else if (eat(Char._8)) {
    owner = typeName();
    pointee = methodType();
  } else {
    const isArray = peek() === Char.Dollar && eatText('$01');
    qualifiers |= pointerModifiers();
    if (handleMark()) sigil = sigil === Sigil.Pointer ? Sigil.Handle : Sigil.TrackingReference;
    else if (isArray) fail('a handle');
    auth = pointerAuth();
    if (atMemberQualifiers()) {
      const memberQualifiers = next() - Char.Q;
      owner = typeName();
      pointee = addQualifiers(type(), memberQualifiers);
    } else {
      pointee = qualifiedType();
    }
  }
  return node3(Kind.Pointer, typeValue(sigil, qualifiers), pointee, owner, auth);
}

/** <pointer-auth> ::= __ptrauth <number> <number> <number> */
export function pointerAuth(): Node {
  return eatText('__ptrauth') ? node3(Kind.PointerAuth, 0, number(), number(), number()) : NONE;
}

/** <array> ::= Y <unsigned: rank> <number>+ [$$C <cv>] <type> */
function array(): Node {
  const rank = unsigned();
  if (rank === 0) fail('a dimension');
  const mark = beginList();
  for (let i = 0; i < rank; i++) push(number());
  const qualifiers = eatText('$$C') ? cvQualifiers() : 0;
  push(type());
  return endList(Kind.Array, qualifiers, mark);
}

/** <method-type> ::= <modifiers> [<handle>] [G | H] <cv> <function-type>    # G is &, and H is && */
export function methodType(): Node {
  const modifiers = pointerModifiers();
  handleMark();
  const reference = eat(Char.G) ? Qualifier.LvalueThis : eat(Char.H) ? Qualifier.RvalueThis : 0;
  return functionType(modifiers | reference | cvQualifiers());
}

export function callingConvention(): number {
  if (CONVENTIONS[peek()] === undefined) fail('a calling convention');
  return next();
}

/** <function-type> ::= <convention> (@ | <result-type>) (X | <parameters>) (Z | _E) */
export function functionType(qualifiers: number): Node {
  const convention = callingConvention();
  const mark = beginList();
  push(eat(Char.At) ? NONE : resultType());
  if (eat(Char.X)) qualifiers |= Qualifier.VoidParameters;
  else parameters();
  if (eatPair(Char.Underscore, Char.E)) qualifiers |= Qualifier.Noexcept;
  else expect(Char.Z);
  return endList(Kind.FunctionType, typeValue(convention, qualifiers), mark);
}

/** <parameters> ::= ([_V] (<digit> | <type>))* (@ | Z)      # _V is `this`, and Z is ... */
function parameters(): void {
  while (!eat(Char.At)) {
    if (eat(Char.Z)) return push(leaf(Kind.Ellipsis, 0));
    if (eatPair(Char.Underscore, Char.V)) push(node1(Kind.ExplicitObject, 0, parameterType()));
    else push(parameterType());
  }
}

function parameterType(): Node {
  if (isDigit(peek())) return recallType();
  const start = position;
  const node = type();
  if (position - start > 1) rememberType(node);
  return node;
}
