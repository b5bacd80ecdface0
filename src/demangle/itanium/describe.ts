// The facts of a C++ symbol: its kind, its path and its outermost scope.
import { enter, leave } from '../core/failure';
import {
  facts,
  Language,
  markCrate,
  markSegment,
  markWord,
  SymbolKind,
  Variant,
} from '../core/facts';
import { textIsAt } from '../core/input';
import { outputLength, writePhrase } from '../core/output';
import { Style } from '../core/scheme';
import { child, kindOf, NONE, textStart, valueOf, type Node } from '../core/tree';
import { Kind } from './kinds';
import { resetContext } from './print/context';
import { printBaseName } from './print/names';
import { baseName, isClangUnnamed } from './shape';
import { SPECIAL_NAMES, SpecialRow, STD, STD_NAMES, Target } from './vocabulary';

/** By the digit of C1 to C5, and of D0 to D5. */
const VARIANTS = [
  Variant.Deleting,
  Variant.Complete,
  Variant.Base,
  Variant.Allocating,
  Variant.Unified,
  Variant.Comdat,
];

export function describe(root: Node, withPath: boolean): void {
  facts.language = Language.Cpp;
  resetContext(Style.NoParams | Style.NoTemplateArgs);
  classify(root);
  findCrate(root);
  if (withPath) markPath(root);
}

function classify(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Function:
      return classifyFunction(child(node, 0));
    case Kind.ConstrainedFunction:
      return classifyFunction(child(child(node, 0), 0));
    case Kind.Special: {
      const { kind, base } = SPECIAL_NAMES[valueOf(node)];
      enter();
      if (base === '') classify(child(node, 0));
      leave();
      if (kind !== SymbolKind.Unknown) facts.kind = kind;
      return;
    }
    default:
      if (kindOf(node) < Kind.Function) facts.kind = SymbolKind.Data;
  }
}

function classifyFunction(name: Node): void {
  const base = baseName(name);
  const kind = kindOf(base);
  if (kind === Kind.Constructor || kind === Kind.Destructor) {
    facts.kind = kind === Kind.Constructor ? SymbolKind.Constructor : SymbolKind.Destructor;
    facts.variant = VARIANTS[valueOf(base)];
  } else {
    const isOperator = kind >= Kind.Operator && kind <= Kind.VendorOperator;
    facts.kind = isOperator ? SymbolKind.Operator : SymbolKind.Function;
  }
  if (isLambdaMember(name, base)) facts.kind = SymbolKind.Closure;
}

function isLambdaMember(name: Node, base: Node): boolean {
  while (kindOf(name) === Kind.Local) name = child(name, 1);
  if (kindOf(name) === Kind.Template) name = child(name, 0);
  if (kindOf(name) !== Kind.Nested) return false;
  const owner = baseName(child(name, 0));
  if (!isClangUnnamed(owner)) return kindOf(owner) === Kind.Closure;
  // A lambda has one member with an ordinary name. Any other belongs to an unnamed class.
  return kindOf(base) !== Kind.Identifier || textIsAt(textStart(base), '__invoke');
}

/** What a special name is made for, or NONE when that has no path. */
function subjectOf(special: Node): Node {
  const row = valueOf(special);
  const subject = child(special, 0);
  if (row === SpecialRow.GlobalConstructors || row === SpecialRow.GlobalDestructors) {
    return kindOf(subject) === Kind.Identifier ? NONE : subject;
  }
  return SPECIAL_NAMES[row].target === Target.Module ? NONE : subject;
}

/** Walks down the left edge of the name to its outermost component. It is the first to write. */
function findCrate(root: Node): void {
  let isScope = false;
  for (let node = root; ;) {
    switch (kindOf(node)) {
      case Kind.Nested:
        isScope = true;
        node = child(node, 0);
        break;
      case Kind.Special:
        isScope = isMadeForType(node);
        node = subjectOf(node);
        break;
      case Kind.Local:
        // What is local to a function has the crate of that function.
        isScope = false;
        node = child(node, 0);
        break;
      case Kind.StdName:
        writePhrase(STD_NAMES[STD].text);
        return markCrate(0);
      case Kind.Identifier:
      case Kind.AnonymousNamespace:
        if (isScope) printBaseName(node);
        return markCrate(0);
      default:
        if (!isTransparent(kindOf(node))) return;
        node = child(node, 0);
    }
  }
}

function isMadeForType(special: Node): boolean {
  const { target } = SPECIAL_NAMES[valueOf(special)];
  return target === Target.Type || target === Target.TwoTypes || target === Target.Argument;
}

/** Whether a node of this kind has the path of its first child. */
function isTransparent(kind: Kind): boolean {
  switch (kind) {
    case Kind.Function:
    case Kind.ConstrainedFunction:
    case Kind.Template:
    case Kind.AbiTagged:
    case Kind.Attached:
    case Kind.Friend:
    case Kind.Qualified:
    case Kind.VendorQualified:
    case Kind.Pointer:
    case Kind.LValueReference:
    case Kind.RValueReference:
    case Kind.MemberPointer:
    case Kind.Array:
    case Kind.Elaborated:
    case Kind.Braced:
      return true;
    default:
      return false;
  }
}

function markPath(node: Node): void {
  while (isTransparent(kindOf(node))) node = child(node, 0);
  const kind = kindOf(node);
  enter();
  if (kind === Kind.Nested || kind === Kind.Local) {
    markPath(child(node, 0));
    markPath(child(node, 1));
  } else if (kind === Kind.Special) {
    markPath(subjectOf(node));
    markWord(SPECIAL_NAMES[valueOf(node)].base);
  } else if (node !== NONE && (kind < Kind.Function || kind === Kind.Builtin)) {
    if (kind === Kind.StdName && valueOf(node) !== STD) markWord('std');
    const start = outputLength;
    printBaseName(node);
    markSegment(start);
  }
  leave();
}
