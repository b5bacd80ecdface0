// Linked files list their exports a second time, for the loader. Each such pair becomes one row.

import { viewOf } from '../io/bytes';
import { hashBytes, sameBytes } from '../io/string-table';
import { Binding, type RawSymbols, SymbolFlag } from '../model';
import type { SymbolColumns } from './columns';

const NONE = -1;
/** A longer chain means a table full of copies of one symbol, which are then left unpaired. */
const LONGEST_CHAIN = 64;
/** Up to this many symbols are told apart by comparing their names, and more by hashing them. */
const FEW = 4;

/**
 * Adds the rows of `extra` that have no twin from row `first` on. The others give their version.
 * Returns the row that each has become.
 */
export function mergeSymbols(rows: SymbolColumns, first: number, extra: RawSymbols): Int32Array {
  const twins = new Twins(extra, rows);
  // Rows that name their version pick first: the others take whichever version is left.
  twins.pairUp(first, true);
  twins.pairUp(first, false);
  twins.addUnpaired();
  return twins.rowOf;
}

/** The extra symbols, hashed by address, and where many share one also by name. */
class Twins {
  readonly rowOf: Int32Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  /** By the bucket of an address alone: how many symbols it would hold, up to `FEW + 1`. */
  private readonly crowds: Uint8Array;
  private readonly extraNames: DataView;
  private readonly names: DataView;

  constructor(
    private readonly extra: RawSymbols,
    private readonly rows: SymbolColumns,
  ) {
    const { count } = extra;
    this.rowOf = new Int32Array(count).fill(NONE);
    this.heads = new Int32Array(2 ** (33 - Math.clz32(count))).fill(NONE);
    this.next = new Int32Array(count);
    this.crowds = new Uint8Array(this.heads.length);
    this.extraNames = viewOf(extra.names);
    this.names = viewOf(rows.names);
    this.countCrowds();
    this.chain();
  }

  private countCrowds(): void {
    const { extra, crowds } = this;
    for (let row = 0; row < extra.count; row++) {
      const bucket = this.bucketOfAddress(extra.addressLow[row]);
      crowds[bucket] = Math.min(crowds[bucket], FEW) + 1;
    }
  }

  private chain(): void {
    const { extra } = this;
    for (let row = extra.count - 1; row >= 0; row--) {
      const bucket = this.bucketOf(extra, this.extraNames, row);
      this.next[row] = this.heads[bucket];
      this.heads[bucket] = row;
    }
  }

  pairUp(first: number, versioned: boolean): void {
    const { rows, extra } = this;
    const { count, version, binding } = rows;
    const hasLocals = extra.binding.subarray(0, extra.count).includes(Binding.Local);
    for (let row = first; row < count; row++) {
      if ((version[row] !== 0) !== versioned) continue;
      if (binding[row] === Binding.Local && !hasLocals) continue;
      const twin = this.take(row);
      if (twin !== NONE) version[row] ||= extra.version[twin];
    }
  }

  addUnpaired(): void {
    const { rows, extra, rowOf } = this;
    for (let twin = -1; (twin = rowOf.indexOf(NONE, twin + 1)) >= 0;) {
      rowOf[twin] = rows.count;
      rows.addCopy(extra, twin);
    }
  }

  private take(row: number): number {
    let twin = this.heads[this.bucketOf(this.rows, this.names, row)];
    for (let steps = 0; twin !== NONE && steps < LONGEST_CHAIN; steps++, twin = this.next[twin]) {
      if (this.rowOf[twin] !== NONE || !this.matches(row, twin)) continue;
      this.rowOf[twin] = row;
      return twin;
    }
    return NONE;
  }

  private bucketOf(table: RawSymbols, names: DataView, row: number): number {
    const seed = table.addressLow[row] | 0;
    const bucket = this.bucketOfAddress(seed);
    if (this.crowds[bucket] <= FEW) return bucket;
    const hash = hashBytes(names, table.nameStart[row], table.nameLength[row], seed);
    return hash & (this.heads.length - 1);
  }

  private bucketOfAddress(address: number): number {
    return Math.imul(address, 0x9e3779b1) >>> (Math.clz32(this.heads.length) + 1);
  }

  private matches(row: number, twin: number): boolean {
    const { rows, extra } = this;
    const length = rows.nameLength[row];
    const version = rows.version[row];
    return (
      length === extra.nameLength[twin] &&
      ((rows.flags[row] ^ extra.flags[twin]) & SymbolFlag.Defined) === 0 &&
      rows.addressLow[row] === extra.addressLow[twin] &&
      rows.addressHigh[row] === extra.addressHigh[twin] &&
      (version === 0 || extra.version[twin] === 0 || version === extra.version[twin]) &&
      sameBytes(this.names, rows.nameStart[row], this.extraNames, extra.nameStart[twin], length)
    );
  }
}
