import { facts, Language, markCrate, markInstantiatedBy, markSegment } from '../../core/facts';
import { SymbolKind } from '../../core/facts';
import { enter, leave } from '../../core/failure';
import { outputLength, write } from '../../core/output';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { SHAPES } from '../shapes';
import { basicType, Kind, Namespace } from './kinds';
import { isVisible, printSegment } from './print';
import { printIdentifier } from './print-leaves';

const SYMBOL_KINDS: Partial<Record<number, SymbolKind>> = {
  [Namespace.Closure]: SymbolKind.Closure,
  [Namespace.Shim]: SymbolKind.Thunk,
  [Namespace.Constructor]: SymbolKind.Constructor,
};

export function describeV0(root: Node, withPath: boolean): void {
  const entity = child(root, 0);
  facts.language = Language.Rust;
  facts.kind = symbolKind(entity);
  markCrate(writeCrate(crateOf(entity)));
  if (child(root, 1) !== NONE) markInstantiatedBy(writeCrate(crateOf(child(root, 1))));
  if (withPath) markPath(entity);
}

function writeCrate(crate: Node): number {
  const start = outputLength;
  if (crate !== NONE) printIdentifier(child(crate, 0));
  return start;
}

function symbolKind(entity: Node): SymbolKind {
  let node = entity;
  while (kindOf(node) === Kind.Generic) node = child(node, 0);
  if (kindOf(node) !== Kind.Nested) return SymbolKind.Unknown;
  return SYMBOL_KINDS[valueOf(node)] ?? SymbolKind.Unknown;
}

/** The node that a wrapper takes its path from, as `&Vec<u8>` does from `Vec`; otherwise NONE. */
function subjectOf(node: Node): Node {
  switch (kindOf(node)) {
    case Kind.Generic:
    case Kind.InherentImpl:
    case Kind.TraitImpl:
    case Kind.Reference:
    case Kind.Pointer:
    case Kind.PatternType:
    case Kind.DynTrait:
      return child(node, 0);
    // A provided method or a shim has no impl block. Its code is the trait's, whatever the type.
    case Kind.TraitDefinition:
      return child(node, 1);
    case Kind.Dyn:
      return childCount(node) > 2 ? child(node, 1) : NONE;
    default:
      return NONE;
  }
}

/** The `Crate` node that a path or type comes from, or NONE. */
function crateOf(start: Node): Node {
  for (let node = start; node !== NONE;) {
    switch (kindOf(node)) {
      case Kind.Crate:
        return node;
      case Kind.Nested:
        node = child(node, 0);
        break;
      case Kind.InherentImpl:
      case Kind.TraitImpl:
        node = child(node, 1);
        break;
      default:
        node = subjectOf(node);
    }
  }
  return NONE;
}

function markPath(path: Node): void {
  let node = path;
  while (subjectOf(node) !== NONE) node = subjectOf(node);
  if (kindOf(node) === Kind.Nested) {
    enter();
    markPath(child(node, 0));
    leave();
    // A shim has the path of its target.
    if (!isVisible(node) || valueOf(node) === Namespace.Shim) return;
  }
  const start = outputLength;
  writeLastSegment(node);
  markSegment(start);
}

function writeLastSegment(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Nested:
      return printSegment(node);
    case Kind.Crate:
      return printIdentifier(child(node, 0));
    case Kind.Basic:
      return write(basicType(valueOf(node)));
    case Kind.Slice:
      return write(SHAPES.slice);
    case Kind.Array:
      return write(SHAPES.array);
    case Kind.Tuple:
      return write(SHAPES.tuple);
    case Kind.Function:
      return write(SHAPES.function);
    case Kind.Dyn:
      return write('dyn');
  }
}
