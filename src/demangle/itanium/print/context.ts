// What the printer knows about the place that it has reached: above all, what `T_` stands for.
import { spend } from '../../core/failure';
import { Limit } from '../../core/limits';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { Kind, Parameter } from '../kinds';
import { argumentList, parameterIndex, parameterLevel } from '../shape';
import { dependOnPlace, forgetTexts } from './repeats';

/** `packIndex` outside an expansion, and `packSize` until the pattern meets a pack. */
export const NO_PACK = -1;

/** What encloses an expression, which decides whether `a > b` is put in parentheses. */
export enum Nesting {
  None,
  Angles,
  BracketsInAngles,
}

export const context = {
  style: Style.Default,
  /** Indexes the stack of scopes. Scope 0 binds nothing. */
  scope: 0,
  scopeCount: 1,
  packIndex: NO_PACK,
  packSize: NO_PACK,
  nesting: Nesting.None,
  /** Whether the numbers of unnamed types are left out. */
  inUnstableScope: false,
};

/**
 * What binds the template parameters of each scope: TemplateArguments, a Closure, a Lambda, the
 * TemplateHead of a template template parameter, NONE, or in a constraint a Template, which binds
 * only those that its signature has named.
 */
const binders = new Int32Array(Limit.Depth * 2);
const parents = new Int32Array(Limit.Depth * 2);

export function resetContext(style: Style): void {
  forgetTexts();
  context.style = style;
  context.scope = 0;
  context.scopeCount = 1;
  context.packIndex = context.packSize = NO_PACK;
  context.nesting = Nesting.None;
  context.inUnstableScope = false;
}

export function openScope(binder: Node): void {
  binders[context.scopeCount] = binder;
  parents[context.scopeCount] = context.scope;
  context.scope = context.scopeCount++;
}

export function closeScope(): void {
  context.scope = parents[--context.scopeCount];
}

/** What binds a template parameter here, which is never a Lambda. Moves to its scope. */
export function findBinder(parameter: Node): Node {
  dependOnPlace();
  if (kindOf(binders[context.scope]) === Kind.TemplateHead && findHead(parameterLevel(parameter))) {
    return binders[context.scope];
  }
  // A lambda in a template's signature sees that template's parameters; its own lie deeper.
  while (kindOf(binders[context.scope]) === Kind.Lambda) {
    spend(1);
    if (parameterLevel(parameter) > 0) return child(binders[context.scope], 0);
    context.scope = parents[context.scope];
  }
  return binders[context.scope];
}

/**
 * The head of a template template parameter lies one level deeper than the head that declares it.
 * Moves to the head of that level, or else out of them all.
 */
function findHead(level: number): boolean {
  let lambda = context.scope;
  let depth = 0;
  for (; kindOf(binders[lambda]) === Kind.TemplateHead; depth++) lambda = parents[lambda];
  spend(depth);
  const wanted = kindOf(binders[lambda]) === Kind.Lambda ? level - 1 : level;
  if (wanted < 1 || wanted > depth) {
    context.scope = lambda;
    return false;
  }
  for (; depth > wanted; depth--) context.scope = parents[context.scope];
  return true;
}

/**
 * The argument that a template parameter stands for, or NONE. It moves to the scope that the
 * argument was written in, so no argument can lead back to itself. The caller moves back.
 */
export function resolve(parameter: Node): Node {
  let binder = findBinder(parameter);
  if (kindOf(binder) === Kind.Template && valueOf(parameter) & Parameter.InSignature) {
    binder = argumentList(child(binder, 1));
  }
  const index = parameterIndex(parameter);
  if (kindOf(binder) !== Kind.TemplateArguments) return NONE;
  if (parameterLevel(parameter) > 0 || index >= childCount(binder)) return NONE;
  context.scope = parents[context.scope];
  let argument = child(binder, index);
  if (kindOf(argument) === Kind.DeclaredArgument) argument = child(argument, 1);
  if (kindOf(argument) !== Kind.ArgumentPack || context.packIndex === NO_PACK) return argument;
  if (context.packSize === NO_PACK) context.packSize = childCount(argument);
  return context.packIndex < childCount(argument) ? child(argument, context.packIndex) : argument;
}
