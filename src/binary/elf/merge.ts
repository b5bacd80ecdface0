// Most dynamic symbols are in the full table too. Each such pair becomes one row.

import { viewOf } from '../bytes';
import type { SymbolColumns } from '../columns';
import { Binding, type RawSymbols } from '../model';
import { hashBytes, sameBytes } from '../string-table';

const NONE = -1;
/** A longer chain means a table full of copies of one symbol, which are then left unpaired. */
const LONGEST_CHAIN = 64;

/** Gives the rows from `first` on their dynamic twins' versions, and adds those without a twin. */
export function mergeDynamic(rows: SymbolColumns, first: number, dynamic: RawSymbols): void {
  const twins = new Twins(dynamic, rows);
  const end = rows.count;
  const hasLocals = dynamic.binding.subarray(0, dynamic.count).includes(Binding.Local);
  // Rows that name their version pick first: the others take whichever version is left.
  for (const versioned of [true, false]) {
    for (let row = first; row < end; row++) {
      if ((rows.version[row] !== 0) !== versioned) continue;
      if (rows.binding[row] === Binding.Local && !hasLocals) continue;
      const twin = twins.take(row);
      if (twin !== NONE) rows.version[row] ||= dynamic.version[twin];
    }
  }
  for (let row = 0; row < dynamic.count; row++) if (!twins.taken[row]) rows.addCopy(dynamic, row);
}

/** The dynamic symbols, hashed by name and address. */
class Twins {
  readonly taken: Uint8Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly dynamicNames: DataView;
  private readonly names: DataView;

  constructor(
    private readonly dynamic: RawSymbols,
    private readonly rows: RawSymbols,
  ) {
    const { count } = dynamic;
    this.taken = new Uint8Array(count);
    this.heads = new Int32Array(2 ** (33 - Math.clz32(count))).fill(NONE);
    this.next = new Int32Array(count);
    this.dynamicNames = viewOf(dynamic.names);
    this.names = viewOf(rows.names);
    for (let row = count - 1; row >= 0; row--) {
      const bucket = this.bucketOf(dynamic, this.dynamicNames, row);
      this.next[row] = this.heads[bucket];
      this.heads[bucket] = row;
    }
  }

  take(row: number): number {
    let twin = this.heads[this.bucketOf(this.rows, this.names, row)];
    for (let steps = 0; twin !== NONE && steps < LONGEST_CHAIN; steps++, twin = this.next[twin]) {
      if (this.taken[twin] || !this.matches(row, twin)) continue;
      this.taken[twin] = 1;
      return twin;
    }
    return NONE;
  }

  private bucketOf(table: RawSymbols, names: DataView, row: number): number {
    const seed = table.addressLow[row] | 0;
    const hash = hashBytes(names, table.nameStart[row], table.nameLength[row], seed);
    return hash & (this.heads.length - 1);
  }

  private matches(row: number, twin: number): boolean {
    const { rows, dynamic } = this;
    const length = rows.nameLength[row];
    const version = rows.version[row];
    return (
      length === dynamic.nameLength[twin] &&
      rows.addressLow[row] === dynamic.addressLow[twin] &&
      rows.addressHigh[row] === dynamic.addressHigh[twin] &&
      (version === 0 || dynamic.version[twin] === 0 || version === dynamic.version[twin]) &&
      sameBytes(this.names, rows.nameStart[row], this.dynamicNames, dynamic.nameStart[twin], length)
    );
  }
}
