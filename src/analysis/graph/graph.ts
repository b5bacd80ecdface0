import { Part, Use, type Anatomy, type RootKind } from '../../binary';
import type { SymbolTable } from '../../symbols';
import type { Monitor } from '../../table';
import type { Parts } from '../parts/model';
import { Chains } from './chains';
import { NO_NODE, findDominators } from './dominators';
import type { Edges } from './edges';
import { findKeeping, type Keeping } from './keeping';
import { Nodes, isUnlinked } from './nodes';

/** Why a symbol is in the file. */
interface KeepingChain {
  readonly root: RootKind;
  /** Rows, from the root or the first symbol that it leads to. */
  readonly path: number[];
  /** For each of `path`, whether the step to it is only possible, as an indirect call is. */
  readonly possible: boolean[];
}

const PHASE = 'Following references';
const NO_REFERENCES =
  "No reference was found in this file's code, so what keeps its symbols is not known. " +
  'Code can be read for little-endian x86, x86-64, ARM, AArch64, RISC-V and WebAssembly.';
const NO_ROOTS =
  'This file has no entry point, export or initialiser that could be found, so nothing counts as reached.';

/** What refers to what in one file, and so what keeps each symbol there. */
export class ReferenceGraph {
  /** For each row, the `shipped` bytes that would go with it. NaN unless `hasReferences`. */
  readonly retained: Float64Array;
  /** The `shipped` bytes of the symbols and nameless pieces that no root reaches. */
  readonly unreachedBytes: number = 0;
  /** Whole sentences, when the answers must not be taken at face value. */
  readonly warning: string | null;
  private readonly backward: Edges;
  private readonly rootNodes: Uint32Array;
  private readonly keeping: Keeping;
  private readonly retainedByNode: Float64Array;
  private readonly chains: (Chains | undefined)[] = [];
  /** For each node, the last walk that came by. */
  private readonly seen: Uint32Array;
  private walks = 0;

  private constructor(
    private readonly nodes: Nodes,
    private readonly forward: Edges,
    private readonly roots: ReadonlyMap<number, RootKind>,
    /** False when the file's code could not be read. No answer means anything then. */
    readonly hasReferences: boolean,
    progress: (fraction: number) => void,
  ) {
    this.warning = !hasReferences ? NO_REFERENCES : roots.size === 0 ? NO_ROOTS : null;
    this.backward = forward.reversed();
    this.rootNodes = Uint32Array.from(roots.keys());
    this.seen = new Uint32Array(nodes.count);
    this.keeping = findKeeping(forward, this.rootNodes, nodes.layout(), nodes.weight);
    const { edges, starts, reached } = this.keeping;
    const { order, dominator } = findDominators(edges, starts, progress);
    const retained = (this.retainedByNode = nodes.weight.slice());
    for (let i = order.length - 1; i >= 0; i--) {
      const node = order[i];
      if (dominator[node] !== NO_NODE) retained[dominator[node]] += retained[node];
      if (!reached[node]) this.unreachedBytes += nodes.weight[node];
    }
    this.retained = new Float64Array(nodes.ofRow.length).map((_, row) =>
      hasReferences ? retained[nodes.ofRow[row]] : NaN,
    );
  }

  static of(table: SymbolTable, anatomy: Anatomy, parts: Parts, monitor: Monitor): ReferenceGraph {
    monitor(PHASE, 0);
    const nodes = new Nodes(anatomy, parts);
    const edges = nodes.findEdges((fraction) => monitor(PHASE, 0.3 + 0.3 * fraction));
    const hasReferences = isUnlinked(table.binary) || wasCodeRead(anatomy, parts);
    return new ReferenceGraph(nodes, edges, nodes.findRoots(), hasReferences, (fraction) =>
      monitor(PHASE, 0.6 + 0.4 * fraction),
    );
  }

  isReached(row: number): boolean {
    return this.keeping.reached[this.nodes.ofRow[row]] === 1;
  }

