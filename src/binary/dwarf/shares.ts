// Which bytes of the debug sections exist for which unit.
import { Attribute, Form } from './constants';
import { Dwarf } from './dwarf';
import { VARIABLE_SIZE, readForm } from './forms';
import { openContainer } from './images';
import type { ImageContext } from './images/container';
import { Budget } from './limits';
import { joinPath } from './paths';
import type { Unit } from './unit';

/** Sections are named by what follows `.debug_`. */
export interface Share {
  /** Undefined unless the file has exactly one such section. */
  storedSize(name: string): number | undefined;
  addUnit(file: string): number;
  add(name: string, start: number, end: number, unit: number): void;
  /** All debug data is this unit's. */
  addAll(unit: number): void;
}

/** Up to this size of `.debug_info`, each entry is read for the strings and lists that it uses. */
const MOST_WALKED = 2 ** 25;
/** More than `DWARF_LIMITS.units`, so that an offset and a unit fit one number. */
const UNIT_SPAN = 2 ** 20;
const SEVERAL = -1;

const LOCATION_LISTS_BASE = 0x8c as Attribute;
/** DW_AT_location, DW_AT_frame_base and DW_AT_GNU_locviews. */
const LOCATIONS: readonly number[] = [Attribute.Location, 0x40, 0x2137];
const BASES = [
  ['line', Attribute.StatementList],
  ['str_offsets', Attribute.StringOffsetsBase],
  ['addr', Attribute.AddressBase],
  ['rnglists', Attribute.RangeListsBase],
  ['loclists', LOCATION_LISTS_BASE],
] as const;
/** Their sets start with a length, a version and the offset of a unit. */
const INDEXES = ['aranges', 'pubnames', 'pubtypes', 'gnu_pubnames', 'gnu_pubtypes'];

/** A compressed section is not divided, unless there is only one unit. */
export async function shareAmongUnits(context: ImageContext, share: Share): Promise<void> {
  const dwarf = new Dwarf(await openContainer(context), new Budget(context.pause));
  if (dwarf.has('info')) new Sharing(dwarf, share).run();
}

class Sharing {
  /** For each section, the offsets that units refer to, each joined with the unit's number. */
  private readonly marks = new Map<string, number[]>();
  private readonly numbers = new Map<number, number>();
  private firstUnit = 0;

  constructor(
    private readonly dwarf: Dwarf,
    private readonly share: Share,
  ) {}

  run(): void {
    const { dwarf, share, numbers } = this;
    const isPlain = this.isPlain('info');
    // Unpacking all of it would cost far more than the rest of the work.
    if (!isPlain && dwarf.container.isLinked && dwarf.unitAt(0).end < dwarf.info.size) return;
    const units = [...dwarf.unitOffsets()].map((offset) => dwarf.unitAt(offset));
    const compiled = units.filter(({ holdsOnlyTypes }) => !holdsOnlyTypes);
    if (compiled.length === 1) return share.addAll(share.addUnit(fileOf(compiled[0])));
    if (!isPlain) return;
    for (const unit of compiled) {
      const index = share.addUnit(fileOf(unit));
      if (numbers.size === 0) this.firstUnit = index;
      numbers.set(unit.offset, numbers.size);
      share.add('info', unit.offset, unit.end, index);
      this.markUses(unit, numbers.size - 1, dwarf.info.size <= MOST_WALKED);
    }
    for (const name of INDEXES) if (this.isPlain(name)) this.shareIndex(name);
    for (const [name, marks] of this.marks) {
      if (marks.length === 0 || !this.isPlain(name)) continue;
      const sorted = Float64Array.from(marks).sort();
      if (BASES.some(([base]) => base === name)) this.shareTables(name, sorted);
      else this.shareItems(name, sorted);
    }
  }

  /** Whether offsets in the section are offsets in the file's bytes. */
  private isPlain(name: string): boolean {
    const size = this.share.storedSize(name);
    return size !== undefined && this.dwarf.has(name) && this.dwarf.section(name).size === size;
  }

  private marksOf(name: string): number[] {
    return this.marks.get(name) ?? this.marks.set(name, []).get(name)!;
  }

  private markUses(unit: Unit, number: number, walks: boolean): void {
    const { dwarf } = this;
    const { version, offsetSize, root } = unit;
    const header = dwarf.info.at(unit.offset).part().reader;
    header.skip(version === 5 ? 4 : 2);
    this.marksOf('abbrev').push(header.unsigned(offsetSize) * UNIT_SPAN + number);
    for (const [name, attribute] of version === 5 ? BASES : BASES.slice(0, 1)) {
      const base = root.number(attribute);
      // A base lies after its table's header, which may be all that there is.
      if (base !== undefined)
        this.marksOf(name).push((name === 'line' ? base : base - 1) * UNIT_SPAN + number);
    }
    if (!walks) return;
    this.walk(unit, number);
    const base = root.number(Attribute.StringOffsetsBase);
    if (base === undefined || version < 5) return;
    const { reader } = dwarf
      .section('str_offsets')
      .at(base - 2 * offsetSize)
      .part();
    const strings = this.marksOf('str');
    for (reader.skip(4); !reader.done; dwarf.budget.spend(16)) {
      strings.push(reader.unsigned(offsetSize) * UNIT_SPAN + number);
    }
  }

