// Names in expressions that depend on template parameters.
import { Char, isDigit } from '../../core/chars';
import { advance, eat, eatPair, peek, peekAt, position, seek } from '../../core/input';
import { kindOf, node1, node2, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { assumes, Quirk } from './dialects';
import { abiTags, operatorName, sourceName } from './names';
import { Role } from './plausibility';
import { substitution } from './state';
import { withArguments } from './templates';
import { type } from './types';

/**
 * <unresolved-name> ::= <base-unresolved-name>
 *                   ::= sr <unresolved-type> <base-unresolved-name>
 *                   ::= srN <unresolved-type> <simple-id>+ E <base-unresolved-name>
 *                   ::= sr <simple-id>+ E <base-unresolved-name>
 * GCC has `sr <type> <base-unresolved-name>` for them all. The last two forms can look the same
 * as that, but their levels are not candidates for substitution.
 */
export function unresolvedName(): Node {
  if (!eatPair(Char.s, Char.r)) return baseUnresolvedName();
  const scope = unresolvedScope();
  return node2(Kind.Nested, 0, scope, baseUnresolvedName());
}

function unresolvedScope(): Node {
  if (!isDigit(peek()) && !(peek() === Char.N && startsUnresolvedType())) return type();
  if (assumes(Quirk.PlainTypes)) return type();
  return qualifierLevels(eat(Char.N) ? type() : simpleId());
}

/** Whether the `N` at the cursor is followed by a type, and not by what may be a namespace. */
function startsUnresolvedType(): boolean {
  const code = peekAt(1);
  if (code !== Char.S) return code === Char.T || code === Char.D || code === Char.N;
  const start = position;
  advance(1);
  const kind = kindOf(substitution(Role.Any));
  seek(start);
  return kind !== Kind.Identifier && kind !== Kind.Nested && kind !== Kind.StdName;
}

/** <simple-id>* E */
function qualifierLevels(scope: Node): Node {
  while (!eat(Char.E)) scope = node2(Kind.Nested, 0, scope, simpleId());
  return scope;
}

/** <simple-id> ::= <source-name> [<template-args>] */
function simpleId(): Node {
  return optionalArguments(abiTags(sourceName()));
}

function optionalArguments(template: Node): Node {
  return peek() === Char.I ? withArguments(template) : template;
}

/**
 * <base-unresolved-name> ::= <simple-id> | [on] <operator-name> [<template-args>]
 *                        ::= dn <unresolved-type> | dn <simple-id>
 */
function baseUnresolvedName(): Node {
  if (isDigit(peek())) return simpleId();
  if (eatPair(Char.d, Char.n)) {
    return node1(Kind.PseudoDestructor, 0, isDigit(peek()) ? simpleId() : type());
  }
  eatPair(Char.o, Char.n);
  return optionalArguments(operatorName());
}
