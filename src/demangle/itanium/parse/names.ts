import { Char, isDigit, isLower } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import {
  advance,
  atSuffix,
  eat,
  eatPair,
  expect,
  peek,
  peekAt,
  position,
  seek,
  source,
  textIsAt,
} from '../../core/input';
import { Limit } from '../../core/limits';
import {
  beginList,
  endList,
  kindOf,
  leaf,
  node1,
  node2,
  node3,
  NONE,
  push,
  textEnd,
  textLeaf,
  textStart,
  type Node,
} from '../../core/tree';
import { Kind, Qualifier } from '../kinds';
import { isOverloadable, OPERATOR_CODES } from '../operators';
import { STD } from '../vocabulary';
import { constructorOrDestructor, hasOwnCandidate } from './constructors';
import { conversionOperator } from './conversions';
import { assumes, Quirk } from './dialects';
import { Role } from './plausibility';
import {
  cvQualifiers,
  endParameters,
  identifier,
  ordinal,
  refQualifier,
  remember,
  state,
  substitution,
} from './state';
import { encoding } from './symbols';
import { lambdaHead, requiresClause, templateParameter, withArguments } from './templates';
import { decltype, type } from './types';

/** <name> ::= <nested-name> | <local-name> | <unscoped-name> [<template-args>] */
export function name(): Node {
  if (peek() === Char.N) return nestedName();
  if (peek() === Char.Z) return localName();
  const scope = eatPair(Char.S, Char.t) ? leaf(Kind.StdName, STD) : NONE;
  const substituted = peek() === Char.S ? substitution(Role.Scope) : NONE;
  let result: Node;
  if (substituted === NONE || kindOf(substituted) === Kind.Module) {
    result = unscopedName(scope, substituted);
  } else {
    if (scope !== NONE || peek() !== Char.I) fail('template arguments');
    result = withArguments(substituted);
  }
  state.nameQualifiers = 0;
  return result;
}

/** <unscoped-name> [<template-args>], after any `St` and any substitution for a module */
export function unscopedName(scope: Node, module: Node): Node {
  const result = unqualifiedName(scope, module);
  return peek() === Char.I ? withArguments(remember(result)) : result;
}

/**
 * <nested-name> ::= N [<CV-qualifiers>] [<ref-qualifier>] <prefix> <unqualified-name> E
 *               ::= N H <prefix> <unqualified-name> E
 * Each prefix is a candidate for substitution; the whole name is one only as a type.
 */
export function nestedName(): Node {
  advance(1);
  const qualifiers = eat(Char.H) ? Qualifier.ExplicitObject : cvQualifiers() | refQualifier();
  let prefix = NONE;
  if (peek() === Char.S) {
    prefix = substitution(Role.Scope);
    if (kindOf(prefix) === Kind.Module) prefix = unqualifiedName(NONE, prefix);
    else prefix = nextComponent(peek() === Char.B ? remember(abiTags(prefix)) : prefix);
  } else if (peek() === Char.T) {
    prefix = templateParameter();
  } else if (peek() === Char.D && (peekAt(1) === Char.t || peekAt(1) === Char.T)) {
    prefix = decltype();
  } else {
    prefix = unqualifiedName(prefix, NONE);
  }
  for (let count = 1; !eat(Char.E); count++) {
    // Each component is a level of the tree, though not of this parser's recursion.
    if (count === Limit.Depth) fail(`at most ${Limit.Depth} levels of nesting`);
    if (isDigit(peek())) prefix = plainComponent(remember(prefix));
    else prefix = nextComponent(isCandidate(prefix) ? remember(prefix) : prefix);
  }
  state.nameQualifiers = qualifiers;
  return prefix;
}

/** <source-name> [<abi-tags>] within `scope`, which is what most components are */
function plainComponent(scope: Node): Node {
  const name = sourceName();
  return node2(Kind.Nested, 0, scope, peek() === Char.B ? abiTags(name) : name);
}

function isCandidate(prefix: Node): boolean {
  if (peek() !== Char.M) return peek() !== Char.I || hasOwnCandidate(prefix);
  state.variable = prefix;
  return !assumes(Quirk.SkipsVariables);
}

/** <template-args> | [M] <unqualified-name>, where M marks the initializer of a data member */
function nextComponent(prefix: Node): Node {
  if (isDigit(peek())) return plainComponent(prefix);
  if (peek() === Char.I) {
    if (kindOf(prefix) === Kind.Template) fail('a name');
    return withArguments(prefix);
  }
  eat(Char.M);
  const module = peek() === Char.S ? substitution(Role.Any) : NONE;
  if (module !== NONE && kindOf(module) !== Kind.Module) fail('a substitution for a module');
  return unqualifiedName(prefix, module);
}

/**
 * <local-name> ::= Z <function encoding> E <entity name> [<discriminator>]
 *              ::= Z <function encoding> E s [<discriminator>]
 *              ::= Z <function encoding> Ed [<parameter number>] _ <entity name>
 */
function localName(): Node {
  enter();
  advance(1);
  const enclosing = encoding();
  expect(Char.E);
  let entity: Node;
  if (eat(Char.s)) {
    entity = leaf(Kind.StringLiteralName, 0);
    state.nameQualifiers = 0;
  } else {
    if (peek() === Char.d && !isLower(peekAt(1))) {
      advance(1);
      ordinal();
    }
    entity = name();
  }
  leave();
  return node2(Kind.Local, discriminator(), enclosing, entity);
}

