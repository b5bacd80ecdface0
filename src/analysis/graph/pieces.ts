// Cuts the sections into what the graph's nodes stand for: symbols, and nameless pieces.

import { NO_SECTION, Part, StartIndex, SymbolFlag, SymbolType, type Anatomy } from '../../binary';
import { identity, radixSortNumbers } from '../../table';
import { NO_OWNER, type Parts } from '../parts/model';
import { NO_NODE } from './dominators';

/** The instructions of a stub that refer to its slot lie this close to its start. */
const STUB_BYTES = 16;

/** The first nodes are the rows, and the nameless pieces follow. */
export class Pieces {
  readonly nodes: number;
  /** The `shipped` bytes of each node. */
  readonly weight: Float64Array;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;
  private readonly node: Uint32Array;
  private readonly index: StartIndex;

  constructor(anatomy: Anatomy, parts: Parts) {
    const { places, binary } = anatomy;
    const ranges = findRanges(anatomy, parts);
    const cuts = findCuts(anatomy, parts, ranges);
    const most = ranges.entries.length + cuts.length;
    const starts = new Float64Array(most);
    const ends = new Float64Array(most);
    const node = new Uint32Array(most);
    const weight = new Float64Array(binary.symbols.count + most);
    let nodes = binary.symbols.count;
    let count = 0;
    const add = (start: number, end: number, owner: number): void => {
      starts[count] = start;
      ends[count] = end;
      node[count++] = owner;
    };
    let cut = 0;
    for (let i = 0; i <= ranges.entries.length; i++) {
      let start = i < ranges.entries.length ? ranges.starts[i] : Infinity;
      // Outside the ranges are the linker's tables, whose entries are known only by their use.
      for (; cut < cuts.length && cuts[cut] < start; cut++) {
        const isStub = binary.sections[places.sectionAt(cuts[cut])]?.executable;
        add(cuts[cut], cuts[cut] + (isStub ? STUB_BYTES : 1), nodes++);
      }
      if (start === Infinity) break;
      const entry = ranges.entries[i];
      const end = start + parts.size[entry];
      if (isSymbol(parts, entry)) {
        add(start, end, parts.owner[entry]);
        continue;
      }
      const storedEnd = parts.owner[entry] === NO_OWNER ? start + parts.fileBytes[entry] : start;
      while (start < end) {
        while (cut < cuts.length && cuts[cut] <= start) cut++;
        const next = cut < cuts.length ? Math.min(cuts[cut], end) : end;
        weight[nodes] = Math.max(0, Math.min(next, storedEnd) - start);
        add(start, next, nodes++);
        start = next;
      }
    }
    for (let entry = 0; entry < parts.count; entry++) {
      const part: Part = parts.part[entry];
      if (parts.owner[entry] === NO_OWNER || part === Part.Names || part === Part.Debug) continue;
      weight[parts.owner[entry]] += parts.fileBytes[entry];
    }
    this.nodes = nodes;
    this.weight = weight.subarray(0, nodes);
    this.starts = starts;
    this.ends = ends;
    this.node = node.subarray(0, count);
    this.index = new StartIndex(starts, count);
  }

  /** Sets to 1 the entry of each row that is the node of some piece. */
  markSymbols(rows: Uint8Array): void {
    for (const node of this.node) if (node < rows.length) rows[node] = 1;
  }

  /** The symbols in the order of their places, with `NO_NODE` wherever another section starts. */
  layout({ places, binary }: Anatomy): Int32Array {
    const layout: number[] = [];
    let sectionEnd = 0;
    this.node.forEach((node, piece) => {
      if (node >= binary.symbols.count) return;
      const last = this.ends[piece] - 1;
      if (last >= sectionEnd) {
        sectionEnd = places.starts[places.sectionAt(last) + 1];
        layout.push(NO_NODE);
      }
      layout.push(node);
    });
    return Int32Array.from(layout);
  }

