// Turns the COFF symbol table into rows.
//
// symbol := name(8) value(4) section(2, or 4 with /bigobj) type(2) class(1) auxiliary-count(1)

import { hasText, textAt, viewOf } from '../io/bytes';
import { StringTable } from '../io/string-table';
import { Binding, NO_SECTION, SymbolFlag, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { Machine, SectionNumber, StorageClass } from './constants';
import type { CoffFile } from './headers';
import type { Layout } from './layout';

const FUNCTION_TYPE = 0x20;
const TYPE_MASK = 0x30;
/** 16-bit section numbers above this are the negative, special ones. */
const LAST_SECTION = 0xfeff;
/** The ways to resolve a weak external are numbered from 1. */
const LAST_WEAK_SEARCH = 4;
const BINDINGS: Partial<Record<number, Binding>> = {
  [StorageClass.External]: Binding.Global,
  [StorageClass.Static]: Binding.Local,
  [StorageClass.Label]: Binding.Local,
  [StorageClass.WeakExternal]: Binding.Weak,
};

export function readSymbols(file: CoffFile, layout: Layout, out: BinaryBuilder): void {
  if (file.symbolCount > 0) new SymbolReader(file, layout, out).read();
}

class SymbolReader {
  private readonly data: Uint8Array;
  private readonly view: DataView;
  private readonly strings: StringTable;
  private readonly namesBase: number;
  private readonly step: number;
  /** Of the symbols, and so the start of the string table. */
  private readonly end: number;
  private sourceFile = 0;
  private faults = 0;

  constructor(
    private readonly file: CoffFile,
    private readonly layout: Layout,
    private readonly out: BinaryBuilder,
  ) {
    this.data = file.symbolsAndStrings();
    this.view = viewOf(this.data);
    this.strings = new StringTable(this.data);
    this.namesBase = out.symbols.addNames(this.data);
    this.step = file.symbolBytes;
    this.end = file.symbolCount * this.step;
  }

  read(): void {
    const { data, step, out } = this;
    out.symbols.reserve(this.file.symbolCount);
    for (let at = 0; at < this.end; at += step * (1 + data[at + step - 1])) {
      const storage = data[at + step - 2];
      const binding = BINDINGS[storage];
      if (binding !== undefined) this.readSymbol(at, storage, binding);
      if (storage === StorageClass.File) {
        this.sourceFile = out.sourceFiles.add(textAt(data, at + step, step * data[at + step - 1]));
      }
    }
    if (this.faults > 0) {
      out.warn(
        `damaged: ${this.faults} of the symbols have a name or section that is out of range`,
      );
    }
  }

  private readSymbol(at: number, storage: StorageClass, binding: Binding): void {
    const { data, view, step } = this;
    const rows = this.out.symbols;
    const isLong = view.getUint32(at, true) === 0;
    const name = isLong ? this.end + view.getUint32(at + 4, true) : at;
    if (name >= data.length) return void this.faults++;
    // Eight zeros are an empty name: the string table starts with its size, not with a string.
    if (name === this.end) return;
    const isFunction = (data[at + step - 4] & TYPE_MASK) === FUNCTION_TYPE;
    const hasAuxiliary = data[at + step - 1] > 0 && at + step < this.end;
    if (storage === StorageClass.Static && !isFunction && (hasAuxiliary || this.namesSection(name)))
      return;
    const number = this.sectionNumber(at);
    if (number < SectionNumber.Absolute) return;
    // GNU ld leaves such a symbol behind when it discards a section.
    if (number === SectionNumber.Undefined && binding === Binding.Local) return;
    let length = 0;
    if (isLong) length = this.strings.endOf(name) - name;
    else while (length < 8 && data[at + length] !== 0) length++;

    // A weak external stands for the symbol that its auxiliary record names, until it is overridden.
    // Its storage class may be that of any external.
    const isWeak =
      hasAuxiliary &&
      number === SectionNumber.Undefined &&
      view.getUint32(at + 8, true) === 0 &&
      (storage === StorageClass.WeakExternal || this.isWeakRecord(at + step));
    const row = rows.add(
      this.namesBase + name,
      length,
      SymbolType.Label,
      isWeak ? Binding.Weak : binding,
    );
    if (binding === Binding.Local) rows.sourceFile[row] = this.sourceFile;
    if (isWeak) this.defineWeak(row, view.getUint32(at + step, true) * step);
    else this.define(row, at);
    if (isFunction) rows.type[row] = SymbolType.Function;
    // function-definition := tag(4) size(4) lines(4) next(4); most tools leave the size at 0.
    const size =
      isFunction && hasAuxiliary && number > 0 && storage === StorageClass.External
        ? view.getUint32(at + step + 4, true)
        : 0;
    if (size > 0) rows.setSize(row, size);
    this.classify(row, name, storage);
  }

  /** weak-external := symbol-index(4) search(4). An undefined function may have another record. */
  private isWeakRecord(at: number): boolean {
    const search = this.view.getUint32(at + 4, true);
    return search > 0 && search <= LAST_WEAK_SEARCH;
  }

  private defineWeak(row: number, target: number): void {
    if (target >= this.end) this.faults++;
    else if (this.sectionNumber(target) > 0) this.define(row, target);
  }

  private define(row: number, at: number): void {
    const rows = this.out.symbols;
    const value = this.view.getUint32(at + 8, true);
    const number = this.sectionNumber(at);
    if (number === SectionNumber.Undefined) {
      if (value === 0) return;
      rows.type[row] = SymbolType.Data;
      this.out.defineCommon(row, value);
    } else if (number > 0 && number <= this.layout.places.length) {
      this.layout.place(rows, row, this.layout.places[number - 1], value);
      rows.flags[row] |= SymbolFlag.InferSize;
    } else {
      if (number > 0) this.faults++;
      rows.define(row, NO_SECTION, 0);
      rows.setAddress(row, value);
    }
  }

  private classify(row: number, name: number, storage: StorageClass): void {
    const { data } = this;
    const { flags, type } = this.out.symbols;
    if (this.file.machine === Machine.X86 && hasText(data, '_', name))
      flags[row] |= SymbolFlag.Underscore;
    // The body of a weak definition, under a name that the compiler made up.
    if (hasText(data, '.weak.', name)) flags[row] |= SymbolFlag.Secondary;
    // A jump target inside a function must not cut the function short.
    if (storage === StorageClass.Label || hasText(data, '$LN', name)) {
      flags[row] &= ~SymbolFlag.InferSize;
      type[row] = SymbolType.Label;
    }
  }

  /** Such as `.idata$5`, which linkers keep without the record that marks a section's symbol. */
  private namesSection(name: number): boolean {
    return hasText(this.data, '.', name) && !hasText(this.data, '.L', name);
  }

  private sectionNumber(at: number): number {
    if (this.file.big) return this.view.getInt32(at + 12, true);
    const number = this.view.getUint16(at + 12, true);
    return number > LAST_SECTION ? number - 0x10000 : number;
  }
}
