import { Char, isUpper } from '../../core/chars';
import { enter, leave } from '../../core/failure';
import { write, writeByte, writeNumber } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { basicType, isConst, Kind, Namespace } from './kinds';
import { isEmpty, printAbi, printChar, printDisambiguator } from './print-leaves';
import { printIdentifier, printInteger, printString } from './print-leaves';

/** Where a node stands, which decides between `f::<T>` and `F<T>`, and on braces for constants. */
enum Place {
  Type,
  Expression,
}

let showsArguments = true;
let isVerbose = false;
let showsHashes = false;
let boundLifetimes = 0;

export function printV0(root: Node, style: Style): void {
  showsArguments = !(style & Style.NoTemplateArgs);
  isVerbose = (style & Style.Verbose) !== 0;
  showsHashes = isVerbose && !(style & Style.Stable);
  boundLifetimes = 0;
  if (kindOf(root) === Kind.Symbol) print(child(root, 0), Place.Expression);
  else print(root, Place.Type);
}

function print(node: Node, place: Place): void {
  enter();
  switch (kindOf(node)) {
    case Kind.Nested:
      print(child(node, 0), place);
      if (isVisible(node)) {
        writeByte(Char.Colon);
        writeByte(Char.Colon);
        printSegment(node);
      }
      break;
    case Kind.Crate:
      printIdentifier(child(node, 0));
      if (showsHashes && child(node, 1) !== NONE) printHash(child(node, 1));
      break;
    case Kind.Generic:
      print(child(node, 0), place);
      if (!showsArguments) break;
      if (place === Place.Expression) write('::');
      writeByte(Char.Less);
      printList(node, 1, childCount(node), ', ', Place.Type);
      writeByte(Char.Greater);
      break;
    case Kind.InherentImpl:
      printQualified(child(node, 0), NONE);
      break;
    case Kind.TraitImpl:
    case Kind.TraitDefinition:
      printQualified(child(node, 0), child(node, childCount(node) - 1));
      break;
    case Kind.Basic:
      write(basicType(valueOf(node)));
      break;
    default:
      if (isConst(kindOf(node))) printConstant(node, place);
      else printTypePart(node);
  }
  leave();
}

function printList(node: Node, start: number, end: number, separator: string, place: Place): void {
  for (let i = start; i < end; i++) {
    if (i > start) write(separator);
    print(child(node, i), place);
  }
}

/** Unnamed items of ordinary namespaces, such as constructors, add nothing to a path. */
export function isVisible(nested: Node): boolean {
  return isUpper(valueOf(nested)) || !isEmpty(child(nested, 1));
}

/** The last segment of a nested path: `name`, `{closure#0}` or `{shim:vtable#0}`. */
export function printSegment(nested: Node): void {
  const namespace = valueOf(nested);
  const name = child(nested, 1);
  if (!isUpper(namespace)) return printIdentifier(name);
  if (namespace === Namespace.Closure) write('{closure');
  else if (namespace === Namespace.Shim) write('{shim');
  else write(`{${String.fromCharCode(namespace)}`);
  if (!isEmpty(name)) {
    writeByte(Char.Colon);
    printIdentifier(name);
  }
  writeByte(Char.Hash);
  printDisambiguator(child(nested, 2), 10);
  writeByte(Char.CloseBrace);
}

function printHash(disambiguator: Node): void {
  write('[');
  printDisambiguator(disambiguator, 16);
  write(']');
}

function printQualified(type: Node, trait: Node): void {
  writeByte(Char.Less);
  print(type, Place.Type);
  if (trait !== NONE) {
    write(' as ');
    print(trait, Place.Type);
  }
  writeByte(Char.Greater);
}

function printTypePart(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Array:
    case Kind.Slice:
      write('[');
      print(child(node, 0), Place.Type);
      if (kindOf(node) === Kind.Array) {
        write('; ');
        print(child(node, 1), Place.Expression);
      }
      return write(']');
    case Kind.Tuple:
      return printTuple(node, Place.Type);
    case Kind.Reference:
      write('&');
      if (valueOf(child(node, 1)) !== 0) {
        printLifetime(valueOf(child(node, 1)));
        write(' ');
      }
      if (valueOf(node)) write('mut ');
      return print(child(node, 0), Place.Type);
    case Kind.Pointer:
      write(valueOf(node) ? '*mut ' : '*const ');
      return print(child(node, 0), Place.Type);
    case Kind.Function:
      return printFunction(node);
    case Kind.Dyn:
      return printDyn(node);
    case Kind.DynTrait:
      return printDynTrait(node);
    case Kind.Binding:
      return printList(node, 0, 2, ' = ', Place.Type);
    case Kind.Lifetime:
      return printLifetime(valueOf(node));
    case Kind.PatternType:
      return printList(node, 0, 2, ' is ', Place.Type);
    case Kind.RangePattern:
      return printList(node, 0, 2, '..=', Place.Type);
    case Kind.OrPattern:
      return printList(node, 0, childCount(node), ' | ', Place.Type);
    case Kind.NotNullPattern:
      return write('!null');
    case Kind.Field:
      return printList(node, 0, 2, ': ', Place.Expression);
    case Kind.Identifier:
    case Kind.Punycode:
      return printIdentifier(node);
  }
}

