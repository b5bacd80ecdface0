// The records of the global stream. Incremental links leave dead ones behind; the live ones are
// those that the hash tables of publics and of globals list.
//
// table := signature version size bucket-bytes entry...
// entry := (offset + 1) use-count

import { damaged } from '../io/bytes';
import type { PdbFile } from './file';
import { PIECE_BYTES } from './msf';

const PUBLICS_HEADER_BYTES = 28;
const TABLE_HEADER_BYTES = 16;
const ENTRY_BYTES = 8;
const WHAT = 'the global symbols';

export class GlobalRecords {
  count = 0;
  readonly size: number;
  /** A bit for every four bytes, as records are aligned to that. */
  private readonly live: Int32Array;

  constructor(private readonly pdb: PdbFile) {
    this.size = pdb.msf.sizeOf(pdb.recordsStream);
    pdb.msf.check(pdb.recordsStream, 0, this.size, WHAT);
    this.live = new Int32Array(Math.ceil(this.size / 128));
    pdb.tolerate(() => this.mark(pdb.publicsStream, PUBLICS_HEADER_BYTES, 'the table of publics'));
    pdb.tolerate(() => this.mark(pdb.globalsStream, 0, 'the table of globals'));
  }

  /** In the stream's order. A record that starts inside another is left out. */
  forEach(visit: (bytes: Uint8Array, at: number, end: number) => void): void {
    const { pdb, live, size } = this;
    let piece: Uint8Array = new Uint8Array(0);
    let pieceStart = 0;
    let done = 0;
    for (let word = 0; word < live.length; word++) {
      for (let bits = live[word]; bits !== 0; bits &= bits - 1) {
        const offset = 128 * word + 4 * (31 - Math.clz32(bits & -bits));
        if (offset < done) continue;
        if (!holdsRecord(piece, offset - pieceStart) && pieceStart + piece.length < size) {
          const length = Math.min(PIECE_BYTES, size - offset);
          piece = pdb.msf.peek(pdb.recordsStream, (pieceStart = offset), length, WHAT);
        }
        const at = offset - pieceStart;
        const end = recordEnd(piece, at);
        if (end < at + 4 || !holdsRecord(piece, at)) {
          pdb.fault ??= 'damaged: a global symbol has a wrong length';
        } else {
          visit(piece, at, end);
          done = pieceStart + end;
        }
      }
    }
  }

  private mark(stream: number, at: number, what: string): void {
    const { msf } = this.pdb;
    if (!this.pdb.has(stream)) return;
    const size = msf.fields(stream, at, TABLE_HEADER_BYTES, what).u32(8);
    let isSound = true;
    for (const entries of msf.pieces(stream, at + TABLE_HEADER_BYTES, size, ENTRY_BYTES, what)) {
      isSound = this.markAll(entries) && isSound;
    }
    if (!isSound) throw damaged(`damaged: ${what} points outside the symbols`);
  }

  private markAll(entries: DataView): boolean {
    const { live, size } = this;
    const count = Math.floor(entries.byteLength / ENTRY_BYTES);
    this.count += count;
    let isSound = true;
    for (let i = 0; i < count; i++) {
      const offset = entries.getUint32(ENTRY_BYTES * i, true) - 1;
      if ((offset & 3) === 0 && offset + 4 <= size) live[offset >>> 7] |= 1 << (offset >>> 2);
      else isSound = false;
    }
    return isSound;
  }
}

function recordEnd(piece: Uint8Array, at: number): number {
  return at + 2 + (piece[at] | (piece[at + 1] << 8));
}

function holdsRecord(piece: Uint8Array, at: number): boolean {
  return at + 4 <= piece.length && recordEnd(piece, at) <= piece.length;
}
