// The arena that holds the tree of the name in hand. A node is its index in `cells`:
//   branch: header, value, child...       leaf with text: header, value, start, end (in `source`)
// Substitutions share nodes, so the tree is a DAG. It must never hold a cycle.
import { fail } from './failure';
import { Limit } from './limits';

export type Node = number;

/** Stands for an absent child. Its kind is 0, which no scheme uses. */
export const NONE: Node = 0;

enum Header {
  KindMask = 1023,
  Text = 1024,
  CountShift = 11,
}

const FIRST_NODE = 4;
const cells = new Int32Array(Limit.Cells);
let top = FIRST_NODE;

const pending = new Int32Array(Limit.Name * 2);
let pendingTop = 0;

export function resetTree(): void {
  top = FIRST_NODE;
  pendingTop = 0;
}

function allocate(header: number, value: number, size: number): Node {
  const node = top;
  if ((top += size) > Limit.Cells) fail('a smaller name');
  cells[node] = header;
  cells[node + 1] = value;
  return node;
}

export function leaf(kind: number, value: number): Node {
  return allocate(kind, value, 2);
}

export function textLeaf(kind: number, value: number, start: number, end: number): Node {
  const node = allocate(kind | Header.Text, value, 4);
  cells[node + 2] = start;
  cells[node + 3] = end;
  return node;
}

export function node1(kind: number, value: number, first: Node): Node {
  const node = allocate(kind | (1 << Header.CountShift), value, 3);
  cells[node + 2] = first;
  return node;
}

export function node2(kind: number, value: number, first: Node, second: Node): Node {
  const node = allocate(kind | (2 << Header.CountShift), value, 4);
  cells[node + 2] = first;
  cells[node + 3] = second;
  return node;
}

export function node3(kind: number, value: number, first: Node, second: Node, third: Node): Node {
  const node = allocate(kind | (3 << Header.CountShift), value, 5);
  cells[node + 2] = first;
  cells[node + 3] = second;
  cells[node + 4] = third;
  return node;
}

/** Starts a node with any number of children: `beginList`, `push` each, `endList`. Lists nest. */
export function beginList(): number {
  return pendingTop;
}

export function push(node: Node): void {
  if (pendingTop === pending.length) fail('a shorter list');
  pending[pendingTop++] = node;
}

export function endList(kind: number, value: number, mark: number): Node {
  const count = pendingTop - mark;
  const node = allocate(kind | (count << Header.CountShift), value, 2 + count);
  for (let i = 0; i < count; i++) cells[node + 2 + i] = pending[mark + i];
  pendingTop = mark;
  return node;
}

/** Forgets what was pushed since `mark`, after an alternative has failed. */
export function dropList(mark: number): void {
  pendingTop = mark;
}

export function kindOf(node: Node): number {
  return cells[node] & Header.KindMask;
}

/** A signed 32-bit number whose meaning depends on the kind. It never refers to a node. */
export function valueOf(node: Node): number {
  return cells[node + 1];
}

export function setValue(node: Node, value: number): void {
  cells[node + 1] = value;
}

export function childCount(node: Node): number {
  return cells[node] >>> Header.CountShift;
}

/** `index` must be below `childCount(node)`. */
export function child(node: Node, index: number): Node {
  return cells[node + 2 + index];
}

export function hasText(node: Node): boolean {
  return (cells[node] & Header.Text) !== 0;
}

export function textStart(node: Node): number {
  return cells[node + 2];
}

export function textEnd(node: Node): number {
  return cells[node + 3];
}
