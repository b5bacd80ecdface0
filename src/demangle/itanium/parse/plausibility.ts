// What the grammar allows and C++ does not. In the wrong dialect substitutions are off by one or
// more, which these signs often give away.
import { Char } from '../../core/chars';
import { spend } from '../../core/failure';
import { peek, source, textIsAt } from '../../core/input';
import { child, childCount, kindOf, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { OPERATORS } from '../operators';
import { argumentList, baseName } from '../shape';

/** What a substitution is used as. */
export enum Role {
  Any,
  Scope,
  Type,
  /** A type or a template. */
  Argument,
}

/** Whether the substitution before the cursor can stand for `node`, which was spelled up to `end`. */
export function fitsRole(node: Node, end: number, role: Role): boolean {
  const kind = kindOf(node);
  if (role === Role.Any || kind === Kind.Module) return true;
  if (kind >= Kind.Function) return role !== Role.Scope || canBeClass(node);
  // A variable is the scope of its lambdas, and nothing else.
  if (textIsAt(end, 'MUl')) return role === Role.Scope && (peek() === Char.M || peek() === Char.U);
  if (kind === Kind.Template || source[end] !== Char.I || peek() === Char.I) return true;
  // A template without arguments can only be an argument itself.
  return role === Role.Argument && !isFunctionName(baseName(node));
}

function isFunctionName(name: Node): boolean {
  return kindOf(name) >= Kind.Constructor && kindOf(name) <= Kind.VendorOperator;
}

/** Whether a type could have members. */
export function canBeClass(type: Node): boolean {
  switch (kindOf(type)) {
    case Kind.TemplateParameter:
    case Kind.Decltype:
    case Kind.PackIndex:
    case Kind.VendorType:
    case Kind.Elaborated:
      return true;
    default:
      return kindOf(type) < Kind.Function;
  }
}

/** Gives the number of parameters whose type a compiler would have adjusted before mangling it. */
export function unadjustedParameters(parameters: Node): number {
  let count = 0;
  for (let i = 0; i < childCount(parameters); i++) {
    const kind = kindOf(child(parameters, i));
    if (kind === Kind.Qualified || kind === Kind.Array || kind === Kind.FunctionType) count++;
  }
  return count;
}

export function isReference(type: Node): boolean {
  return kindOf(type) === Kind.LValueReference || kindOf(type) === Kind.RValueReference;
}

/**
 * Whether `type` is the argument of the function `name` in which `variable` was first spelled. It
 * then holds a closure type, which the function's signature would name by a template parameter.
 */
export function isArgumentWith(variable: Node, type: Node, name: Node): boolean {
  if (kindOf(name) !== Kind.Template) return false;
  const list = argumentList(child(name, 1));
  spend(childCount(list));
  // Nodes are numbered as they are made.
  if (variable < child(name, 0)) return false;
  for (let i = 0; i < childCount(list); i++) {
    if (child(list, i) > variable) return child(list, i) === type;
  }
  return false;
}

/** Whether template arguments have a declaration or a constraint, as only a function's do. */
export function areOfFunction(templateArguments: Node): boolean {
  if (kindOf(templateArguments) === Kind.ConstrainedArguments) return true;
  for (let i = 0; i < childCount(templateArguments); i++) {
    if (kindOf(child(templateArguments, i)) === Kind.DeclaredArgument) return true;
  }
  return false;
}

/**
 * A lambda's call operator takes what its closure type says. Gives the number of parameters that
 * are substitutions for something else.
 */
export function strayParameters(functionName: Node, parameters: Node): number {
  let name = functionName;
  while (kindOf(name) === Kind.Local) name = child(name, 1);
  if (kindOf(name) === Kind.Template) name = child(name, 0);
  if (kindOf(name) !== Kind.Nested || !isCallOperator(child(name, 1))) return 0;
  const closure = baseName(child(name, 0));
  if (kindOf(closure) !== Kind.Closure) return 0;
  const declared = child(closure, 1);
  let count = 0;
  for (let i = 0; i < Math.min(childCount(parameters), childCount(declared)); i++) {
    const parameter = child(parameters, i);
    // Nodes are numbered as they are made.
    if (parameter < functionName && parameter !== child(declared, i)) count++;
  }
  return count;
}

function isCallOperator(name: Node): boolean {
  return kindOf(name) === Kind.Operator && OPERATORS[valueOf(name)].kind === Kind.Call;
}
