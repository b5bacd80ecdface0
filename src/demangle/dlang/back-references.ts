// A back reference is the distance to where an identifier or a type first began. Nodes are noted
// only once they are whole, so a reference to itself or to a type that holds it finds nothing.
import { Char, isDigit, isLower, isUpper } from '../core/chars';
import { fail } from '../core/failure';
import { nameEnd, position, seek, source } from '../core/input';
import { Limit } from '../core/limits';
import { NONE, type Node } from '../core/tree';

const nodeAt = new Int32Array(Limit.Name + 1);

export function resetBackReferences(): void {
  nodeAt.fill(NONE, 0, nameEnd + 1);
}

export function remember(start: number, node: Node): Node {
  return (nodeAt[start] = node);
}

/**
 * <back-reference> ::= Q <capital>* <lower-case letter>       # base 26
 *
 * The offset that a back reference at `at` points to, or -1.
 */
function target(at: number): number {
  if (source[at] !== Char.Q) return -1;
  let distance = 0;
  let end = at + 1;
  for (; isUpper(source[end]) && distance <= at; end++) {
    distance = distance * 26 + source[end] - Char.A;
  }
  if (!isLower(source[end])) return -1;
  distance = distance * 26 + source[end] - Char.a;
  return distance === 0 || distance > at ? -1 : at - distance;
}

/** Identifiers begin with a digit, and types do not. */
export function refersToIdentifier(at: number): boolean {
  const start = target(at);
  return start >= 0 && isDigit(source[start]);
}

/** What a back reference at `at` stands for, or no node. */
export function referent(at: number): Node {
  const start = target(at);
  return start < 0 ? NONE : nodeAt[start];
}

export function backReference(toIdentifier: boolean): Node {
  const node = referent(position);
  if (node === NONE || refersToIdentifier(position) !== toIdentifier) {
    fail(`a back reference to an earlier ${toIdentifier ? 'identifier' : 'type'}`);
  }
  let end = position + 1;
  while (isUpper(source[end])) end++;
  seek(end + 1);
  return node;
}
