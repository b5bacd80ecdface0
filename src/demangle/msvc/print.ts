// Prints symbols, names and constants as llvm-undname does.
import { Char } from '../core/chars';
import { enter, leave } from '../core/failure';
import { write, writeByte, writeNumber, writeText } from '../core/output';
import { Style } from '../core/scheme';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../core/tree';
import { ADJUSTMENTS, OPERATORS, Special } from './codes';
import { Kind, Literal, Member } from './kinds';
import {
  printConvention,
  printLeft,
  printQualifiers,
  printRight,
  separate,
  showConventions,
} from './print-types';
import { isHashedLambda, writeStable } from './stable';

/** By the access bits of `Member`. */
const ACCESS = ['', 'private: ', 'protected: ', 'public: '];
const LITERAL_PREFIXES = ['"', 'u"', 'U"', 'L"'];

let style = Style.Default;
/** A path keeps a lambda's number, which a reader can count, but not its hash. */
let isPath = false;

function useStyle(chosen: Style, forPath: boolean): void {
  style = chosen;
  isPath = forPath;
  showConventions(true);
}

export function usePathStyle(): void {
  useStyle(Style.NoParams | Style.NoTemplateArgs, true);
}

export function print(root: Node, chosen: Style): void {
  useStyle(chosen, false);
  printNode(root);
}

export function printNode(node: Node): void {
  enter();
  const kind = kindOf(node);
  if (kind < Kind.QualifiedName) printSymbol(node);
  else if (kind < Kind.Primitive) printNamePart(node);
  else if (kind < Kind.Integer) printType(node);
  else printValue(node);
  leave();
}

function printType(node: Node): void {
  printLeft(node);
  printRight(node);
}

/** Prints the children from `first` on, with commas between. */
export function printList(before: string, node: Node, first: number, after: string): void {
  write(before);
  for (let i = first; i < childCount(node); i++) {
    if (i > first) write(', ');
    printNode(child(node, i));
  }
  write(after);
}

function printSymbol(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Function:
      return printFunction(node);
    case Kind.Variable:
      return printVariable(node);
    case Kind.Table:
      return printTable(node);
    case Kind.StaticGuard:
      printNode(child(node, 0));
      if (child(node, 1) === NONE || style & Style.Stable) return;
      return printBetween('{', child(node, 1), '}');
    case Kind.VirtualCall:
      if (!(style & Style.NoParams)) {
        write('[thunk]: ');
        printConvention(valueOf(node));
        separate();
      }
      printNode(child(node, 0));
      return printBetween('{', child(node, 1), ', {flat}}');
    case Kind.TypeDescriptor:
      printLeft(child(node, 0));
      separate();
      write(valueOf(node) ? "`RTTI Type Descriptor Name'" : "`RTTI Type Descriptor'");
      return printRight(child(node, 0));
    case Kind.Untyped:
      return printNode(child(node, 0));
    case Kind.ParameterObject:
      return printBetween("`template parameter object for '", child(node, 0), "''");
    case Kind.StringLiteral:
      write(LITERAL_PREFIXES[valueOf(node) & Literal.TypeMask]);
      writeText(node);
      return write(valueOf(node) & Literal.Truncated ? '"...' : '"');
    case Kind.Hashed:
      return writeText(node);
    case Kind.UnwindData:
      printNode(child(node, 0));
      return printNode(child(node, 1));
    case Kind.Adjustment:
      return printList(ADJUSTMENTS[valueOf(node)], node, 0, "}'");
  }
}

function printBetween(before: string, node: Node, after: string): void {
  write(before);
  printNode(node);
  write(after);
}

function printMemberWords(member: number): void {
  write(ACCESS[member & Member.AccessMask]);
  if (member & Member.Static) write('static ');
  if (member & Member.Virtual) write('virtual ');
  if (member & Member.ExternC) write('extern "C" ');
}

function printFunction(node: Node): void {
  const signature = child(node, 1);
  const adjustment = child(node, 2);
  const isWhole = !(style & Style.NoParams);
  if (isWhole) {
    if (adjustment !== NONE) write('[thunk]: ');
    printMemberWords(valueOf(node));
    if (signature !== NONE) printLeft(signature);
    separate();
  }
  printQualifiedName(child(node, 0), returnTypeOf(node));
  if (adjustment !== NONE) printNode(adjustment);
  if (isWhole && signature !== NONE) printRight(signature);
}

export function returnTypeOf(symbol: Node): Node {
  const hasSignature = kindOf(symbol) === Kind.Function && child(symbol, 1) !== NONE;
  return hasSignature ? child(child(symbol, 1), 0) : NONE;
}

