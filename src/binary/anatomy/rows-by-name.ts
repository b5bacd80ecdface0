import { viewOf } from '../io/bytes';
import { hashBytes, sameBytes } from '../io/string-table';
import { Binding, type RawSymbols } from '../model';

export const NO_ROW = -1;
/** A longer chain means a table full of copies of one name. */
const LONGEST_CHAIN = 64;

/** Finds the rows that are not local, by a name in another table. */
export class RowsByName {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly names: DataView;

  constructor(
    private readonly symbols: RawSymbols,
    private readonly first: number,
    end: number,
  ) {
    const { binding, nameStart, nameLength, member } = symbols;
    this.heads = new Int32Array(2 ** (32 - Math.clz32(end - first))).fill(NO_ROW);
    this.next = new Int32Array(end - first);
    this.names = viewOf(symbols.names);
    for (let row = end - 1; row >= first; row--) {
      if (binding[row] === Binding.Local) continue;
      const bucket = this.bucketOf(this.names, nameStart[row], nameLength[row], member[row]);
      this.next[row - first] = this.heads[bucket];
      this.heads[bucket] = row;
    }
  }

  /** Of several versions of a name, the one whose address has these low bits, or else the first. */
  find(text: DataView, start: number, length: number, member: number, address = 0): number {
    const { symbols } = this;
    let found = NO_ROW;
    let row = this.heads[this.bucketOf(text, start, length, member)];
    for (let steps = 0; row !== NO_ROW && steps < LONGEST_CHAIN; steps++) {
      const isAlike = symbols.nameLength[row] === length && symbols.member[row] === member;
      if (isAlike && sameBytes(this.names, symbols.nameStart[row], text, start, length)) {
        if ((symbols.addressLow[row] ^ address) >>> 1 === 0) return row;
        if (found === NO_ROW) found = row;
      }
      row = this.next[row - this.first];
    }
    return found;
  }

  private bucketOf(text: DataView, start: number, length: number, member: number): number {
    return hashBytes(text, start, length, member) & (this.heads.length - 1);
  }
}
