import { Char, isDigit } from '../core/chars';
import { enter, fail, leave } from '../core/failure';
import { advance, decimal, eat, eatPair, next, peek, position, seek, source } from '../core/input';
import {
  beginList,
  endList,
  kindOf,
  leaf,
  node1,
  node2,
  push,
  textLeaf,
  type Node,
} from '../core/tree';
import { backReference, remember } from './back-references';
import { ATTRIBUTES, Basic, CONVENTIONS, Kind, Modifier, STORAGE_CLASSES, Wrapper } from './kinds';
import { atSymbolName, qualifiedName } from './names';
import { integer } from './values';

export function type(): Node {
  const code = peek();
  if (code === Char.Q) {
    const earlier = backReference(false);
    return kindOf(earlier) === Kind.FunctionType ? node1(Kind.BackReference, 0, earlier) : earlier;
  }
  const start = position;
  if (code >= Char.a && code <= Char.w) return remember(start, leaf(Kind.Basic, next() - Char.a));
  enter();
  const node = compoundType();
  leave();
  return remember(start, node);
}

/**
 * <type> ::= <a to w> | zi | zk | Nn | <back-reference>
 *        ::= (O | Ng | x | y | Nh) <type>           # shared, inout, const, immutable, vector
 *        ::= A <type> | G <number> <type> | H <type> <type> | P <type>
 *        ::= (C | S | E | T | I) <qualified-name>   # class, struct, enum, typedef, unresolved
 *        ::= <signature> <type> | D <modifiers> <type> | B <tuple>
 */
function compoundType(): Node {
  const start = position;
  switch (next()) {
    case Char.O:
      return node1(Kind.Wrapped, Wrapper.Shared, type());
    case Char.x:
      return node1(Kind.Wrapped, Wrapper.Const, type());
    case Char.y:
      return node1(Kind.Wrapped, Wrapper.Immutable, type());
    case Char.N:
      if (eat(Char.g)) return node1(Kind.Wrapped, Wrapper.Inout, type());
      if (eat(Char.h)) return node1(Kind.Wrapped, Wrapper.Vector, type());
      if (eat(Char.n)) return leaf(Kind.Basic, Basic.Noreturn);
      break;
    case Char.z:
      if (eat(Char.i)) return leaf(Kind.Basic, Basic.Cent);
      if (eat(Char.k)) return leaf(Kind.Basic, Basic.Ucent);
      break;
    case Char.A:
      return node1(Kind.Array, 0, type());
    case Char.G: {
      const length = integer(false);
      return node2(Kind.StaticArray, 0, type(), length);
    }
    case Char.H:
      return node2(Kind.AssociativeArray, 0, type(), type());
    case Char.P:
      return node1(Kind.Pointer, 0, type());
    case Char.C:
    case Char.S:
    case Char.E:
    case Char.T:
    case Char.I:
      return node1(Kind.Named, 0, qualifiedName(false));
    case Char.D:
      return delegate();
    case Char.B:
      return tuple();
  }
  seek(start);
  if (CONVENTIONS[peek()] === undefined) fail('a type');
  return node2(Kind.FunctionType, 0, signature(), type());
}

function delegate(): Node {
  const ofContext = modifiers();
  const target = peek() === Char.Q ? backReference(false) : type();
  if (kindOf(target) !== Kind.FunctionType) fail('a function type');
  return node1(Kind.Delegate, ofContext, target);
}

/** <tuple> ::= <parameter>* Z | <number> <parameter>*       # the second is older */
function tuple(): Node {
  const mark = beginList();
  if (isDigit(peek())) for (let count = decimal(); count > 0; count--) push(parameter());
  else while (!eat(Char.Z)) push(parameter());
  return endList(Kind.Tuple, 0, mark);
}

/** <modifiers> ::= y | [O] [Ng] [x] */
export function modifiers(): number {
  if (eat(Char.y)) return Modifier.Immutable;
  return (
    (eat(Char.O) ? Modifier.Shared : 0) |
    (eatPair(Char.N, Char.g) ? Modifier.Inout : 0) |
    (eat(Char.x) ? Modifier.Const : 0)
  );
}

export function atAttribute(at: number): boolean {
  return source[at] === Char.N && ATTRIBUTES[source[at + 1]] !== undefined;
}

/** <signature> ::= <convention> <attribute>* <parameter>* (Z | X | Y)     # X, Y are variadic */
export function signature(): Node {
  const convention = next();
  const mark = beginList();
  const start = position;
  while (atAttribute(position)) advance(2);
  push(textLeaf(Kind.Attributes, 0, start, position));
  while (peek() < Char.X || peek() > Char.Z) push(parameter());
  const close = next();
  if (close !== Char.Z) push(leaf(Kind.Variadic, close - Char.X));
  return endList(Kind.Signature, convention, mark);
}

/**
 * <parameter> ::= (M | Nk | I | J | K | L)* <type>       # scope, return, in, out, ref, lazy
 *
 * The order matters: `NkM` is `return scope`, and `MNkK` is `scope return ref`.
 */
function parameter(): Node {
  const code = peek();
  let storage: number;
  if (code >= Char.I && code <= Char.M && !(code === Char.I && atSymbolName(position + 1))) {
    storage = next() - Char.I;
  } else if (eatPair(Char.N, Char.k)) {
    storage = STORAGE_CLASSES.length - 1;
  } else {
    return type();
  }
  enter();
  const node = node1(Kind.Storage, storage, parameter());
  leave();
  return node;
}
