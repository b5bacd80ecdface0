// The relocations of objects, and of linked files from before LC_DYLD_INFO.
//
// plain     := address(32) symbol-or-section(24) pc-relative(1) length(2) external(1) type(4)
// scattered := address(24) type(4) length(2) pc-relative(1) 1, and then the target's address(32)

import {
  CPU_ARM,
  CPU_ARM64,
  CPU_ARM64_32,
  CPU_X86,
  CPU_X86_64,
  Command,
} from '../../macho/constants';
import { armHalf, thumbHalf } from '../common/arm-immediates';
import { targetOfRow } from '../common/rows';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage, PlacedSection } from './image';
import { tableOf } from './link-edit';
import type { Pointers } from './pointers';

interface Relocation {
  readonly address: number;
  readonly symbol: number;
  readonly isRelative: boolean;
  readonly length: number;
  readonly isExternal: boolean;
  readonly type: number;
  /** Of a scattered one. */
  readonly target?: number;
}

/** The numbers of a machine's types. */
interface Types {
  readonly calls: readonly number[];
  /** Names what is subtracted from the target of the next. */
  readonly subtractor?: number;
  /** Holds the addend of the next. */
  readonly addend?: number;
  /** Holds more of the one before. */
  readonly pair?: number;
}

const ARM64_TYPES: Types = { calls: [2], subtractor: 1, addend: 10 };
const TYPES: Partial<Record<number, Types>> = {
  [CPU_X86_64]: { calls: [2], subtractor: 5 },
  [CPU_ARM64]: ARM64_TYPES,
  [CPU_ARM64_32]: ARM64_TYPES,
  [CPU_ARM]: { calls: [5, 6], pair: 1 },
  [CPU_X86]: { calls: [], pair: 1 },
};
const POWERPC_TYPES: Types = { calls: [3], pair: 1 };
const PLAIN_POINTER = 0;
/** On x86-64: the bytes of an instruction that follow the field. */
const TRAILING_BYTES: Partial<Record<number, number>> = { 6: 1, 7: 2, 8: 4 };
enum Arm {
  Branch = 5,
  ThumbBranch = 6,
  Half = 8,
}
const ENTRY_BYTES = 8;
const KERNEL_EXTENSION = 11;

function readEntry({ bytes, file }: MachoImage, at: number): Relocation {
  const [first, second] = [bytes.u32(at), bytes.u32(at + 4)];
  if (first >>> 31 && TYPES[file.cpu]?.subtractor === undefined) {
    const [type, length, isRelative] = [(first >>> 24) & 15, (first >>> 28) & 3, first & (2 ** 30)];
    const address = first & 0xffffff;
    return {
      address,
      symbol: 0,
      isRelative: !!isRelative,
      length,
      isExternal: false,
      type,
      target: second,
    };
  }
  const bits = (little: number, big: number, count: number): number =>
    (second >>> (file.little ? little : big)) % 2 ** count;
  return {
    address: first | 0,
    symbol: bits(0, 8, 24),
    isRelative: bits(24, 7, 1) === 1,
    length: bits(25, 5, 2),
    isExternal: bits(27, 4, 1) === 1,
    type: bits(28, 0, 4),
  };
}

/** `visit` is told the offset of each patched field and its target, and gives the entry's owner. */
export function readRelocations(
  macho: MachoImage,
  section: PlacedSection,
  visit: (offset: number, target: number, use: Use, size: number) => number,
): void {
  const { offset, count } = section.relocations;
  macho.checkTable(offset, count, ENTRY_BYTES, 'a table of relocations');
  const types = TYPES[macho.file.cpu] ?? POWERPC_TYPES;
  const end = offset + count * ENTRY_BYTES;
  for (let at = offset; at < end;) {
    const start = at;
    const read = (): Relocation => readEntry(macho, (at += ENTRY_BYTES) - ENTRY_BYTES);
    let entry = read();
    let partner: Relocation | undefined;
    if (at < end && (entry.type === types.subtractor || entry.type === types.addend))
      [partner, entry] = [entry, read()];
    else if (at < end && types.pair !== undefined && readEntry(macho, at).type === types.pair)
      partner = read();
    if (!section.inFile || entry.address < 0 || entry.address + 4 > section.size) continue;
    const isCall =
      types.calls.includes(entry.type) || (macho.file.cpu === CPU_X86 && entry.isRelative);
    const use = !section.executable ? Use.Pointer : isCall ? Use.Call : Use.Address;
    const target = targetOf(macho, section, entry, partner, types);
    const owner = visit(entry.address, target, use, 2 ** entry.length);
    macho.out.claims.addOn(start, at - start, Part.Linking, owner);
  }
}

