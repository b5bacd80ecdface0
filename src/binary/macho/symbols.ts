// Turns the entries of LC_SYMTAB into rows.

import { TWO_32, checkRange, hasText, textAt } from '../io/bytes';
import { StringTable } from '../io/string-table';
import { Binding, NO_SECTION, SymbolFlag, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import type { SymbolColumns } from '../reading/columns';
import { readEntries, readStrings } from '../reading/tables';
import { DescriptionBits, SymbolKind, TypeBits } from './constants';
import { Stab } from './debug-map';
import type { MachoFile } from './headers';
import type { Layout } from './layout';

const SAMPLED_OBJECTS = 64;

/**
 * `file` is the one that `layout` describes, or its dSYM, which numbers its sections alike. Gives a
 * sample of the objects that its debug map names, and where its string table lies among the rows' names.
 */
export function readSymbols(
  file: MachoFile,
  layout: Layout,
  out: BinaryBuilder,
  rows: SymbolColumns,
): { objects: string[]; namesStart?: number } {
  if (!file.symbolTable?.count) return { objects: [] };
  const { offset, count, strings } = file.symbolTable;
  const size = file.wide ? 16 : 12;
  checkRange(file.source, offset, count * size, 'the symbol table');
  const { strings: names, room } = readStrings(file.source, strings, 'the string table');
  rows.reserve(count);
  const reader = new SymbolReader(file, layout, out, rows, new StringTable(names), room);
  readEntries(file.source, file.symbolTable, size, 0, (view) => {
    for (let at = 0, end = view.byteLength; at < end; at += size) reader.readEntry(view, at);
  });
  if (reader.faults > 0) {
    out.warn(
      `damaged: ${reader.faults} of the symbols have a name or section that is out of range`,
    );
  }
  const step = Math.ceil(reader.objects.length / SAMPLED_OBJECTS);
  const sample = reader.objects.filter((_, i) => i % step === 0);
  return { objects: sample.map((name) => textAt(names, name)), namesStart: reader.namesBase };
}

class SymbolReader {
  faults = 0;
  /** Where the names of the debug map's objects start. */
  readonly objects: number[] = [];
  readonly namesBase: number;

  constructor(
    private readonly file: MachoFile,
    private readonly layout: Layout,
    private readonly out: BinaryBuilder,
    private readonly rows: SymbolColumns,
    private readonly strings: StringTable,
    room: Uint8Array | undefined,
  ) {
    this.namesBase = rows.addNames(strings.bytes, room);
  }

  /** An entry: name offset (4 bytes), type, section number, description (2), value (a word). */
  readEntry(view: DataView, at: number): void {
    const { rows, strings } = this;
    const { little, wide } = this.file;
    const type = view.getUint8(at + 4);
    const name = view.getUint32(at, little);
    if (type === Stab.Object) this.objects.push(name);
    if (type & TypeBits.Debugging || name === 0) return;
    if (name >= strings.bytes.length) return void this.faults++;
    const kind = type & TypeBits.Kind;
    const binding = bindingOf(type, view.getUint16(at + 6, little));
    const row = rows.add(
      this.namesBase + name,
      strings.endOf(name) - name,
      SymbolType.Label,
      binding,
    );
    if (hasText(strings.bytes, '_', name)) rows.flags[row] = SymbolFlag.Underscore;
    const low = view.getUint32(at + (wide && !little ? 12 : 8), little);
    const high = wide ? view.getUint32(at + (little ? 12 : 8), little) : 0;
    if (kind === SymbolKind.InSection || kind === SymbolKind.Absolute) {
      rows.addressLow[row] = low;
      rows.addressHigh[row] = high;
      if (kind === SymbolKind.Absolute) rows.define(row, NO_SECTION, 0);
      else this.place(row, view.getUint8(at + 5), name);
    } else if (kind === SymbolKind.Undefined && type & TypeBits.External && (low | high) !== 0) {
      rows.type[row] = SymbolType.Data;
      this.out.defineCommon(row, high * TWO_32 + low, rows);
    }
  }

  private place(row: number, number: number, name: number): void {
    const { rows, layout } = this;
    if (number === 0 || number > layout.places.length) {
      if (number === 0 || number > this.file.sections.length) this.faults++;
      return rows.define(row, NO_SECTION, 0);
    }
    layout.place(rows, row, layout.places[number - 1]);
    // The assembler's label for the start of a section.
    if (hasText(this.strings.bytes, 'ltmp', name)) rows.type[row] = SymbolType.Label;
  }
}

function bindingOf(type: number, description: number): Binding {
  if (!(type & TypeBits.External)) return Binding.Local;
  // Each of the two bits means something else on the other kind of symbol.
  const isDefinition = (type & TypeBits.Kind) === SymbolKind.InSection;
  const weak = isDefinition ? DescriptionBits.WeakDefinition : DescriptionBits.WeakReference;
  return description & weak ? Binding.Weak : Binding.Global;
}
