// An image's tables of exports and imports.

import { Directory } from '../../coff/constants';
import { alignUp, viewOf } from '../../io/bytes';
import { decodeText } from '../../io/text';
import { addRoot } from '../common/report';
import { NO_ROW, RowsByName, ownerOfRow } from '../common/rows';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { PeImage } from './image';

const EXPORT_HEADER_BYTES = 40;

/** A named export has an address, a pointer to its name, the name, and the index of its address. */
export function claimExports(pe: PeImage): void {
  const directory = pe.directory(Directory.Exports);
  if (!directory) return;
  const { out } = pe;
  const what = 'the export table';
  const header = pe.tables.fields(directory.start, EXPORT_HEADER_BYTES, what);
  const [count, nameCount] = [header.u32(20), header.u32(24)];
  const [addresses, names, indexes] = [header.u32(28), header.u32(32), header.u32(36)];
  pe.budget.spend(count + nameCount);
  const rows = RowsByName.ofGlobals(pe.subject);
  const isForwarder = (address: number): boolean =>
    address >= directory.start && address < directory.start + directory.size;
  for (let i = 0; i < nameCount; i++) {
    const at = pe.u32(names + 4 * i);
    const name = pe.tables.name(at, what);
    const entry = addresses + 4 * pe.u16(indexes + 2 * i);
    const address = pe.u32(entry);
    const row = rows.find(viewOf(name));
    const owner =
      row !== NO_ROW || isForwarder(address) ? ownerOfRow(out, row) : pe.placeOf(address);
    pe.claim(names + 4 * i, 4, Part.Linking, owner);
    pe.claim(indexes + 2 * i, 2, Part.Linking, owner);
    pe.claim(at, name.length + 1, Part.Linking, owner);
    pe.claim(entry, 4, Part.Linking, owner);
    if (isForwarder(address))
      pe.claim(address, pe.tables.name(address, what).length + 1, Part.Linking, owner);
  }
  for (let i = 0; i < count; i++) {
    const address = pe.u32(addresses + 4 * i);
    const place = isForwarder(address) ? NOWHERE : pe.placeOf(address);
    pe.claim(addresses + 4 * i, 4, Part.Linking, place);
    addRoot(out, place, 'export');
  }
  pe.claim(directory.start, directory.size, Part.Linking);
}

/** Where a descriptor has the DLL's name, the list of imports, and the slots for their addresses. */
const DESCRIPTORS = [
  { directory: Directory.Imports, bytes: 20, nameAt: 12, listAt: 0, slotsAt: 16, copiesAt: [] },
  {
    directory: Directory.DelayedImports,
    bytes: 32,
    nameAt: 4,
    listAt: 16,
    slotsAt: 12,
    copiesAt: [20, 24],
  },
];
const IMPORTS = 'the import table';
const LONGEST_DLL_NAME = 260;

export function claimImports(pe: PeImage): void {
  const rows = RowsByName.ofImports(pe.subject);
  for (const { directory, bytes, nameAt, listAt, slotsAt, copiesAt } of DESCRIPTORS) {
    for (let at = pe.directory(directory)?.start; at !== undefined; at += bytes) {
      pe.budget.spend();
      const fields = pe.tables.fields(at, bytes, IMPORTS);
      pe.claim(at, bytes, Part.Linking);
      if (fields.u32(nameAt) === 0) break;
      const dll = pe.tables.name(fields.u32(nameAt), IMPORTS);
      pe.claim(fields.u32(nameAt), alignUp(dll.length + 1, 2), Part.Linking);
      const lists = [listAt, slotsAt, ...copiesAt]
        .map((field) => fields.u32(field))
        .filter((list) => list !== 0);
      if (lists.length > 0)
        claimImportList(
          pe,
          rows,
          decodeText(dll.subarray(0, LONGEST_DLL_NAME)),
          lists,
          fields.u32(slotsAt),
        );
    }
  }
}

/** An entry is an ordinal if its top bit is set, else the address of a two-byte hint and a name. */
function claimImportList(
  pe: PeImage,
  rows: RowsByName,
  dll: string,
  lists: number[],
  slots: number,
): void {
  const { out, word } = pe;
  for (let at = 0; ; at += word) {
    pe.budget.spend();
    const value = pe.u32(lists[0] + at);
    const byOrdinal = pe.u8(lists[0] + at + word - 1) & 0x80;
    let owner = NOWHERE;
    if (byOrdinal) {
      owner = ownerOfRow(
        out,
        rows.find(viewOf(new TextEncoder().encode(`${dll}#${value & 0xffff}`))),
      );
    } else if (value !== 0) {
      const name = pe.tables.name(value + 2, IMPORTS);
      owner = ownerOfRow(out, rows.find(viewOf(name)));
      pe.claim(value, alignUp(name.length + 3, 2), Part.Linking, owner);
    }
    for (const list of lists) pe.claim(list + at, word, Part.Linking, owner);
    if (!byOrdinal && value === 0) return;
    out.references.add(pe.placeOf(slots + at), owner, Use.Pointer);
  }
}
