// Types. A declarator wraps what it declares, as in `int (*name)[3]`, so a type has two halves.
import { Char } from '../../core/chars';
import { enter, leave } from '../../core/failure';
import { textIsAt } from '../../core/input';
import {
  lastByte,
  outputLength,
  phrase,
  truncate,
  write,
  writeByte,
  writeNumber,
  writePhrase,
} from '../../core/output';
import { child, kindOf, NONE, textEnd, textStart, valueOf, type Node } from '../../core/tree';
import { Kind, Qualifier } from '../kinds';
import { ELABORATIONS } from '../vocabulary';
import { context, resolve } from './context';
import { print, printAfter, printEnclosed, printList } from './print';
import { printPackExpansion, printPackIndex, printUnboundParameter } from './templates';

/** What the left half of a type turned out to be. */
export enum Left {
  Whole = 0,
  LValueReference = 1,
  RValueReference = 2,
  Reference = LValueReference | RValueReference,
  Function = 4,
  Array = 8,
  HasRight = 16,
}

export function printType(node: Node): void {
  switch (kindOf(node)) {
    case Kind.FloatN:
      write('_Float');
      writeNumber(Math.abs(valueOf(node)));
      return write(valueOf(node) < 0 ? 'x' : '');
    case Kind.BitInt:
      return printEnclosed(valueOf(node) ? 'unsigned _BitInt(' : '_BitInt(', child(node, 0), ')');
    case Kind.Saturating:
      return printAfter('_Sat ', child(node, 0));
    case Kind.VendorType:
      print(child(node, 0));
      if (child(node, 1) !== NONE) printEnclosed('(', child(node, 1), ')');
      return;
    case Kind.VendorQualified:
    case Kind.ConstrainedPlaceholder:
      print(child(node, 0));
      return printAfter(' ', child(node, 1));
    case Kind.ObjCProtocol:
      print(child(node, 0));
      return printEnclosed('<', child(node, 1), '>');
    case Kind.Complex:
    case Kind.Imaginary:
      print(child(node, 0));
      return write(kindOf(node) === Kind.Complex ? ' complex' : ' imaginary');
    case Kind.Vector:
      print(child(node, 0));
      return printEnclosed(' vector[', child(node, 1), ']');
    case Kind.Noexcept:
      write('noexcept');
      if (child(node, 0) !== NONE) printEnclosed('(', child(node, 0), ')');
      return;
    case Kind.ThrowSpecification:
      write('throw(');
      printList(node);
      return writeByte(Char.CloseParen);
    case Kind.Elaborated:
      return printAfter(ELABORATIONS[valueOf(node)].text, child(node, 0));
    case Kind.PackExpansion:
      return printPackExpansion(child(node, 0));
    case Kind.PackIndex:
      return printPackIndex(child(node, 0), child(node, 1));
    default:
      return printBothHalves(node);
  }
}

export function printBothHalves(node: Node): void {
  if (printLeft(node) & Left.HasRight) printRight(node);
}

export function printLeft(node: Node): Left {
  enter();
  let left = Left.Whole;
  switch (kindOf(node)) {
    case Kind.Pointer:
      left = printPointer(child(node, 0));
      break;
    case Kind.LValueReference:
      left = printReference(child(node, 0), Left.LValueReference);
      break;
    case Kind.RValueReference:
      left = printReference(child(node, 0), Left.RValueReference);
      break;
    case Kind.Qualified:
      left = printQualified(child(node, 0), valueOf(node));
      break;
    case Kind.MemberPointer:
      left = printLeft(child(node, 1));
      writeByte(left & (Left.Function | Left.Array) ? Char.OpenParen : Char.Space);
      print(child(node, 0));
      write('::*');
      left &= Left.HasRight;
      break;
    case Kind.Array:
      printLeft(child(node, 0));
      left = Left.Array | Left.HasRight;
      break;
    case Kind.FunctionType:
      printLeft(child(node, 0));
      writeByte(Char.Space);
      left = Left.Function | Left.HasRight;
      break;
    case Kind.TemplateParameter:
      left = printArgumentLeft(node);
      break;
    default:
      print(node);
  }
  leave();
  return left;
}

