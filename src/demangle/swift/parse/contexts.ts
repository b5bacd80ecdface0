// Modules, nominal types and their generic arguments.
import { enter, fail, leave } from '../../core/failure';
import { beginList, child, childCount, endList, kindOf, node2, node3 } from '../../core/tree';
import { NONE, push, textEnd, textLeaf, textStart, valueOf, type Node } from '../../core/tree';
import { declaredKind } from '../grammar/known-types';
import { roleOf } from '../grammar/roles';
import { isContext, isEntity, isNominal, isType, Kind, Separator } from '../kinds';
import { popDeclName } from './identifiers';
import { beginHolding, hold, pop, popIf, popKind, popType, popTypes } from './stack';
import { releaseAs, remember, topKind } from './stack';

export function asModule(name: Node): Node {
  return textLeaf(Kind.Module, 0, textStart(name), textEnd(name));
}

/** module ::= identifier | known-module */
export function popModule(): Node {
  if (topKind() === Kind.Identifier) return asModule(pop());
  return popKind(Kind.KnownModule, 'a module before this operator');
}

/** context ::= module | entity | extension */
export function popContext(): Node {
  const kind = topKind();
  if (kind === Kind.Identifier) return asModule(pop());
  return isContext(kind) ? pop() : fail('a context before this operator');
}

/** any-generic-type ::= context decl-name ('C' | 'O' | 'V' | 'P' | 'a' | 'XY') */
export function nominalType(kind: Kind): Node {
  const name = popDeclName();
  return remember(node2(kind, 0, popContext(), name));
}

/** protocol ::= context decl-name | substitution | standard-substitutions */
export function popProtocol(): Node {
  if (isType(topKind())) {
    const type = pop();
    return declaredKind(type) === Kind.Protocol ? type : fail('a protocol before this operator');
  }
  const name = popDeclName();
  return node2(Kind.Protocol, 0, popContext(), name);
}

/** context ::= entity module generic-signature? 'E' */
export function extension(): Node {
  const signature = popIf(Kind.Signature);
  const module = popModule();
  return node3(Kind.Extension, 0, popType(), module, signature);
}

/** bound-generic-args ::= 'y' (type* '_')* type* retroactive-conformance* */
export function popGenericArguments(): Node {
  while (topKind() === Kind.RetroactiveConformance) pop();
  const mark = beginHolding();
  do hold(popTypes(Separator.Comma));
  while (popIf(Kind.Underscore) !== NONE);
  popKind(Kind.EmptyList, 'the start of generic arguments');
  return releaseAs(Kind.List, Separator.Comma, mark);
}

/** bound-generic-type ::= type bound-generic-args 'G' */
export function boundGeneric(): Node {
  const levels = popGenericArguments();
  return remember(bind(popType(), levels, childCount(levels) - 1));
}

/** Gives `context` the arguments of `level`, and the contexts around it those of lower levels. */
function bind(context: Node, levels: Node, level: number): Node {
  const kind = kindOf(context);
  const isLevel =
    isNominal(kind) || kind === Kind.KnownType || (isEntity(kind) && roleOf(context).generic);
  const outerLevel = isLevel ? level - 1 : level;
  let bound = context;
  if (outerLevel >= 0) {
    const hasParent = isContext(kind) && kind !== Kind.BoundFunction && childCount(context) > 0;
    if (!hasParent) fail('a context for each list of generic arguments');
    enter();
    bound = withParent(context, bind(child(context, 0), levels, outerLevel));
    leave();
  }
  if (!isLevel || childCount(child(levels, level)) === 0) return bound;
  const boundKind = isEntity(kind) ? Kind.BoundFunction : Kind.BoundGeneric;
  return node2(boundKind, 0, bound, child(levels, level));
}

function withParent(context: Node, parent: Node): Node {
  const mark = beginList();
  push(parent);
  for (let i = 1; i < childCount(context); i++) push(child(context, i));
  return endList(kindOf(context), valueOf(context), mark);
}
