// The types that are not forms, nominal types or functions.
import { Char } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, decimal, eat, expect, peekAt, sourceText } from '../../core/input';
import { kindOf, node1, node2, node3, NONE, textEnd, textStart, type Node } from '../../core/tree';
import { METATYPE_REPRESENTATIONS } from '../grammar/words';
import { Kind, Separator } from '../kinds';
import { nominalType, popProtocol } from './contexts';
import { specialFunctionType } from './functions';
import { digits, numberNode, requiredWord, word } from './reader';
import { popIf, popKind, popList, popType } from './stack';

/** The digits of 2^64. */
const LONGEST_INTEGER = 20;

/** list-type ::= type identifier? 'd'? */
function popTupleElement(): Node {
  const variadic = popIf(Kind.Variadic) !== NONE;
  const label = popIf(Kind.Identifier);
  const type = popType();
  return variadic || label !== NONE ? node2(Kind.TupleElement, +variadic, type, label) : type;
}

/** type ::= type-list 't' */
export function tuple(): Node {
  return popList(Kind.Tuple, 0, popTupleElement);
}

/** type-list ::= type '_' type* | 'y' */
export function popTypeList(): Node {
  return popList(Kind.List, Separator.Comma, popType);
}

/** existential-layout ::= protocol-list ('p' | type 'Xc' | 'Xl') */
export function existential(superclass: Node, anyObject: boolean): Node {
  const protocols = popList(Kind.List, Separator.Ampersand, popProtocol);
  return node2(Kind.Existential, +anyObject, protocols, superclass);
}

/** type ::= type generic-signature 'u' */
export function genericType(): Node {
  const signature = popKind(Kind.Signature, 'a generic signature before "u"');
  return node2(Kind.GenericType, 0, popType(), signature);
}

/** type ::= '$' 'n'? INDEX, of up to 64 bits */
export function integer(): Node {
  const sign = eat(Char.n) ? '-' : '';
  if (eat(Char.Underscore)) return node1(Kind.Integer, 0, word('0'));
  const number = digits();
  if (textEnd(number) - textStart(number) > LONGEST_INTEGER) fail('a smaller number');
  expect(Char.Underscore);
  const value = BigInt(sourceText(textStart(number), textEnd(number)));
  return node1(Kind.Integer, 0, word(sign + (value + 1n)));
}

export function vectorOf(element: Node, count: number): Node {
  if (kindOf(element) !== Kind.Builtin) fail('a builtin type as the element of a vector');
  return node2(Kind.BuiltinVector, 0, element, numberNode(count));
}

/** type ::= type 'Bv' NATURAL '_' */
export function vector(): Node {
  const count = decimal();
  expect(Char.Underscore);
  return vectorOf(popType(), count);
}

export function metatypeRepresentation(): Node {
  return requiredWord(METATYPE_REPRESENTATIONS, "a metatype's representation");
}

/** type ::= type-list 'Xx' | type-list type-list generic-signature 'XX' */
function box(generic: boolean): Node {
  const signature = generic ? popKind(Kind.Signature, 'a generic signature before "XX"') : NONE;
  const replacements = generic ? popTypeList() : NONE;
  return node3(Kind.Box, 0, popTypeList(), signature, replacements);
}

/** The types whose operator starts with 'X'; NONE for those that are forms. */
export function specialType(): Node {
  const letter = peekAt(1);
  advance(2);
  switch (letter) {
    case Char.l:
      return existential(NONE, true);
    case Char.c:
      return existential(popType(), false);
    case Char.p:
      return node2(Kind.ExistentialMetatype, 0, popType(), NONE);
    case Char.m:
      return node2(Kind.ExistentialMetatype, 0, popType(), metatypeRepresentation());
    case Char.M:
      return node2(Kind.Metatype, 0, popType(), metatypeRepresentation());
    case Char.x:
    case Char.X:
      return box(letter === Char.X);
    case Char.Y:
      return nominalType(Kind.OtherNominal);
    case Char.F:
      return popKind(Kind.LoweredFunction, 'a lowered function type before "XF"');
    default:
      advance(-2);
      return specialFunctionType();
  }
}
