// Prints names and types as `c++filt -s dlang` does.
import { Char } from '../core/chars';
import { enter, leave, spend } from '../core/failure';
import { source } from '../core/input';
import { write, writeByte, writeText } from '../core/output';
import { Style } from '../core/scheme';
import { child, childCount, kindOf, textEnd, textStart, valueOf, type Node } from '../core/tree';
import {
  ATTRIBUTES,
  BASIC_TYPES,
  CONVENTIONS,
  Kind,
  MODIFIERS,
  STORAGE_CLASSES,
  WRAPPERS,
} from './kinds';
import { printValue } from './print-values';
import { artifactOf, isNamed, isReserved } from './special-names';

let style = Style.Default;

export function print(root: Node, chosen: Style): void {
  style = chosen;
  printNode(root);
}

export function printNode(node: Node): void {
  enter();
  if (kindOf(node) < Kind.Basic) printNamePart(node);
  else if (kindOf(node) < Kind.TypedValue) printType(node);
  else printValue(node);
  leave();
}

/** Prints the children from `first` on, with commas between. */
export function printList(before: string, node: Node, first: number, after: string): void {
  write(before);
  for (let i = first; i < childCount(node); i++) {
    const item = child(node, i);
    if (i > first && (kindOf(item) !== Kind.Variadic || valueOf(item) === 1)) write(', ');
    printNode(item);
  }
  write(after);
}

function printNamePart(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Symbol: {
      const label = artifactOf(node)?.label ?? '';
      write(label);
      return printPath(child(node, 0), childCount(child(node, 0)) - (label ? 1 : 0), true);
    }
    case Kind.Thunk:
      write('non-virtual thunk to ');
      return printNode(child(node, 0));
    case Kind.Main:
      return write('D main');
    case Kind.QualifiedName:
      return printPath(node, childCount(node), false);
    case Kind.Identifier:
      return printIdentifier(node);
    case Kind.TypeInfo:
      return printNode(child(node, 0));
    case Kind.Template:
      return printTemplate(node);
    case Kind.Function:
      if (isPlainPostblit(node)) return write('this(this)');
      printNode(child(node, 0));
      if (!(style & Style.NoParams)) printNode(child(node, 1));
      return;
    case Kind.Signature:
      return printList('(', node, 1, ')');
    case Kind.Attributes:
      for (let at = textStart(node) + 1; at < textEnd(node); at += 2) {
        write(ATTRIBUTES[source[at]] ?? '');
      }
      return;
    case Kind.Storage:
      write(STORAGE_CLASSES[valueOf(node)]);
      return printNode(child(node, 0));
    case Kind.Variadic:
      return write('...');
    case Kind.External:
      return writeText(node);
  }
}

/** A method's `const` and kin appear only in the name of a symbol, not in that of a type. */
function printPath(name: Node, count: number, ofSymbol: boolean): void {
  spend(count);
  let isFirst = true;
  for (let i = 0; i < count; i++) {
    const segment = child(name, i);
    if (kindOf(segment) === Kind.Hidden) continue;
    if (!isFirst) writeByte(Char.Dot);
    isFirst = false;
    printNode(segment);
    if (ofSymbol && kindOf(segment) === Kind.Function && !(style & Style.NoParams)) {
      printModifiers(valueOf(segment));
    }
  }
}

export function printIdentifier(node: Node): void {
  if (isReserved(node) && isNamed(node, '__ctor')) write('this');
  else if (isReserved(node) && isNamed(node, '__dtor')) write('~this');
  else writeText(node);
}

/** c++filt spells out only a postblit that has no attributes. */
function isPlainPostblit(method: Node): boolean {
  if (valueOf(method) !== 0 || !isNamed(child(method, 0), '__postblit')) return false;
  const attributes = child(child(method, 1), 0);
  return childCount(child(method, 1)) === 1 && textStart(attributes) === textEnd(attributes);
}

function printTemplate(node: Node): void {
  printNode(child(node, 0));
  if (style & Style.NoTemplateArgs) return;
  const outer = style;
  style &= ~Style.NoParams;
  printList('!(', node, 1, ')');
  style = outer;
}

function printModifiers(bits: number): void {
  for (let i = 0; i < MODIFIERS.length; i++) if (bits & (1 << i)) write(MODIFIERS[i]);
}

function printType(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Basic:
      return write(BASIC_TYPES[valueOf(node)]);
    case Kind.Wrapped:
      return printList(WRAPPERS[valueOf(node)], node, 0, ')');
    case Kind.Array:
      return printList('', node, 0, '[]');
    case Kind.StaticArray:
      return printIndexed(child(node, 0), child(node, 1));
    case Kind.AssociativeArray:
      return printIndexed(child(node, 1), child(node, 0));
    case Kind.Pointer:
      // `function` already means a pointer. After a back reference, c++filt adds the star anyway.
      return printList('', node, 0, kindOf(child(node, 0)) === Kind.FunctionType ? '' : '*');
    case Kind.FunctionType:
      return printCallable(node, 'function');
    case Kind.Delegate:
      printCallable(child(node, 0), 'delegate');
      return printModifiers(valueOf(node));
    case Kind.BackReference:
    case Kind.Named:
      return printNode(child(node, 0));
    case Kind.Tuple:
      return printList('Tuple!(', node, 0, ')');
  }
}

function printIndexed(element: Node, index: Node): void {
  printNode(element);
  writeByte(Char.OpenBracket);
  printNode(index);
  writeByte(Char.CloseBracket);
}

function printCallable(functionType: Node, keyword: string): void {
  const signature = child(functionType, 0);
  write(CONVENTIONS[valueOf(signature)] ?? '');
  printNode(child(functionType, 1));
  printNode(signature);
  writeByte(Char.Space);
  printNode(child(signature, 0));
  write(keyword);
}
