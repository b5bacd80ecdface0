// Constants, with the structural forms that `adt_const_params` allows, and patterns.
import { Char, hexValue } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, appendByte, eat, next, peek, position } from '../../core/input';
import { source, sourceEnd } from '../../core/input';
import { beginList, endList, leaf, node1, node2, node3, push } from '../../core/tree';
import { textLeaf, type Node } from '../../core/tree';
import { isScalarValue } from '../../core/unicode';
import { basicType, isConst, Kind } from './kinds';
import { path } from './parse';
import { backref, badTag, identifier, optionalDisambiguator, remember } from './tokens';

/**
 * const → type const-data | `p` | backref | `e` const-data | (`R` | `Q`) const
 *       | (`A` | `T`) {const} `E` | `V` path fields
 */
export function constant(): Node {
  const start = position;
  enter();
  const node = taggedConstant(next());
  leave();
  return remember(start, node);
}

function taggedConstant(tag: number): Node {
  switch (tag) {
    case Char.B:
      return backref(isConst, 'a back reference to an earlier constant');
    case Char.p:
      return leaf(Kind.Placeholder, 0);
    case Char.b: {
      const value = smallConstData();
      return value <= 1 ? leaf(Kind.Bool, value) : fail('0 or 1 for a bool');
    }
    case Char.c: {
      const value = smallConstData();
      return isScalarValue(value) ? leaf(Kind.Char, value) : fail('a Unicode scalar value');
    }
    case Char.e:
      return string();
    case Char.R:
    case Char.Q:
      return node1(Kind.ConstReference, tag === Char.Q ? 1 : 0, constant());
    case Char.A:
      return constants(Kind.ConstArray, beginList());
    case Char.T:
      return constants(Kind.ConstTuple, beginList());
    case Char.V:
      return variant();
    default:
      return integer(tag);
  }
}

/** const-data → {hex-digit} `_`. Gives the start of the digits. */
function constData(): number {
  const start = position;
  while (hexValue(peek()) >= 0) advance(1);
  if (!eat(Char.Underscore)) fail('a hexadecimal digit or "_"');
  return start;
}

function smallConstData(): number {
  let value = 0;
  for (let at = constData(); at < position - 1; at++) value = value * 16 + hexValue(source[at]);
  return value;
}

/** integer-type `n`? const-data */
function integer(letter: number): Node {
  const sign = basicType(letter).charCodeAt(0);
  if (sign !== Char.i && sign !== Char.u) badTag('a constant');
  const value = sign === Char.i && eat(Char.n) ? -letter : letter;
  const start = constData();
  return textLeaf(Kind.Integer, value, start, position - 1);
}

/** Two digits for each byte of UTF-8. */
function string(): Node {
  const digits = constData();
  if ((position - 1 - digits) % 2 !== 0) fail('an even number of hexadecimal digits');
  const start = sourceEnd;
  for (let at = digits; at < position - 1; at += 2) {
    appendByte(hexValue(source[at]) * 16 + hexValue(source[at + 1]));
  }
  return textLeaf(Kind.String, 0, start, sourceEnd);
}

/** {const} `E` */
function constants(kind: Kind, list: number): Node {
  while (!eat(Char.E)) push(constant());
  return endList(kind, 0, list);
}

/** `V` path (`U` | `T` {const} `E` | `S` {identifier const} `E`) */
function variant(): Node {
  const list = beginList();
  push(path());
  if (eat(Char.U)) return endList(Kind.UnitVariant, 0, list);
  if (eat(Char.T)) return constants(Kind.TupleVariant, list);
  if (!eat(Char.S)) fail('"U", "T" or "S"');
  while (!eat(Char.E)) {
    const disambiguator = optionalDisambiguator();
    push(node3(Kind.Field, 0, identifier(), constant(), disambiguator));
  }
  return endList(Kind.StructVariant, 0, list);
}

/** pattern-kind → `R` const const | `O` {pattern-kind} `E` | `N` | `u`, rustc's form of `N` */
export function pattern(): Node {
  if (eat(Char.R)) return node2(Kind.RangePattern, 0, constant(), constant());
  if (eat(Char.N) || eat(Char.u)) return leaf(Kind.NotNullPattern, 0);
  if (!eat(Char.O)) fail('a pattern');
  enter();
  const list = beginList();
  do push(pattern());
  while (!eat(Char.E));
  leave();
  return endList(Kind.OrPattern, 0, list);
}
