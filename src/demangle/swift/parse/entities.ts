import { Char } from '../../core/chars';
import { fail } from '../../core/failure';
import { beginList, child, childCount, endList, kindOf, leaf, node1, node2 } from '../../core/tree';
import { NONE, push, valueOf, type Node } from '../../core/tree';
import { peek } from '../../core/input';
import { CodeIndex } from '../grammar/code-index';
import { entityNode, ROLES, Takes } from '../grammar/roles';
import { bareType, FunctionFlag, isEntity, Kind } from '../kinds';
import { popContext } from './contexts';
import { functionType } from './functions';
import { popDeclName } from './identifiers';
import { index } from './reader';
import { beginHolding, hold, pop, popIf, popType, release, topKind } from './stack';

const ROLE_CODES = new CodeIndex(ROLES);

/** entity ::= context entity-spec. NONE if no entity's code is at the cursor. */
export function entity(labelsInTuple: boolean): Node {
  const isSubscript = peek() === Char.i;
  const row = ROLE_CODES.read();
  if (row < 0) return NONE;
  const { takes } = ROLES[row];
  let name = NONE;
  let type = NONE;
  switch (takes) {
    case Takes.Signature:
    case Takes.NameAndType: {
      const signature = popIf(Kind.Signature);
      type = takes === Takes.Signature ? functionType(0, NONE) : popType();
      if (signature !== NONE) type = node2(Kind.GenericType, 0, type, signature);
      type = popLabels(type, labelsInTuple);
      name = popDeclName();
      break;
    }
    case Takes.LabeledType:
      name = popIf(Kind.Discriminator);
      if (isSubscript) name = leaf(Kind.SubscriptName, 0);
      type = popLabels(popType(), labelsInTuple);
      break;
    case Takes.TypeAndIndex:
      type = popType();
      break;
  }
  const number = takes === Takes.Index || takes === Takes.TypeAndIndex ? index() : 0;
  return entityNode(row, number, popContext(), name, type);
}

/** entity ::= entity 'Z' */
export function staticEntity(): Node {
  return isEntity(topKind()) ? node1(Kind.Static, 0, pop()) : fail('a member before "Z"');
}

/**
 * label-list ::= 'y' | ('_' | identifier)*, one for each parameter of `type`.
 * Swift 4.0 has no such list: the labels are those of the parameters' tuple.
 */
export function popLabels(type: Node, labelsInTuple: boolean): Node {
  if (!labelsInTuple && popIf(Kind.EmptyList) !== NONE) return type;
  const bare = bareType(type);
  if (kindOf(bare) !== Kind.FunctionType || valueOf(bare) & FunctionFlag.ConventionMask)
    return type;
  const parameters = child(bare, 0);
  const isTuple = kindOf(parameters) === Kind.Tuple;
  if (labelsInTuple && !isTuple) return type;
  const mark = beginHolding();
  let labeled = false;
  for (let i = isTuple ? childCount(parameters) : 1; i-- > 0;) {
    const label = labelsInTuple ? labelOf(child(parameters, i)) : popLabel();
    labeled ||= label !== NONE;
    hold(label);
  }
  const list = beginList();
  push(type);
  release(mark);
  const result = endList(Kind.LabeledType, 0, list);
  return labeled ? result : type;
}

function popLabel(): Node {
  if (popIf(Kind.Underscore) !== NONE) return NONE;
  return popIf(Kind.Identifier) || fail('a label for each parameter');
}

function labelOf(element: Node): Node {
  return kindOf(element) === Kind.TupleElement ? child(element, 1) : NONE;
}