function printArgumentLeft(parameter: Node): Left {
  const { scope } = context;
  const argument = resolve(parameter);
  let left = Left.Whole;
  if (argument === NONE) printUnboundParameter(parameter);
  else left = printLeft(argument);
  context.scope = scope;
  return left;
}

function printPointer(pointee: Node): Left {
  if (kindOf(pointee) === Kind.ObjCProtocol && isObjCObject(child(pointee, 0))) {
    printEnclosed('id<', child(pointee, 1), '>');
    return Left.Whole;
  }
  const left = printLeft(pointee);
  openDeclarator(left);
  writeByte(Char.Star);
  return left & Left.HasRight;
}

const OBJC_OBJECT = 'objc_object';

function isObjCObject(name: Node): boolean {
  if (kindOf(name) !== Kind.Identifier) return false;
  const start = textStart(name);
  return textEnd(name) - start === OBJC_OBJECT.length && textIsAt(start, OBJC_OBJECT);
}

/** A reference to a reference collapses, and is an rvalue reference only if both are. */
function printReference(referent: Node, sort: Left): Left {
  const left = printLeft(referent);
  if (left & Left.LValueReference) return left;
  if (left & Left.RValueReference) {
    if (sort === Left.LValueReference) truncate(outputLength - 1);
  } else {
    openDeclarator(left);
    writeByte(Char.Ampersand);
    if (sort === Left.RValueReference) writeByte(Char.Ampersand);
  }
  return sort | (left & Left.HasRight);
}

/** Qualifiers on a function type or a reference, which come through a template argument, mean nothing. */
function printQualified(type: Node, qualifiers: number): Left {
  const left = printLeft(type);
  if (!(left & (Left.Function | Left.Reference))) printQualifiers(qualifiers);
  return left;
}

const CONST = phrase(' const');

export function printQualifiers(qualifiers: number): void {
  if (qualifiers & Qualifier.Const) writePhrase(CONST);
  if (qualifiers <= Qualifier.Const) return;
  if (qualifiers & Qualifier.Volatile) write(' volatile');
  if (qualifiers & Qualifier.Restrict) write(' restrict');
  if (qualifiers & Qualifier.LValue) write(' &');
  if (qualifiers & Qualifier.RValue) write(' &&');
  if (qualifiers & Qualifier.TransactionSafe) write(' transaction_safe');
}

function openDeclarator(left: Left): void {
  if (left & Left.Array) write(' (');
  else if (left & Left.Function) writeByte(Char.OpenParen);
}

/** Prints the right half. `isPointedTo` closes the parenthesis around a pointer to the type. */
export function printRight(node: Node, isPointedTo = false): void {
  enter();
  switch (kindOf(node)) {
    case Kind.Pointer:
    case Kind.LValueReference:
    case Kind.RValueReference:
      printRight(child(node, 0), true);
      break;
    case Kind.MemberPointer:
      printRight(child(node, 1), true);
      break;
    case Kind.Qualified:
      printRight(child(node, 0), isPointedTo);
      break;
    case Kind.Array:
      if (isPointedTo) writeByte(Char.CloseParen);
      printEnclosed(lastByte() === Char.CloseBracket ? '[' : ' [', child(node, 1), ']');
      printRight(child(node, 0));
      break;
    case Kind.FunctionType:
      if (isPointedTo) writeByte(Char.CloseParen);
      printEnclosed('(', child(node, 1), ')');
      printQualifiers(valueOf(node));
      if (child(node, 2) !== NONE) printAfter(' ', child(node, 2));
      printRight(child(node, 0));
      break;
    case Kind.TemplateParameter: {
      const { scope } = context;
      printRight(resolve(node), isPointedTo);
      context.scope = scope;
      break;
    }
  }
  leave();
}
