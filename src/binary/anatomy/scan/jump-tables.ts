// Tables that a `switch` becomes. No relocation is left for one of relative offsets, so its entries
// are read here, once all tables are known: each ends at the latest where the next one starts.

import type { Anatomy } from '../anatomy';
import { Use } from '../lists';
import { type Extents, Kind } from './extents';
import type { Memory } from './memory';
import { isPrintable } from './numbers';

interface Candidate {
  readonly address: number;
  /** What its entries count from. */
  readonly base: number;
  readonly entryBytes: number;
  /** The addresses of the function that uses it. */
  readonly start: number;
  readonly end: number;
}

/** How many entries may lead to the function's cold part before one leads into the function. */
const MOST_FOREIGN = 256;
/** Small numbers in a table would pass for offsets to what lies close by. */
const LEAST_DISTANCE = 256;

export class JumpTables {
  private readonly candidates: Candidate[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly extents: Extents,
    private readonly out: Anatomy,
  ) {}

  add(address: number, base: number, entryBytes: number, start: number, end: number): void {
    if (address >= start && address < end) return;
    this.candidates.push({ address, base, entryBytes, start, end });
  }

  /** For a table whose length the code states. */
  mark(address: number, size: number): void {
    const { memory } = this;
    if (memory.areaAt(address) !== memory.areaAt(address + size - 1)) return;
    const place = memory.placeOf(address);
    if (place < 0) return;
    this.out.boundaries.add(place);
    this.out.boundaries.add(place + size);
  }

  finish(): void {
    const candidates = this.candidates.sort((a, b) => a.address - b.address);
    for (let first = 0, next = 0; first < candidates.length; first = next) {
      while (next < candidates.length && candidates[next].address === candidates[first].address)
        next++;
      const limit = next < candidates.length ? candidates[next].address : Infinity;
      // Few readings of one address can differ, and each costs the table's length.
      const end = Math.min(next, first + 4);
      while (first < end && !this.read(candidates[first], limit)) first++;
    }
  }

  private read(table: Candidate, limit: number): boolean {
    const { memory, extents } = this;
    const { address, entryBytes, start, end } = table;
    const place = memory.placeOf(address);
    if (place < 0 || extents.kindAt(place) === Kind.Function) return false;
    const targets: number[] = [];
    let isOwn = false;
    for (let at = address; at + entryBytes <= limit; at += entryBytes) {
      if (at > address && extents.startingAt(place + (at - address)) !== Kind.Gap) break;
      const target = this.entry(table, at);
      if (target >= start && target <= end) isOwn = true;
      else if (!this.isCode(target) || (!isOwn && targets.length === MOST_FOREIGN)) break;
      targets.push(target);
    }
    if (!isOwn) return table.base === address && this.readLookup(table, limit);
    this.mark(address, targets.length * entryBytes);
    targets.forEach((target, i) => {
      if (target >= start && target <= end) return;
      this.out.references.add(place + i * entryBytes, memory.placeOf(target), Use.Pointer);
    });
    return true;
  }

  /** LLVM turns a table of pointers to strings or symbols into one of offsets from its own start. */
  private readLookup(table: Candidate, limit: number): boolean {
    const { memory, extents } = this;
    const { address } = table;
    const place = memory.placeOf(address);
    const targets: number[] = [];
    let starts = 0;
    for (let at = address; at + 4 <= limit; at += 4) {
      if (at > address && extents.startingAt(place + (at - address)) !== Kind.Gap) break;
      const target = this.entry(table, at);
      const to = memory.placeOf(target);
      if (to < 0 || Math.abs(target - address) < LEAST_DISTANCE) break;
      const holder = extents.holding(to);
      if (holder >= 0) {
        // A vtable is known by the address of its third word.
        const inside = to - extents.starts[holder];
        if (inside !== 0 && inside !== 2 * memory.wordBytes) break;
        starts++;
      } else {
        const first = memory.peek(target, 1);
        if (first !== 0 && !isPrintable(first)) break;
        if (memory.areaAt(target) !== memory.areaAt(address)) break;
        if (first !== 0 && memory.peek(target - 1, 1) === 0) starts++;
      }
      targets.push(to);
    }
    // Some strings are the ends of others.
    if (starts < 3 || 4 * starts < 3 * targets.length) return false;
    this.mark(address, 4 * targets.length);
    targets.forEach((to, i) => this.out.references.add(place + 4 * i, to, Use.Pointer));
    return true;
  }

  private entry({ base, entryBytes }: Candidate, at: number): number {
    const target = base + this.memory.peek(at, entryBytes);
    return this.memory.wordBytes === 4 && !Number.isNaN(target) ? target >>> 0 : target;
  }

  private isCode(address: number): boolean {
    if (!this.memory.areaAt(address)?.section.executable) return false;
    const kind = this.extents.kindAt(this.memory.placeOf(address));
    return kind === Kind.Function || kind === Kind.Unnamed;
  }
}