  private walk(unit: Unit, number: number): void {
    const { abbreviations, version } = unit;
    const strings = this.marksOf('str');
    const ranges = this.marksOf(version === 5 ? 'rnglists' : 'ranges');
    const locations = this.marksOf(version === 5 ? 'loclists' : 'loc');
    const offsetForm =
      version >= 4 ? Form.SectionOffset : unit.offsetSize === 8 ? Form.Data8 : Form.Data4;
    for (const reader = unit.entries(); !reader.done;) {
      const code = reader.uleb();
      if (code === 0) continue;
      const { forms, sizes, attributes } = abbreviations.get(code);
      this.dwarf.budget.spend(forms.length);
      for (let i = 0; i < forms.length; i++) {
        const form = forms[i];
        let marks = form === Form.StringPointer ? strings : undefined;
        if (form === offsetForm && attributes[i] === Attribute.Ranges) marks = ranges;
        else if (form === offsetForm && LOCATIONS.includes(attributes[i])) marks = locations;
        if (marks) marks.push(reader.unsigned(sizes[i]) * UNIT_SPAN + number);
        else if (sizes[i] !== VARIABLE_SIZE) reader.skip(sizes[i]);
        else readForm(reader, form === Form.Indirect ? reader.uleb() : form, unit);
      }
    }
  }

  private shareIndex(name: string): void {
    for (const sets = this.dwarf.section(name).at(0); sets.end - sets.offset >= 4;) {
      const start = sets.offset;
      const { reader, offsetSize } = sets.part();
      if (reader.done) continue;
      reader.skip(2);
      this.add(name, start, sets.offset, this.numbers.get(reader.unsigned(offsetSize)) ?? SEVERAL);
    }
  }

  /** A table that states its length goes to the one unit that refers into it. */
  private shareTables(name: string, marks: Float64Array): void {
    const tables = this.dwarf.section(name).at(0);
    for (let i = 0; i < marks.length && tables.end - tables.offset >= 4;) {
      const start = tables.offset;
      tables.part();
      const end = skipBelow(marks, i, tables.offset);
      if (end > i) this.add(name, start, tables.offset, soleUnit(marks, i, end));
      i = end;
    }
  }

  /** A string ends at its NUL, and a list where the next one starts. */
  private shareItems(name: string, marks: Float64Array): void {
    const { source, size } = this.dwarf.section(name);
    const text = name === 'str' && size <= 8 * MOST_WALKED ? source.read(0, size) : undefined;
    if (name === 'str' && !text) return;
    let [runStart, runEnd, runUnit] = [0, 0, SEVERAL];
    for (let i = 0, next; i < marks.length; i = next) {
      const start = Math.floor(marks[i] / UNIT_SPAN);
      if (start >= size) break;
      next = Math.max(i + 1, skipBelow(marks, i, start + 1));
      let end = next < marks.length ? Math.min(size, Math.floor(marks[next] / UNIT_SPAN)) : size;
      for (let at = start; text && at < end; at++) if (text[at] === 0) end = at + 1;
      const unit = soleUnit(marks, i, next);
      if (unit !== runUnit || start !== runEnd) {
        this.add(name, runStart, runEnd, runUnit);
        [runStart, runUnit] = [start, unit];
      }
      runEnd = end;
    }
    this.add(name, runStart, runEnd, runUnit);
  }

  private add(name: string, start: number, end: number, number: number): void {
    if (number >= 0) this.share.add(name, start, end, this.firstUnit + number);
  }
}

function skipBelow(marks: Float64Array, index: number, offset: number): number {
  while (index < marks.length && marks[index] < offset * UNIT_SPAN) index++;
  return index;
}

function soleUnit(marks: Float64Array, start: number, end: number): number {
  const unit = marks[start] % UNIT_SPAN;
  for (let i = start + 1; i < end; i++) if (marks[i] % UNIT_SPAN !== unit) return SEVERAL;
  return unit;
}

function fileOf({ root }: Unit): string {
  // rustc adds the name of the codegen unit, as if the source file were a folder.
  const name = (root.text(Attribute.Name) ?? '').replace(/[/\\]@[/\\][^/\\]*$/, '');
  return name && joinPath(root.text(Attribute.CompilationDirectory) ?? '', name);
}
