// What an image exports and imports.

import { damaged } from '../io/bytes';
import { decodeText } from '../io/text';
import { Binding, SymbolType } from '../model';
import type { SymbolColumns } from '../reading/columns';
import { Directory, Machine } from './constants';
import type { Layout } from './layout';
import { type ImageMemory, isWide } from './memory';
import type { FunctionTable } from './unwind';

/** An export's size is known only from `functions`: what lies between two exports has no name. */
export function readExports(
  memory: ImageMemory,
  layout: Layout,
  functions: FunctionTable | undefined,
  rows: SymbolColumns,
): void {
  const directory = memory.directory(Directory.Exports);
  if (!directory) return;
  const what = 'the export table';
  const header = memory.fields(directory.start, 40, what);
  const [firstOrdinal, count, nameCount] = [header.u32(16), header.u32(20), header.u32(24)];
  const addresses = memory.fields(header.u32(28), 4 * count, what);
  const names = memory.fields(header.u32(32), 4 * nameCount, what);
  const indexes = memory.fields(header.u32(36), 2 * nameCount, what);
  rows.reserve(Math.max(count, nameCount));

  const exported: number[] = [];
  const first = rows.count;
  const named = new Uint8Array(count);
  for (let i = 0; i < nameCount; i++) {
    exported.push(addresses.u32(4 * indexes.u16(2 * i)));
    named[indexes.u16(2 * i)] = 1;
    rows.addNamed(memory.name(names.u32(4 * i), what), SymbolType.Label, Binding.Global);
  }
  for (let i = 0; i < count; i++) {
    if (named[i] || addresses.u32(4 * i) === 0) continue;
    exported.push(addresses.u32(4 * i));
    rows.addNamed(`#${firstOrdinal + i}`, SymbolType.Label, Binding.Global);
  }
  exported.forEach((address, i) => {
    // An address inside the directory is the name of what another DLL supplies instead.
    if (address >= directory.start && address < directory.start + directory.size) return;
    const place = memory.places.find(address);
    if (!place) return layout.placeOutside(rows, first + i, address);
    const isThumb = memory.file.machine === Machine.Thumb && place.type === SymbolType.Function;
    layout.place(rows, first + i, place, address - place.start - (isThumb ? address % 2 : 0));
    const size = functions?.sizeAt(address);
    if (size !== undefined) rows.setSize(first + i, size);
  });
}

/** For both kinds of import descriptor: its size, and where it has the DLL's name and the imports. */
const IMPORT_TABLES = [
  { directory: Directory.Imports, bytes: 20, nameAt: 12, listsAt: [0, 16] },
  { directory: Directory.DelayedImports, bytes: 32, nameAt: 4, listsAt: [16] },
];
const IMPORTS = 'the import table';
const LONGEST_DLL_NAME = 260;

export function readImports(memory: ImageMemory, rows: SymbolColumns): void {
  // Each import has an entry of its own, so lists that give more than fit must overlap.
  const most = rows.count + memory.file.source.size / 4;
  for (const { directory, bytes, nameAt, listsAt } of IMPORT_TABLES) {
    for (let at = memory.directory(directory)?.start; at !== undefined; at += bytes) {
      const descriptor = memory.fields(at, bytes, IMPORTS);
      if (descriptor.u32(nameAt) === 0) break;
      const dll = decodeText(
        memory.name(descriptor.u32(nameAt), IMPORTS).subarray(0, LONGEST_DLL_NAME),
      );
      const list = listsAt.map((field) => descriptor.u32(field)).find((address) => address !== 0);
      if (list !== undefined) readImportList(memory, list, dll, rows);
      if (rows.count > most) throw damaged(`damaged: the lists in ${IMPORTS} overlap`);
    }
  }
}

/** An entry is an ordinal if its top bit is set, else the address of a two-byte hint and a name. */
function readImportList(
  memory: ImageMemory,
  start: number,
  dll: string,
  rows: SymbolColumns,
): void {
  const size = isWide(memory.file) ? 8 : 4;
  for (let at = start; ; at += size) {
    const entry = memory.fields(at, size, IMPORTS);
    const byOrdinal = entry.u8(size - 1) & 0x80;
    if (!byOrdinal && entry.u32(0) === 0) return;
    const name = byOrdinal ? `${dll}#${entry.u16(0)}` : memory.name(entry.u32(0) + 2, IMPORTS);
    rows.addNamed(name, SymbolType.Label, Binding.Global);
  }
}
