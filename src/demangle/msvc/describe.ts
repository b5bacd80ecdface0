// The facts of a Microsoft C++ name, worded like those of an Itanium name where both have one.
import { Char, isDigit } from '../core/chars';
import { facts, Language, markSegment, markWord, SymbolKind, Variant } from '../core/facts';
import { enter, leave } from '../core/failure';
import { source, textIsAt } from '../core/input';
import { outputLength, writeByte } from '../core/output';
import { child, childCount, kindOf, NONE, textStart, valueOf, type Node } from '../core/tree';
import { OPERATORS, Special } from './codes';
import { Kind } from './kinds';
import { printNode, printOwnName, returnTypeOf, usePathStyle } from './print';
import { isLambda } from './stable';
import { operatorOf } from './symbols';

interface Meaning {
  readonly kind: SymbolKind;
  /** Stands in for the printed name. */
  readonly base?: string;
  readonly variant?: Variant;
}

const DELETING: Meaning = { kind: SymbolKind.Destructor, variant: Variant.Deleting };
const GUARD: Meaning = { kind: SymbolKind.Guard, base: 'guard' };

const MEANINGS: Readonly<Record<number, Meaning | undefined>> = {
  [Special.Constructor]: { kind: SymbolKind.Constructor },
  [Special.Destructor]: { kind: SymbolKind.Destructor },
  [Special.CompleteDestructor]: { kind: SymbolKind.Destructor, variant: Variant.Complete },
  [Special.ScalarDeletingDestructor]: DELETING,
  [Special.VectorDeletingDestructor]: DELETING,
  [Special.DefaultConstructorClosure]: { kind: SymbolKind.Thunk, base: 'default ctor closure' },
  [Special.CopyConstructorClosure]: { kind: SymbolKind.Thunk, base: 'copy ctor closure' },
  [Special.Vftable]: { kind: SymbolKind.Vtable, base: 'vtable' },
  [Special.LocalVftable]: { kind: SymbolKind.Vtable, base: 'vtable' },
  [Special.Vbtable]: { kind: SymbolKind.Vtable, base: 'vbtable' },
  [Special.VirtualCall]: { kind: SymbolKind.Thunk, base: 'vcall' },
  [Special.StaticGuard]: GUARD,
  [Special.ThreadGuard]: GUARD,
  [Special.BaseClassArray]: { kind: SymbolKind.TypeInfo, base: 'base class array' },
  [Special.ClassHierarchy]: { kind: SymbolKind.TypeInfo, base: 'class hierarchy descriptor' },
  [Special.ObjectLocator]: { kind: SymbolKind.TypeInfo, base: 'complete object locator' },
};

let startsWithLambda = false;
/** The segments up to the outermost function that holds the symbol, or 0 when none does. */
let holderCount = 0;

export function describe(root: Node): void {
  facts.language = Language.Cpp;
  usePathStyle();
  facts.kind = kindOfSymbol(root);
  if (kindOf(root) === Kind.Function) {
    facts.variant = MEANINGS[operatorOf(child(root, 0))]?.variant ?? Variant.None;
  }
  startsWithLambda = false;
  holderCount = 0;
  symbolPath(root);
  // What is local to a function has the crate of that function.
  const scopes = (holderCount || facts.segmentCount) - 1;
  if (scopes < 1 || startsWithLambda) return;
  facts.crateStart = facts.segmentStarts[0];
  facts.crateEnd = facts.segmentEnds[0];
}

