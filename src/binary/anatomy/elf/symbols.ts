// Symbol tables, and the tables that have an entry for each symbol.
import { ElfBinding, ElfSymbolType, SectionIndex, SectionType } from '../../elf/constants';
import { symbolSize } from '../../elf/tables';
import { Fields, viewOf } from '../../io/bytes';
import { StringTable, sameBytes } from '../../io/string-table';
import type { Offsets } from '../../lookup/offsets';
import { NO_SECTION } from '../../model';
import { NO_ROW, RowsByName } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import type { ElfImage, Table } from './image';

const AT_SIGN = 0x40;
const PROTECTED = 3;

/** The entries of one table, each with the row that the first reading made of it. */
export class SymbolEntries {
  readonly count: number;
  private readonly rows: Int32Array;
  /** Otherwise they are found by their names. */
  private readonly knowsRows: boolean;
  private readonly view: DataView;
  private readonly step: number;
  private readonly infoAt: number;
  private readonly valueAt: number;
  private readonly extended: Fields | undefined;
  private listed: Offsets | undefined;

  constructor(
    private readonly image: ElfImage,
    readonly table: Table,
    extended: Table | undefined,
  ) {
    const { elf } = image;
    this.view = viewOf(image.read(table));
    this.step = symbolSize(elf);
    this.count = Math.floor(table.size / this.step);
    const { loaderRows } = image.subject.image;
    this.knowsRows = table.type === SectionType.DynamicSymbols && loaderRows?.length === this.count;
    this.rows = this.knowsRows ? loaderRows! : new Int32Array(this.count).fill(NO_ROW);
    [this.infoAt, this.valueAt] = elf.wide ? [4, 8] : [12, 4];
    this.extended = extended && new Fields(image.read(extended), elf.little, extended.name);
  }

  /** What stands for an entry's name: its row's place, or where it lies. */
  ownerOf(entry: number): number {
    if (!(entry > 0 && entry < this.count)) return NOWHERE;
    const row = this.rows[entry];
    if (row !== NO_ROW) return this.image.out.places.ofRow(row);
    return this.typeOf(entry) === ElfSymbolType.File ? NOWHERE : this.placeOf(entry, 0);
  }

  /** `ownerOf` each entry, once `claim` has found the rows. */
  get owners(): Offsets {
    if (this.listed) return this.listed;
    const owners = this.image.out.places.list(this.count);
    for (let entry = 0; entry < owners.length; entry++) owners[entry] = this.ownerOf(entry);
    return (this.listed = owners);
  }

  /** Where an entry and an addend lead: for an import, to its row. */
  placeOf(entry: number, addend: number): number {
    if (!(entry > 0 && entry < this.count)) return NOWHERE;
    const { image, view } = this;
    const row = this.rows[entry];
    if (row !== NO_ROW) {
      const { section, offset } = image.out.binary.symbols;
      if (section[row] === NO_SECTION) return image.out.places.ofRow(row);
      const place = image.out.places.of(section[row], offset[row] + addend);
      return place === NOWHERE ? image.out.places.of(section[row], offset[row]) : place;
    }
    const at = entry * this.step;
    let index = view.getUint16(at + this.infoAt + 2, image.elf.little);
    if (index === SectionIndex.Extended && this.extended) index = this.extended.u32(4 * entry);
    else if (index === SectionIndex.Undefined || index >= SectionIndex.FirstReserved)
      return NOWHERE;
    if (image.isObject)
      return image.placeIn(index, image.signedIn(view, at + this.valueAt) + addend);
    return image.memory.placeOf(image.addressIn(view, at + this.valueAt) + addend);
  }

  typeOf(entry: number): ElfSymbolType {
    return entry > 0 && entry < this.count
      ? this.view.getUint8(entry * this.step + this.infoAt) & 0xf
      : 0;
  }

  /** Claims each entry and its name, and makes roots of what other files can use. */
  claim(part: Part): void {
    const { image, table, step } = this;
    const { claims } = image.out;
    if (table.linked?.type === SectionType.Strings) {
      if (this.knowsRows) this.claimNamesOfRows(table.linked, part);
      else this.claimNames(table.linked, part);
    }
    claims.addEntries(table.offset, step, part, this.owners);
    if (image.isObject || table.type === SectionType.DynamicSymbols) this.addExports();
  }

