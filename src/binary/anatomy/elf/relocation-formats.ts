// The ways in which relocations are stored.
import { Machine, SectionType } from '../../elf/constants';
import { viewOf } from '../../io/bytes';
import type { ElfImage, Table } from './image';
import { PlaceReader } from './reader';

/** One relocation at a time, in one object that the readers fill in. */
export class Relocation {
  /** The bytes that state it, in the file. */
  offset = 0;
  size = 0;
  /** What it patches: an address, or in an object an offset. */
  at = 0;
  symbol = 0;
  type = 0;
  /** NaN when the patched place holds it. */
  addend = NaN;
}

/** The type of a relocation that only adds the address at which the file is loaded. */
export const IMPLIED_RELATIVE = -1;

type Visit = (relocation: Relocation) => void;
type Reader = (image: ElfImage, table: Table, visit: Visit) => void;

export const RELOCATION_READERS: Partial<Record<number, Reader>> = {
  [SectionType.Rel]: readPlain,
  [SectionType.Rela]: readPlain,
  [SectionType.Relr]: readBitmaps,
  [SectionType.AndroidRelr]: readBitmaps,
  [SectionType.AndroidRel]: readAndroid,
  [SectionType.AndroidRela]: readAndroid,
  [SectionType.Crel]: readCompact,
};

/** relocation := offset symbol-and-type [addend] */
function readPlain(image: ElfImage, table: Table, visit: Visit): void {
  const { word } = image;
  const { wide, little, machine } = image.elf;
  const view = viewOf(image.read(table));
  const hasAddend = table.type === SectionType.Rela;
  const relocation = new Relocation();
  const step = (relocation.size = (hasAddend ? 3 : 2) * word);
  // 64-bit MIPS has the symbol first in either byte order, and the main one of three types last.
  const isMips = machine === Machine.Mips;
  const symbolAt = little && !isMips ? 12 : 8;
  for (let at = 0; at + step <= view.byteLength; at += step) {
    relocation.offset = table.offset + at;
    relocation.at = image.isObject ? image.signedIn(view, at) : image.addressIn(view, at);
    if (wide) {
      relocation.symbol = view.getUint32(at + symbolAt, little);
      relocation.type = isMips
        ? view.getUint8(at + 15)
        : view.getUint32(at + 20 - symbolAt, little);
    } else {
      const info = view.getUint32(at + 4, little);
      relocation.symbol = info >>> 8;
      relocation.type = info & 0xff;
    }
    if (hasAddend) relocation.addend = image.signedIn(view, at + 2 * word);
    visit(relocation);
  }
}

/** An even word is an address. An odd one has a bit for each of the words that come next. */
function readBitmaps(image: ElfImage, table: Table, visit: Visit): void {
  const { word } = image;
  const bytes = image.read(table);
  const view = viewOf(bytes);
  const relocation = new Relocation();
  relocation.type = IMPLIED_RELATIVE;
  for (let at = 0, next = 0; at + word <= bytes.length; at += word) {
    const byteOf = (bit: number): number =>
      at + (image.elf.little ? bit >> 3 : word - 1 - (bit >> 3));
    if ((bytes[byteOf(0)] & 1) === 0) {
      relocation.offset = table.offset + at;
      relocation.size = word;
      relocation.at = image.addressIn(view, at);
      next = relocation.at + word;
      visit(relocation);
      continue;
    }
    for (let bit = 1, claimed = -1; bit < 8 * word; bit++, next += word) {
      const byte = byteOf(bit);
      if ((bytes[byte] & (1 << (bit & 7))) === 0) continue;
      image.spend(1);
      relocation.offset = table.offset + byte;
      relocation.size = byte === claimed ? 0 : 1;
      relocation.at = next;
      claimed = byte;
      visit(relocation);
    }
  }
}

enum Grouped {
  ByInfo = 1,
  ByStep = 2,
  ByAddend = 4,
  HasAddend = 8,
}

/** table := "APS2" count offset (size flags [step] [info] [addend] ([step] [info] [addend])*)* */
function readAndroid(image: ElfImage, table: Table, visit: Visit): void {
  const reader = new PlaceReader(image, table.place, table.size, table.name);
  if (String.fromCharCode(reader.u8(), reader.u8(), reader.u8(), reader.u8()) !== 'APS2') {
    throw reader.fault('an unknown format');
  }
  const relocation = new Relocation();
  const typeSpan = image.elf.wide ? 2 ** 32 : 256;
  let [left, at, step, info, addend] = [reader.leb(true), reader.leb(true), 0, 0, 0];
  while (left > 0) {
    const [count, flags] = [reader.leb(true), reader.leb(true)];
    if (count < 0 || count > left) throw reader.fault('a group that is too long');
    image.spend(count);
    left -= count;
    if (flags & Grouped.ByStep) step = reader.leb(true);
    if (flags & Grouped.ByInfo) info = reader.leb(true);
    if (!(flags & Grouped.HasAddend)) addend = 0;
    else if (flags & Grouped.ByAddend) addend += reader.leb(true);
    for (let i = 0; i < count; i++) {
      relocation.offset = reader.offset;
      at += flags & Grouped.ByStep ? step : reader.leb(true);
      if (!(flags & Grouped.ByInfo)) info = reader.leb(true);
      if (flags & Grouped.HasAddend && !(flags & Grouped.ByAddend)) addend += reader.leb(true);
      relocation.size = reader.offset - relocation.offset;
      relocation.at = image.elf.wide ? at : at >>> 0;
      relocation.symbol = Math.floor(info / typeSpan);
      relocation.type = info % typeSpan;
      relocation.addend = table.type === SectionType.AndroidRela ? addend : NaN;
      visit(relocation);
    }
  }
}

/** table := (count, has-addends, shift) ((step, which-follow) [symbol] [type] [addend])*, all as differences. */
function readCompact(image: ElfImage, table: Table, visit: Visit): void {
  const reader = new PlaceReader(image, table.place, table.size, table.name);
  const header = reader.leb();
  const hasAddends = (header & 4) !== 0;
  const [flagSpan, unit] = [hasAddends ? 8 : 4, 1 << (header & 3)];
  const relocation = new Relocation();
  if (hasAddends) relocation.addend = 0;
  for (let left = Math.floor(header / 8); left > 0; left--) {
    relocation.offset = reader.offset;
    const first = reader.leb();
    relocation.at += Math.floor(first / flagSpan) * unit;
    if (first & 1) relocation.symbol += reader.leb(true);
    if (first & 2) relocation.type += reader.leb(true);
    if (first & 4 && hasAddends) relocation.addend += reader.leb(true);
    relocation.size = reader.offset - relocation.offset;
    visit(relocation);
  }
  image.spend(table.size);
}
