// LC_DYLD_CHAINED_FIXUPS: each pointer holds its target, and the distance to the next pointer.

import { type Fields, TWO_32, damaged, viewOf } from '../../io/bytes';
import { StringTable } from '../../io/string-table';
import { Command } from '../../macho/constants';
import { NO_ROW, RowsByName, ownerOfRow, targetOfRow } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage } from './image';
import { tableOf } from './link-edit';
import type { Pointers } from './pointers';

/** Bits count from the lowest. The target, or the number of an import, starts at bit 0. */
interface PointerFormat {
  readonly bytes: 4 | 8;
  /** The unit of the distance to the next pointer, its first bit, and how many it has. */
  readonly next: readonly [number, number, number];
  readonly targetBits: number;
  /** Whether a target is an address, and not a distance from the base. */
  readonly isAbsolute: boolean;
  /** The bit that marks an import, and the bits of its number. */
  readonly bind?: readonly [number, number];
  /** With bit 63 set, the pointer is signed, and its target is a distance of 32 bits. */
  readonly authenticates?: boolean;
}

function arm64e(stride: number, isAbsolute: boolean, importBits = 16): PointerFormat {
  const bind = [62, importBits] as const;
  return {
    bytes: 8,
    next: [stride, 51, 11],
    targetBits: 43,
    isAbsolute,
    bind,
    authenticates: true,
  };
}

export const ARM64E_FORMAT = 1;
const FORMATS: Partial<Record<number, () => PointerFormat>> = {
  [ARM64E_FORMAT]: () => arm64e(8, true),
  2: () => ({ bytes: 8, next: [4, 51, 12], targetBits: 36, isAbsolute: true, bind: [63, 24] }),
  3: () => ({ bytes: 4, next: [4, 26, 5], targetBits: 26, isAbsolute: true, bind: [31, 20] }),
  4: () => ({ bytes: 4, next: [4, 30, 2], targetBits: 30, isAbsolute: false }),
  5: () => ({ bytes: 4, next: [4, 26, 6], targetBits: 26, isAbsolute: true }),
  6: () => ({ bytes: 8, next: [4, 51, 12], targetBits: 36, isAbsolute: false, bind: [63, 24] }),
  7: () => arm64e(4, false),
  8: () => ({ bytes: 8, next: [4, 51, 12], targetBits: 30, isAbsolute: false }),
  9: () => arm64e(8, false),
  10: () => arm64e(4, true),
  11: () => ({ bytes: 8, next: [1, 51, 12], targetBits: 30, isAbsolute: false }),
  12: () => arm64e(8, false, 24),
};
const WHAT = 'the table of chained fixups';
const IMPORT_BYTES = [0, 4, 8, 16];
const NO_CHAIN = 0xffff;
/** On a page's start: it is the index of a list of starts. In that list: this is the last. */
const SEVERAL = 0x8000;

/** header := version starts-offset imports-offset names-offset count import-format name-format */
export function readChainedFixups(macho: MachoImage, pointers: Pointers): void {
  const range = tableOf(macho, Command.ChainedFixups);
  if (!range) return;
  const table = macho.file.fields(range.offset, range.size, WHAT);
  const imports = claimImports(macho, table, range.offset);
  const starts = table.u32(4);
  for (let segment = 0; segment < table.u32(starts); segment++) {
    const at = table.u32(starts + 4 + 4 * segment);
    if (at !== 0) readSegment(macho, pointers, table, starts + at, imports);
  }
}

/** Gives each import's target. */
function claimImports(macho: MachoImage, table: Fields, offset: number): number[] {
  const { out } = macho;
  const [first, namesAt, count] = [table.u32(8), table.u32(12), table.u32(16)];
  const step = IMPORT_BYTES[table.u32(20)];
  if (count > 0 && (!step || table.u32(24) !== 0))
    throw damaged(`damaged: ${WHAT} has imports in an unknown form`);
  const strings = new StringTable(table.bytes);
  const names = viewOf(table.bytes);
  const imports = RowsByName.ofImports(macho.subject);
  const targets: number[] = [];
  for (let i = 0, at = first; i < count; i++, at += step) {
    const name = namesAt + (step === 16 ? table.u32(at + 4) : table.u32(at) >>> 9);
    table.u8(name);
    const end = strings.endOf(name);
    let row = imports.find(names, name, end - name);
    // A weak definition is looked up like an import.
    if (row === NO_ROW) row = macho.globals.find(names, name, end - name);
    const addend = step === 4 ? 0 : table.u32(at + step / 2) | 0;
    const owner = ownerOfRow(out, row);
    out.claims.add(offset + at, Math.min(step, table.length - at), Part.Linking, owner);
    out.claims.add(offset + name, Math.min(end + 1, table.length) - name, Part.Linking, owner);
    targets.push(targetOfRow(out, row, addend));
  }
  return targets;
}

/** starts := size(4) page-size(2) format(2) address(8) largest-pointer(4) pages(2) start(2)* */
function readSegment(
  macho: MachoImage,
  pointers: Pointers,
  table: Fields,
  at: number,
  imports: readonly number[],
): void {
  const [pageSize, format, address] = [
    table.u16(at + 4),
    table.u16(at + 6),
    table.word(at + 8, true),
  ];
  const pages = table.u16(at + 20);
  macho.budget.spend(pages);
  for (let page = 0; page < pages; page++) {
    const walk = (start: number): void =>
      walkChain(macho, pointers, format, address + page * pageSize + start, imports);
    const start = table.u16(at + 22 + 2 * page);
    if (start === NO_CHAIN) continue;
    if (!(start & SEVERAL)) walk(start);
    for (let index = start - SEVERAL, isLast = index < 0; !isLast; index++) {
      const entry = table.u16(at + 22 + 2 * index);
      walk(entry % SEVERAL);
      isLast = entry >= SEVERAL;
    }
  }
}

export function walkChain(
  macho: MachoImage,
  pointers: Pointers,
  formatNumber: number,
  first: number,
  imports: readonly number[],
): void {
  const format = FORMATS[formatNumber]?.();
  if (!format) throw damaged(`damaged: ${WHAT} has the unknown pointer format ${formatNumber}`);
  const { bytes, next, targetBits, isAbsolute, bind, authenticates } = format;
  const [bindBit, importMask] = bind ? [1 << (bind[0] % 32), 2 ** bind[1] - 1] : [0, 0];
  const [stride, nextShift, nextMask] = [next[0], next[1] % 32, 2 ** next[2] - 1];
  const [lowMask, highBits] = targetBits < 32 ? [2 ** targetBits - 1, 0] : [-1, targetBits - 32];
  for (let address = first; ;) {
    macho.budget.spend();
    const offset = macho.offsetOf(address, bytes);
    const low = macho.bytes.i32(offset);
    const high = bytes === 8 ? macho.bytes.i32(offset + 4) : 0;
    const top = bytes === 8 ? high : low;
    let target: number;
    if (top & bindBit) target = imports[low & importMask] ?? NOWHERE;
    else if (authenticates && high < 0) target = macho.placeOf(low >>> 0);
    else {
      const lower = (low & lowMask) >>> 0;
      const upper = high & ((1 << highBits) - 1);
      const plain = isAbsolute ? macho.fromBase(lower, upper) : upper * TWO_32 + lower;
      target = macho.placeOf(macho.untagged(plain, highBits > 0 ? (high >> highBits) & 0xff : 0));
    }
    pointers.add(address, target, bytes);
    const distance = (top >> nextShift) & nextMask;
    if (distance === 0) return;
    address += distance * stride;
  }
}