function printTuple(node: Node, place: Place): void {
  write('(');
  printList(node, 0, childCount(node), ', ', place);
  write(childCount(node) === 1 ? ',)' : ')');
}

/** Lifetimes are named in the order of binding: `'a` to `'z`, then `'_26`. */
function printLifetime(index: number): void {
  const ordinal = boundLifetimes - index;
  if (index === 0 || ordinal < 0) return write("'_");
  write("'");
  if (ordinal < 26) return writeByte(Char.a + ordinal);
  write('_');
  writeNumber(ordinal);
}

function bind(binder: Node): void {
  if (binder === NONE) return;
  write('for<');
  for (let i = 0; i < valueOf(binder); i++) {
    if (i > 0) write(', ');
    boundLifetimes++;
    printLifetime(1);
  }
  write('> ');
}

function printFunction(node: Node): void {
  const outer = boundLifetimes;
  const last = childCount(node) - 1;
  const result = child(node, last);
  bind(child(node, 0));
  if (valueOf(node)) write('unsafe ');
  if (child(node, 1) !== NONE) printAbi(child(node, 1));
  write('fn(');
  printList(node, 2, last, ', ', Place.Type);
  write(')');
  if (kindOf(result) !== Kind.Basic || valueOf(result) !== Char.u) {
    write(' -> ');
    print(result, Place.Type);
  }
  boundLifetimes = outer;
}

function printDyn(node: Node): void {
  const outer = boundLifetimes;
  const last = childCount(node) - 1;
  write('dyn ');
  bind(child(node, 0));
  printList(node, 1, last, ' + ', Place.Type);
  boundLifetimes = outer;
  if (valueOf(child(node, last)) !== 0) {
    write(' + ');
    printLifetime(valueOf(child(node, last)));
  }
}

/** Bindings join the trait's own arguments: `Fn<(u8,), Output = bool>`. */
function printDynTrait(node: Node): void {
  const trait = child(node, 0);
  if (childCount(node) === 1 || !showsArguments) return print(trait, Place.Type);
  const isGeneric = kindOf(trait) === Kind.Generic;
  print(isGeneric ? child(trait, 0) : trait, Place.Type);
  write('<');
  if (isGeneric) {
    printList(trait, 1, childCount(trait), ', ', Place.Type);
    write(', ');
  }
  printList(node, 1, childCount(node), ', ', Place.Type);
  write('>');
}

function printConstant(node: Node, place: Place): void {
  switch (kindOf(node)) {
    case Kind.Placeholder:
      return write('_');
    case Kind.Integer:
      printInteger(node);
      if (isVerbose) write(basicType(Math.abs(valueOf(node))));
      return;
    case Kind.Bool:
      return write(valueOf(node) ? 'true' : 'false');
    case Kind.Char:
      return printChar(node);
    case Kind.ConstReference:
      if (!valueOf(node) && kindOf(child(node, 0)) === Kind.String) {
        return printString(child(node, 0));
      }
  }
  // As in source code, only a literal is a generic argument without braces.
  if (place === Place.Type) write('{');
  printStructuralConstant(node);
  if (place === Place.Type) write('}');
}

function printStructuralConstant(node: Node): void {
  const count = childCount(node);
  switch (kindOf(node)) {
    case Kind.String:
      write('*');
      return printString(node);
    case Kind.ConstReference:
      write(valueOf(node) ? '&mut ' : '&');
      return print(child(node, 0), Place.Expression);
    case Kind.ConstArray:
      write('[');
      printList(node, 0, count, ', ', Place.Expression);
      return write(']');
    case Kind.ConstTuple:
      return printTuple(node, Place.Expression);
    case Kind.UnitVariant:
      return print(child(node, 0), Place.Expression);
    case Kind.TupleVariant:
    case Kind.StructVariant: {
      const isTuple = kindOf(node) === Kind.TupleVariant;
      print(child(node, 0), Place.Expression);
      write(isTuple ? '(' : ' { ');
      printList(node, 1, count, ', ', Place.Expression);
      return write(isTuple ? ')' : ' }');
    }
  }
}
