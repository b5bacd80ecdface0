// From a table's entry to the row that was made of it.

import { viewOf } from '../../io/bytes';
import { hashBytes, sameBytes } from '../../io/string-table';
import { Binding, NO_SECTION, type RawSymbols, SymbolFlag } from '../../model';
import type { Anatomy, Subject } from '../anatomy';
import { NOWHERE } from '../places';

export const NO_ROW = -1;
/** A longer chain means a table full of copies of one name. */
const LONGEST_CHAIN = 64;

/** Finds an image's rows that pass a test, by a name in another table. */
export class RowsByName {
  private readonly symbols: RawSymbols;
  private readonly names: DataView;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly firstRow: number;
  private readonly member: number;

  constructor({ image, out }: Subject, test: (row: number) => boolean) {
    const { nameStart, nameLength, names, member } = (this.symbols = out.binary.symbols);
    const count = image.rowEnd - image.firstRow;
    this.firstRow = image.firstRow;
    this.member = image.member;
    this.names = viewOf(names);
    this.heads = new Int32Array(2 ** (32 - Math.clz32(count))).fill(NO_ROW);
    this.next = new Int32Array(count);
    for (let row = image.rowEnd - 1; row >= image.firstRow; row--) {
      if (!test(row)) continue;
      const bucket = this.bucketOf(this.names, nameStart[row], nameLength[row], member[row]);
      this.next[row - image.firstRow] = this.heads[bucket];
      this.heads[bucket] = row;
    }
  }

  static ofGlobals(subject: Subject): RowsByName {
    const { binding } = subject.out.binary.symbols;
    return new RowsByName(subject, (row) => binding[row] !== Binding.Local);
  }

  static ofImports(subject: Subject): RowsByName {
    const { flags } = subject.out.binary.symbols;
    return new RowsByName(subject, (row) => !(flags[row] & SymbolFlag.Defined));
  }

  /** Of several versions of a name, the one whose address has these low bits, or else the first. */
  find(
    view: DataView,
    start = 0,
    length = view.byteLength,
    member = this.member,
    address?: number,
  ): number {
    const { symbols } = this;
    let found = NO_ROW;
    let row = this.heads[this.bucketOf(view, start, length, member)];
    for (let steps = 0; row !== NO_ROW && steps < LONGEST_CHAIN; steps++) {
      const isAlike = symbols.nameLength[row] === length && symbols.member[row] === member;
      if (isAlike && sameBytes(this.names, symbols.nameStart[row], view, start, length)) {
        if (address === undefined || (symbols.addressLow[row] ^ address) >>> 1 === 0) return row;
        if (found === NO_ROW) found = row;
      }
      row = this.next[row - this.firstRow];
    }
    return found;
  }

  private bucketOf(view: DataView, start: number, length: number, member: number): number {
    return hashBytes(view, start, length, member) & (this.heads.length - 1);
  }
}

/** As an owner: that very name. */
export function ownerOfRow({ places }: Anatomy, row: number): number {
  return row === NO_ROW ? NOWHERE : places.ofRow(row);
}

/** As a target: a byte of the row's section if it has one, else the name. */
export function targetOfRow(out: Anatomy, row: number, addend = 0): number {
  if (row === NO_ROW) return NOWHERE;
  const { symbols, sections } = out.binary;
  const section = symbols.section[row];
  if (section === NO_SECTION) return out.places.ofRow(row);
  const { size } = sections[section];
  const start = symbols.offset[row];
  if (start + addend >= 0 && start + addend < size) return out.places.of(section, start + addend);
  return start >= 0 && start < size ? out.places.of(section, start) : out.places.ofRow(row);
}

/** What an object offers to others is all that can keep anything in it. */
export function rootGlobals({ image, out }: Subject): void {
  const { binding, flags } = out.binary.symbols;
  for (let row = image.firstRow; row < image.rowEnd; row++) {
    if (binding[row] === Binding.Local || !(flags[row] & SymbolFlag.Defined)) continue;
    out.roots.export.add(targetOfRow(out, row));
  }
}