function printVariable(node: Node): void {
  if (style & Style.NoParams) return printNode(child(node, 0));
  printMemberWords(valueOf(node));
  printLeft(child(node, 1));
  separate(true);
  printNode(child(node, 0));
  printRight(child(node, 1));
}

function printTable(node: Node): void {
  if (!(style & Style.NoParams) && valueOf(node) !== 0) {
    printQualifiers(valueOf(node), false);
    writeByte(Char.Space);
  }
  printNode(child(node, 0));
  for (let i = 1; i < childCount(node); i++) {
    printBetween(i === 1 ? '{for `' : 's `', child(node, i), "'");
  }
  if (childCount(node) > 1) writeByte(Char.CloseBrace);
}

function printQualifiedName(name: Node, returnType: Node): void {
  for (let i = childCount(name) - 1; i > 0; i--) {
    printNode(child(name, i));
    write('::');
  }
  printOwnName(name, returnType);
}

/** Constructors and destructors are named for their class, and conversions for their result. */
export function printOwnName(name: Node, returnType: Node): void {
  const own = child(name, 0);
  const isTemplate = kindOf(own) === Kind.Template;
  const plain = isTemplate ? child(own, 0) : own;
  if (kindOf(plain) !== Kind.Operator) return printNode(own);
  const code = valueOf(plain);
  printNode(plain);
  if (code <= Special.Destructor && childCount(name) > 1) printNode(child(name, 1));
  if (isTemplate) printTemplateArguments(own);
  if (code === Special.Conversion && returnType !== NONE) printBetween(' ', returnType, '');
}

function printTemplateArguments(template: Node): void {
  if (style & Style.NoTemplateArgs) return;
  const outer = style;
  style &= ~Style.NoParams;
  printList('<', template, 1, '>');
  style = outer;
}

function printNamePart(node: Node): void {
  switch (kindOf(node)) {
    case Kind.QualifiedName:
      return printQualifiedName(node, NONE);
    case Kind.Identifier:
    case Kind.Funclet:
      if (style & Style.Stable || (isPath && isHashedLambda(node))) return writeStable(node);
      return writeText(node);
    case Kind.AnonymousNamespace:
      return write("`anonymous namespace'");
    case Kind.LocalScope:
      writeByte(Char.Backtick);
      printAfresh(child(node, 1));
      if (style & Style.Stable) return writeByte(Char.Apostrophe);
      return printBetween("'::`", child(node, 0), "'");
    case Kind.Interface:
      return printBetween('[', child(node, 0), ']');
    case Kind.Template:
      printNode(child(node, 0));
      return printTemplateArguments(node);
    case Kind.BackReference:
      return printAfresh(child(node, 0));
    case Kind.Operator:
      return write(OPERATORS[valueOf(node)] ?? '');
    case Kind.LiteralOperator:
      write('operator ""');
      return writeText(node);
    case Kind.BaseClassDescriptor:
      return printList('`RTTI Base Class Descriptor at (', node, 0, ")'");
    case Kind.DynamicInitializer: {
      const target = child(node, 0);
      write(valueOf(node) ? '`dynamic atexit destructor for ' : '`dynamic initializer for ');
      return printBetween(kindOf(target) === Kind.Variable ? '`' : "'", target, "''");
    }
  }
}

/** Prints a part whose text does not depend on where it stands. */
function printAfresh(node: Node): void {
  const outer = showConventions(true);
  printNode(node);
  showConventions(outer);
}

function printValue(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Integer:
      return writeNumber(valueOf(node));
    case Kind.Number:
      return writeText(node);
    case Kind.Address:
      return printBetween('&', child(node, 0), '');
    case Kind.Aggregate:
      if (child(node, 0) !== NONE) printNode(child(node, 0));
      return printList('{', node, 1, '}');
    case Kind.Field:
      printOwner(child(node, 0));
      return printBetween('.', child(node, 1), '');
    case Kind.Element:
      printOwner(child(node, 0));
      return printBetween('[', child(node, 1), ']');
    case Kind.MemberName:
      printNode(child(node, 0));
      return printBetween('::', child(node, 1), '');
    case Kind.Designated:
      printBetween('.', child(node, 0), ' = ');
      return printNode(child(node, 1));
    case Kind.Null:
      return write('nullptr');
  }
}

/** In `a.b[1]`, a variable appears without its type. */
function printOwner(node: Node): void {
  printNode(kindOf(node) === Kind.Variable ? child(node, 0) : node);
}
