// A unit of .debug_info: the entries of one compiled file.

import { damaged } from '../io/bytes';
import type { Abbreviations } from './abbreviations';
import { Attribute, Form, UnitType } from './constants';
import type { Dwarf } from './dwarf';
import { Entry } from './entry';
import { type Encoding, isStringIndex, readVersion } from './forms';
import { LineTable } from './line-table';
import type { DebugSection, SectionReader } from './section';

export class Unit implements Encoding {
  readonly version: number;
  readonly addressSize: number;
  readonly offsetSize: number;
  readonly end: number;
  readonly holdsOnlyTypes: boolean;
  private readonly abbreviationsAt: number;
  private readonly firstEntry: number;
  private rootEntry: Entry | undefined;
  private table: LineTable | undefined;

  /**
   * header := length version abbreviations address-size                  (versions 2 to 4)
   *         | length version type address-size abbreviations [id [offset]]  (version 5)
   */
  constructor(
    readonly dwarf: Dwarf,
    readonly offset: number,
  ) {
    const { reader, offsetSize } = dwarf.info.at(offset).part();
    this.offsetSize = offsetSize;
    this.end = reader.end;
    this.version = readVersion(reader);
    const type = this.version === 5 ? reader.u8() : UnitType.Compile;
    this.addressSize = this.version === 5 ? reader.u8() : 0;
    this.abbreviationsAt = reader.unsigned(offsetSize);
    if (this.version < 5) this.addressSize = reader.u8();
    if (this.addressSize < 1 || this.addressSize > 8) {
      throw reader.fault(`addresses of ${this.addressSize} bytes`);
    }
    this.holdsOnlyTypes = type === UnitType.Type || type === UnitType.SplitType;
    if (this.holdsOnlyTypes) reader.skip(8 + offsetSize);
    if (type === UnitType.Skeleton || type === UnitType.SplitCompile) reader.skip(8);
    this.firstEntry = reader.offset;
  }

  get abbreviations(): Abbreviations {
    return this.dwarf.abbreviationsAt(this.abbreviationsAt, this);
  }

  /** The entry that describes the unit itself. */
  get root(): Entry {
    return (this.rootEntry ??= this.entryAt(this.firstEntry));
  }

  /** Whether its other entries were moved to a .dwo file. */
  get isSkeleton(): boolean {
    return this.root.form(Attribute.DwoName) !== undefined;
  }

  get lines(): LineTable | undefined {
    const offset = this.root.number(Attribute.StatementList);
    return offset === undefined ? undefined : (this.table ??= new LineTable(this, offset));
  }

  /** Frees the list of files, which is read again if another unit refers to this one. */
  release(): void {
    this.table = undefined;
  }

  entries(): SectionReader {
    return this.dwarf.info.at(this.firstEntry, this.end);
  }

  entryAt(offset: number): Entry {
    if (offset < this.firstEntry) throw damaged(".debug_info has a reference to a unit's header");
    const reader = this.dwarf.info.at(offset, this.end);
    const entry = new Entry(this, this.abbreviations.get(reader.uleb()), reader);
    this.dwarf.budget.spend(reader.offset - offset);
    return entry;
  }

  addressAt(index: number): number {
    const offset = (this.root.number(Attribute.AddressBase) ?? 0) + index * this.addressSize;
    return this.dwarf.section('addr').at(offset).address(this.addressSize);
  }

  /** The text that a value stands for; undefined if it is in another file. `home` holds the value. */
  textOf(form: Form, value: number, home: DebugSection): string | undefined {
    const { dwarf, offsetSize } = this;
    if (isStringIndex(form)) {
      const base = this.root.number(Attribute.StringOffsetsBase) ?? 2 * offsetSize;
      value = dwarf
        .section('str_offsets')
        .at(base + value * offsetSize)
        .unsigned(offsetSize);
      form = Form.StringPointer;
    }
    if (form === Form.StringPointer) home = dwarf.section('str');
    else if (form === Form.LineStringPointer) home = dwarf.section('line_str');
    else if (form !== Form.String) return undefined;
    const text = home.at(value).text();
    dwarf.budget.spend(text.length >> 3);
    return text;
  }
}
