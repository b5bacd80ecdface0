// Lengauer and Tarjan's algorithm, in its simple form, with loops in place of recursion.

import type { Edges } from './edges';

/** As a dominator: nothing but the roots together. */
export const NO_NODE = -1;

const NODES_PER_REPORT = 1 << 16;

export interface Dominators {
  /** 1 for each node that a root leads to. */
  readonly reached: Uint8Array;
  /** Nodes that no root leads to, and from which all such nodes are reached. */
  readonly strays: Uint32Array;
  /** The nearest node that lies on every path to each one, or `NO_NODE`. */
  readonly dominator: Int32Array;
  /** Every node, after its dominator. */
  readonly order: Uint32Array;
}

/**
 * What no root reaches hangs from its strays. Its edges to what is reached are left out: dead code
 * keeps nothing alive.
 */
export function findDominators(
  forward: Edges,
  backward: Edges,
  roots: ArrayLike<number>,
  progress: (fraction: number) => void,
): Dominators {
  const { nodes } = forward;
  const reached = new Uint8Array(nodes);
  const stack = new Uint32Array(nodes + 1);
  for (let i = 0; i < roots.length; i++) forward.flood(roots[i], reached, 1, stack);
  const strays = findStrays(forward, reached, stack);
  const { numberOf, nodeOf, parent } = numberNodes(forward, [roots, strays], stack);

  // From here on a node is its number, and 0 is a root above all roots.
  const semi = new Uint32Array(nodes + 1).map((_, i) => i);
  const label = semi.slice();
  const ancestor = parent.slice();
  const idom = new Uint32Array(nodes + 1);
  const bucket = new Uint32Array(nodes + 1);
  const nextInBucket = new Uint32Array(nodes + 1);
  for (const list of [roots, strays]) {
    for (let i = 0; i < list.length; i++) semi[numberOf[list[i]]] = 0;
  }

  /** The node of least semidominator on the way up from `start`, among those above `linked`. */
  const least = (start: number, linked: number): number => {
    let depth = 0;
    for (let v = start; ancestor[v] > linked; v = ancestor[v]) stack[depth++] = v;
    while (depth > 0) {
      const v = stack[--depth];
      const above = ancestor[v];
      if (semi[label[above]] < semi[label[v]]) label[v] = label[above];
      ancestor[v] = ancestor[above];
    }
    return label[start];
  };

  const { first, target } = backward;
  for (let w = nodes; w >= 0; w--) {
    if (w % NODES_PER_REPORT === 0) progress(1 - w / (nodes + 1));
    for (let v = bucket[w]; v !== 0; v = nextInBucket[v]) {
      const u = least(v, w);
      idom[v] = semi[u] < semi[v] ? u : w;
    }
    if (w === 0) break;
    const node = nodeOf[w];
    for (let edge = first[node]; edge < first[node + 1] && semi[w] > 0; edge++) {
      if (reached[target[edge]] !== reached[node]) continue;
      const v = numberOf[target[edge]];
      const candidate = v <= w ? v : semi[least(v, w)];
      if (candidate < semi[w]) semi[w] = candidate;
    }
    nextInBucket[w] = bucket[semi[w]];
    bucket[semi[w]] = w;
  }

  const dominator = new Int32Array(nodes);
  for (let w = 1; w <= nodes; w++) {
    if (idom[w] !== semi[w]) idom[w] = idom[idom[w]];
    dominator[nodeOf[w]] = idom[w] === 0 ? NO_NODE : nodeOf[idom[w]];
  }
  return { reached, strays, dominator, order: nodeOf.subarray(1) };
}

/** A search never starts where an earlier one came by, so only later ones can lead to its start. */
function findStrays(forward: Edges, reached: Uint8Array, stack: Uint32Array): Uint32Array {
  const marks = reached.slice();
  const starts: number[] = [];
  for (let node = 0; node < marks.length; node++) {
    if (marks[node] !== 0) continue;
    starts.push(node);
    forward.flood(node, marks, 1, stack);
  }
  marks.set(reached);
  return Uint32Array.from(starts.reverse()).filter((node) => {
    const isNew = marks[node] === 0;
    forward.flood(node, marks, 1, stack);
    return isNew;
  });
}

/** Numbers the nodes from 1, in the order in which a depth-first search finds them. */
function numberNodes(
  { nodes, first, target }: Edges,
  starts: readonly ArrayLike<number>[],
  stack: Uint32Array,
): Record<'numberOf' | 'nodeOf' | 'parent', Uint32Array> {
  const numberOf = new Uint32Array(nodes);
  const nodeOf = new Uint32Array(nodes + 1);
  const parent = new Uint32Array(nodes + 1);
  const nextEdge = first.slice();
  let count = 0;
  let depth = 0;
  const enter = (node: number, from: number): void => {
    if (numberOf[node] !== 0) return;
    numberOf[node] = ++count;
    nodeOf[count] = stack[depth++] = node;
    parent[count] = from;
  };
  for (const list of starts) {
    for (let i = 0; i < list.length; i++) {
      enter(list[i], 0);
      while (depth > 0) {
        const node = stack[depth - 1];
        if (nextEdge[node] === first[node + 1]) depth--;
        else enter(target[nextEdge[node]++], numberOf[node]);
      }
    }
  }
  return { numberOf, nodeOf, parent };
}