function kindOfSymbol(symbol: Node): SymbolKind {
  switch (kindOf(symbol)) {
    case Kind.Hashed:
      return SymbolKind.Unknown;
    case Kind.TypeDescriptor:
      return SymbolKind.TypeInfo;
    case Kind.UnwindData:
      return SymbolKind.Metadata;
    case Kind.StringLiteral:
    case Kind.ParameterObject:
      return SymbolKind.Data;
  }
  if (kindOf(symbol) === Kind.Function && child(symbol, 2) !== NONE) return SymbolKind.Thunk;
  const name = child(symbol, 0);
  const code = operatorOf(name);
  const own = child(name, 0);
  const meaning = MEANINGS[code];
  if (meaning) return meaning.kind;
  if (kindOf(own) === Kind.Funclet) return SymbolKind.Function;
  if (kindOf(own) === Kind.BaseClassDescriptor) return SymbolKind.TypeInfo;
  if (kindOf(symbol) === Kind.Variable) return isGuard(name) ? SymbolKind.Guard : SymbolKind.Data;
  if (code === Special.Call && childCount(name) > 1 && isLambda(child(name, 1))) {
    return SymbolKind.Closure;
  }
  const plain = kindOf(own) === Kind.Template ? child(own, 0) : own;
  const isOperator = kindOf(plain) === Kind.LiteralOperator || OPERATORS[code]?.[0] === 'o';
  return isOperator ? SymbolKind.Operator : SymbolKind.Function;
}

/** `$TSS0` and `$S1` in a function record which of its static variables are initialized. */
function isGuard(name: Node): boolean {
  const own = child(name, 0);
  if (kindOf(own) !== Kind.Identifier || childCount(name) < 2) return false;
  const start = textStart(own);
  if (textIsAt(start, '$TSS')) return true;
  const isLocal = kindOf(child(name, 1)) === Kind.LocalScope;
  return isLocal && textIsAt(start, '$S') && isDigit(source[start + 2]);
}

function segment(node: Node): void {
  const start = outputLength;
  printNode(node);
  markSegment(start);
}

function symbolPath(symbol: Node): void {
  enter();
  switch (kindOf(symbol)) {
    case Kind.Hashed:
      segment(symbol);
      break;
    case Kind.StringLiteral:
      markWord('string literal');
      break;
    case Kind.ParameterObject:
      markWord('template parameter object');
      break;
    case Kind.UnwindData:
      symbolPath(child(symbol, 1));
      break;
    case Kind.TypeDescriptor:
      typePath(child(symbol, 0));
      markWord(valueOf(symbol) ? 'typeinfo name' : 'typeinfo');
      break;
    default:
      namePath(child(symbol, 0), returnTypeOf(symbol));
  }
  leave();
}

/** The path of the class that a type is or points to. Other types have none. */
function typePath(type: Node): void {
  while (kindOf(type) === Kind.Pointer) type = child(type, 0);
  if (kindOf(type) === Kind.Tag) namePath(child(type, 0), NONE);
}

function namePath(name: Node, returnType: Node): void {
  for (let i = childCount(name) - 1; i > 0; i--) scopePath(child(name, i));
  const own = child(name, 0);
  const meaning = MEANINGS[operatorOf(name)];
  if (meaning?.base) return markWord(meaning.base);
  if (kindOf(own) === Kind.BaseClassDescriptor) return markWord('base class descriptor');
  if (kindOf(own) === Kind.DynamicInitializer) {
    const target = child(own, 0);
    return namePath(kindOf(target) === Kind.Variable ? child(target, 0) : target, NONE);
  }
  const start = outputLength;
  if (meaning?.kind === SymbolKind.Destructor && childCount(name) > 1) {
    writeByte(Char.Tilde);
    printNode(child(name, 1));
  } else {
    printOwnName(name, returnType);
  }
  markSegment(start);
}

function scopePath(scope: Node): void {
  if (kindOf(scope) === Kind.LocalScope) {
    symbolPath(child(scope, 1));
    holderCount ||= facts.segmentCount;
  } else if (kindOf(scope) === Kind.AnonymousNamespace) {
    markWord('(anonymous namespace)');
  } else if (kindOf(scope) !== Kind.Interface) {
    startsWithLambda ||= facts.segmentCount === 0 && isLambda(scope);
    segment(scope);
  }
}
