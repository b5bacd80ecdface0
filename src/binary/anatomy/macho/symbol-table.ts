// LC_SYMTAB: entry := name-offset(4) type(1) section(1) description(2) value(word)

import { textAt } from '../../io/bytes';
import { StringTable } from '../../io/string-table';
import { TypeBits } from '../../macho/constants';
import type { StoredImage } from '../../model';
import { readEntries } from '../../reading/tables';
import { NO_ROW } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage } from './image';

/** Starts a unit's stabs with its folder and then its file, and ends them with an empty name. */
const SOURCE_FILE_STAB = 0x64;

/** Also fills `symbolRows`. */
export function claimSymbols(macho: MachoImage): void {
  const { file, out, subject } = macho;
  if (!file.symbolTable?.count) return;
  const { offset, count, strings } = file.symbolTable;
  const step = 8 + macho.word;
  macho.checkTable(offset, count, step, 'the symbol table');
  macho.checkTable(strings.offset, strings.size, 1, 'the string table');
  const names = new Uint32Array(count);
  const types = new Uint8Array(count);
  readEntries(file.source, file.symbolTable, step, 0, (view, first) => {
    for (let at = 0, i = first; at < view.byteLength; at += step, i++) {
      names[i] = view.getUint32(at, file.little);
      types[i] = view.getUint8(at + 4);
    }
  });

  const rows = (macho.symbolRows = rowsOf(subject.image, names, types, strings.size));
  const { nameLength } = out.binary.symbols;
  const claimed = new Uint8Array((strings.size >>> 3) + 1);
  const claimAll = (part: Part): void => {
    for (let i = 0; i < count; i++) {
      const isLinking = (types[i] & TypeBits.External) !== 0 && !macho.isObject;
      if (rows[i] === NO_ROW || isLinking !== (part === Part.Linking)) continue;
      const name = names[i];
      const owner = out.places.ofRow(rows[i]);
      const length = Math.min(nameLength[rows[i]] + 1, strings.size - name);
      out.claims.add(offset + i * step, step, part, owner);
      out.claims.add(strings.offset + name, length, part, owner);
      claimed[name >>> 3] |= 1 << (name & 7);
    }
  };
  // These come first, since a string that the loader needs stays, whoever else uses it.
  claimAll(Part.Linking);
  if (out.onlyShipped) return;
  claimAll(Part.Names);
  if (!types.some((type) => type & TypeBits.Debugging)) return;
  const stored = file.stringTable(out.binary.symbols, subject.image);
  claimStabs(macho, names, types, new StringTable(stored), claimed);
}

/** The reader made a row of each named entry that is no stab, in their order. */
function rowsOf(
  { firstRow, rowEnd }: StoredImage,
  names: Uint32Array,
  types: Uint8Array,
  stringBytes: number,
): Int32Array<ArrayBuffer> {
  const rows = new Int32Array(names.length).fill(NO_ROW);
  for (let i = 0, row = firstRow; i < names.length && row < rowEnd; i++) {
    const isStab = (types[i] & TypeBits.Debugging) !== 0;
    if (!isStab && names[i] !== 0 && names[i] < stringBytes) rows[i] = row++;
  }
  return rows;
}

/** `claimed` has a bit for each string that has an owner already: a stab may share a symbol's. */
function claimStabs(
  { file, out, word }: MachoImage,
  names: Uint32Array,
  types: Uint8Array,
  table: StringTable,
  claimed: Uint8Array,
): void {
  const { offset, strings } = file.symbolTable!;
  const step = 8 + word;
  const isSource = (i: number): boolean =>
    types[i] === SOURCE_FILE_STAB && names[i] !== 0 && table.bytes[names[i]] > 0;
  for (let first = 0, end = 1; first < types.length; first = end++) {
    if (!(types[first] & TypeBits.Debugging)) continue;
    let unit = NOWHERE;
    if (isSource(first)) {
      let path = textAt(table.bytes, names[first]);
      if (path.endsWith('/') && isSource(end)) {
        const name = textAt(table.bytes, names[end++]);
        path = name.startsWith('/') ? name : path + name;
      }
      unit = out.units.push(path) - 1;
    }
    while (end < types.length && types[end] & TypeBits.Debugging && !isSource(end)) end++;
    out.claims.add(offset + first * step, (end - first) * step, Part.Debug, unit);
    for (let i = first; i < end; i++) {
      const name = names[i];
      if (name >= strings.size || claimed[name >>> 3] & (1 << (name & 7))) continue;
      claimed[name >>> 3] |= 1 << (name & 7);
      const length = Math.min(table.endOf(name) + 1, strings.size) - name;
      if (name > 1) out.claims.addOn(strings.offset + name, length, Part.Debug, unit);
    }
  }
}
