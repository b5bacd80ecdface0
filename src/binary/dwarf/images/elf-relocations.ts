// The relocations of an ELF object's debug sections. Numbers are from each processor's ABI.

import { Machine, SectionIndex } from '../../elf/constants';
import type { ElfFile, ElfSection } from '../../elf/headers';
import { type Fields, damaged } from '../../io/bytes';
import { BinaryError } from '../../io/source';
import { addressOf } from '../section';
import { type Patch, Width, add, applyPatch, set, subtract } from './patch';

/** An offset in the thread's block, for which the symbol's own address stands in. */
const [threadLocal4, threadLocal8] = [set(4), set(8)];

const SPARC = { 3: set(4), 23: set(4), 32: set(8), 54: set(8), 76: threadLocal4, 77: threadLocal8 };

/** By machine, then by type. Other types do not occur in the parts of DWARF that are read. */
const PATCHES: Partial<Record<number, Partial<Record<number, Patch>>>> = {
  2: SPARC,
  18: SPARC,
  43: SPARC,
  // x86
  3: { 1: set(4), 32: threadLocal4 },
  // m68k
  4: { 1: set(4), 31: threadLocal4 },
  [Machine.Mips]: { 2: set(4), 18: set(8), 39: threadLocal4, 41: threadLocal8 },
  // PowerPC and PowerPC64
  20: { 1: set(4), 24: set(4), 78: threadLocal4 },
  21: { 1: set(4), 24: set(4), 38: set(8), 43: set(8), 78: threadLocal8 },
  // s390
  22: { 4: set(4), 22: set(8), 52: threadLocal4, 53: threadLocal8 },
  [Machine.Arm]: { 2: set(4), 38: set(4), 106: threadLocal4 },
  [Machine.X86_64]: { 1: set(8), 10: set(4), 11: set(4), 17: threadLocal8, 21: threadLocal4 },
  // AVR
  83: { 1: set(4), 4: set(2) },
  // Xtensa
  94: { 1: add(4) },
  // MSP430
  105: { 1: set(4), 3: set(2), 5: set(2) },
  [Machine.Hexagon]: { 6: set(4) },
  [Machine.AArch64]: { 257: set(8), 258: set(4), 1029: threadLocal8 },
  // The linker may shorten code on RISC-V and LoongArch, so a length is a pair of relocations.
  [Machine.RiscV]: {
    ...{ 1: set(4), 2: set(8), 8: threadLocal4, 9: threadLocal8 },
    ...{ 33: add(1), 34: add(2), 35: add(4), 36: add(8) },
    ...{ 37: subtract(1), 38: subtract(2), 39: subtract(4), 40: subtract(8) },
    ...{ 54: set(1), 55: set(2), 56: set(4), 60: set(Width.Leb), 61: subtract(Width.Leb) },
  },
  // BPF
  247: { 1: set(8), 2: set(8), 3: set(4), 4: set(4), 10: set(4) },
  // LoongArch
  258: {
    ...{ 1: set(4), 2: set(8), 8: threadLocal4, 9: threadLocal8 },
    ...{ 47: add(1), 48: add(2), 49: add(3), 50: add(4), 51: add(8), 107: add(Width.Leb) },
    ...{ 52: subtract(1), 53: subtract(2), 54: subtract(3), 55: subtract(4), 56: subtract(8) },
    ...{ 108: subtract(Width.Leb) },
  },
};

const COMPACT_RELOCATIONS = 0x40000014;
const ENTRIES_PER_PAUSE = 1 << 16;

export class Relocator {
  /** The table for each section that has one. */
  private readonly tables = new Map<ElfSection, ElfSection>();
  private symbols: { table: Fields; extendedIndexes?: Fields } | undefined;

  constructor(
    private readonly elf: ElfFile,
    private readonly pause: () => void,
  ) {
    for (const table of elf.sections) {
      if (table.type === 'rel' || table.type === 'rela' || table.type === COMPACT_RELOCATIONS) {
        this.tables.set(elf.sections[table.info], table);
      }
    }
  }

  has(section: ElfSection): boolean {
    return this.tables.has(section);
  }

  /** relocation := offset symbol-and-type [addend] */
  apply(section: ElfSection, bytes: Uint8Array, baseOf: (index: number) => number): void {
    const table = this.tables.get(section);
    if (!table) return;
    const { wide, little, machine, machineName } = this.elf;
    const patches = PATCHES[machine];
    if (!patches || table.type === COMPACT_RELOCATIONS) {
      const kind = patches ? 'compact relocations' : `relocations for ${machineName}`;
      throw new BinaryError('unsupported', `${kind} are not read; open the linked file`);
    }
    const entries = this.elf.contents(table);
    const word = wide ? 8 : 4;
    const hasAddend = table.type === 'rela';
    const step = (hasAddend ? 3 : 2) * word;
    // 64-bit MIPS has the symbol first in either byte order, and the main one of three types last.
    const symbolAt = wide && little && machine !== Machine.Mips ? 12 : 8;
    for (let at = 0; at + step <= entries.length; at += step) {
      if (at % (step * ENTRIES_PER_PAUSE) === 0) this.pause();
      const symbol = wide ? entries.u32(at + symbolAt) : entries.u32(at + 4) >>> 8;
      let type = wide ? entries.u32(at + 20 - symbolAt) : entries.u32(at + 4) & 0xff;
      if (wide && machine === Machine.Mips) type = entries.u8(at + 15);
      const patch = patches[type];
      if (!patch) continue;
      const addend = hasAddend ? this.signedWord(entries, at + 2 * word) : 0;
      const value = this.addressOf(symbol, baseOf) + addend;
      // Without an addend in the table, the place itself holds one.
      const done = applyPatch(
        hasAddend ? patch : add(patch.width),
        bytes,
        this.signedWord(entries, at),
        value,
        little,
      );
      if (!done) throw damaged(`${table.name} has an offset that is out of range`);
    }
  }

  private addressOf(symbol: number, baseOf: (index: number) => number): number {
    const { wide } = this.elf;
    const { table, extendedIndexes } = (this.symbols ??= this.readSymbols());
    const at = symbol * (wide ? 24 : 16);
    let index = table.u16(at + (wide ? 6 : 14));
    if (index === SectionIndex.Extended && extendedIndexes) index = extendedIndexes.u32(4 * symbol);
    else if (index >= SectionIndex.FirstReserved) return 0;
    return baseOf(index) + this.signedWord(table, at + (wide ? 8 : 4));
  }

  private readSymbols(): NonNullable<Relocator['symbols']> {
    const { elf } = this;
    const [table, indexes] = [elf.sectionOfType('symtab'), elf.sectionOfType('symtab_shndx')];
    if (!table) throw damaged('there are relocations, but no symbol table');
    return { table: elf.contents(table), extendedIndexes: indexes && elf.contents(indexes) };
  }

  private signedWord(fields: Fields, at: number): number {
    const { wide, little } = this.elf;
    if (!wide) return fields.u32(at) | 0;
    return addressOf(fields.u32(little ? at : at + 4), fields.u32(little ? at + 4 : at));
  }
}