  /** What would go if nothing referred to these rows: they, and all that only they lead to. */
  retainedBy(rows: Uint32Array): { bytes: number; rows: Uint32Array } {
    const { ofRow, weight, count } = this.nodes;
    const { edges, starts } = this.keeping;
    const [STAYS, GOES] = [1, 2];
    const fate = new Uint8Array(count);
    const stack = new Uint32Array(count);
    for (const row of rows) fate[ofRow[row]] = GOES;
    for (const start of starts) edges.flood(start, fate, STAYS, stack);
    let bytes = 0;
    for (let node = 0; node < count; node++) if (fate[node] !== STAYS) bytes += weight[node];
    const gone: number[] = [];
    ofRow.forEach((node, row) => fate[node] !== STAYS && gone.push(row));
    return { bytes, rows: Uint32Array.from(gone) };
  }

  /** The shortest chain from a root to one of the rows; one with no merely possible step if there is one. */
  keptBy(rows: Uint32Array): KeepingChain | undefined {
    const { ofRow, isNamed } = this.nodes;
    for (const takesPossible of [false, true]) {
      const chains = this.chainsFor(takesPossible);
      let end = -1;
      for (const row of rows) {
        if (!chains.reaches(ofRow[row])) continue;
        const order =
          end < 0
            ? -1
            : chains.depth[ofRow[row]] - chains.depth[ofRow[end]] ||
              this.retained[end] - this.retained[row];
        if (order < 0) end = row;
      }
      if (end < 0) continue;
      const steps = chains.to(ofRow[end]);
      const chain: KeepingChain = { root: this.roots.get(steps[0].node)!, path: [], possible: [] };
      let isPossible = false;
      for (const step of steps) {
        isPossible ||= step.isPossible;
        const isEnd = step.node === ofRow[end];
        if (!isEnd && !isNamed[step.node]) continue;
        chain.path.push(isEnd ? end : step.node);
        chain.possible.push(isPossible);
        isPossible = false;
      }
      return chain;
    }
    return undefined;
  }

  /** The other symbols that refer to one of the rows: certain ones first, then the nearest to a root. */
  referrers(rows: Uint32Array, { certainOnly = false } = {}): Uint32Array {
    const { depth } = this.chainsFor(true);
    return this.neighbours(this.backward, rows, certainOnly, (a, b) => depth[a] - depth[b]);
  }

  /** The other symbols that the rows refer to: certain ones first, then those that retain most. */
  referents(rows: Uint32Array, { certainOnly = false } = {}): Uint32Array {
    const retained = this.retainedByNode;
    return this.neighbours(this.forward, rows, certainOnly, (a, b) => retained[b] - retained[a]);
  }

  private chainsFor(takesPossible: boolean): Chains {
    const { forward, nodes, rootNodes } = this;
    const index = Number(takesPossible);
    return (this.chains[index] ??= new Chains(forward, nodes.isNamed, rootNodes, takesPossible));
  }

  /** The symbols next to the rows, with only nameless nodes between. */
  private neighbours(
    { first, target, isPossible }: Edges,
    rows: Uint32Array,
    certainOnly: boolean,
    compare: (a: number, b: number) => number,
  ): Uint32Array {
    const { seen } = this;
    const { ofRow, isNamed } = this.nodes;
    const walk = ++this.walks;
    const passed = [...new Set(Array.from(rows, (row) => ofRow[row]))];
    for (const node of passed) seen[node] = walk;
    const lists = (certainOnly ? [false] : [false, true]).map((takesPossible) => {
      const found: number[] = [];
      for (const node of passed) {
        for (let edge = first[node]; edge < first[node + 1]; edge++) {
          const next = target[edge];
          if (seen[next] === walk || (isPossible[edge] && !takesPossible)) continue;
          seen[next] = walk;
          (isNamed[next] ? found : passed).push(next);
        }
      }
      return found.sort((a, b) => compare(a, b) || a - b);
    });
    return Uint32Array.from(lists.flat());
  }
}

/** Tables give pointers and stubs on any machine. Only a scanner gives references from code. */
function wasCodeRead({ references, places }: Anatomy, parts: Parts): boolean {
  const hasCode = new Set<number>();
  for (let entry = 0; entry < parts.count; entry++) {
    if ((parts.part[entry] as Part) === Part.Code) hasCode.add(parts.section[entry]);
  }
  for (let i = 0; i < references.count; i++) {
    if ((references.use[i] as Use) > Use.Address) continue;
    if (hasCode.has(places.sectionAt(references.from[i]))) return true;
  }
  return hasCode.size === 0;
}
