// Lengauer and Tarjan's algorithm, in its simple form, with loops in place of recursion.

import { identity } from '../../table';
import type { Edges } from './edges';

/** As a dominator: nothing but the roots together. */
export const NO_NODE = -1;

const NODES_PER_REPORT = 1 << 16;

interface Dominators {
  /** The nearest node that lies on every path to each one, or `NO_NODE`. */
  readonly dominator: Int32Array;
  /** Every node, after its dominator. */
  readonly order: Uint32Array;
}

/** The roots must lead to every node. */
export function findDominators(
  forward: Edges,
  roots: Uint32Array,
  progress: (fraction: number) => void,
): Dominators {
  const { nodes } = forward;
  const stack = new Uint32Array(nodes + 1);
  const { numberOf, nodeOf, parent } = numberNodes(forward, roots, stack);

  // From here on a node is its number, and 0 is a root above all roots.
  const semi = identity(nodes + 1);
  const label = semi.slice();
  const ancestor = parent.slice();
  const idom = new Uint32Array(nodes + 1);
  const bucket = new Uint32Array(nodes + 1);
  const nextInBucket = new Uint32Array(nodes + 1);
  for (const root of roots) semi[numberOf[root]] = 0;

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

  const { first, target } = forward.reversed();
  for (let w = nodes; w >= 0; w--) {
    if (w % NODES_PER_REPORT === 0) progress(1 - w / (nodes + 1));
    for (let v = bucket[w]; v !== 0; v = nextInBucket[v]) {
      const u = least(v, w);
      idom[v] = semi[u] < semi[v] ? u : w;
    }
    if (w === 0) break;
    const node = nodeOf[w];
    for (let edge = first[node]; edge < first[node + 1] && semi[w] > 0; edge++) {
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
  return { dominator, order: nodeOf.subarray(1) };
}

/** Numbers the nodes from 1, in the order in which a depth-first search finds them. */
function numberNodes(
  { nodes, first, target }: Edges,
  roots: Uint32Array,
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
  for (const root of roots) {
    enter(root, 0);
    while (depth > 0) {
      const node = stack[depth - 1];
      if (nextEdge[node] === first[node + 1]) depth--;
      else enter(target[nextEdge[node]++], numberOf[node]);
    }
  }
  return { numberOf, nodeOf, parent };
}
