// Questions about the shape of a name that parsing, printing and describing all ask.
import { isDigit } from '../core/chars';
import { spend } from '../core/failure';
import { source, textIsAt } from '../core/input';
import { child, kindOf, NONE, textEnd, textStart, valueOf, type Node } from '../core/tree';
import { Kind, Parameter } from './kinds';

/** The last component of a name, without its scope, arguments, tags or module. */
export function baseName(name: Node): Node {
  for (;;) {
    switch (kindOf(name)) {
      case Kind.Nested:
      case Kind.Local:
        name = child(name, 1);
        break;
      case Kind.Template:
      case Kind.AbiTagged:
      case Kind.Attached:
      case Kind.Friend:
        name = child(name, 0);
        break;
      default:
        return name;
    }
    spend(1);
  }
}

/** The list of a TemplateArguments or ConstrainedArguments node. */
export function argumentList(node: Node): Node {
  return kindOf(node) === Kind.ConstrainedArguments ? child(node, 0) : node;
}

/** The arguments that `T_` refers to in the signature of the function `name`: the last in the name. */
export function argumentsInForce(name: Node): Node {
  let enclosing = NONE;
  for (;;) {
    switch (kindOf(name)) {
      case Kind.Template:
        return argumentList(child(name, 1));
      case Kind.Local:
        enclosing = child(name, 0);
        name = child(name, 1);
        break;
      case Kind.Nested:
        if (isInheritingConstructor(name)) return NONE;
        name = child(name, 0);
        break;
      case Kind.Function:
      case Kind.ConstrainedFunction:
        name = child(name, 0);
        break;
      default:
        if (enclosing === NONE) return NONE;
        name = enclosing;
        enclosing = NONE;
    }
    spend(1);
  }
}

export function isInheritingConstructor(name: Node): boolean {
  if (kindOf(name) !== Kind.Nested) return false;
  const member = child(name, 1);
  return kindOf(member) === Kind.Constructor && child(member, 1) !== NONE;
}

export function parameterIndex(parameter: Node): number {
  return valueOf(parameter) & Parameter.IndexMask;
}

/** 0 for the outermost template's parameters. */
export function parameterLevel(parameter: Node): number {
  return (valueOf(parameter) & ~Parameter.InSignature) >> Parameter.LevelShift;
}

/** Whether `name` is like `$_0`, as Clang calls a lambda or unnamed type that has no linkage. */
export function isClangUnnamed(name: Node): boolean {
  if (kindOf(name) !== Kind.Identifier) return false;
  const start = textStart(name);
  return textEnd(name) > start + 2 && textIsAt(start, '$_') && isDigit(source[start + 2]);
}
