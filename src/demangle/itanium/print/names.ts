import { Char, isDigit, isLower } from '../../core/chars';
import { enter, leave, spend } from '../../core/failure';
import { source } from '../../core/input';
import {
  phrase,
  write,
  writeByte,
  writeNumber,
  writePair,
  writePhrase,
  writeSource,
  writeText,
} from '../../core/output';
import { Style } from '../../core/scheme';
import { child, kindOf, NONE, textEnd, textStart, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { OPERATORS } from '../operators';
import { baseName, isClangUnnamed } from '../shape';
import { STD, STD_NAMES } from '../vocabulary';
import { closeScope, context, openScope } from './context';
import { print, printAfter, printEnclosed, printInAngles, printList } from './print';
import { dependOnPlace } from './repeats';
import { printConstraint } from './templates';

const ANONYMOUS = phrase('(anonymous namespace)');

/** The names that `print` has no case for. */
export function printName(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Local:
      return printLocal(child(node, 0), child(node, 1));
    case Kind.AbiTagged:
      print(child(node, 0));
      return printAbiTag(child(node, 1));
    case Kind.Closure:
      printBaseName(node);
      return printLambdaSignature(node, node);
    case Kind.Module:
      if (child(node, 0) !== NONE) print(child(node, 0));
      if (valueOf(node) === 1) writeByte(Char.Colon);
      else if (child(node, 0) !== NONE) writeByte(Char.Dot);
      return print(child(node, 1));
    case Kind.Attached:
      print(child(node, 0));
      return printAfter('@', child(node, 1));
    case Kind.Friend:
      return printAfter('friend ', child(node, 0));
    default:
      return printBaseName(node);
  }
}

/** Prints what `baseName` gives, without arguments or parameters. */
export function printBaseName(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Identifier:
      return writeText(node);
    case Kind.AnonymousNamespace:
      return writePhrase(ANONYMOUS);
    case Kind.StdName:
      return write(STD_NAMES[valueOf(node)].template);
    case Kind.Destructor:
      writeByte(Char.Tilde);
      return printClassName(child(node, 0));
    case Kind.Constructor:
      return printClassName(child(node, 0));
    case Kind.Operator: {
      const { text } = OPERATORS[valueOf(node)];
      write(isLower(text.charCodeAt(0)) ? 'operator ' : 'operator');
      return write(text);
    }
    case Kind.ConversionOperator:
    case Kind.VendorOperator:
      return printAfter('operator ', child(node, 0));
    case Kind.LiteralOperator:
      return printAfter('operator"" ', child(node, 0));
    case Kind.Closure:
      return printNumbered("'lambda", valueOf(node));
    case Kind.UnnamedType:
      return printNumbered("'unnamed", valueOf(node));
    case Kind.BlockLiteral:
      return write("'block-literal'");
    case Kind.StringLiteralName:
      return write('string literal');
    case Kind.StructuredBinding:
      writeByte(Char.OpenBracket);
      printList(node);
      return writeByte(Char.CloseBracket);
    default:
      if (kindOf(node) >= Kind.Function) print(node);
  }
}

function printClassName(owner: Node): void {
  const name = baseName(owner);
  if (kindOf(name) === Kind.Identifier) return printIdentifier(name);
  enter();
  printBaseName(name);
  leave();
}

export function printIdentifier(node: Node): void {
  if (context.style & Style.Stable && isClangUnnamed(node)) {
    dependOnPlace();
    if (context.inUnstableScope) return write('$_');
  }
  writeText(node);
}

export function printNested(scope: Node, name: Node): void {
  // `std::string::string` would name no constructor.
  if (kindOf(scope) === Kind.StdName && isStructor(baseName(name))) {
    printStdName(valueOf(scope), true);
  } else {
    print(scope);
  }
  writePair(Char.Colon, Char.Colon);
  print(name);
}

function isStructor(name: Node): boolean {
  return kindOf(name) === Kind.Constructor || kindOf(name) === Kind.Destructor;
}

export function printStdName(row: number, inFull: boolean): void {
  const { text, template, templateArguments } = STD_NAMES[row];
  if (!inFull || row === STD) return writePhrase(text);
  write('std::');
  write(template);
  if (!(context.style & Style.NoTemplateArgs)) write(templateArguments);
}

export function printTemplate(name: Node, templateArguments: Node): void {
  if (kindOf(baseName(name)) === Kind.ConversionOperator) {
    openScope(templateArguments);
    print(name);
    closeScope();
  } else {
    print(name);
  }
  if (!(context.style & Style.NoTemplateArgs)) printInAngles(templateArguments);
}

/**
 * Clang may number unnamed types, lambdas among them, through a whole file: `$_12`. Within a
 * function the stable style drops the number, since the function still tells them from the rest.
 */
function printLocal(enclosing: Node, entity: Node): void {
  print(enclosing);
  write('::');
  const { inUnstableScope } = context;
  context.inUnstableScope = (context.style & Style.Stable) !== 0;
  print(entity);
  context.inUnstableScope = inUnstableScope;
}

/** The digits of a release in libc++'s tags, such as `ne180100`. */
const RELEASE_DIGITS = 5;

function printAbiTag(tag: Node): void {
  let end = textEnd(tag);
  if (context.style & Style.Stable) {
    while (end > textStart(tag) && isDigit(source[end - 1])) end--;
    spend(textEnd(tag) - end);
    if (textEnd(tag) - end < RELEASE_DIGITS) end = textEnd(tag);
  }
  write('[abi:');
  writeSource(textStart(tag), end);
  writeByte(Char.CloseBracket);
}

function printNumbered(opening: string, ordinal: number): void {
  write(opening);
  if (ordinal > 0) writeNumber(ordinal - 1);
  writeByte(Char.Apostrophe);
}

/** `binder` is the closure itself, or the Lambda expression that holds it. */
export function printLambdaSignature(closure: Node, binder: Node): void {
  const head = child(closure, 0);
  const showsParameters = !(context.style & Style.NoParams);
  openScope(binder);
  if (head !== NONE && !(context.style & Style.NoTemplateArgs)) {
    printInAngles(child(head, 0));
    if (child(head, 1) !== NONE && showsParameters) {
      printConstraint(child(head, 1));
      writeByte(Char.Space);
    }
  }
  if (showsParameters) {
    printEnclosed('(', child(closure, 1), ')');
    printConstraint(child(closure, 2));
  }
  closeScope();
}