function targetOf(
  macho: MachoImage,
  section: PlacedSection,
  entry: Relocation,
  partner: Relocation | undefined,
  types: Types,
): number {
  const { out, bytes, file } = macho;
  if (entry.target !== undefined) return macho.placeOf(macho.fromBase(entry.target));
  const field = section.offset + entry.address;
  const here = section.address + entry.address;
  const isNumber = entry.type === PLAIN_POINTER || file.cpu === CPU_X86_64;
  const fits = entry.length >= 2 && entry.address + 2 ** entry.length <= section.size;
  let stored = isNumber && fits ? bytes.signed(field, 2 ** entry.length) : 0;
  if (file.cpu === CPU_X86_64) stored += TRAILING_BYTES[entry.type] ?? 0;
  if (partner && partner.type === types.addend) stored = (partner.symbol << 8) >> 8;
  if (partner && partner.type === types.subtractor) {
    // `target - .` is written as `target - label + (label - .)`.
    const label = partner.isExternal
      ? targetOfRow(out, macho.rowOfSymbol(partner.symbol))
      : NOWHERE;
    const isNear = label >= section.place && label <= section.place + section.size;
    if (!partner.isExternal) stored += here;
    else if (isNear && !section.executable) stored += section.place + entry.address - label;
  }
  if (entry.isExternal) {
    const addend = file.cpu === CPU_X86 && entry.isRelative ? 0 : stored;
    return targetOfRow(out, macho.rowOfSymbol(entry.symbol), addend);
  }
  if (!isNumber)
    return file.cpu === CPU_ARM
      ? macho.placeOf(armTarget(macho, field, here, entry, partner))
      : NOWHERE;
  const address = entry.isRelative ? here + 4 + stored : macho.fromBase(stored);
  const place = macho.placeOf(address);
  // An address with an offset may lie outside the section that it is counted from.
  const named = macho.sections[entry.symbol - 1];
  return named && place >= named.place && place < named.place + named.size ? place : NOWHERE;
}

/** The address that an instruction holds; NaN for an unknown type. */
function armTarget(
  { bytes }: MachoImage,
  field: number,
  here: number,
  { type, length }: Relocation,
  pair: Relocation | undefined,
): number {
  const [word, first, second] = [bytes.u32(field), bytes.u16(field), bytes.u16(field + 2)];
  if (type === Arm.Branch) return here + 8 + ((word << 8) >> 6);
  if (type === Arm.ThumbBranch) {
    const sign = (first >> 10) & 1;
    const [upper, lower] = [~((second >> 13) ^ sign) & 1, ~((second >> 11) ^ sign) & 1];
    const bits = (sign << 24) | (upper << 23) | (lower << 22) | ((first & 0x3ff) << 12);
    const target = here + 4 + (((bits | ((second & 0x7ff) << 1)) << 7) >> 7);
    return second & 0x1000 ? target : target - (target % 4);
  }
  if (type !== Arm.Half || !pair) return NaN;
  // The length says which half the instruction has, and whether it is Thumb. The pair has the other.
  const half = length & 2 ? thumbHalf(first, second) : armHalf(word);
  const other = pair.address & 0xffff;
  return length & 1 ? half * 0x10000 + other : other * 0x10000 + half;
}

/** Addresses count from the first writable segment on x86-64, and else from the first segment. */
export function readLoaderRelocations(macho: MachoImage, pointers: Pointers): void {
  const { file, out } = macho;
  const isKernelExtension = file.fileType === KERNEL_EXTENSION;
  const writable = file.segments.findIndex((segment) => segment.writable);
  const base = macho.segmentAddresses[file.cpu === CPU_X86_64 && !isKernelExtension ? writable : 0];
  for (const field of [64, 72]) {
    const table = tableOf(macho, Command.DynamicSymbolTable, field, ENTRY_BYTES);
    if (!table) continue;
    macho.checkTable(table.offset, table.size, 1, 'a table of relocations');
    for (let at = table.offset; at < table.offset + table.size; at += ENTRY_BYTES) {
      const { address, symbol, isExternal, type } = readEntry(macho, at);
      let owner = macho.placeOf(base + address);
      if (isExternal)
        owner = pointers.add(base + address, targetOfRow(out, macho.rowOfSymbol(symbol)));
      else if (type === PLAIN_POINTER) owner = pointers.addStored(base + address);
      out.claims.addOn(at, ENTRY_BYTES, Part.Linking, owner);
    }
  }
}
