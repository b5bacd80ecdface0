// Turns the entries of one ELF symbol table into rows.

import { TWO_32, hasText, textAt } from '../io/bytes';
import { StringTable } from '../io/string-table';
import { Binding, NO_SECTION, SymbolFlag, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { SymbolColumns } from '../reading/columns';
import type { Merger } from '../reading/merge';
import { ENTRIES_PER_READ, readEntries } from '../reading/tables';
import { ElfBinding, ElfSymbolType, Machine, PROCESSOR_INDEXES, SectionIndex } from './constants';
import { type Locate, NOWHERE, type Place } from './layout';
import { type ElfSymbolTable, symbolSize } from './tables';
import { versionOf } from './versions';

const AT_SIGN = 0x40;
const VERSION_SUFFIX = /^@{1,3}([\w.+-]+)$/;
const LONGEST_SUFFIX = 256;

const TYPES = new Uint8Array(16).fill(SymbolType.Label);
TYPES[ElfSymbolType.Object] = TYPES[ElfSymbolType.Common] = SymbolType.Data;
TYPES[ElfSymbolType.Function] = TYPES[ElfSymbolType.IndirectFunction] = SymbolType.Function;
TYPES[ElfSymbolType.Tls] = SymbolType.ThreadLocal;

const BINDINGS = new Uint8Array(16).fill(Binding.Global);
BINDINGS[ElfBinding.Local] = Binding.Local;
BINDINGS[ElfBinding.Weak] = Binding.Weak;

/** The letters after `$` in the symbols that mark where code and data start. */
const MAPPING_LETTERS: Partial<Record<number, string>> = {
  [Machine.Arm]: 'adt',
  [Machine.AArch64]: 'dx',
  [Machine.RiscV]: 'dx',
  [Machine.CSky]: 'dt',
};

/** Gives the row of each entry, or -1. With a `merger`, symbols that are known add no row. */
export function readSymbols(
  table: ElfSymbolTable,
  locate: Locate,
  out: BinaryBuilder,
  merger?: Merger,
): Int32Array {
  const { symbols } = out;
  const firstRow = symbols.count;
  symbols.reserve(table.count);
  const rows = merger ? new SymbolColumns() : symbols;
  if (merger) rows.reserve(Math.min(table.count, ENTRIES_PER_READ));
  const reader = new SymbolReader(table, locate, out, rows);
  // Entry 0 is reserved.
  readEntries(table.elf.source, table, symbolSize(table.elf), 1, (view, first) => {
    reader.readEntries(view, first);
    if (merger) reader.mergeBatch(merger, first);
  });
  if (reader.mayMixObjects) {
    for (let row = firstRow; row < symbols.count; row++) {
      if (symbols.sourceFile[row] !== 0) symbols.flags[row] |= SymbolFlag.FileUnsure;
    }
  }
  const { badNames, badSections } = reader;
  if (badNames > 0) {
    out.warn(`damaged: ${badNames} of the names in ${table.name} lie outside the string table`);
  }
  // The loader ignores section indexes, so tools that rewrite linked files leave stale ones.
  if (badSections > 0 && !table.dynamic) {
    out.warn(`damaged: ${badSections} of the section indexes in ${table.name} are out of range`);
  }
  return reader.rowOfEntry;
}

class SymbolReader {
  badNames = 0;
  badSections = 0;
  readonly rowOfEntry: Int32Array;
  private readonly strings: StringTable;
  private readonly namesBase: number;
  private readonly relocatable: boolean;
  private readonly mappingLetters: string;
  /** Whether a function's lowest address bit picks the instruction set: Thumb or microMIPS. */
  private readonly hasModeBit: boolean;
  private sourceFile = 0;
  private fileSymbols = 0;

  constructor(
    private readonly table: ElfSymbolTable,
    private readonly locate: Locate,
    private readonly out: BinaryBuilder,
    private readonly rows: SymbolColumns,
  ) {
    const { machine, type } = table.elf;
    this.strings = new StringTable(table.strings);
    this.namesBase = rows.addNames(table.strings, table.room);
    this.rowOfEntry = new Int32Array(table.count).fill(-1);
    this.relocatable = type === 'rel';
    this.mappingLetters = MAPPING_LETTERS[machine] ?? '';
    this.hasModeBit = machine === Machine.Arm || machine === Machine.Mips;
  }

  /** GNU ld makes up a file symbol for an object without one, and ends with a nameless one. */
  get mayMixObjects(): boolean {
    return this.sourceFile !== 0 && (!this.relocatable || this.fileSymbols > 1);
  }

  readEntries(view: DataView, first: number): void {
    const { rows, table } = this;
    const { wide, little } = table.elf;
    const step = symbolSize(table.elf);
    const infoAt = wide ? 4 : 12;
    const valueAt = wide ? 8 : 4;
    const sizeAt = wide ? 16 : 8;
    const lowHalf = wide && !little ? 4 : 0;
    const highHalf = 4 - lowHalf;
    for (let at = 0, symbol = first; at < view.byteLength; at += step, symbol++) {
      const row = this.addRow(view.getUint32(at, little), view.getUint8(at + infoAt));
      if (row < 0) continue;
      this.rowOfEntry[symbol] = row;
      if (table.versions) rows.version[row] ||= versionOf(table.versions, symbol);
      let index = view.getUint16(at + infoAt + 2, little);
      if (index >= SectionIndex.FirstReserved) index = this.genericIndex(index);
      if (index === SectionIndex.Undefined) continue;
      let size = view.getUint32(at + sizeAt + lowHalf, little);
      if (wide) size += view.getUint32(at + sizeAt + highHalf, little) * TWO_32;
      if (index === SectionIndex.Common) {
        this.out.defineCommon(row, size, rows);
        continue;
      }
      rows.addressLow[row] = view.getUint32(at + valueAt + lowHalf, little);
      if (wide) rows.addressHigh[row] = view.getUint32(at + valueAt + highHalf, little);
      rows.setSize(row, size);
      this.define(row, this.placeOf(row, index, symbol));
    }
  }

  /** Hands over the rows that the entries from `first` on have given. */
  mergeBatch(merger: Merger, first: number): void {
    const merged = merger.merge(this.rows);
    const rows = this.rowOfEntry.subarray(first, first + ENTRIES_PER_READ);
    for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) rows[i] = merged[rows[i]];
    this.rows.truncate(0);
  }

  /** Gives the new row, or -1 for a symbol that is not one. */
  private addRow(name: number, info: number): number {
    const { rows, strings } = this;
    const { bytes } = strings;
    const type = info & 0xf;
    if (type === ElfSymbolType.Section) return -1;
    if (name >= bytes.length && name !== 0) {
      this.badNames++;
      return -1;
    }
    if (type === ElfSymbolType.File) {
      this.sourceFile = this.out.sourceFiles.add(textAt(bytes, name, strings.endOf(name) - name));
      this.fileSymbols++;
      return -1;
    }
    let end = strings.endOf(name, AT_SIGN);
    let version = 0;
    if (end < bytes.length && bytes[end] === AT_SIGN) {
      version = this.versionSuffix(name, end);
      if (version === 0) end = strings.endOf(end);
    }
    const binding = BINDINGS[info >> 4];
    if (end === name && TYPES[type] === SymbolType.Label) return -1;
    if (binding === Binding.Local && this.isMarker(name, end)) return -1;
    const row = rows.add(this.namesBase + name, end - name, TYPES[type], binding);
    if (version !== 0) rows.version[row] = version;
    if (binding === Binding.Local) rows.sourceFile[row] = this.sourceFile;
    return row;
  }

  /** Outside the dynamic table a version is part of the name: `name@V1`, `name@@V2`. */
  private versionSuffix(name: number, suffix: number): number {
    const { bytes } = this.strings;
    // Names in Microsoft's mangling are full of at signs.
    if (suffix === name || hasText(bytes, '?', name)) return 0;
    const match = VERSION_SUFFIX.exec(textAt(bytes, suffix, LONGEST_SUFFIX));
    return match && match[0].length < LONGEST_SUFFIX ? this.out.versions.indexOf(match[1]) : 0;
  }

  /** Mapping symbols, and the label that assemblers make up for relocations. */
  private isMarker(name: number, end: number): boolean {
    const { bytes } = this.strings;
    if (end - name === 4 && hasText(bytes, '.L0 ', name)) return true;
    if (!hasText(bytes, '$', name) || end - name < 2) return false;
    if (!this.mappingLetters.includes(String.fromCharCode(bytes[name + 1]))) return false;
    return end - name === 2 || hasText(bytes, '.', name + 2) || hasText(bytes, 'xrv', name + 1);
  }

  private genericIndex(index: number): number {
    if (index === SectionIndex.Common || index === SectionIndex.Extended) return index;
    return PROCESSOR_INDEXES[this.table.elf.machine]?.[index] ?? SectionIndex.Absolute;
  }

  private placeOf(row: number, index: number, symbol: number): Place {
    const { rows } = this;
    if (index === SectionIndex.Absolute) return NOWHERE;
    if (index === SectionIndex.Extended) {
      const indexes = this.table.extendedIndexes;
      index = indexes && 4 * symbol + 4 <= indexes.length ? indexes.u32(4 * symbol) : -1;
    }
    const address = rows.addressHigh[row] * TWO_32 + rows.addressLow[row];
    const place = this.locate(index, address, rows.type[row] === SymbolType.ThreadLocal);
    if (!place) this.badSections++;
    return place ?? NOWHERE;
  }

  private define(row: number, place: Place): void {
    const { rows } = this;
    if (place.section === NO_SECTION) return rows.define(row, NO_SECTION, 0);
    const type = rows.type[row];
    if (this.hasModeBit && type === SymbolType.Function) rows.addressLow[row] &= ~1;
    const low = rows.addressLow[row];
    const high = rows.addressHigh[row];
    if (this.relocatable) {
      rows.define(row, place.section, high * TWO_32 + low);
      rows.setAddressFrom(row, place.low, place.high + high, low);
    } else if (type === SymbolType.ThreadLocal) {
      rows.define(row, place.section, high * TWO_32 + low - place.tlsOffset);
    } else {
      rows.define(row, place.section, (high - place.high) * TWO_32 + (low - place.low));
    }
  }
}
