// Go's line table, "pclntab", which the runtime needs for its stack traces and so is never stripped.
//
// header   := magic(4) 0 0 quantum word-size functions [files [text] names units paths values index]
// index    := (entry record-offset)* end
// record   := entry name arguments defer-return sp-values file-values line-values more-count ...
// values   := (value-change pc-change)* 0            both as varints

import { Fields, damaged } from '../io/bytes';
import { LIMITS, checkLimit } from '../limits';

interface Version {
  /** Which words of the header hold the offsets of the tables. Before 1.16, all count from its start. */
  readonly words?: { readonly names: number; readonly values: number; readonly index: number };
  /** From 1.18 on, an entry is 4 bytes from the start of Go's code, and not an address. */
  readonly isRelative: boolean;
  /** A record's bytes between its entry and its further values. */
  readonly fixedBytes: number;
}

/** By the magic's low byte: Go 1.2, 1.16, 1.18 and 1.20. */
const VERSIONS: Partial<Record<number, Version>> = {
  0xfb: { isRelative: false, fixedBytes: 32 },
  0xfa: { words: { names: 2, values: 5, index: 6 }, isRelative: false, fixedBytes: 36 },
  0xf0: { words: { names: 3, values: 6, index: 7 }, isRelative: true, fixedBytes: 36 },
  0xf1: { words: { names: 3, values: 6, index: 7 }, isRelative: true, fixedBytes: 40 },
};

/** The 32-bit fields that follow a record's entry. */
enum Field {
  Name = 0,
  StackValues = 3,
  FileValues = 4,
  LineValues = 5,
  MoreCount = 6,
}

const WHAT = "Go's line table";
/** Functions share their values, so a small table could ask for endless reading. */
const STEPS_PER_BYTE = 16;

export function startsLineTable(bytes: Uint8Array, at: number): boolean {
  if (bytes[at + 1] !== 0xff || bytes[at + 2] !== 0xff) return false;
  const magic = bytes[at] === 0xff ? bytes[at + 3] : bytes[at + 3] === 0xff ? bytes[at] : 0;
  return (
    VERSIONS[magic] !== undefined &&
    (bytes[at + 4] | bytes[at + 5]) === 0 &&
    [1, 2, 4].includes(bytes[at + 6]) &&
    [4, 8].includes(bytes[at + 7])
  );
}

/** Offsets count from the table's start. */
export class LineTable {
  readonly count: number;
  readonly wordBytes: number;
  readonly isRelative: boolean;
  /** The size of an entry, and of an offset in the index. */
  readonly entryBytes: number;
  readonly index: number;
  readonly fields: Fields;
  private readonly version: Version;
  private readonly names: number;
  private readonly values: number;
  private steps: number;

  /** `bytes` has passed `startsLineTable`, and may go on beyond the table. */
  constructor(readonly bytes: Uint8Array) {
    const little = bytes[0] !== 0xff;
    this.fields = new Fields(bytes, little, WHAT);
    this.version = VERSIONS[bytes[little ? 0 : 3]]!;
    const { words, isRelative } = this.version;
    this.wordBytes = bytes[7];
    this.isRelative = isRelative;
    this.entryBytes = isRelative ? 4 : this.wordBytes;
    this.count = this.headerWord(0);
    this.names = words ? this.headerWord(words.names) : 0;
    this.values = words ? this.headerWord(words.values) : 0;
    this.index = words ? this.headerWord(words.index) : 8 + this.wordBytes;
    // Throws unless the whole index is there.
    this.fields.slice(this.index, (2 * this.count + 1) * this.entryBytes);
    checkLimit(this.count, LIMITS.symbols, 'functions');
    this.steps = STEPS_PER_BYTE * bytes.length;
  }

  /** The low half of the address that relative entries count from. A loader may have to fill it in. */
  get statedText(): number {
    return this.fields.u32(8 + 2 * this.wordBytes + (this.fields.little ? 0 : this.wordBytes - 4));
  }

  /** Where function `i` starts; for `count`, where the last one ends. */
  entry(i: number): number {
    return this.fields.word(this.index + 2 * i * this.entryBytes, this.entryBytes === 8);
  }

  record(i: number): number {
    const offset = this.fields.word(
      this.index + (2 * i + 1) * this.entryBytes,
      this.entryBytes === 8,
    );
    return (this.version.words ? this.index : 0) + offset;
  }

  recordBytes(i: number): number {
    const fixed = this.entryBytes + this.version.fixedBytes;
    // The last of the fixed bytes counts the references to further data, which end the record.
    const data = this.fields.u8(this.record(i) + fixed - 1);
    return fixed + 4 * this.field(i, Field.MoreCount) + data * this.entryBytes;
  }

  name(i: number): { start: number; end: number } {
    const start = this.names + this.field(i, Field.Name);
    const end = this.bytes.indexOf(0, start);
    if (end < 0) throw damaged(`damaged: a name in ${WHAT} is out of range`);
    this.spend(end - start);
    return { start, end };
  }

  /** Where each of the function's lists of values starts. The first covers all its code. */
  valueLists(i: number): number[] {
    const offsets = [
      this.field(i, Field.StackValues),
      this.field(i, Field.FileValues),
      this.field(i, Field.LineValues),
    ];
    const more = this.field(i, Field.MoreCount);
    this.spend(more);
    for (let k = 0; k < more; k++) offsets.push(this.field(i, this.version.fixedBytes / 4 + k));
    return offsets.filter((offset) => offset !== 0).map((offset) => this.values + offset);
  }

  /** A list's own bytes, and the bytes of code that it covers. */
  measure(start: number): { size: number; code: number } {
    const { bytes } = this;
    let at = start;
    let code = 0;
    while (at < bytes.length && (bytes[at] !== 0 || at === start)) {
      while (bytes[at++] >= 0x80);
      for (let scale = bytes[6]; at < bytes.length; scale *= 128) {
        code += (bytes[at] & 0x7f) * scale;
        if (bytes[at++] < 0x80) break;
      }
    }
    if (at >= bytes.length) throw damaged(`damaged: a list in ${WHAT} has no end`);
    this.spend(at - start);
    return { size: at + 1 - start, code };
  }

  private headerWord(index: number): number {
    return this.fields.word(8 + index * this.wordBytes, this.wordBytes === 8);
  }

  private field(i: number, index: number): number {
    return this.fields.u32(this.record(i) + this.entryBytes + 4 * index);
  }

  private spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw damaged(`damaged: the entries of ${WHAT} overlap`);
  }
}
