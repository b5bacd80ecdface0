import { Char, isDigit } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, eat, eatPair, expect, peek, peekAt, position } from '../../core/input';
import {
  child,
  kindOf,
  leaf,
  node1,
  node2,
  node3,
  NONE,
  textLeaf,
  valueOf,
  type Node,
} from '../../core/tree';
import { Kind } from '../kinds';
import { BUILTINS } from '../vocabulary';
import { closureTypeName } from './names';
import { number } from './state';
import { encoding } from './symbols';
import { type } from './types';

const FLOAT_CODES = ['f', 'd', 'e', 'g', 'Dd', 'De', 'Df', 'Dh', 'Fb'];

/**
 * <expr-primary> ::= L <type> <value> E | L <string type> E | L <nullptr type> [0] E
 *                ::= L <closure-type-name> E | L _Z <encoding> E
 */
export function primaryExpression(): Node {
  enter();
  advance(1);
  let result: Node;
  if (eatPair(Char.Underscore, Char.Z)) {
    result = encoding();
  } else if (peek() === Char.U && peekAt(1) === Char.l) {
    result = node1(Kind.Lambda, 0, closureTypeName());
  } else if (eatPair(Char.D, Char.n)) {
    eat(Char._0);
    result = leaf(Kind.Nullptr, 0);
  } else {
    result = literal(type());
  }
  expect(Char.E);
  leave();
  return result;
}

function literal(literalType: Node): Node {
  if (peek() === Char.E) return node1(Kind.StringLiteral, 0, literalType);
  if (!isFloating(literalType)) return node2(Kind.IntegerLiteral, 0, literalType, number());
  const real = floatBits();
  return node3(Kind.FloatLiteral, 0, literalType, real, eat(Char.Underscore) ? floatBits() : NONE);
}

function isFloating(literalType: Node): boolean {
  if (kindOf(literalType) === Kind.Complex) literalType = child(literalType, 0);
  if (kindOf(literalType) !== Kind.Builtin) return kindOf(literalType) === Kind.FloatN;
  return FLOAT_CODES.includes(BUILTINS[valueOf(literalType)].code);
}

/** <float> ::= <lower-case hexadecimal digits> */
function floatBits(): Node {
  const start = position;
  while (isDigit(peek()) || (peek() >= Char.a && peek() <= Char.f)) advance(1);
  if (position === start) fail('hexadecimal digits');
  return textLeaf(Kind.Identifier, 0, start, position);
}
