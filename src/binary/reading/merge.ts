// Linked files list their exports a second time, for the loader. Each such pair becomes one row.

import { viewOf } from '../io/bytes';
import { hashBytes, sameBytes } from '../io/string-table';
import { doubled } from '../lookup/doubled';
import { Binding, type RawSymbols, SymbolFlag } from '../model';
import type { SymbolColumns } from './columns';

const NONE = -1;
/** A longer chain means a table full of copies of one symbol, which are then left unpaired. */
const LONGEST_CHAIN = 64;
/** Up to this many rows are told apart by comparing their names, and more by hashing them. */
const FEW = 4;

/**
 * Adds the rows of `extra` that have no twin from row `first` on. The others give their version.
 * Returns the row that each has become.
 */
export function mergeSymbols(rows: SymbolColumns, first: number, extra: RawSymbols): Int32Array {
  return new Merger(rows, first).merge(extra);
}

/** `mergeSymbols` for a table that comes in batches, and so need not be kept whole. */
export class Merger {
  private twins: Twins | undefined;
  private rowOf: Int32Array = new Int32Array(64);
  private count = 0;

  constructor(
    private readonly rows: SymbolColumns,
    private readonly first: number,
  ) {}

  /** The row that each symbol of all batches has become. */
  get merged(): Int32Array {
    return this.rowOf.subarray(0, this.count);
  }

  /** Gives the part of `merged` that is this batch's. */
  merge(extra: RawSymbols): Int32Array {
    const { count, binding } = extra;
    while (this.rowOf.length < this.count + count) this.rowOf = doubled(this.rowOf);
    const rowOf = this.rowOf.subarray(this.count, (this.count += count));
    if (count === 0) return rowOf;
    // A table that has local symbols starts with them.
    this.twins ??= new Twins(
      this.rows,
      this.first,
      binding.subarray(0, count).includes(Binding.Local),
    );
    const names = viewOf(extra.names);
    for (let twin = 0; twin < count; twin++) {
      const row = this.twins.pair(extra, names, twin);
      rowOf[twin] = row === NONE ? this.rows.addCopy(extra, twin) : row;
    }
    return rowOf;
  }
}

/** Rows that await a twin, hashed by address, and where many share one also by name. */
class Twins {
  private readonly names: DataView;
  /** These two count from row `first`. */
  private readonly taken: Uint8Array;
  private readonly next: Int32Array;
  private readonly heads: Int32Array;
  /** By the bucket of an address alone: how many rows it would hold, up to `FEW + 1`. */
  private readonly crowds: Uint8Array;

  constructor(
    private readonly rows: SymbolColumns,
    private readonly first: number,
    private readonly withLocals: boolean,
  ) {
    const count = rows.count - first;
    this.names = viewOf(rows.names);
    this.taken = new Uint8Array(count);
    this.next = new Int32Array(count);
    this.heads = new Int32Array(2 ** (32 - Math.clz32(count | 1))).fill(NONE);
    this.crowds = new Uint8Array(this.heads.length);
    for (let row = first; row < rows.count; row++) this.joinCrowd(row);
    for (let row = rows.count - 1; row >= first; row--) this.chain(row);
  }

  /** The row, if one is left, that is the same symbol as `twin`. It takes the twin's version. */
  pair(extra: RawSymbols, names: DataView, twin: number): number {
    const { first, taken } = this;
    const { version } = this.rows;
    let best = NONE;
    let row = this.heads[this.bucketOf(extra, names, twin)];
    for (let steps = 0; row !== NONE && steps < LONGEST_CHAIN; steps++) {
      // Rows that name their version pick first: the others take whichever version is left.
      const isBetter = best === NONE || (version[best] === 0 && version[row] !== 0);
      if (isBetter && !taken[row - first] && this.matches(row, extra, names, twin)) best = row;
      row = this.next[row - first];
    }
    if (best === NONE) return NONE;
    taken[best - first] = 1;
    version[best] ||= extra.version[twin];
    return best;
  }

  private joinCrowd(row: number): void {
    const bucket = this.spread(this.rows.addressLow[row] | 0);
    this.crowds[bucket] = Math.min(this.crowds[bucket], FEW) + 1;
  }

  private chain(row: number): void {
    if (this.rows.binding[row] === Binding.Local && !this.withLocals) return;
    const bucket = this.bucketOf(this.rows, this.names, row);
    this.next[row - this.first] = this.heads[bucket];
    this.heads[bucket] = row;
  }

  private bucketOf(table: RawSymbols, names: DataView, row: number): number {
    const address = table.addressLow[row] | 0;
    const bucket = this.spread(address);
    if (this.crowds[bucket] <= FEW) return bucket;
    return this.spread(hashBytes(names, table.nameStart[row], table.nameLength[row], address));
  }

  /** The top bits of a product depend on all bits of the key. */
  private spread(key: number): number {
    return Math.imul(key, 0x9e3779b1) >>> (Math.clz32(this.heads.length) + 1);
  }

  private matches(row: number, extra: RawSymbols, names: DataView, twin: number): boolean {
    const { rows } = this;
    const length = rows.nameLength[row];
    const version = rows.version[row];
    return (
      length === extra.nameLength[twin] &&
      ((rows.flags[row] ^ extra.flags[twin]) & SymbolFlag.Defined) === 0 &&
      rows.addressLow[row] === extra.addressLow[twin] &&
      rows.addressHigh[row] === extra.addressHigh[twin] &&
      (version === 0 || extra.version[twin] === 0 || version === extra.version[twin]) &&
      sameBytes(this.names, rows.nameStart[row], names, extra.nameStart[twin], length)
    );
  }
}
