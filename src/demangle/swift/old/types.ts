// Types and generic signatures in the mangling before Swift 4.0.
import { Char, isDigit } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, decimal, eat, eatText, expect, next, peek, peekAt } from '../../core/input';
import { beginList, child, childCount, endList, kindOf, node2, NONE } from '../../core/tree';
import { push, type Node } from '../../core/tree';
import { FORM_CODES, formNode, FORMS } from '../grammar/forms';
import { FUNCTION_CONVENTIONS, REPRESENTATIONS, type Words } from '../grammar/words';
import { FunctionFlag, isNominal, isType, Kind, Relation, Separator } from '../kinds';
import { width } from '../parse/operands';
import { genericParameter, index, layoutConstraint, numberNode } from '../parse/reader';
import { peekLetter, requiredWord, word } from '../parse/reader';
import { remember } from '../parse/stack';
import { metatypeRepresentation, vectorOf } from '../parse/types';
import { context, declaration, identifier, nominalType, protocol, substitution } from './entities';

/** The current code of each function type. */
const FUNCTION_CODES: Words = { F: 'XE', f: 'XU', K: 'XK', b: 'XB', c: 'XC' };

const CALLEES: Words = {
  t: '@convention(thin)',
  d: '@callee_unowned',
  g: '@callee_guaranteed',
  o: '@callee_owned',
};

const OLD_REPRESENTATIONS: Words = {
  b: REPRESENTATIONS.B,
  c: REPRESENTATIONS.C,
  m: REPRESENTATIONS.M,
  O: REPRESENTATIONS.O,
  w: REPRESENTATIONS.W,
};

const PARAMETERS: Words = {
  d: '@unowned',
  g: '@guaranteed',
  e: '@deallocating',
  i: '@in',
  l: '@inout',
  G: '@in_guaranteed',
  o: '@owned',
};

const RESULTS: Words = {
  a: '@autoreleased',
  d: '@unowned',
  D: '@unowned_inner_pointer',
  i: '@out',
  o: '@owned',
};

/** A count of parameters past this is shown cut short anyway. */
const MOST_PARAMETERS = 1 << 20;

/** element* '_' */
export function listOf(separator: Separator, element: () => Node): Node {
  const mark = beginList();
  while (!eat(Char.Underscore)) push(element());
  return endList(Kind.List, separator, mark);
}

export function type(): Node {
  enter();
  const node = typeBody();
  leave();
  return isType(kindOf(node)) ? node : fail('a type');
}

function typeBody(): Node {
  const functionCode = FUNCTION_CODES[peekLetter()];
  if (eatText('ERR')) return formNode('Xe');
  if (peek() === Char.B) return builtin();
  const letter = next();
  if (functionCode !== undefined) return functionType(functionCode);
  switch (letter) {
    case Char.a:
      return declaration(Kind.TypeAlias, context());
    case Char.D:
      return formNode('XD', type());
    case Char.G:
      return boundGeneric();
    case Char.M:
      return node2(Kind.Metatype, 0, type(), NONE);
    case Char.P:
      if (eat(Char.M)) return node2(Kind.ExistentialMetatype, 0, type(), NONE);
      return node2(Kind.Existential, 0, listOf(Separator.Ampersand, protocol), NONE);
    case Char.Q:
      return archetype();
    case Char.R:
      return formNode('z', type());
    case Char.T:
    case Char.t:
      return tuple(letter === Char.t);
    case Char.X:
      return specialType();
    case Char.u: {
      const signature = genericSignature();
      return node2(Kind.GenericType, 0, type(), signature);
    }
    case Char.x:
      return genericParameter(0, 0);
    case Char.q:
      if (peek() === Char.d || peek() === Char.Underscore || isDigit(peek())) return parameter();
      return member(type());
    case Char.w:
    case Char.W:
      advance(-1);
      return typeParameter();
    default:
      advance(-1);
      return nominalType();
  }
}

/** type ::= 'B' letter | 'Bf' natural '_' | 'Bi' natural '_' | 'Bv' natural type */
function builtin(): Node {
  if (eatText('Bv')) {
    const count = decimal();
    return vectorOf(type(), count);
  }
  const row = FORM_CODES.read();
  if (row < 0 || FORMS[row].operands.length > 1) fail('a builtin type');
  const { code, operands } = FORMS[row];
  return operands.length === 0 ? formNode(code) : formNode(code, width());
}

/** throws-annotation? type type */
function functionType(currentCode: string): Node {
  const convention = FUNCTION_CONVENTIONS.findIndex(({ code }) => code === currentCode);
  const flags = convention | (eat(Char.z) ? FunctionFlag.Throws : 0);
  return node2(Kind.FunctionType, flags, type(), type());
}

/** type ::= ('T' | 't') (identifier? type)* '_'. With 't', the last element is variadic. */
function tuple(endsVariadic: boolean): Node {
  const mark = beginList();
  while (!eat(Char.Underscore)) {
    const hasLabel = isDigit(peek()) || (peek() === Char.X && isDigit(peekAt(1)));
    const label = hasLabel ? identifier() : NONE;
    const element = type();
    const variadic = endsVariadic && peek() === Char.Underscore;
    push(hasLabel || variadic ? node2(Kind.TupleElement, +variadic, element, label) : element);
  }
  return endList(Kind.Tuple, 0, mark);
}

