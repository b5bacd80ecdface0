// Parses any form, by the list of operands in its row.
import { Char, isLower } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, decimal, eat, expect, peek, position } from '../../core/input';
import { beginList, child, childCount, endList, leaf, node1, NONE } from '../../core/tree';
import { push, textLeaf, type Node } from '../../core/tree';
import { Operand } from '../grammar/form';
import { FORM_CODES, formNode, FORMS } from '../grammar/forms';
import { isGlobal, isType, Kind, Separator } from '../kinds';
import { popContext, popGenericArguments, popModule, popProtocol } from './contexts';
import { popAssociatedName, popAssociatedPath, popConformance, popRequirement } from './generics';
import { popDeclName } from './identifiers';
import { index, numberNode } from './reader';
import { beginHolding, hold, pop, popIdentifier, popIf, popKind, popList, popType } from './stack';
import { popTypes, release, releaseAs, remember, stackSize, topKind } from './stack';
import { popTypeList } from './types';

export function form(): Node {
  const row = FORM_CODES.read();
  if (row < 0) fail('an operator');
  const { kind, operands, substitutable } = FORMS[row];
  let node: Node;
  if (operands.length === 1) {
    node = node1(kind, row, OPERANDS[operands[0]]());
  } else {
    let popped = operands.length;
    while (popped > 0 && operands[popped - 1] >= Operand.Index) popped--;
    const mark = beginHolding();
    for (let i = popped - 1; i >= 0; i--) hold(OPERANDS[operands[i]]());
    const list = beginList();
    release(mark);
    for (let i = popped; i < operands.length; i++) push(OPERANDS[operands[i]]());
    node = endList(kind, row, list);
  }
  return substitutable ? remember(node) : node;
}

/** A function that has no Swift name, such as `main`, stands in a thunk's name as an identifier. */
export function popGlobal(): Node {
  const kind = topKind();
  return isGlobal(kind) || kind === Kind.Identifier ? pop() : fail('a symbol before this operator');
}

function popConformancePath(): Node {
  return popKind(Kind.ConformancePath, 'a conformance before this operator');
}

/** protocol-conformance-ref ::= protocol 'HP' | protocol 'Hp' | protocol module */
function popConformanceReference(): Node {
  if (topKind() === Kind.ConformanceReference) return pop();
  const module = popModule();
  return formNode(' retroactive', popProtocol(), module);
}

/** (decl-name '_')+. Several are a tuple pattern. */
function popVariables(): Node {
  const mark = beginHolding();
  popKind(Kind.Underscore, 'a variable before this operator');
  do hold(popDeclName());
  while (popIf(Kind.Underscore) !== NONE);
  const names = releaseAs(Kind.Tuple, 0, mark);
  return childCount(names) === 1 ? child(names, 0) : names;
}

/** INDEX-SUBSET ::= [SU]+, and then 'p', 'r' or 'P' */
function indexSet(): Node {
  const start = position;
  while (peek() === Char.S || peek() === Char.U) advance(1);
  const set = textLeaf(Kind.IndexSet, 0, start, position);
  if (position === start || !(eat(Char.p) || eat(Char.r) || eat(Char.P))) fail('a set of indexes');
  return set;
}

/** bridge-spec ::= bridged-kind bridged-param* bridged-return '_' */
function bridge(): Node {
  const start = position;
  while (isLower(peek())) advance(1);
  if (position === start) fail('a kind of bridging');
  expect(Char.Underscore);
  return textLeaf(Kind.Word, 0, start, position - 1);
}

/** NATURAL '_' */
export function width(): Node {
  const bits = decimal();
  expect(Char.Underscore);
  return numberNode(bits);
}

function conformanceIndex(): Node {
  const place = index() - 2;
  return place < 0 ? NONE : numberNode(place);
}

function flag(letter: Char): Node {
  return eat(letter) ? leaf(Kind.Flag, 0) : NONE;
}

const OPERANDS: Readonly<Record<Operand, () => Node>> = {
  [Operand.Type]: popType,
  [Operand.SecondType]: () => (stackSize() > 1 && isType(topKind()) ? pop() : NONE),
  [Operand.Types]: () => popTypes(Separator.Nothing),
  [Operand.TypeRun]: () => popTypes(Separator.Comma),
  [Operand.TypeList]: popTypeList,
  [Operand.GenericArguments]: popGenericArguments,
  [Operand.Protocol]: popProtocol,
  [Operand.Module]: popModule,
  [Operand.Context]: popContext,
  [Operand.Global]: popGlobal,
  [Operand.OptionalGlobal]: () => (stackSize() > 0 ? popGlobal() : NONE),
  [Operand.Identifier]: popIdentifier,
  [Operand.DeclName]: popDeclName,
  [Operand.OptionalDiscriminator]: () => popIf(Kind.Discriminator),
  [Operand.OptionalSignature]: () => popIf(Kind.Signature),
  [Operand.Requirements]: () => popList(Kind.List, Separator.Comma, popRequirement),
  [Operand.AssociatedName]: popAssociatedName,
  [Operand.AssociatedPath]: () => popIf(Kind.GenericParameter) || popAssociatedPath(),
  [Operand.Variables]: popVariables,
  [Operand.Conformance]: popConformance,
  [Operand.ConformanceReference]: popConformanceReference,
  [Operand.ConformancePath]: popConformancePath,
  [Operand.ConformancePaths]: () => popList(Kind.List, Separator.Comma, popConformancePath),
  [Operand.Index]: () => numberNode(index()),
  [Operand.Ordinal]: () => numberNode(index() + 1),
  [Operand.ConformanceIndex]: conformanceIndex,
  [Operand.Width]: width,
  [Operand.IndexSet]: indexSet,
  [Operand.Bridge]: bridge,
  [Operand.Serialized]: () => flag(Char.q),
  [Operand.ReadOnly]: () => flag(Char.r),
};
