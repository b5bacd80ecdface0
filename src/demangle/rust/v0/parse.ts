// Paths and types of Rust's v0 mangling, as the rustc book's "v0 Symbol Format" gives them.
import { Char, isLower, isUpper } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, eat, expect, next, peek, position } from '../../core/input';
import { beginList, endList, leaf, node1, node2, node3, NONE, push } from '../../core/tree';
import { textLeaf, valueOf, type Node } from '../../core/tree';
import { basicType, isPath, isType, Kind } from './kinds';
import { constant, pattern } from './parse-const';
import { backref, badTag, base62, identifier, optionalDisambiguator } from './tokens';
import { remember, resetBackrefs } from './tokens';

let boundLifetimes = 0;

/** symbol-name → `_R` path instantiating-crate? */
export function parseV0(): Node {
  eat(Char.Underscore);
  advance(1);
  resetBackrefs();
  boundLifetimes = 0;
  const entity = path();
  return node2(Kind.Symbol, 0, entity, isUpper(peek()) ? path() : NONE);
}

/**
 * path → `C` identifier | `N` namespace path identifier | `I` path {generic-arg} `E`
 *      | `M` impl-path type | `X` impl-path type path | `Y` type path | backref
 */
export function path(): Node {
  const start = position;
  let node: Node;
  enter();
  switch (next()) {
    case Char.B:
      node = backref(isPath, 'a back reference to an earlier path');
      break;
    case Char.N:
      node = nestedPath();
      break;
    case Char.C: {
      const disambiguator = optionalDisambiguator();
      node = node2(Kind.Crate, 0, identifier(), disambiguator);
      break;
    }
    case Char.I:
      node = genericArgs();
      break;
    case Char.M:
      node = impl(Kind.InherentImpl);
      break;
    case Char.X:
      node = impl(Kind.TraitImpl);
      break;
    case Char.Y:
      node = node2(Kind.TraitDefinition, 0, type(), path());
      break;
    default:
      return badTag('a path');
  }
  leave();
  return remember(start, node);
}

/** nested-path → `N` namespace path identifier */
function nestedPath(): Node {
  const namespace = next();
  if (!isLower(namespace) && !isUpper(namespace)) badTag('a namespace letter');
  const parent = path();
  const disambiguator = optionalDisambiguator();
  return node3(Kind.Nested, namespace, parent, identifier(), disambiguator);
}

/** inherent-impl → `M` impl-path type; trait-impl → `X` impl-path type path */
function impl(kind: Kind): Node {
  const disambiguator = optionalDisambiguator();
  const holder = path();
  const list = beginList();
  push(type());
  push(holder);
  push(disambiguator);
  if (kind === Kind.TraitImpl) push(path());
  return endList(kind, 0, list);
}

/** generic-args → `I` path {lifetime | type | `K` const} `E` */
function genericArgs(): Node {
  const list = beginList();
  push(path());
  while (!eat(Char.E)) push(eat(Char.L) ? lifetime() : typeOrConst());
  return endList(Kind.Generic, 0, list);
}

/** type-or-const → type | `K` const */
function typeOrConst(): Node {
  return eat(Char.K) ? constant() : type();
}

/** lifetime → `L` base-62-number */
function lifetime(): Node {
  const index = base62();
  if (index > boundLifetimes) fail('a lifetime that a binder has bound');
  return leaf(Kind.Lifetime, index);
}

/** type → basic-type | path | backref | a compound type */
function type(): Node {
  const start = position;
  const tag = peek();
  switch (tag) {
    case Char.N:
    case Char.I:
    case Char.C:
    case Char.M:
    case Char.X:
    case Char.Y:
      return path();
    case Char.B:
      advance(1);
      return remember(start, backref(isType, 'a back reference to an earlier type'));
  }
  advance(1);
  if (basicType(tag) !== '') return remember(start, leaf(Kind.Basic, tag));
  enter();
  const node = compoundType(tag);
  leave();
  return remember(start, node);
}

/**
 * `A` type const | `S` type | `T` {type} `E` | (`R` | `Q`) lifetime? type | (`P` | `O`) type
 * | `F` fn-sig | `D` dyn-bounds lifetime | `W` type pattern-kind
 */
function compoundType(tag: number): Node {
  switch (tag) {
    case Char.A:
      return node2(Kind.Array, 0, type(), constant());
    case Char.S:
      return node1(Kind.Slice, 0, type());
    case Char.T: {
      const list = beginList();
      while (!eat(Char.E)) push(type());
      return endList(Kind.Tuple, 0, list);
    }
    case Char.R:
    case Char.Q: {
      const region = eat(Char.L) ? lifetime() : NONE;
      return node2(Kind.Reference, tag === Char.Q ? 1 : 0, type(), region);
    }
    case Char.P:
    case Char.O:
      return node1(Kind.Pointer, tag === Char.O ? 1 : 0, type());
    case Char.F:
      return fnSig();
    case Char.D:
      return dynTraitType();
    case Char.W:
      return node2(Kind.PatternType, 0, type(), pattern());
    default:
      return badTag('a type');
  }
}

/** binder → `G` base-62-number */
function optionalBinder(): Node {
  if (!eat(Char.G)) return NONE;
  const binder = leaf(Kind.Binder, base62() + 1);
  boundLifetimes += valueOf(binder);
  return binder;
}

/** fn-sig → binder? `U`? (`K` abi)? {type} `E` type */
function fnSig(): Node {
  const outer = boundLifetimes;
  const list = beginList();
  push(optionalBinder());
  const isUnsafe = eat(Char.U);
  push(eat(Char.K) ? abi() : NONE);
  while (!eat(Char.E)) push(type());
  push(type());
  boundLifetimes = outer;
  return endList(Kind.Function, isUnsafe ? 1 : 0, list);
}

/** abi → `C` | undisambiguated-identifier */
function abi(): Node {
  return eat(Char.C) ? textLeaf(Kind.Identifier, 0, position - 1, position) : identifier();
}

/** dyn-trait-type → `D` binder? {dyn-trait} `E` lifetime */
function dynTraitType(): Node {
  const outer = boundLifetimes;
  const list = beginList();
  push(optionalBinder());
  while (!eat(Char.E)) push(dynTrait());
  boundLifetimes = outer;
  expect(Char.L);
  push(lifetime());
  return endList(Kind.Dyn, 0, list);
}

/** dyn-trait → path {`p` undisambiguated-identifier type-or-const} */
function dynTrait(): Node {
  const list = beginList();
  push(path());
  while (eat(Char.p)) push(node2(Kind.Binding, 0, identifier(), typeOrConst()));
  return endList(Kind.DynTrait, 0, list);
}
