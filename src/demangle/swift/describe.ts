// The facts of a name. Its path starts at the module of the type that it belongs to, and its crate
// is the module that holds its code: they differ for an extension or a conformance.
import {
  facts,
  Language,
  markCrate,
  markSegment,
  markWord,
  SymbolKind,
  Variant,
} from '../core/facts';
import { enter, leave } from '../core/failure';
import { outputLength, write, writeText } from '../core/output';
import { child, childCount, hasText, kindOf, NONE, valueOf, type Node } from '../core/tree';
import { FORMS } from './grammar/forms';
import { declaredKind, KNOWN_MODULES, KNOWN_TYPES, KnownModule } from './grammar/known-types';
import { roleOf } from './grammar/roles';
import { isEntity, isNominal, Kind, optionalChild } from './kinds';
import { printWord } from './print/declarations';

export function describe(root: Node, withPath: boolean): void {
  facts.language = Language.Swift;
  if (kindOf(root) === Kind.Reflection) facts.kind = SymbolKind.Metadata;
  else describeKind(root);
  writeCrate(root);
  if (!withPath) return;
  writePath(root);
  if (kindOf(root) === Kind.Reflection) markWord('reflection');
  // A forwarder with no target is all that it is called.
  if (facts.segmentCount === 0 && kindOf(root) === Kind.Symbol) markWord('thunk');
}

function isForm(kind: Kind): boolean {
  switch (kind) {
    case Kind.Symbol:
    case Kind.ConformancePath:
    case Kind.OtherContext:
    case Kind.MacroExpansion:
    case Kind.SimpleType:
    case Kind.CompoundType:
      return true;
    default:
      return false;
  }
}

/** What `node` lies in, or is made for; NONE at a module and at a type with no declaration. */
function ownerOf(node: Node): Node {
  const kind: Kind = kindOf(node);
  if (isNominal(kind) || isEntity(kind)) return child(node, 0);
  if (isForm(kind)) {
    const { subject } = FORMS[valueOf(node)];
    return subject < 0 ? NONE : child(node, subject);
  }
  switch (kind) {
    case Kind.Specialization:
    case Kind.Suffixed:
    case Kind.Static:
    case Kind.Extension:
    case Kind.Conformance:
    case Kind.BoundFunction:
    case Kind.BoundGeneric:
    case Kind.GenericType:
    case Kind.Metatype:
    case Kind.ExistentialMetatype:
      return child(node, 0);
    case Kind.AssociatedName:
    case Kind.Reflection:
      return child(node, 1);
    case Kind.Existential:
      return child(node, 1) || optionalChild(child(node, 0), 0);
    default:
      return NONE;
  }
}

/** The outermost symbol that has a kind gives it; a specialization or a merged copy has none. */
function describeKind(root: Node): void {
  for (let node = root; node !== NONE; node = ownerOf(node)) {
    const kind = kindOf(node);
    if (isEntity(kind)) return describeEntity(node);
    if (kind === Kind.Symbol) {
      const { symbolKind, base } = FORMS[valueOf(node)];
      facts.kind ||= symbolKind;
      if (base !== '') return;
    } else if (kind !== Kind.Specialization && kind !== Kind.Static && kind !== Kind.Suffixed) {
      return;
    }
  }
}

function describeEntity(entity: Node): void {
  const { symbolKind, variant } = roleOf(entity);
  const isOperator = kindOf(plainName(child(entity, 1))) === Kind.Operator;
  facts.kind ||= isOperator ? SymbolKind.Operator : symbolKind;
  const isCode = facts.kind !== SymbolKind.Metadata && facts.kind !== SymbolKind.Data;
  if (variant === Variant.None || !isCode) return;
  const context = child(entity, 0);
  const type = kindOf(context) === Kind.Extension ? child(context, 0) : context;
  if (declaredKind(type) === Kind.Class) facts.variant = variant;
}

function writeModule(module: Node): void {
  if (kindOf(module) === Kind.Module) writeText(module);
  else
    write(KNOWN_MODULES[kindOf(module) === Kind.KnownType ? KnownModule.Swift : valueOf(module)]);
}

function moduleOf(node: Node): Node {
  switch (kindOf(node)) {
    case Kind.Module:
    case Kind.KnownModule:
    case Kind.KnownType:
      return node;
    case Kind.Extension:
      return child(node, 1);
    case Kind.Conformance:
      return child(node, 2);
    default:
      return NONE;
  }
}

function writeCrate(root: Node): void {
  for (let node = root; node !== NONE; node = ownerOf(node)) {
    const module = moduleOf(node);
    if (module === NONE) continue;
    const start = outputLength;
    writeModule(module);
    return markCrate(start);
  }
}

/** A name without its discriminator or number. */
function plainName(name: Node): Node {
  while (kindOf(name) >= Kind.LocalName && kindOf(name) <= Kind.RelatedName) name = child(name, 0);
  return name;
}

/** The last segment of a declaration's path, or a name's own text. */
function writeBaseName(node: Node): void {
  enter();
  const kind = kindOf(node);
  const isDeclaration = isNominal(kind) || isEntity(kind);
  const name = plainName(isDeclaration ? child(node, 1) : node);
  if (hasText(name)) writeText(name);
  else if (kindOf(name) === Kind.SubscriptName) write('subscript');
  else if (kind === Kind.KnownType) write(KNOWN_TYPES[valueOf(node)][1]);
  else if (isEntity(kind)) printWord(node, false);
  else if (childCount(node) > 0) writeBaseName(child(node, 0));
  leave();
}

function writeFormBase(node: Node): void {
  const { base } = FORMS[valueOf(node)];
  if (typeof base === 'string') write(base);
  else writeBaseName(child(node, base));
}

function writePath(node: Node): void {
  const owner = ownerOf(node);
  if (owner !== NONE) {
    enter();
    writePath(owner);
    leave();
  }
  const kind = kindOf(node);
  if (kind === Kind.KnownType) markWord(KNOWN_MODULES[KnownModule.Swift]);
  const start = outputLength;
  if (kind === Kind.Module || kind === Kind.KnownModule) writeModule(node);
  else if (isForm(kind)) writeFormBase(node);
  else if (isNamed(kind)) writeBaseName(node);
  if (outputLength > start) markSegment(start);
}

function isNamed(kind: Kind): boolean {
  if (isNominal(kind) || isEntity(kind)) return true;
  return kind === Kind.KnownType || kind === Kind.AssociatedName || kind === Kind.Identifier;
}