  private claimNamesOfRows({ offset, size }: Table, part: Part): void {
    const { image, view, step, rows } = this;
    const { claims, places, binary } = image.out;
    const { nameLength } = binary.symbols;
    for (let entry = 1; entry < this.count; entry++) {
      const name = view.getUint32(entry * step, image.elf.little);
      if (name === 0 || rows[entry] === NO_ROW) continue;
      const length = Math.min(nameLength[rows[entry]] + 1, size - name);
      claims.add(offset + name, length, part, places.ofRow(rows[entry]));
    }
  }

  /** Rows are in the order of their table, so the next one is tried before any search. */
  private claimNames(table: Table, part: Part): void {
    const { image, view, step, infoAt, rows } = this;
    const { claims, binary } = image.out;
    const { firstRow, rowEnd, member } = image.subject.image;
    const { nameStart, nameLength } = binary.symbols;
    const { little, wide } = image.elf;
    const strings = new StringTable(image.read(table));
    const { bytes } = strings;
    const [text, names] = [viewOf(bytes), viewOf(binary.symbols.names)];
    const lowHalf = this.valueAt + (wide && !little ? 4 : 0);
    let byName: RowsByName | undefined;
    let next = firstRow;
    // Where the table lies among the rows' names, once a row has shown that.
    let shift = NaN;
    for (let entry = 1, at = step; entry < this.count; entry++, at += step) {
      const name = view.getUint32(at, little);
      const info = view.getUint8(at + infoAt);
      if (name >= bytes.length) continue;
      const isRow = (info & 0xf) !== ElfSymbolType.Section && (info & 0xf) !== ElfSymbolType.File;
      let end = next < rowEnd ? name + nameLength[next] : bytes.length;
      const endsAlike =
        isRow && (bytes[end] === 0 || bytes[end] === AT_SIGN) && (name !== 0 || (info & 0xf) !== 0);
      const isShifted = nameStart[next] - name === shift;
      if (endsAlike && !isShifted) image.spend((end - name) >> 4);
      if (endsAlike && (isShifted || sameBytes(names, nameStart[next], text, name, end - name))) {
        shift = nameStart[next] - name;
        rows[entry] = next++;
      } else if (isRow && info >> 4 !== ElfBinding.Local) {
        end = strings.endOf(name, AT_SIGN);
        byName ??= RowsByName.ofGlobals(image.subject);
        rows[entry] = byName.find(
          text,
          name,
          end - name,
          member,
          view.getUint32(at + lowHalf, little),
        );
      } else {
        end = name;
      }
      if (bytes[end] !== 0) end = strings.endOf(end);
      if (name === 0) continue;
      claims.add(
        table.offset + name,
        Math.min(end + 1, bytes.length) - name,
        part,
        this.ownerOf(entry),
      );
    }
  }

  private addExports(): void {
    const { image, view, step, infoAt } = this;
    const { roots, places } = image.out;
    for (let entry = 1, at = step + infoAt; entry < this.count; entry++, at += step) {
      const visibility = view.getUint8(at + 1) & 3;
      if (view.getUint8(at) >> 4 === ElfBinding.Local) continue;
      if (!image.isObject && visibility !== 0 && visibility !== PROTECTED) continue;
      const place = this.placeOf(entry, 0);
      if (places.rowAt(place) < 0) roots.export.add(place);
    }
  }
}

/** Claims the entries of a table of versions, of section indexes or of hashes. */
export function claimBySymbol(
  image: ElfImage,
  table: Table,
  symbols: SymbolEntries,
  part: Part,
): void {
  let [first, start, size] = [0, 0, table.type === SectionType.VersionIndexes ? 2 : 4];
  if (table.type === SectionType.Hash) {
    // hash := bucket-count chain-count bucket* chain*; two machines have 64-bit entries.
    const header = image.elf.fields(table.offset, 8, table.name);
    if (4 * (2 + header.u32(0) + header.u32(4)) < table.size) size = 8;
    start = table.size - size * symbols.count;
  } else if (table.type === SectionType.GnuHash) {
    // gnu-hash := bucket-count first-symbol filter-words shift filter bucket* chain*
    const header = image.elf.fields(table.offset, 16, table.name);
    first = header.u32(4);
    start = 16 + image.word * header.u32(8) + 4 * header.u32(0);
  }
  const count = Math.min(symbols.count - first, Math.floor((table.size - start) / size));
  if (start < 0 || count <= 0) return;
  image.spend(count * size);
  image.out.claims.addEntries(
    table.offset + start,
    size,
    part,
    symbols.owners.subarray(first, first + count),
  );
}
