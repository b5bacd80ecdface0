// Identifiers that the compiler gives a meaning.
import { Char } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { source, textIsAt } from '../core/input';
import { child, childCount, kindOf, NONE, textEnd, textStart, type Node } from '../core/tree';
import { Kind } from './kinds';

/** Data that is made for a type or a module, and has no type of its own. */
interface Artifact {
  readonly identifier: string;
  /** Printed before the owner's name, in place of the identifier. */
  readonly label?: string;
  readonly base: string;
  readonly kind: SymbolKind;
  readonly ofModule?: boolean;
}

const { Data, Metadata, TypeInfo, Vtable } = SymbolKind;

const ARTIFACTS: readonly Artifact[] = [
  { identifier: '__init', label: 'initializer for ', base: 'initializer', kind: Data },
  { identifier: '__vtbl', label: 'vtable for ', base: 'vtable', kind: Vtable },
  { identifier: '__Class', label: 'ClassInfo for ', base: 'ClassInfo', kind: TypeInfo },
  { identifier: '__Interface', label: 'Interface for ', base: 'Interface', kind: TypeInfo },
  { identifier: '__interfaceInfos', base: '__interfaceInfos', kind: TypeInfo },
  {
    identifier: '__ModuleInfo',
    label: 'ModuleInfo for ',
    base: 'ModuleInfo',
    kind: Metadata,
    ofModule: true,
  },
  { identifier: '__moduleRef', base: '__moduleRef', kind: Metadata, ofModule: true },
];

export function startsWith(node: Node, text: string): boolean {
  if (kindOf(node) !== Kind.Identifier || textEnd(node) - textStart(node) < text.length)
    return false;
  return textIsAt(textStart(node), text);
}

export function isNamed(node: Node, text: string): boolean {
  return startsWith(node, text) && textEnd(node) - textStart(node) === text.length;
}

export function isReserved(node: Node): boolean {
  return kindOf(node) === Kind.Identifier && source[textStart(node)] === Char.Underscore;
}

export function artifactOf(symbol: Node): Artifact | undefined {
  const name = child(symbol, 0);
  if (child(symbol, 1) !== NONE || childCount(name) < 2) return undefined;
  const last = child(name, childCount(name) - 1);
  return ARTIFACTS.find((artifact) => isNamed(last, artifact.identifier));
}
