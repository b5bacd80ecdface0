// One module's lines.
//
// lines      := subsection...
// subsection := kind size data, padded to 4
// range      := offset section(2) flags(2) size block...
// block      := file count size (offset line)... [columns]

import { type Fields, alignUp, damaged, viewOf } from '../io/bytes';
import { countLeading } from '../lookup/bisect';
import { type Addresses, NOWHERE } from './addresses';
import type { Module, PdbFile } from './file';

const RANGE = 0xf2;
const FILES = 0xf4;
const LINE_MASK = 0xffffff;
/** These are no lines: they tell a debugger to step over the code, or into it. */
const HIDDEN = [0, 0xfeefee, 0xf00f00];

export interface Line {
  /** An offset into the module's list of files. */
  readonly file: number;
  readonly line: number;
}

interface Entry extends Line {
  readonly spot: number;
  /** Of its range. */
  readonly end: number;
}

export class LineTable {
  /** The first line of each range that starts at a spot. Folded functions each keep their range. */
  private readonly starts = new Map<number, (Line | undefined)[]>();
  private readonly ranges: Fields[] = [];
  private files: Fields | undefined;
  private entries: Entry[] | undefined;

  constructor(
    pdb: PdbFile,
    { name, stream, linesAt, lineBytes }: Module,
    private readonly addresses: Addresses,
  ) {
    const data = pdb.msf.fields(stream, linesAt, lineBytes, `the line table of ${name}`);
    for (let at = 0; at + 8 <= data.length; at += 8 + alignUp(data.u32(at + 4), 4)) {
      const kind = data.u32(at);
      if (kind === FILES) this.files = data.part(at + 8, data.u32(at + 4));
      if (kind === RANGE) this.addRange(data.part(at + 8, data.u32(at + 4)));
    }
  }

  startingAt(spot: number): readonly (Line | undefined)[] {
    return this.starts.get(spot) ?? [];
  }

  /** For a function inside a range: an assembler makes one range of a whole section. */
  covering(spot: number): Line | undefined {
    const entries = (this.entries ??= this.readEntries());
    const last = countLeading(entries.length, (i) => entries[i].spot <= spot) - 1;
    if (last < 0 || spot >= entries[last].end) return undefined;
    // A procedure's heading and its first instruction have the same address.
    return entries[countLeading(last, (i) => entries[i].spot < entries[last].spot)];
  }

  /** Where the PDB's names have a file's path. file := name checksum-size(1) sort(1) checksum */
  nameOf(file: number): number {
    if (!this.files) throw damaged('damaged: a line table has no list of files');
    return this.files.u32(file);
  }

  *allFiles(): Generator<number> {
    const { files } = this;
    for (let at = 0; files && at + 6 <= files.length; at = alignUp(at + 6 + files.u8(at + 4), 4)) {
      yield at;
    }
  }

  private addRange(range: Fields): void {
    const spot = this.addresses.spot(range.u16(4), range.u32(0));
    if (spot === NOWHERE) return;
    let first: Line | undefined;
    let lowest = Infinity;
    forEachLine(range, (offset, file, line) => {
      if (offset >= lowest) return;
      lowest = offset;
      first = { file, line };
    });
    this.ranges.push(range);
    if (!this.starts.get(spot)?.push(first)) this.starts.set(spot, [first]);
  }

  private readEntries(): Entry[] {
    const entries: Entry[] = [];
    for (const range of this.ranges) {
      const [start, section, size] = [range.u32(0), range.u16(4), range.u32(8)];
      forEachLine(range, (offset, file, line) => {
        const spot = this.addresses.spot(section, start + offset);
        if (spot !== NOWHERE) entries.push({ spot, end: spot + size - offset, file, line });
      });
    }
    return entries.sort((a, b) => a.spot - b.spot);
  }
}

function forEachLine(
  range: Fields,
  visit: (offset: number, file: number, line: number) => void,
): void {
  const view = viewOf(range.bytes);
  for (let at = 12; at + 12 <= range.length; at += range.u32(at + 8)) {
    const [file, end] = [range.u32(at), at + 12 + 8 * range.u32(at + 4)];
    if (end > range.length || end > at + range.u32(at + 8)) {
      throw damaged('damaged: a block of lines has a wrong size');
    }
    for (let entry = at + 12; entry < end; entry += 8) {
      const line = view.getUint32(entry + 4, true) & LINE_MASK;
      if (!HIDDEN.includes(line)) visit(view.getUint32(entry, true), file, line);
    }
  }
}