/** [<discriminator>] ::= _ <digit> | __ <number> _. Gives 0 without one, or one more than it. */
function discriminator(): number {
  let value = 0;
  if (peek() === Char.Underscore) {
    if (isDigit(peekAt(1))) {
      value = peekAt(1) - Char._0 + 1;
      advance(2);
    } else if (peekAt(1) === Char.Underscore && isDigit(peekAt(2))) {
      advance(2);
      return ordinal();
    }
  }
  // Older compilers end a symbol with any number of digits.
  const start = position;
  while (isDigit(peek())) advance(1);
  if (!atSuffix()) seek(start);
  return value;
}

/**
 * <unqualified-name> ::= [<module-name>] [F] [L] <bare name> [<abi-tags>]
 * F marks a constrained friend, and L internal linkage. Gives the name within `scope`, if any.
 */
export function unqualifiedName(scope: Node, module: Node): Node {
  let result: Node;
  if (isDigit(peek()) && module === NONE) {
    result = sourceName();
  } else {
    module = moduleName(module);
    const isFriend = scope !== NONE && eat(Char.F);
    const isInternal = eat(Char.L);
    result = bareName(scope);
    if (isInternal && peek() === Char.Underscore) discriminator();
    if (module !== NONE) result = node2(Kind.Attached, 0, result, module);
    if (isFriend) result = node1(Kind.Friend, 0, result);
  }
  if (peek() === Char.B) result = abiTags(result);
  return scope === NONE ? result : node2(Kind.Nested, 0, scope, result);
}

/** <source-name> | <operator-name> | <ctor-dtor-name> | <unnamed-type-name> | DC <source-name>+ E */
function bareName(scope: Node): Node {
  const code = peek();
  if (isDigit(code)) return sourceName();
  if (isLower(code)) return operatorName();
  if (code === Char.U) return unnamedTypeName();
  if (eatPair(Char.D, Char.C)) {
    const mark = beginList();
    do push(identifier());
    while (!eat(Char.E));
    return endList(Kind.StructuredBinding, 0, mark);
  }
  if (scope === NONE || (code !== Char.C && code !== Char.D)) fail('a name');
  return constructorOrDestructor(scope);
}

/** <source-name>, which for an anonymous namespace starts with `_GLOBAL__N` */
export function sourceName(): Node {
  const result = identifier();
  const start = textStart(result);
  if (source[start + 1] !== Char.G || !textIsAt(start, '_GLOBAL_')) return result;
  const isAnonymous = source[start + 9] === Char.N && textEnd(result) > start + 9;
  return isAnonymous ? textLeaf(Kind.AnonymousNamespace, 0, start, textEnd(result)) : result;
}

/** <module-name> ::= (W [P] <source-name>)*, which extends `module` */
export function moduleName(module: Node): Node {
  while (eat(Char.W)) {
    const isPartition = eat(Char.P);
    module = remember(node2(Kind.Module, isPartition ? 1 : 0, module, identifier()));
  }
  return module;
}

/** <abi-tags> ::= (B <source-name>)* */
export function abiTags(tagged: Node): Node {
  while (eat(Char.B)) tagged = node2(Kind.AbiTagged, 0, tagged, identifier());
  return tagged;
}

/** <operator-name> ::= <a code of OPERATORS> | cv <type> | li <source-name> | v <digit> <source-name> */
export function operatorName(): Node {
  const row = OPERATOR_CODES.find(peek(), peekAt(1));
  if (isOverloadable(row)) {
    advance(2);
    return leaf(Kind.Operator, row);
  }
  if (eatPair(Char.c, Char.v)) return conversionOperator();
  if (eatPair(Char.l, Char.i)) return node1(Kind.LiteralOperator, 0, identifier());
  if (peek() !== Char.v || !isDigit(peekAt(1))) fail('an operator');
  advance(2);
  return node1(Kind.VendorOperator, 0, identifier());
}

/** <unnamed-type-name> ::= Ut [<number>] _ | Ub [<number>] _ | <closure-type-name> */
function unnamedTypeName(): Node {
  if (eatPair(Char.U, Char.t)) return leaf(Kind.UnnamedType, ordinal());
  if (eatPair(Char.U, Char.b)) return leaf(Kind.BlockLiteral, ordinal());
  return closureTypeName();
}

/**
 * <closure-type-name> ::= Ul <lambda-sig> E [<number>] _
 * <lambda-sig> ::= <template-param-decl>* [Q <constraint>] <parameter type>+ [Q <constraint>]
 */
export function closureTypeName(): Node {
  if (!eatPair(Char.U, Char.l)) fail('an unnamed type');
  const outer = state.signatureOf;
  state.signatureOf = NONE;
  const head = lambdaHead();
  const mark = beginList();
  if (!eat(Char.v)) {
    do push(type());
    while (peek() !== Char.E && peek() !== Char.Q);
  }
  const parameters = endParameters(mark);
  const constraint = requiresClause();
  expect(Char.E);
  state.signatureOf = outer;
  return node3(Kind.Closure, ordinal(), head, parameters, constraint);
}
