// Template arguments, and the constants in them.
import { Char } from '../core/chars';
import { enter, fail, leave } from '../core/failure';
import { advance, eat, eatText, next, peek, peekAt, position, seek, textIsAt } from '../core/input';
import {
  beginList,
  endList,
  kindOf,
  leaf,
  node1,
  node2,
  NONE,
  push,
  valueOf,
  type Node,
} from '../core/tree';
import { detailOf, Kind, Sigil } from './kinds';
import { closed, typeName, unqualifiedName } from './names';
import { floating, number } from './numbers';
import { symbol } from './symbols';
import { type } from './types';

/**
 * <template-argument> ::= <type> | $$Y <type-name>       # the second is an alias template
 *                     ::= $ <value> | $M <type> <value>  # the second is for an `auto` parameter
 *                     ::= $S | $$V | $$$V | $$Z          # empty packs, and the end of a pack
 */
export function templateArguments(): void {
  while (!eat(Char.At)) {
    if (peek() !== Char.Dollar) push(type());
    else if (peekAt(1) !== Char.Dollar) valueArgument();
    else if (eatText('$$Y')) push(typeName());
    else if (!eatText('$$V') && !eatText('$$$V') && !eatText('$$Z')) push(type());
  }
}

function valueArgument(): void {
  advance(1);
  if (eat(Char.S)) return;
  if (eat(Char.M)) type();
  push(value());
}

export function value(): Node {
  enter();
  const node = unguardedValue();
  leave();
  return node;
}

/**
 * <value> ::= 0 <number> | (A | B) <unsigned>          # integer; the bits of a float, a double
 *         ::= 1 <symbol> | E <symbol>                  # address, reference
 *         ::= (F | G) <number>+                        # pointer to a data member
 *         ::= (H | I | J) [<symbol>] <number>+         # pointer to a member function
 *         ::= 8 <type-name> <unqualified-name> @ | N   # a member by name; none
 *         ::= 2 <record> | 3 <elements> | 7 <union>
 *         ::= 5 <value> @                              # the address of a subobject
 *         ::= 6 <value> <unqualified-name> @ | C <value> <value> @
 */
function unguardedValue(): Node {
  const code = next();
  switch (code) {
    case Char._0:
      return number();
    case Char.A:
    case Char.B:
      return floating(code === Char.A);
    case Char._1:
      return node1(Kind.Address, 0, symbol());
    case Char.E:
      return symbol();
    case Char.F:
    case Char.G:
      return memberPointer(false, code - Char.F + 2);
    case Char.H:
    case Char.I:
    case Char.J:
      return memberPointer(peek() === Char.Question, code - Char.H + 1);
    case Char._8:
      return closed(
        node1(Kind.Address, 0, node2(Kind.MemberName, 0, typeName(), unqualifiedName())),
      );
    case Char.N:
      return leaf(Kind.Null, 0);
    case Char._2:
      return record();
    case Char._3:
      return elements();
    case Char._7:
      return union();
    case Char._5:
      return closed(node1(Kind.Address, 0, value()));
    case Char._6:
      return closed(node2(Kind.Field, 0, subobjectOwner(), unqualifiedName()));
    case Char.C:
      return closed(node2(Kind.Element, 0, subobjectOwner(), value()));
    default:
      seek(position - 1);
      return fail('a constant');
  }
}

/** Outside a record, the object that holds a subobject is marked as if its address were taken. */
function subobjectOwner(): Node {
  return eat(Char._1) ? symbol() : value();
}

function memberPointer(hasSymbol: boolean, offsets: number): Node {
  const mark = beginList();
  push(NONE);
  if (hasSymbol) push(symbol());
  for (let i = 0; i < offsets; i++) push(number());
  return endList(Kind.Aggregate, 0, mark);
}

/** <record> ::= <type> <member>* @        # the parts of a complex number have no types */
function record(): Node {
  const mark = beginList();
  const isComplex = textIsAt(position, 'U?$_Complex@');
  push(type());
  while (!eat(Char.At)) push(isComplex ? value() : member());
  return endList(Kind.Aggregate, 0, mark);
}

/** <member> ::= <record, array or union value> | <type> <value> */
function member(): Node {
  const code = peek();
  if (code === Char._2 || code === Char._3 || code === Char._7) return value();
  const memberType = type();
  const isPointer =
    kindOf(memberType) === Kind.Pointer && detailOf(valueOf(memberType)) === Sigil.Pointer;
  return isPointer && eat(Char.E) ? node1(Kind.Address, 0, symbol()) : value();
}

/** <elements> ::= <type> (<value> @)* @ */
function elements(): Node {
  type();
  const mark = beginList();
  push(NONE);
  while (!eat(Char.At)) push(closed(value()));
  return endList(Kind.Aggregate, 0, mark);
}

/** <union> ::= <type> [<unqualified-name> <value>] @ */
function union(): Node {
  const mark = beginList();
  push(type());
  if (peek() !== Char.At) push(node2(Kind.Designated, 0, unqualifiedName(), value()));
  return closed(endList(Kind.Aggregate, 0, mark));
}
