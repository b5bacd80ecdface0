// The rows of what an image exports and imports.

import { Binding, SymbolType } from '../model';
import type { SymbolColumns } from '../reading/columns';
import { Machine } from './constants';
import { EXPORT_TABLE, isForwarder, readExportTable } from './exports';
import { IMPORT_TABLES, ImportReader } from './imports';
import type { Layout } from './layout';
import type { ImageMemory } from './memory';
import type { FunctionTable } from './unwind';

/** An export's size is known only from `functions`: what lies between two exports has no name. */
export function readExports(
  memory: ImageMemory,
  layout: Layout,
  functions: FunctionTable | undefined,
  rows: SymbolColumns,
): void {
  const table = readExportTable(memory);
  if (!table) return;
  const { firstOrdinal, count, nameCount } = table;
  const addresses = memory.fields(table.addresses, 4 * count, EXPORT_TABLE);
  const names = memory.fields(table.names, 4 * nameCount, EXPORT_TABLE);
  const indexes = memory.fields(table.indexes, 2 * nameCount, EXPORT_TABLE);
  rows.reserve(Math.max(count, nameCount));

  const add = (name: Uint8Array | string, address: number): void => {
    const row = rows.addNamed(name, SymbolType.Label, Binding.Global);
    if (isForwarder(table, address)) return;
    const section = memory.sections.find(address);
    if (!section) return layout.placeOutside(rows, row, address);
    const place = layout.places[section.index];
    const isThumb = memory.file.machine === Machine.Thumb && place.type === SymbolType.Function;
    layout.place(rows, row, place, address - place.start - (isThumb ? address % 2 : 0));
    const size = functions?.sizeAt(address);
    if (size !== undefined) rows.setSize(row, size);
  };
  const isNamed = new Uint8Array(count);
  for (let i = 0; i < nameCount; i++) {
    const index = indexes.u16(2 * i);
    add(memory.name(names.u32(4 * i), EXPORT_TABLE), addresses.u32(4 * index));
    isNamed[index] = 1;
  }
  for (let index = 0; index < count; index++) {
    const address = addresses.u32(4 * index);
    if (!isNamed[index] && address !== 0) add(`#${firstOrdinal + index}`, address);
  }
}

export function readImports(memory: ImageMemory, rows: SymbolColumns): void {
  const reader = new ImportReader(memory);
  for (const table of IMPORT_TABLES) {
    for (const dll of reader.dllsOf(table)) {
      for (const { name } of reader.importsOf(dll))
        rows.addNamed(name, SymbolType.Label, Binding.Global);
    }
  }
}
