// An image's tables of exports and imports.

import { EXPORT_TABLE, isForwarder, readExportTable } from '../../coff/exports';
import { IMPORT_TABLES, ImportReader, type ImportedDll } from '../../coff/imports';
import { alignUp, viewOf } from '../../io/bytes';
import { NO_ROW, RowsByName, ownerOfRow } from '../common/rows';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { PeImage } from './image';

/** A named export has an address, a pointer to its name, the name, and the index of its address. */
export function claimExports(pe: PeImage): void {
  const table = readExportTable(pe.tables);
  if (!table) return;
  const { out } = pe;
  const { count, nameCount, addresses, names, indexes } = table;
  pe.budget.spend(count + nameCount);
  const rows = RowsByName.ofGlobals(pe.subject);
  for (let i = 0; i < nameCount; i++) {
    const at = pe.u32(names + 4 * i);
    const name = pe.tables.name(at, EXPORT_TABLE);
    const entry = addresses + 4 * pe.u16(indexes + 2 * i);
    const address = pe.u32(entry);
    const row = rows.find(viewOf(name));
    const owner =
      row !== NO_ROW || isForwarder(table, address) ? ownerOfRow(out, row) : pe.placeOf(address);
    pe.claim(names + 4 * i, 4, Part.Linking, owner);
    pe.claim(indexes + 2 * i, 2, Part.Linking, owner);
    pe.claim(at, name.length + 1, Part.Linking, owner);
    pe.claim(entry, 4, Part.Linking, owner);
    if (isForwarder(table, address))
      pe.claim(address, pe.tables.name(address, EXPORT_TABLE).length + 1, Part.Linking, owner);
  }
  for (let i = 0; i < count; i++) {
    const address = pe.u32(addresses + 4 * i);
    const place = isForwarder(table, address) ? NOWHERE : pe.placeOf(address);
    pe.claim(addresses + 4 * i, 4, Part.Linking, place);
    out.roots.export.add(place);
  }
  pe.claim(table.start, table.size, Part.Linking);
}

export function claimImports(pe: PeImage): void {
  const rows = RowsByName.ofImports(pe.subject);
  const reader = new ImportReader(pe.tables);
  for (const table of IMPORT_TABLES) {
    let at = pe.directory(table.directory)?.start;
    if (at === undefined) continue;
    for (const dll of reader.dllsOf(table)) {
      pe.claim(at, table.bytes, Part.Linking);
      pe.claim(dll.nameAddress, alignUp(dll.nameBytes + 1, 2), Part.Linking);
      claimImportList(pe, rows, reader, dll);
      at += table.bytes;
    }
    // An empty descriptor ends the table.
    pe.claim(at, table.bytes, Part.Linking);
  }
}

/** An import has an entry at the same offset in each of its DLL's lists. */
function claimImportList(
  pe: PeImage,
  rows: RowsByName,
  reader: ImportReader,
  dll: ImportedDll,
): void {
  const { out, word } = pe;
  const lists = [...new Set([dll.list, dll.slots, ...dll.copies])].filter((list) => list !== 0);
  let at = 0;
  for (const { name, hint } of reader.importsOf(dll)) {
    const owner = ownerOfRow(out, rows.find(viewOf(name)));
    if (hint !== undefined) pe.claim(hint, alignUp(name.length + 3, 2), Part.Linking, owner);
    for (const list of lists) pe.claim(list + at, word, Part.Linking, owner);
    out.references.add(pe.placeOf(dll.slots + at), owner, Use.Pointer);
    at += word;
  }
  for (const list of lists) pe.claim(list + at, word, Part.Linking);
}
