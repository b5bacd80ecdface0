// A declaration's context comes first where it is a plain path (`main.Box.open()`), and last where
// it has a type or a number of its own (`closure #1 () -> () in main.f() -> ()`).
import { Char } from '../../core/chars';
import { Variant } from '../../core/facts';
import { enter, leave } from '../../core/failure';
import { write, writeByte, writeNumber, writeText } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { declaredKind } from '../grammar/known-types';
import { roleOf, shownIndex, TypeStyle } from '../grammar/roles';
import { FIXITIES, FUNCTION_CONVENTIONS } from '../grammar/words';
import { bareType, FunctionFlag, isEntity, isNominal, Kind } from '../kinds';
import { printBetween, printNode, style } from './node';
import { printLabeled, startsWithBracket } from './types';

/** Whether to leave out the hashes that tell apart the private declarations of different files. */
function hidesFiles(): boolean {
  return (style & (Style.Stable | Style.NoParams)) !== 0;
}

export function printName(name: Node): void {
  switch (kindOf(name)) {
    case Kind.SubscriptName:
      return write('subscript');
    case Kind.LocalName:
      printBetween('', child(name, 0), ' #');
      return writeNumber(valueOf(name));
    case Kind.PrivateName:
      if (hidesFiles()) return printNode(child(name, 0));
      printBetween('(', child(name, 0), ' in ');
      return printBetween('', child(name, 1), ')');
    case Kind.Discriminator:
      if (!hidesFiles()) printBetween('(in ', child(name, 0), ')');
      return;
    case Kind.RelatedName:
      write(`related decl '${String.fromCharCode(valueOf(name))}' for `);
      return printNode(child(name, 0));
    case Kind.Operator:
      writeText(name);
      return write(FIXITIES[String.fromCharCode(valueOf(name))] ?? '');
  }
}

export function printExtension(extension: Node): void {
  const isShort = (style & Style.NoParams) !== 0;
  if (!isShort) printBetween('(extension in ', child(extension, 1), '):');
  printNode(child(extension, 0));
  if (!isShort) printBetween('', child(extension, 2), '');
}

function precedesContext(declaration: Node): boolean {
  if (kindOf(child(declaration, 1)) === Kind.LocalName) return true;
  return isEntity(kindOf(declaration)) && roleOf(declaration).link !== '';
}

/** Writes as much of `context` as can be a path, and a dot. Gives the rest, or NONE. */
function printPath(context: Node): Node {
  const kind = kindOf(context);
  let rest = NONE;
  if (isNominal(kind) || isEntity(kind)) {
    if (precedesContext(context)) return context;
    if (isEntity(kind) && roleOf(context).typeStyle !== TypeStyle.Hidden) return context;
    enter();
    rest = printPath(child(context, 0));
    printOwnName(context);
    leave();
  } else if (kind === Kind.MacroExpansion || kind === Kind.BoundFunction) {
    return context;
  } else {
    printNode(context);
  }
  writeByte(Char.Dot);
  return rest;
}

/** The entity's word, such as `getter` or `closure #2`. */
export function printWord(entity: Node, inClass: boolean): void {
  const role = roleOf(entity);
  write(inClass ? role.classWord : role.word);
  if (shownIndex(entity) >= 0) writeNumber(shownIndex(entity));
}

function printOwnName(declaration: Node): void {
  const name = child(declaration, 1);
  if (isNominal(kindOf(declaration)) || roleOf(declaration).word === '') return printNode(name);
  const inClass = declaredKind(child(declaration, 0)) === Kind.Class;
  if (kindOf(name) === Kind.LocalName) {
    printWord(declaration, inClass);
    return printBetween(' of ', name, '');
  }
  const hidesName =
    kindOf(name) === Kind.Discriminator &&
    (hidesFiles() || roleOf(declaration).variant === Variant.Allocating);
  if (!hidesName) printBetween('', name, '.');
  printWord(declaration, inClass);
}

function isCalled(type: Node): boolean {
  const bare = bareType(type);
  if (kindOf(bare) !== Kind.FunctionType) return false;
  return FUNCTION_CONVENTIONS[valueOf(bare) & FunctionFlag.ConventionMask].called;
}

function printEntityType(entity: Node, genericArguments: Node): void {
  const { typeStyle } = roleOf(entity);
  if (typeStyle === TypeStyle.Hidden || style & Style.NoParams) return;
  const type = child(entity, 2);
  if (typeStyle === TypeStyle.Colon || !isCalled(type)) write(' : ');
  else if (precedesContext(entity) || !startsWithBracket(type)) writeByte(Char.Space);
  printLabeled(type, genericArguments);
}

/** A nominal type or an entity. `genericArguments`, if any, replace its generic signature. */
export function printDeclaration(declaration: Node, genericArguments: Node): void {
  const kind = kindOf(declaration);
  const context = child(declaration, 0);
  const rest = precedesContext(declaration) ? context : printPath(context);
  // `swift demangle` gives an initializer with generic arguments no name.
  if (genericArguments === NONE || kind !== Kind.Constructor) printOwnName(declaration);
  if (isEntity(kind)) printEntityType(declaration, genericArguments);
  if (rest !== NONE) printBetween((isEntity(kind) && roleOf(declaration).link) || ' in ', rest, '');
}
