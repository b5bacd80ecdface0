// Template arguments, and the constants in them.
import { anyCaseHexValue, Char, isDigit } from '../core/chars';
import { attempt, enter, fail, leave, spend } from '../core/failure';
import {
  advance,
  decimal,
  eat,
  eatText,
  expect,
  next,
  peek,
  position,
  seek,
  source,
  take,
  textIsAt,
} from '../core/input';
import {
  beginList,
  child,
  dropList,
  endList,
  kindOf,
  leaf,
  node2,
  NONE,
  push,
  textLeaf,
  type Node,
} from '../core/tree';
import { Kind } from './kinds';
import { mangledName, qualifiedName } from './names';
import { type } from './types';

/** In steps. A guess that fails is far slower than a production. */
const GUESS_COST = 2000;

/**
 * <template-argument> ::= [H] T <type> | [H] V <type> <value>       # H marks a specialization
 *                     ::= [H] S (<mangled-name> | <qualified-name>)
 *                     ::= [H] X <number> <characters>
 */
export function templateArguments(isOld: boolean): void {
  while (!eat(Char.Z)) {
    eat(Char.H);
    if (eat(Char.T)) {
      push(type());
    } else if (eat(Char.V)) {
      const valueType = type();
      push(node2(Kind.TypedValue, 0, valueType, value(valueType)));
    } else if (eat(Char.S)) {
      push(isOld && isDigit(peek()) ? countedSymbol() : symbolArgument());
    } else if (eat(Char.X)) {
      push(external(decimal()));
    } else {
      fail('a template argument');
    }
  }
}

function symbolArgument(): Node {
  return textIsAt(position, '_D') ? mangledName() : qualifiedName(false);
}

function external(length: number): Node {
  const start = take(length);
  return textLeaf(Kind.External, 0, start, position);
}

/**
 * Before D 2.077 a symbol followed its length, whose digits run into those of the first
 * identifier: `S213std…` is 21 characters that start with `3std`.
 */
function countedSymbol(): Node {
  const start = position;
  const mark = beginList();
  let length = 0;
  for (let at = start; isDigit(source[at]); at++) {
    length = length * 10 + source[at] - Char._0;
    if (!isDigit(source[at + 1]) && !textIsAt(at + 1, '_D')) break;
    if (!'TVSHZ'.includes(String.fromCharCode(source[at + 1 + length]))) continue;
    spend(GUESS_COST + length);
    seek(at + 1);
    const symbol = attempt(symbolArgument);
    if (symbol !== undefined && position === at + 1 + length) return symbol;
    dropList(mark);
  }
  seek(start);
  return symbolArgument();
}

function value(valueType: Node): Node {
  enter();
  while (kindOf(valueType) === Kind.Wrapped) {
    spend(1);
    valueType = child(valueType, 0);
  }
  const node = unguardedValue(valueType);
  leave();
  return node;
}

/**
 * <value> ::= n | v | [i] <number> | N <number> | e <float> | c <float> c <float>
 *         ::= (a | w | d) <number> _ <hexadecimal digits>
 *         ::= A <number> <value>* | S <number> <value>* | f <mangled-name>
 */
function unguardedValue(valueType: Node): Node {
  if (isDigit(peek())) return integer(false);
  const code = next();
  switch (code) {
    case Char.n:
      return leaf(Kind.Null, 0);
    case Char.v:
      return leaf(Kind.Void, 0);
    case Char.i:
    case Char.N:
      return integer(code === Char.N);
    case Char.e:
      return float();
    case Char.c: {
      const real = float();
      expect(Char.c);
      return node2(Kind.Complex, 0, real, float());
    }
    case Char.a:
    case Char.w:
    case Char.d:
      return string(code);
    case Char.A:
      return arrayLiteral(valueType);
    case Char.S:
      return values(Kind.StructLiteral, NONE, NONE);
    case Char.f:
      return mangledName();
    default:
      seek(position - 1);
      return fail('a value');
  }
}

/** Only the type tells an associative array, which has two values for each element. */
function arrayLiteral(arrayType: Node): Node {
  const kind = kindOf(arrayType);
  if (kind === Kind.AssociativeArray) {
    return values(Kind.AssociativeLiteral, child(arrayType, 0), child(arrayType, 1));
  }
  const isArray = kind === Kind.Array || kind === Kind.StaticArray;
  return values(Kind.ArrayLiteral, NONE, isArray ? child(arrayType, 0) : NONE);
}

function values(kind: Kind, keyType: Node, elementType: Node): Node {
  const mark = beginList();
  for (let count = decimal(); count > 0; count--) {
    if (keyType !== NONE) push(value(keyType));
    push(value(elementType));
  }
  return endList(kind, 0, mark);
}

function skipDigits(): void {
  if (!isDigit(peek())) fail('a number');
  while (isDigit(peek())) advance(1);
}

export function integer(isNegative: boolean): Node {
  const start = position;
  skipDigits();
  return textLeaf(Kind.Integer, isNegative ? 1 : 0, start, position);
}

/** <float> ::= NAN | INF | NINF | [N | X] <hexadecimal digits> P [N] <number>   # X is for -0 */
function float(): Node {
  const start = position;
  if (!eatText('NAN') && !eatText('INF') && !eatText('NINF')) {
    if (!eat(Char.N)) eat(Char.X);
    if (anyCaseHexValue(peek()) < 0) fail('a hexadecimal digit');
    while (anyCaseHexValue(peek()) >= 0) advance(1);
    expect(Char.P);
    eat(Char.N);
    skipDigits();
  }
  return textLeaf(Kind.Float, 0, start, position);
}

/** Strings of every width are written as UTF-8. */
function string(width: number): Node {
  const length = decimal();
  expect(Char.Underscore);
  const start = position;
  for (let i = 0; i < 2 * length; i++) {
    if (anyCaseHexValue(peek()) < 0) fail('a hexadecimal digit');
    advance(1);
  }
  return textLeaf(Kind.String, width, start, position);
}
