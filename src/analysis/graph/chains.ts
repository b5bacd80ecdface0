import { NO_NODE } from './dominators';
import type { Edges } from './edges';

const UNREACHED = 0xffffffff;

/** The shortest chain from a root to each node, counted in symbols: nameless nodes are free. */
export class Chains {
  /** How many symbols come before each node. */
  readonly depth: Uint32Array;
  private readonly before: Int32Array;
  private readonly byPossible: Uint8Array;

  constructor(edges: Edges, isNamed: Uint8Array, roots: Uint32Array, takesPossible: boolean) {
    const { nodes, first, target, isPossible } = edges;
    const depth = (this.depth = new Uint32Array(nodes).fill(UNREACHED));
    const before = (this.before = new Int32Array(nodes).fill(NO_NODE));
    this.byPossible = new Uint8Array(nodes);
    const queue = new Uint32Array(nodes);
    const nameless: number[] = [];
    let queued = 0;
    const visit = (node: number, steps: number): void => {
      depth[node] = steps;
      if (isNamed[node]) queue[queued++] = node;
      else nameless.push(node);
    };
    const expand = (node: number, steps: number): void => {
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const to = target[edge];
        if (depth[to] !== UNREACHED || (isPossible[edge] && !takesPossible)) continue;
        before[to] = node;
        this.byPossible[to] = isPossible[edge];
        visit(to, steps);
      }
    };
    for (const root of roots) {
      if (depth[root] === UNREACHED) visit(root, 0);
      while (nameless.length > 0) expand(nameless.pop()!, 0);
    }
    for (let i = 0; i < queued; i++) {
      const steps = depth[queue[i]] + 1;
      expand(queue[i], steps);
      while (nameless.length > 0) expand(nameless.pop()!, steps);
    }
  }

  reaches(node: number): boolean {
    return this.depth[node] !== UNREACHED;
  }

  /** The nodes from a root to `end`, each with whether the edge to it is only possible. */
  to(end: number): { node: number; isPossible: boolean }[] {
    const steps = [];
    for (let node = end; node !== NO_NODE; node = this.before[node]) {
      steps.push({ node, isPossible: this.byPossible[node] === 1 });
    }
    return steps.reverse();
  }
}