/** What follows 'X' in a type. */
function specialType(): Node {
  const letter = peekLetter();
  const isExistential = eatText('PM');
  if (isExistential || eat(Char.M)) {
    const representation = metatypeRepresentation();
    const kind = isExistential ? Kind.ExistentialMetatype : Kind.Metatype;
    return node2(kind, 0, type(), representation);
  }
  if (eat(Char.F)) return loweredFunction();
  if (eat(Char.f)) return functionType('Xf');
  if (!'ouwb'.includes(letter)) fail('a type');
  advance(1);
  return formNode(`X${letter}`, type());
}

/** type ::= 'G' nominal-type (type* '_')+, with a list for each type that it is nested in */
export function boundGeneric(): Node {
  const nominal = nominalType();
  return isType(kindOf(nominal)) ? bind(nominal) : fail('a type');
}

function bind(nominal: Node): Node {
  enter();
  const parent = isNominal(kindOf(nominal)) ? child(nominal, 0) : NONE;
  const isNested = isNominal(kindOf(parent)) || kindOf(parent) === Kind.KnownType;
  const inner = isNested ? node2(kindOf(nominal), 0, bind(parent), child(nominal, 1)) : nominal;
  const types = listOf(Separator.Comma, type);
  leave();
  return childCount(types) === 0 ? inner : node2(Kind.BoundGeneric, 0, inner, types);
}

/**
 * archetype ::= 'Q' index | 'Qd' index index | 'Qq' index context | 'QP' protocol
 *           ::= 'Q' archetype identifier | 'Qu' | 'QU' index
 */
function archetype(): Node {
  if (eat(Char.u)) return formNode('Qu');
  if (eat(Char.U)) return formNode('QU', numberNode(index()));
  if (eat(Char.d)) return genericParameter(index() + 1, index());
  if (eat(Char.q)) return formNode(' archetype', numberNode(index()), context());
  if (eat(Char.P)) return remember(node2(Kind.MemberType, 0, protocol(), word('Self')));
  if (peek() !== Char.Q && peek() !== Char.S) return genericParameter(0, index());
  return remember(node2(Kind.MemberType, 0, type(), identifier()));
}

/** generic-param-index ::= 'x' | index | 'd' index index */
function parameter(): Node {
  if (eat(Char.x)) return genericParameter(0, 0);
  return eat(Char.d) ? genericParameter(index() + 1, index()) : genericParameter(0, index() + 1);
}

/** assoc-type-name ::= ('P' protocol-name)? identifier | substitution */
function member(base: Node): Node {
  let name: Node;
  if (eat(Char.S)) {
    name = substitution();
    if (kindOf(name) !== Kind.AssociatedName) fail('an associated type');
  } else {
    const owner = eat(Char.P) ? protocol() : NONE;
    name = remember(node2(Kind.AssociatedName, 0, identifier(), owner));
  }
  return node2(Kind.MemberType, 0, base, name);
}

/**
 * type-param ::= generic-param-index | 'w' generic-param-index assoc-type-name
 *            ::= 'W' generic-param-index assoc-type-name+ '_'
 */
function typeParameter(): Node {
  if (eat(Char.w)) return member(parameter());
  if (!eat(Char.W)) return parameter();
  let nested = parameter();
  do nested = member(nested);
  while (!eat(Char.Underscore));
  return nested;
}

function layoutNumber(): number {
  eat(Char.Underscore);
  return decimal();
}

/** requirement ::= type-param (protocol-name | type | 'z' type | 'l' layout) */
function requirement(): Node {
  const subject = typeParameter();
  if (eat(Char.z)) return node2(Kind.Requirement, Relation.SameType, subject, type());
  let constraint: Node;
  if (eat(Char.l)) constraint = layoutConstraint(layoutNumber);
  else constraint = peek() === Char.G ? type() : protocol();
  return node2(Kind.Requirement, Relation.Conforms, subject, constraint);
}

/** generic-param-count ::= 'z' | index */
function parameterCount(): number {
  if (eat(Char.z)) return 0;
  if (eat(Char.Underscore)) return 1;
  let count = 0;
  while (isDigit(peek())) count = Math.min(count * 10 + next() - Char._0, MOST_PARAMETERS);
  expect(Char.Underscore);
  return count + 2;
}

/** generic-signature ::= generic-param-count* ('R' requirement*)? 'r' */
export function genericSignature(): Node {
  const mark = beginList();
  while (peek() !== Char.R && peek() !== Char.r) push(numberNode(parameterCount()));
  if (beginList() === mark) push(numberNode(1));
  const depths = beginList() - mark;
  eat(Char.R);
  while (!eat(Char.r)) push(requirement());
  return endList(Kind.Signature, depths, mark);
}

/** 'z'? impl-convention type */
function loweredValue(conventions: Words): Node {
  const mark = beginList();
  if (eat(Char.z)) push(word('@error'));
  push(requiredWord(conventions, 'a convention'));
  push(type());
  return endList(Kind.List, Separator.Space, mark);
}

/** impl-callee-convention impl-function-attribute* '_' impl-parameter* '_' impl-result* '_' */
function loweredFunction(): Node {
  const mark = beginList();
  push(requiredWord(CALLEES, 'a callee convention'));
  if (eat(Char.C)) push(requiredWord(OLD_REPRESENTATIONS, "a function's representation"));
  const attributes = endList(Kind.List, Separator.Space, mark);
  const signature = eat(Char.G) || eat(Char.g) ? genericSignature() : NONE;
  expect(Char.Underscore);
  const parameters = listOf(Separator.Comma, () => loweredValue(PARAMETERS));
  const results = listOf(Separator.Comma, () => loweredValue(RESULTS));
  return formNode(' lowered', attributes, signature, NONE, parameters, NONE, results, NONE, NONE);
}
