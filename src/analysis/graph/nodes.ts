// Turns a file's places and references into nodes and edges.

import {
  Binding,
  NO_SECTION,
  SymbolFlag,
  Use,
  rawName,
  type Anatomy,
  type Binary,
  type RootKind,
} from '../../binary';
import type { Parts } from '../parts/model';
import { NO_NODE } from './dominators';
import { Edges } from './edges';
import { Pieces } from './pieces';

/** Of chains that are equally short, the one from the earlier kind tells more. */
// prettier-ignore
const ROOT_ORDER: readonly RootKind[] = ['entry point', 'vector table', 'initialiser', 'export', 'runtime data'];
/** What GNU ld, lld, mold and Apple's linker call the stubs that they put between two functions. */
const VENEER =
  /^__.*_(?:veneer|from_thumb|from_arm)$|^__(?:AArch64|ARM|Thumb)\w*Thunk_|\$(?:plt|pltgot|got|thunk\d*)$|\.island(?:\.\d+)?$/;
const INITIALISERS = /^\.(?:preinit|init|fini)_array/;
const LARGEST_VENEER = 32;
const UNLINKED = / (?:object|kernel module)(?: \(|$)/;
const REFERENCES_PER_REPORT = 1 << 18;

export function isUnlinked({ format, description }: Binary): boolean {
  return format === 'archive' || UNLINKED.test(description);
}

export class Nodes {
  readonly count: number;
  /** The node of each row. Aliases, and labels inside a symbol, have that symbol's. */
  readonly ofRow: Uint32Array;
  /** 1 for a node that shows as a symbol, which is then the row of the same number. */
  readonly isNamed: Uint8Array;
  readonly weight: Float64Array;
  private readonly pieces: Pieces;

  constructor(
    private readonly anatomy: Anatomy,
    parts: Parts,
  ) {
    const { binary, places } = anatomy;
    const { count, section, offset, size, binding } = binary.symbols;
    const pieces = (this.pieces = new Pieces(anatomy, parts));
    this.count = pieces.nodes;
    const weight = (this.weight = pieces.weight);
    const ofRow = (this.ofRow = new Uint32Array(count));
    const isNamed = (this.isNamed = new Uint8Array(pieces.nodes));
    const hasBytes = new Uint8Array(count);
    pieces.markSymbols(hasBytes);
    for (let row = 0; row < count; row++) {
      const isInside = offset[row] >= 0 && offset[row] < binary.sections[section[row]]?.size;
      const node =
        isInside && !hasBytes[row] ? pieces.nodeAt(places.of(section[row], offset[row])) : NO_NODE;
      ofRow[row] = node === NO_NODE ? row : node;
    }
    if (binary.members.length > 1) this.resolveImports();
    for (let row = 0; row < count; row++) {
      if (ofRow[row] !== row) {
        weight[ofRow[row]] += weight[row];
        weight[row] = 0;
        continue;
      }
      const mayBeVeneer =
        section[row] !== NO_SECTION &&
        size[row] <= LARGEST_VENEER &&
        binding[row] === Binding.Local;
      if (!mayBeVeneer || !VENEER.test(this.nameOf(row))) isNamed[row] = 1;
    }
  }

  findEdges(progress: (fraction: number) => void): Edges {
    const { references } = this.anatomy;
    const most = references.count + this.count;
    const from = new Uint32Array(most);
    const to = new Uint32Array(most);
    const isPossible = new Uint8Array(most);
    const isTarget = new Uint8Array(this.count);
    let count = 0;
    for (let i = 0; i < references.count; i++) {
      if (i % REFERENCES_PER_REPORT === 0) progress(i / references.count);
      const source = this.at(references.from[i]);
      const target = this.at(references.to[i]);
      if (source === NO_NODE || target === NO_NODE || source === target) continue;
      from[count] = source;
      to[count] = target;
      isTarget[target] = 1;
      isPossible[count++] = Number((references.use[i] as Use) === Use.Possible);
    }
    const pairs = this.pieces.continuations(this.anatomy, isTarget);
    for (let i = 0; i < pairs.length; i += 2) {
      from[count] = this.ofRow[pairs[i]] ?? pairs[i];
      to[count] = pairs[i + 1];
      isPossible[count++] = 1;
    }
    return Edges.of(this.count, from.subarray(0, count), to, isPossible);
  }

  layout(): Int32Array {
    return this.pieces.layout(this.anatomy);
  }

  /** The nodes that are kept whatever refers to them, the most telling first. */
  findRoots(): Map<number, RootKind> {
    const { roots, binary } = this.anatomy;
    const found = new Map<number, RootKind>();
    const add = (node: number, kind: RootKind): void => {
      if (node !== NO_NODE && !found.has(node)) found.set(node, kind);
    };
    for (const kind of ROOT_ORDER) {
      for (const place of roots[kind].all) add(this.at(place), kind);
    }
    const { section } = binary.symbols;
    const isList = binary.sections.map(({ name }) => INITIALISERS.test(name));
    this.ofRow.forEach(
      (node, row) => isList[section[row]] && node !== row && add(node, 'initialiser'),
    );
    if (!isUnlinked(binary)) return found;
    this.ofRow.forEach((node, row) => this.isExported(row) && add(node, 'export'));
    return found;
  }

  private at(place: number): number {
    const row = this.anatomy.places.rowAt(place);
    if (row < 0) return place < 0 ? NO_NODE : this.pieces.nodeAt(place);
    return row < this.ofRow.length ? this.ofRow[row] : NO_NODE;
  }

  /** In an archive, what one member imports is what another defines. */
  private resolveImports(): void {
    const { count, flags, binding } = this.anatomy.binary.symbols;
    const definitions = new Map<string, number>();
    for (let row = 0; row < count; row++) {
      if (!this.isExported(row)) continue;
      const name = this.nameOf(row);
      const known = definitions.get(name);
      const isBetter = known === undefined || binding[row] < binding[known];
      if (isBetter) definitions.set(name, row);
    }
    for (let row = 0; row < count; row++) {
      const definition = flags[row] & SymbolFlag.Defined ? row : definitions.get(this.nameOf(row));
      this.ofRow[row] = this.ofRow[definition ?? row];
    }
  }

  private isExported(row: number): boolean {
    const { flags, binding } = this.anatomy.binary.symbols;
    return (flags[row] & SymbolFlag.Defined) !== 0 && (binding[row] as Binding) !== Binding.Local;
  }

  private nameOf(row: number): string {
    return rawName(this.anatomy.binary.symbols, row);
  }
}
