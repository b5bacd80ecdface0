// Generic parameters, their associated types, requirements and signatures.
import { Char, isUpper } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, eat, peek, peekAt } from '../../core/input';
import { beginList, child, childCount, endList, leaf, node1, node2, node3 } from '../../core/tree';
import { NONE, push, type Node } from '../../core/tree';
import { INVERTIBLE_PROTOCOLS } from '../grammar/words';
import { isRequirement, isType, Kind, Relation, Separator } from '../kinds';
import { popModule, popProtocol } from './contexts';
import { genericParameter, index, layoutConstraint, numberNode, word } from './reader';
import { beginHolding, hold, pop, popIdentifier, popIf, popList, popType } from './stack';
import { release, remember, topKind } from './stack';

/** GENERIC-PARAM-INDEX ::= 'z' | INDEX | 'd' INDEX INDEX | 's' */
function parameterIndex(): Node {
  if (eat(Char.z)) return genericParameter(0, 0);
  if (eat(Char.d)) return genericParameter(index() + 1, index());
  if (eat(Char.s)) return leaf(Kind.SelfParameter, 0);
  return genericParameter(0, index() + 1);
}

/** type ::= 'q' GENERIC-PARAM-INDEX | type assoc-type-name 'qa' */
export function parameterType(): Node {
  if (!eat(Char.a)) return parameterIndex();
  const name = popAssociatedName();
  return node2(Kind.MemberType, 0, popType(), name);
}

/** assoc-type-name ::= identifier protocol? */
export function popAssociatedName(): Node {
  const protocol = isType(topKind()) ? popProtocol() : NONE;
  return node2(Kind.AssociatedName, 0, popIdentifier(), protocol);
}

/** assoc-type-list ::= assoc-type-name '_' assoc-type-name* */
export function popAssociatedPath(): Node {
  if (topKind() === Kind.EmptyList) fail('an associated type before this operator');
  return popList(Kind.List, Separator.Dot, popAssociatedName);
}

/** With NONE for `base`, the type that precedes the name is the base. */
function popMember(base: Node): Node {
  const name = popAssociatedName();
  return remember(node2(Kind.MemberType, 0, base || popType(), name));
}

function popNestedMember(base: Node): Node {
  const path = popAssociatedPath();
  let type = base || popType();
  for (let i = 0; i < childCount(path); i++) type = node2(Kind.MemberType, 0, type, child(path, i));
  return remember(type);
}

/**
 * type ::= assoc-type-name ('Qz' | 'Qy' GENERIC-PARAM-INDEX) | type assoc-type-name ('Qx' | 'Qa')
 * The capital letters take an assoc-type-list. NONE for the other operators that start with 'Q'.
 */
export function memberType(): Node {
  const letter = peekAt(1);
  const popFrom = isUpper(letter) ? popNestedMember : popMember;
  advance(2);
  if (letter === Char.z || letter === Char.Z) return popFrom(genericParameter(0, 0));
  if (letter === Char.y || letter === Char.Y) return popFrom(parameterIndex());
  if (letter === Char.x || letter === Char.X || letter === Char.a) return popFrom(NONE);
  advance(-2);
  return NONE;
}

enum Subject {
  Parameter,
  Member,
  NestedMember,
  Substitution,
}

/** `letters` has the letter after 'R' for each `Subject`. */
const CONSTRAINTS = [
  { letters: ' pPQ', relation: Relation.Conforms, read: popProtocol },
  { letters: 'bcCB', relation: Relation.Conforms, read: popType },
  { letters: 'stTS', relation: Relation.SameType, read: popType },
  { letters: 'lmML', relation: Relation.Conforms, read: () => layoutConstraint(index) },
  { letters: 'ijJI', relation: Relation.Conforms, read: inverse },
  { letters: 'h   ', relation: Relation.SameShape, read: popType },
];
const REQUIREMENT_LETTERS = CONSTRAINTS.map(({ letters }) => letters).join('');
const SUBJECTS = 4;

function inverse(bit: number): Node {
  return word(`~Swift.${INVERTIBLE_PROTOCOLS[bit] ?? `<bit ${bit}>`}`);
}

function requirementSubject(subject: Subject): Node {
  if (subject === Subject.Substitution) return popType();
  const parameter = parameterIndex();
  if (subject === Subject.Parameter) return parameter;
  return subject === Subject.Member ? popMember(parameter) : popNestedMember(parameter);
}

/** requirement ::= constraint subject 'R' letter? INDEX? GENERIC-PARAM-INDEX? LAYOUT-CONSTRAINT? */
export function requirement(): Node {
  if (eat(Char.v)) return node1(Kind.PackMarker, 0, parameterIndex());
  if (eat(Char.V)) return node2(Kind.ValueMarker, 0, parameterIndex(), popType());
  const cell = Math.max(REQUIREMENT_LETTERS.indexOf(String.fromCharCode(peek())), 0);
  if (cell > 0) advance(1);
  const { relation, read } = CONSTRAINTS[Math.floor(cell / SUBJECTS)];
  const bit = read === inverse ? index() : 0;
  return node2(Kind.Requirement, relation, requirementSubject(cell % SUBJECTS), read(bit));
}

export function popRequirement(): Node {
  return isRequirement(topKind()) ? pop() : fail('a requirement before this operator');
}

/** generic-signature ::= requirement* ('l' | 'r' GENERIC-PARAM-COUNT* 'l') */
export function genericSignature(hasCounts: boolean): Node {
  const list = beginList();
  if (!hasCounts) push(numberNode(1));
  else while (!eat(Char.l)) push(numberNode(eat(Char.z) ? 0 : index() + 1));
  const depths = beginList() - list;
  const mark = beginHolding();
  while (isRequirement(topKind())) hold(pop());
  release(mark);
  return endList(Kind.Signature, depths, list);
}

/** protocol-conformance ::= type protocol module? generic-signature? */
export function popConformance(): Node {
  const signature = popIf(Kind.Signature);
  const module = isType(topKind()) ? NONE : popModule();
  const protocol = popProtocol();
  // A property behavior's conformance names the property after its context.
  const property = popIf(Kind.Identifier);
  let type = popType();
  if (property !== NONE) type = node2(Kind.MemberType, 0, type, property);
  if (signature !== NONE) type = node2(Kind.GenericType, 0, type, signature);
  return node3(Kind.Conformance, 0, type, protocol, module);
}
