import { Char } from '../../core/chars';
import { enter, leave, spend } from '../../core/failure';
import { source } from '../../core/input';
import { write, writeByte, writeNumber, writeText } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, NONE, textEnd, textStart, valueOf } from '../../core/tree';
import type { Node } from '../../core/tree';
import { KNOWN_MODULES, KNOWN_TYPES } from '../grammar/known-types';
import { CHANGES, SPECIALIZATIONS, Specialized } from '../grammar/words';
import { isEntity, isNominal, Kind, Separator } from '../kinds';
import { printDeclaration, printExtension, printName } from './declarations';
import { printParameter, printRequirement, printSignature } from './generics';
import { printForm } from './template';
import { printType } from './types';

export const UNMANGLED_SUFFIX = ' with unmangled suffix "';

/** By `Separator`. */
const SEPARATORS = [', ', '', '.', ' ', ' & ', ' and '];

export let style = Style.Default;

export function print(root: Node, wanted: Style): void {
  style = wanted;
  printNode(root);
}

export function printChildren(node: Node, separator: Separator): void {
  for (let i = 0, count = childCount(node); i < count; i++) {
    if (i > 0) write(SEPARATORS[separator]);
    printNode(child(node, i));
  }
}

export function printBetween(before: string, node: Node, after: string): void {
  if (node === NONE) return;
  write(before);
  printNode(node);
  write(after);
}

export function printNode(node: Node): void {
  enter();
  const kind: Kind = kindOf(node);
  if (isNominal(kind) || isEntity(kind)) printDeclaration(node, NONE);
  else if (kind > Kind.KnownType) printType(node);
  else printOther(node, kind);
  leave();
}

function printOther(node: Node, kind: Kind): void {
  switch (kind) {
    case Kind.Identifier:
    case Kind.Module:
    case Kind.Word:
      return writeText(node);
    case Kind.KnownModule:
      return write(KNOWN_MODULES[valueOf(node)]);
    case Kind.KnownType:
      write('Swift.');
      return write(KNOWN_TYPES[valueOf(node)][1]);
    case Kind.List:
      return printChildren(node, valueOf(node));
    case Kind.Number:
      return writeNumber(valueOf(node));
    case Kind.IndexSet:
      return printIndexSet(node);
    case Kind.TupleElement:
      printBetween('', child(node, 1), ': ');
      return printBetween('', child(node, 0), valueOf(node) ? '...' : '');
    case Kind.AssociatedName:
      printBetween('', child(node, 1), '.');
      return printNode(child(node, 0));
    case Kind.Signature:
      return printSignature(node);
    case Kind.PackMarker:
    case Kind.ValueMarker:
      return printParameter(valueOf(child(node, 0)));
    case Kind.Requirement:
      return printRequirement(node);
    case Kind.Conformance:
      printNode(child(node, 0));
      printBetween(' : ', child(node, 1), '');
      return printBetween(' in ', child(node, 2), '');
    case Kind.Extension:
      return printExtension(node);
    case Kind.Static:
      return printBetween(style & Style.NoParams ? '' : 'static ', child(node, 0), '');
    case Kind.BoundFunction:
      return printDeclaration(child(node, 0), child(node, 1));
    case Kind.Specialization:
      return printSpecialization(node);
    case Kind.Argument:
      write(valueOf(node) < 0 ? 'Return = ' : `Arg[${valueOf(node)}] = `);
      return printNode(child(node, 0));
    case Kind.ArgumentChange:
      return printChange(valueOf(node));
    case Kind.EmbeddedName:
      return printEmbedded(node);
    case Kind.Reflection:
      return printNode(child(node, 0));
    case Kind.Suffixed:
      printNode(child(node, 0));
      if (!(style & Style.NoClones)) printBetween(UNMANGLED_SUFFIX, child(node, 1), '"');
      return;
    case Kind.Symbol:
    case Kind.ConformancePath:
    case Kind.ConformanceReference:
    case Kind.RetroactiveConformance:
    case Kind.Propagated:
    case Kind.OtherContext:
    case Kind.MacroExpansion:
      return printForm(node);
    default:
      return printName(node);
  }
}

function printIndexSet(set: Node): void {
  spend((textEnd(set) - textStart(set)) >> 2);
  writeByte(Char.OpenBrace);
  for (let at = textStart(set), separator = ''; at < textEnd(set); at++) {
    if (source[at] !== Char.S) continue;
    write(separator);
    writeNumber(at - textStart(set));
    separator = ', ';
  }
  writeByte(Char.CloseBrace);
}

function printSpecialization(node: Node): void {
  const row = valueOf(node);
  const hiddenBy = row === Specialized.FunctionSignature ? Style.NoParams : Style.NoTemplateArgs;
  write(SPECIALIZATIONS[row][1]);
  if (!(style & hiddenBy)) printBetween(' <', child(node, 1), '>');
  printBetween(' of ', child(node, 0), '');
}

function printChange(bits: number): void {
  for (let row = 0, separator = ''; row < CHANGES.length; row++) {
    if (!(bits & (1 << row))) continue;
    write(separator);
    write(CHANGES[row][1]);
    separator = ' and ';
  }
}

/** `swift demangle` leaves a closure's name mangled, and shows other inner names without sugar. */
function printEmbedded(node: Node): void {
  const staysMangled = valueOf(node) === 1 && !(style & (Style.Stable | Style.Verbose));
  if (staysMangled || child(node, 1) === NONE) return printNode(child(node, 0));
  const outer = style;
  style |= Style.Verbose;
  printNode(child(node, 1));
  style = outer;
}
