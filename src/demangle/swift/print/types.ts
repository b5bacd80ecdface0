import { Char } from '../../core/chars';
import { write, writeByte } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { FORMS } from '../grammar/forms';
import { declaredKind, Sugar, sugarOf } from '../grammar/known-types';
import { DIFFERENTIABILITIES, FUNCTION_CONVENTIONS } from '../grammar/words';
import { FunctionFlag, Kind, optionalChild, Separator } from '../kinds';
import { printParameter } from './generics';
import { printBetween, printChildren, printNode, style } from './node';
import { printForm } from './template';

export function printType(type: Node): void {
  switch (kindOf(type)) {
    case Kind.BoundGeneric:
      return printBoundGeneric(child(type, 0), child(type, 1));
    case Kind.Builtin:
      write('Builtin.');
      return printForm(type);
    case Kind.BuiltinVector:
      printBetween('Builtin.Vec', child(type, 1), 'x');
      return printForm(child(type, 0));
    case Kind.Tuple:
      writeByte(Char.OpenParen);
      printChildren(type, Separator.Comma);
      return writeByte(Char.CloseParen);
    case Kind.GenericParameter:
      return printParameter(valueOf(type));
    case Kind.SelfParameter:
      return write('Self');
    case Kind.MemberType:
      return printChildren(type, Separator.Dot);
    case Kind.Integer:
      return printNode(child(type, 0));
    case Kind.Metatype:
      printBetween('', child(type, 1), ' ');
      printOperand(child(type, 0), true);
      return write(isExistential(child(type, 0)) ? '.Protocol' : '.Type');
    case Kind.ExistentialMetatype:
      printBetween('', child(type, 1), ' ');
      return printBetween('', child(type, 0), '.Type');
    case Kind.Existential:
      return printExistential(type);
    case Kind.Box:
      return printBox(type);
    case Kind.FunctionType:
      return printFunction(type, NONE);
    case Kind.GenericType:
    case Kind.LabeledType:
      return printLabeled(type, NONE);
    default:
      return printForm(type);
  }
}

function isExistential(type: Node): boolean {
  return kindOf(type) === Kind.Existential || kindOf(type) === Kind.ExistentialMetatype;
}

/** Whether `?` or `.Type` can follow without parentheses. */
function isSimple(type: Node): boolean {
  if (kindOf(type) !== Kind.Existential) return kindOf(type) < Kind.Existential;
  return child(type, 1) === NONE && childCount(child(type, 0)) + valueOf(type) <= 1;
}

export function printOperand(node: Node, parenthesized: boolean): void {
  if (parenthesized && !isSimple(node)) printBetween('(', node, ')');
  else printNode(node);
}

function printBoundGeneric(nominal: Node, types: Node): void {
  if (style & Style.NoTemplateArgs) return printNode(nominal);
  const sugar = style & Style.Verbose ? Sugar.None : sugarOf(nominal);
  if (sugar === Sugar.None || childCount(types) !== (sugar === Sugar.Dictionary ? 2 : 1)) {
    if (declaredKind(nominal) === Kind.Protocol) {
      printNode(types);
      return printBetween(' as ', nominal, '');
    }
    printNode(nominal);
    printBetween('<', types, '>');
  } else if (sugar === Sugar.Array) {
    printBetween('[', child(types, 0), ']');
  } else if (sugar === Sugar.Dictionary) {
    printBetween('[', child(types, 0), ' : ');
    printBetween('', child(types, 1), ']');
  } else {
    printOperand(child(types, 0), true);
    writeByte(sugar === Sugar.Optional ? Char.Question : Char.Bang);
  }
}

function printExistential(type: Node): void {
  const protocols = child(type, 0);
  const anyObject = valueOf(type) === 1;
  printBetween('', child(type, 1), ' & ');
  if (childCount(protocols) > 0) printBetween('', protocols, anyObject ? ' & ' : '');
  else if (!anyObject) write('Any');
  if (anyObject) write('Swift.AnyObject');
}

