// The mangling is postfix: an operator takes its operands from a stack and leaves its result there.
import { fail } from '../../core/failure';
import { Limit } from '../../core/limits';
import { beginList, endList, kindOf, NONE, push, type Node } from '../../core/tree';
import { isType, Kind, Separator } from '../kinds';

/** The operands lie above `floor`. The cell at `floor` holds NONE, so peeking needs no check. */
const stack = new Int32Array(Limit.Name);
let floor = 0;
let top = 0;

/** A list's elements come off the stack last first, and wait here to be put in order. */
const held = new Int32Array(Limit.Name);
let heldCount = 0;

const substitutions = new Int32Array(Limit.Name);
let firstSubstitution = 0;
let substitutionCount = 0;

export function resetStack(): void {
  floor = top = heldCount = firstSubstitution = substitutionCount = 0;
}

/** Runs `parse` with a stack and substitutions of its own. */
export function withFreshStack<T>(parse: () => T): T {
  const outer = [floor, top, heldCount, firstSubstitution, substitutionCount];
  put(NONE);
  floor = top;
  firstSubstitution = substitutionCount;
  const result = parse();
  [floor, top, heldCount, firstSubstitution, substitutionCount] = outer;
  return result;
}

export function put(node: Node): void {
  if (top === Limit.Name - 1) fail('fewer operands');
  stack[++top] = node;
}

export function stackSize(): number {
  return top - floor;
}

/** 0 when the stack is empty. */
export function topKind(): Kind {
  return kindOf(stack[top]);
}

/** The caller has checked `topKind`. */
export function pop(): Node {
  return stack[top--];
}

export function popIf(kind: Kind): Node {
  return topKind() === kind ? pop() : NONE;
}

export function popKind(kind: Kind, what: string): Node {
  return topKind() === kind ? pop() : fail(what);
}

export function popType(): Node {
  return isType(topKind()) ? pop() : fail('a type before this operator');
}

export function popIdentifier(): Node {
  return popKind(Kind.Identifier, 'an identifier before this operator');
}

export function beginHolding(): number {
  return heldCount;
}

export function hold(node: Node): void {
  if (heldCount === Limit.Name) fail('a shorter list');
  held[heldCount++] = node;
}

/** Adds what has been held since `mark` to the open list, last first. */
export function release(mark: number): void {
  while (heldCount > mark) push(held[--heldCount]);
}

export function releaseAs(kind: Kind, value: number, mark: number): Node {
  const list = beginList();
  release(mark);
  return endList(kind, value, list);
}

/** list ::= element '_' element* | 'y' */
export function popList(kind: Kind, value: number, popElement: () => Node): Node {
  const mark = heldCount;
  if (popIf(Kind.EmptyList) === NONE) {
    while (popIf(Kind.Underscore) === NONE) hold(popElement());
    hold(popElement());
  }
  return releaseAs(kind, value, mark);
}

/** type* */
export function popTypes(separator: Separator): Node {
  const mark = heldCount;
  while (isType(topKind())) hold(pop());
  return releaseAs(Kind.List, separator, mark);
}

/** Makes `node` the next substitution, and gives it back. */
export function remember(node: Node): Node {
  if (substitutionCount === Limit.Name) fail('fewer substitutions');
  return (substitutions[substitutionCount++] = node);
}

export function recall(index: number): Node {
  if (index >= substitutionCount - firstSubstitution) fail('a substitution that has been defined');
  return substitutions[firstSubstitution + index];
}

export function forgetSubstitutions(): void {
  substitutionCount = firstSubstitution;
}