  /**
   * Nameless data is cut wherever something points, be that at a field or by mistake. So a piece
   * that nothing points at is taken for the rest of what lies just before it, unless that has a
   * stated size. Gives the nodes of both, in turn.
   */
  continuations({ binary, places, boundaries }: Anatomy, isTarget: Uint8Array): number[] {
    const { starts, ends, node } = this;
    const { count, flags } = binary.symbols;
    const pairs: number[] = [];
    const known = new Set<number>();
    for (const place of boundaries.all) {
      const piece = this.index.find(place);
      if (starts[piece] === place && !isTarget[node[piece]]) known.add(piece);
    }
    for (let piece = 1; piece < node.length; piece++) {
      const [before, rest] = [node[piece - 1], node[piece]];
      if (rest < count || isTarget[rest] || this.weight[rest] === 0 || known.has(piece)) continue;
      if (starts[piece] !== ends[piece - 1]) continue;
      if (before < count && flags[before] & SymbolFlag.Sized) continue;
      if (!binary.sections[places.sectionAt(starts[piece])].executable) pairs.push(before, rest);
    }
    return pairs;
  }

  /** For a place in a section. */
  nodeAt(place: number): number {
    const piece = this.index.find(place);
    return piece >= 0 && place < this.ends[piece] ? this.node[piece] : NO_NODE;
  }
}

interface Ranges {
  /** Indexes into the parts, by place. */
  readonly entries: Uint32Array;
  readonly starts: Float64Array;
}

function isSymbol({ owner, part }: Parts, entry: number): boolean {
  return owner[entry] !== NO_OWNER && (part[entry] as Part) !== Part.Literal;
}

function findRanges({ places }: Anatomy, parts: Parts): Ranges {
  const { section, offset, size } = parts;
  const start = new Float64Array(parts.count);
  const entries = identity(parts.count).filter((entry) => {
    if (section[entry] === NO_SECTION || !(offset[entry] >= 0 && size[entry] > 0)) return false;
    start[entry] = places.of(section[entry], offset[entry]);
    return (parts.part[entry] as Part) <= Part.Literal;
  });
  if (entries.some((entry, i) => i > 0 && start[entry] < start[entries[i - 1]])) {
    radixSortNumbers(entries, start);
  }
  return { entries, starts: new Float64Array(entries.length).map((_, i) => start[entries[i]]) };
}

/** The places outside symbols at which something starts, ascending and distinct. */
function findCuts(anatomy: Anatomy, parts: Parts, { entries, starts }: Ranges): Float64Array {
  const { places, references, roots, binary } = anatomy;
  const index = new StartIndex(starts, starts.length);
  const hasFunctions = new Uint8Array(entries.length);
  const cuts: number[] = [];
  const cutAt = (place: number, isBoundary: boolean): void => {
    if (place < 0 || places.rowAt(place) >= 0) return;
    const range = index.find(place);
    const entry = entries[range];
    if (range < 0 || place >= starts[range] + parts.size[entry]) {
      if (!isBoundary) cuts.push(place);
    } else if (!isSymbol(parts, entry)) {
      // Where the starts of nameless functions are known, a jump into one does not split it.
      if (isBoundary && (parts.part[entry] as Part) === Part.Code) hasFunctions[range] = 1;
      if (place > starts[range] && (isBoundary || !hasFunctions[range])) cuts.push(place);
    }
  };
  for (const place of anatomy.allBoundaries()) cutAt(place, true);
  for (let i = 0; i < references.count; i++) cutAt(references.to[i], false);
  for (const { all } of Object.values(roots)) for (const place of all) cutAt(place, false);
  // An entry of a list of initialisers may have a name, although its bytes count as the linker's.
  const { count, section, offset, type } = binary.symbols;
  for (let row = 0; row < count; row++) {
    if ((type[row] as SymbolType) !== SymbolType.Data || section[row] === NO_SECTION) continue;
    if (offset[row] < binary.sections[section[row]].size)
      cutAt(places.of(section[row], offset[row]), false);
  }
  const sorted = Float64Array.from(cuts).sort();
  return sorted.filter((place, i) => i === 0 || place !== sorted[i - 1]);
}