/** A mutable field is mangled as `inout`. */
function printBox(box: Node): void {
  const fields = child(box, 0);
  printBetween('', child(box, 1), ' ');
  writeByte(Char.OpenBrace);
  for (let i = 0; i < childCount(fields); i++) {
    const field = child(fields, i);
    const isMutable = kindOf(field) === Kind.CompoundType && FORMS[valueOf(field)].code === 'z';
    if (i > 0) writeByte(Char.Comma);
    printBetween(isMutable ? ' var ' : ' let ', isMutable ? child(field, 0) : field, '');
  }
  write(' }');
  printBetween(' <', child(box, 2), '>');
}

/** Whether the type can follow a name or a generic signature without a space. */
export function startsWithBracket(type: Node): boolean {
  const inner = kindOf(type) === Kind.LabeledType ? child(type, 0) : type;
  if (kindOf(inner) !== Kind.FunctionType) return kindOf(inner) === Kind.GenericType;
  return FUNCTION_CONVENTIONS[valueOf(inner) & FunctionFlag.ConventionMask].attribute === '';
}

/** A type that may have labels and a generic signature, which `genericArguments` replace. */
export function printLabeled(type: Node, genericArguments: Node): void {
  const labels = kindOf(type) === Kind.LabeledType ? type : NONE;
  let inner = labels === NONE ? type : child(type, 0);
  if (!(style & Style.NoTemplateArgs)) printBetween('<', genericArguments, '>');
  if (kindOf(inner) === Kind.GenericType) {
    if (genericArguments === NONE) printNode(child(inner, 1));
    inner = child(inner, 0);
    if (!startsWithBracket(inner) && !(style & Style.NoTemplateArgs)) writeByte(Char.Space);
  }
  if (kindOf(inner) === Kind.FunctionType) printFunction(inner, labels);
  else printNode(inner);
}

function writeAttribute(attribute: string | undefined): void {
  if (!attribute) return;
  write(attribute);
  writeByte(Char.Space);
}

function printAttributes(type: Node): void {
  const flags = valueOf(type);
  const withCType = optionalChild(type, 4);
  if (withCType !== NONE) printBetween('', withCType, ' ');
  else writeAttribute(FUNCTION_CONVENTIONS[flags & FunctionFlag.ConventionMask].attribute);
  if (flags & FunctionFlag.IsolatedAny) writeAttribute('@isolated(any)');
  if (flags & FunctionFlag.Nonsending) writeAttribute('nonisolated(nonsending)');
  printBetween('@', optionalChild(type, 3), ' ');
  const differentiability = flags >> FunctionFlag.DifferentiabilityShift;
  if (differentiability)
    writeAttribute(DIFFERENTIABILITIES[String.fromCharCode(differentiability)]);
  if (flags & FunctionFlag.Sendable) writeAttribute('@Sendable');
}

function printFunction(type: Node, labels: Node): void {
  const flags = valueOf(type);
  if (flags !== 0) printAttributes(type);
  printParameters(child(type, 0), labels);
  if (flags & FunctionFlag.Async) write(' async');
  if (flags & FunctionFlag.Throws) write(' throws');
  printBetween('(', optionalChild(type, 2), ')');
  printBetween(flags & FunctionFlag.SendingResult ? ' -> sending ' : ' -> ', child(type, 1), '');
}

function printParameters(parameters: Node, labels: Node): void {
  if (kindOf(parameters) !== Kind.Tuple) return printBetween('(', parameters, ')');
  if (labels === NONE) return printNode(parameters);
  writeByte(Char.OpenParen);
  for (let i = 0; i < childCount(parameters); i++) {
    const parameter = child(parameters, i);
    const label = optionalChild(labels, i + 1);
    if (i > 0) write(', ');
    const hasOwnLabel = kindOf(parameter) === Kind.TupleElement && child(parameter, 1) !== NONE;
    if (label === NONE) write('_: ');
    else if (!hasOwnLabel) printBetween('', label, ': ');
    printNode(parameter);
  }
  writeByte(Char.CloseParen);
}
