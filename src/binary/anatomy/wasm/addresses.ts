// The uses of addresses that were found in a linked module. They are reported once all are known,
// since each is weighed against the others: an address starts what reaches to the next one.

import { countUpTo } from '../../lookup/bisect';
import { type References, Use } from '../lists';
import { NOWHERE } from '../places';
import { type Memory, SMALL, Sight, hasFewBits, isRound } from './memory';

export enum Trait {
  /** A variable is added to it. */
  Indexed = 1,
  /** It may be a plain number. */
  Weak = 2,
  InData = 4,
}

/** A weak address does not cut a table of this size, unless it is aligned as a compiler aligns those. */
const LARGE = 256;
export const LARGE_ALIGNMENT = 16;
const LONG_TEXT = 8;
const LARGEST_FIELD = 8;
const LARGEST_ELEMENT = 64;
/** A small number with no more bits set than this is a set of flags. */
const MOST_FLAGS = 2;
/** The numbers that `uses` has for each. */
const FIELDS = 4;

/** Ascending addresses: those that are believed, and those in code that may be plain numbers. */
export interface Verdict {
  readonly starts: Float64Array;
  readonly doubted: Float64Array;
}

export class Addresses {
  readonly inCode = new Set<number>();
  /** For each address that code loads from directly: how many bytes. */
  readonly loaded = new Map<number, number>();
  private readonly inData = new Set<number>();
  private readonly sure = new Set<number>();
  private readonly indexed = new Set<number>();
  /** For each use in turn: its place, the address, the bytes accessed, and its traits. */
  private readonly uses: number[] = [];

  constructor(private readonly memory: Memory) {}

  add(from: number, address: number, width: number, traits: number): void {
    if (!this.memory.map.find(address)) return;
    this.uses.push(from, address, width, traits);
    (traits & Trait.InData ? this.inData : this.inCode).add(address);
    if (width > 0) this.loaded.set(address, width);
    if (traits & Trait.Indexed) this.indexed.add(address);
    if (!(traits & Trait.Weak)) this.sure.add(address);
  }

  /** What lies there shows that it is no plain number. */
  confirm(address: number): void {
    this.sure.add(address);
  }

  isUsed(address: number): boolean {
    return this.inCode.has(address) || this.inData.has(address);
  }

  report(references: References): Verdict {
    const { uses, memory } = this;
    const all = Float64Array.from(new Set([...this.inCode, ...this.inData])).sort();
    const kept = new Set<number>();
    for (let i = all.length - 1, next = Infinity; i >= 0; i--) {
      if (this.sure.has(all[i]) || this.isBelieved(all[i], all[i - 1] ?? 0, next))
        kept.add((next = all[i]));
    }
    const starts = Float64Array.from(kept).reverse();
    for (let i = 0; i < uses.length; i += FIELDS) {
      const [from, address, traits] = [uses[i], uses[i + 1], uses[i + 3]];
      if (!kept.has(address)) continue;
      references.add(
        from,
        memory.map.placeOf(address),
        traits & Trait.InData ? Use.Pointer : Use.Address,
        uses[i + 2],
      );
      if (traits & Trait.Indexed)
        references.add(from, this.restOfArray(address, starts), Use.Address);
    }
    return {
      starts,
      doubted: all.filter((address) => !kept.has(address) && this.inCode.has(address)),
    };
  }

  private isBelieved(address: number, previous: number, next: number): boolean {
    const { memory, indexed } = this;
    const segment = memory.map.find(address)!;
    if (Math.min(next, segment.address + segment.size) - address < LARGE) return true;
    if (address < SMALL && hasFewBits(address, MOST_FLAGS))
      return memory.look(address) === Sight.String;
    if (memory.textAt(segment, address, LONG_TEXT) >= LONG_TEXT) return true;
    if (this.inData.has(address) && memory.isBlank(address, LARGE)) return true;
    if (
      address - previous <= LARGEST_FIELD &&
      address % 4 === 0 &&
      indexed.has(previous) &&
      indexed.has(address)
    )
      return true;
    if (address % LARGE_ALIGNMENT !== 0 || address % 100 === 0 || isRound(address)) return false;
    return address - previous < LARGE || indexed.has(address);
  }

  /**
   * Code reaches a field of an array's elements by adding to the field's address in the first one.
   * All but that element then follows the last field that is used, yet belongs to the users of each.
   */
  private restOfArray(address: number, starts: Float64Array): number {
    const { memory } = this;
    const first = countUpTo(starts, address) - 1;
    let last = first;
    while (
      starts[last + 1] - starts[last] <= LARGEST_FIELD &&
      starts[last + 1] - address < LARGEST_ELEMENT &&
      this.indexed.has(starts[last + 1])
    )
      last++;
    const size = (starts[last + 1] ?? memory.highest) - starts[last];
    const isArray =
      last > first && size >= 2 * LARGEST_ELEMENT && memory.look(address) !== Sight.String;
    return isArray ? memory.map.placeOf(starts[last]) : NOWHERE;
  }
}
