import { Char, isUpper } from '../core/chars';
import { facts, Language, markCrate, markSegment, markWord, SymbolKind } from '../core/facts';
import { isSameText, source } from '../core/input';
import { outputLength, write } from '../core/output';
import { child, childCount, kindOf, NONE, textEnd, textStart, type Node } from '../core/tree';
import { Kind } from './kinds';
import { printIdentifier } from './print';
import { artifactOf, isNamed, isReserved, startsWith } from './special-names';

/** By how the function's name starts: the compiler numbers some of them. */
const RESERVED_FUNCTIONS: readonly (readonly [string, SymbolKind])[] = [
  ['__ctor', SymbolKind.Constructor],
  ['__postblit', SymbolKind.Constructor],
  ['__fieldPostblit', SymbolKind.Constructor],
  ['__aggrPostblit', SymbolKind.Constructor],
  ['__dtor', SymbolKind.Destructor],
  ['__fieldDtor', SymbolKind.Destructor],
  ['__aggrDtor', SymbolKind.Destructor],
  ['__lambda', SymbolKind.Closure],
  ['__dgliteral', SymbolKind.Closure],
  ['__funcliteral', SymbolKind.Closure],
  ['__foreachbody', SymbolKind.Closure],
  ['__xopEquals', SymbolKind.Operator],
  ['__xopCmp', SymbolKind.Operator],
];

export function describe(root: Node): void {
  facts.language = Language.D;
  if (kindOf(root) === Kind.Main) {
    facts.kind = SymbolKind.Function;
    return markWord('main');
  }
  describeSymbol(kindOf(root) === Kind.Thunk ? child(root, 0) : root);
  if (kindOf(root) === Kind.Thunk) facts.kind = SymbolKind.Thunk;
}

function describeSymbol(symbol: Node): void {
  const name = child(symbol, 0);
  const count = childCount(name);
  const first = child(name, 0);
  const artifact = artifactOf(symbol);
  if (artifact === undefined) {
    facts.kind = kindOfSymbol(child(name, count - 1), child(symbol, 1));
    return path(name, count, count > 1);
  }
  const isTypeInfo = kindOf(first) === Kind.TypeInfo;
  facts.kind = isTypeInfo ? SymbolKind.TypeInfo : artifact.kind;
  const owner = (isTypeInfo && aggregateName(child(first, 1))) || name;
  // The types of the module `object`, and the type information of built-in types, have no package.
  const isBuiltIn = owner === name && count === 2 && !artifact.ofModule;
  if (isBuiltIn) {
    write('object');
    markCrate(0);
  }
  path(owner, owner === name ? count - 1 : childCount(owner), !isBuiltIn);
  markWord(isTypeInfo ? 'TypeInfo' : artifact.base);
}

const HOLDERS = [Kind.Wrapped, Kind.Array, Kind.StaticArray, Kind.AssociativeArray, Kind.Pointer];

/** The name of the aggregate that a type is, holds or points to; or no node. */
function aggregateName(type: Node): Node {
  while (HOLDERS.includes(kindOf(type))) {
    type = child(type, kindOf(type) === Kind.AssociativeArray ? 1 : 0);
  }
  return kindOf(type) === Kind.Named ? child(type, 0) : NONE;
}

function kindOfSymbol(last: Node, type: Node): SymbolKind {
  const isMethod = kindOf(last) === Kind.Function;
  if (!isMethod && kindOf(type) !== Kind.BackReference) return SymbolKind.Data;
  const own = identifierOf(last);
  if (isReserved(own)) {
    for (const [start, kind] of RESERVED_FUNCTIONS) if (startsWith(own, start)) return kind;
  }
  if (
    startsWith(own, 'op') &&
    textEnd(own) - textStart(own) > 2 &&
    isUpper(source[textStart(own) + 2])
  ) {
    return SymbolKind.Operator;
  }
  const signature = isMethod ? child(last, 1) : child(child(type, 0), 0);
  return isProperty(child(signature, 0)) ? SymbolKind.Accessor : SymbolKind.Function;
}

function isProperty(attributes: Node): boolean {
  for (let at = textStart(attributes) + 1; at < textEnd(attributes); at += 2) {
    if (source[at] === Char.d) return true;
  }
  return false;
}

function identifierOf(segment: Node): Node {
  for (;;) {
    const kind = kindOf(segment);
    if (kind !== Kind.Function && kind !== Kind.Template && kind !== Kind.TypeInfo) return segment;
    segment = child(segment, 0);
  }
}

function path(name: Node, count: number, startsWithPackage: boolean): void {
  for (let i = 0; i < count; i++) {
    const segment = child(name, i);
    const own = identifierOf(segment);
    if (kindOf(own) !== Kind.Identifier) continue;
    // What follows is the interface that a class's table is for.
    if (isNamed(own, '__interface')) return;
    // `to!(int).to` is one thing: a template, and its member of the same name.
    const isInstance = kindOf(segment) === Kind.Template && i + 1 < count;
    if (isInstance && isSameName(own, identifierOf(child(name, i + 1)))) continue;
    const start = outputLength;
    printIdentifier(own);
    markSegment(start);
    if (startsWithPackage && facts.segmentCount === 1) markCrate(start);
  }
}

function isSameName(first: Node, second: Node): boolean {
  if (first === second) return true;
  const length = textEnd(first) - textStart(first);
  if (kindOf(second) !== Kind.Identifier || textEnd(second) - textStart(second) !== length)
    return false;
  return isSameText(textStart(first), textStart(second), length);
}
