// Which module each range of a section came from.
//
// list  := version entry...
// entry := section(2) unused(2) offset size flags module(2) unused(2) checksums(8) [number]

import { damaged } from '../io/bytes';
import { LIMITS, checkLimit } from '../limits';
import { countLeading, countUpTo } from '../lookup/bisect';
import { type Addresses, NOWHERE, offsetOf, sectionOf, spotAt } from './addresses';
import type { PdbFile } from './file';

const VERSION_BASE = 0xeffe0000;
const ENTRY_BYTES: Partial<Record<number, number>> = { 19970605: 28, 20140516: 32 };
const WHAT = 'the contribution list';
export const NO_MODULE = -1;

/** Ascending, and none is empty. */
export class Contributions {
  private constructor(
    readonly start = new Float64Array(0),
    readonly size = new Uint32Array(0),
    readonly module = new Uint16Array(0),
  ) {}

  /** With `wanted`, only those of the sections for which it has a 1. */
  static read(pdb: PdbFile, addresses: Addresses, wanted?: Uint8Array): Contributions {
    if (!addresses.isAsLinked) return new Contributions();
    return pdb.tolerate(() => Contributions.parse(pdb, addresses, wanted)) ?? new Contributions();
  }

  private static parse(pdb: PdbFile, addresses: Addresses, wanted?: Uint8Array): Contributions {
    const [stream, listAt, length] = pdb.rangeOf('contribution list');
    if (length === 0) return new Contributions();
    pdb.msf.check(stream, listAt, length, WHAT);
    const step = ENTRY_BYTES[pdb.msf.fields(stream, listAt, 4, WHAT).u32(0) - VERSION_BASE];
    if (!step) throw damaged(`damaged: ${WHAT} has an unknown version`);
    const most = Math.floor(length / step);
    checkLimit(most, LIMITS.symbolRecords, 'contributions');
    const start = new Float64Array(most);
    const size = new Uint32Array(most);
    const module = new Uint16Array(most);
    let count = 0;
    let isSorted = true;
    const readPiece = (view: DataView): void => {
      for (let at = 0, end = view.byteLength; at + step <= end; at += step) {
        const number = view.getUint16(at, true);
        if (wanted && !wanted[number - 1]) continue;
        const offset = view.getUint32(at + 4, true);
        const bytes = view.getUint32(at + 8, true);
        if (bytes === 0 || addresses.spot(number, offset + bytes) === NOWHERE) continue;
        start[count] = spotAt(number - 1, offset);
        size[count] = bytes;
        module[count] = view.getUint16(at + 16, true);
        if (count > 0 && start[count] < start[count - 1]) isSorted = false;
        count++;
      }
    };
    for (const view of pdb.msf.pieces(stream, listAt + 4, length - 4, step, WHAT)) readPiece(view);
    if (isSorted) {
      return new Contributions(
        start.subarray(0, count),
        size.subarray(0, count),
        module.subarray(0, count),
      );
    }
    const order = Array.from({ length: count }, (_, i) => i).sort((a, b) => start[a] - start[b]);
    return new Contributions(
      Float64Array.from(order, (i) => start[i]),
      Uint32Array.from(order, (i) => size[i]),
      Uint16Array.from(order, (i) => module[i]),
    );
  }

  moduleAt(spot: number): number {
    const index = this.find(spot);
    return index < 0 ? NO_MODULE : this.module[index];
  }

  /** The bytes from `spot` to the end of its contribution; infinity if it is in none. */
  roomAt(spot: number): number {
    const index = this.find(spot);
    return index < 0 ? Infinity : this.start[index] + this.size[index] - spot;
  }

  /** The offsets in a section at which contributions start or end, ascending. */
  boundariesOf(section: number): Uint32Array {
    const { start, size } = this;
    const first = countLeading(start.length, (i) => sectionOf(start[i]) < section);
    const end = countLeading(start.length, (i) => sectionOf(start[i]) <= section);
    const offsets = new Uint32Array(2 * (end - first));
    let count = 0;
    for (let i = first, last = -1; i < end; i++) {
      const offset = offsetOf(start[i]);
      if (offset > last) offsets[count++] = last = offset;
      if (offset + size[i] > last) offsets[count++] = last = offset + size[i];
    }
    return offsets.subarray(0, count);
  }

  private find(spot: number): number {
    const { start, size } = this;
    const index = countUpTo(start, spot) - 1;
    return index >= 0 && spot < start[index] + size[index] ? index : -1;
  }
}
