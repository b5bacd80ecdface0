// What keeps what in the file, which for code that no root reaches is not what refers to it.

import { NO_NODE } from './dominators';
import { Edges } from './edges';

/** More unreached bytes in a row than this are taken to be there for a reason of their own. */
const LONGEST_RUN = 4096;

export interface Keeping {
  /** 1 for each node that a root leads to. */
  readonly reached: Uint8Array;
  readonly edges: Edges;
  /** The roots, and the unreached nodes that nothing keeps. Together they lead to every node. */
  readonly starts: Uint32Array;
}

/**
 * Unreached code keeps nothing alive that a root reaches. And a linker keeps or drops a whole input
 * section, so a little of it between two reached symbols goes when both of them do.
 *
 * `layout` has the symbols in the order of their addresses, with `NO_NODE` between sections.
 */
export function findKeeping(
  references: Edges,
  roots: Uint32Array,
  layout: Int32Array,
  weight: Float64Array,
): Keeping {
  const { nodes, first, target } = references;
  const reached = new Uint8Array(nodes);
  const stack = new Uint32Array(nodes);
  for (const root of roots) references.flood(root, reached, 1, stack);
  const isStray = findStrays(references, reached, stack);

  const from = new Uint32Array(target.length + 2 * layout.length);
  const to = new Uint32Array(from.length);
  let count = 0;
  const add = (source: number, node: number): void => {
    from[count] = source;
    to[count++] = node;
  };
  for (let node = 0; node < nodes; node++) {
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      if (reached[node] === reached[target[edge]]) add(node, target[edge]);
    }
  }
  for (let i = 0, before = -1, bytes = 0; i < layout.length; i++) {
    if (layout[i] !== NO_NODE && !reached[layout[i]]) {
      bytes += weight[layout[i]];
      continue;
    }
    if (i > before + 1 && before >= 0 && bytes <= LONGEST_RUN) {
      const sides = [layout[before], layout[i]];
      for (const node of sides.includes(NO_NODE) ? [] : layout.subarray(before + 1, i)) {
        if (!isStray[node]) continue;
        isStray[node] = 0;
        // One that uses only one of its neighbours was compiled with that one.
        const uses = target.subarray(first[node], first[node + 1]);
        const used = sides.filter((side) => uses.includes(side));
        for (const side of used.length > 0 ? used : sides) add(side, node);
      }
    }
    before = i;
    bytes = 0;
  }
  const starts = [...roots];
  isStray.forEach((is, node) => is && starts.push(node));
  const edges = Edges.of(nodes, from.subarray(0, count), to, new Uint8Array(count));
  return { reached, edges, starts: Uint32Array.from(starts) };
}

/**
 * Marks the fewest unreached nodes that lead to all the others. A search never starts where an
 * earlier one came by, so only later ones can lead to its start.
 */
function findStrays(edges: Edges, reached: Uint8Array, stack: Uint32Array): Uint8Array {
  const marks = reached.slice();
  const isStray = new Uint8Array(edges.nodes);
  for (let node = 0; node < marks.length; node++) {
    if (marks[node] === 0) isStray[node] = 1;
    edges.flood(node, marks, 1, stack);
  }
  marks.set(reached);
  for (let node = marks.length - 1; node >= 0; node--) {
    if (marks[node] !== 0) isStray[node] = 0;
    else if (isStray[node]) edges.flood(node, marks, 1, stack);
  }
  return isStray;
}
