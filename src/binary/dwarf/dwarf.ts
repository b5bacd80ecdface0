// The DWARF of one file, slice or member: its sections and its units.

import { damaged } from '../io/bytes';
import { checkLimit } from '../limits';
import { countLeading } from '../lookup/bisect';
import { Abbreviations } from './abbreviations';
import type { Encoding } from './forms';
import type { Container } from './images/container';
import { type Budget, DWARF_LIMITS } from './limits';
import { DebugSection } from './section';
import { Unit } from './unit';

const MOST_TABLES = 256;

export class Dwarf {
  private readonly sections = new Map<string, DebugSection | Error>();
  private readonly tables = new Map<string, Abbreviations>();
  private readonly units = new Map<number, Unit>();
  /** Where the units start, as far as they have been followed; then where the last one ends. */
  private readonly starts = [0];

  constructor(
    readonly container: Container,
    readonly budget: Budget,
  ) {}

  get info(): DebugSection {
    return this.section('info');
  }

  has(name: string): boolean {
    return this.container.names.has(name);
  }

  /** `name` is what follows `.debug_`. */
  section(name: string): DebugSection {
    let section = this.sections.get(name);
    if (!section) this.sections.set(name, (section = this.open(name)));
    if (section instanceof Error) throw section;
    return section;
  }

  *unitOffsets(): Generator<number> {
    for (let i = 0; i + 1 < this.starts.length || this.followUnit(); i++) yield this.starts[i];
  }

  unitAt(offset: number): Unit {
    let unit = this.units.get(offset);
    if (!unit) this.units.set(offset, (unit = new Unit(this, offset)));
    return unit;
  }

  unitHolding(offset: number): Unit {
    const { starts } = this;
    while (starts[starts.length - 1] <= offset) {
      if (!this.followUnit()) throw damaged('.debug_info has a reference that is out of range');
    }
    return this.unitAt(starts[countLeading(starts.length, (i) => starts[i] <= offset) - 1]);
  }

  abbreviationsAt(offset: number, encoding: Encoding): Abbreviations {
    const key = `${offset} ${encoding.version} ${encoding.addressSize} ${encoding.offsetSize}`;
    let table = this.tables.get(key);
    if (table) return table;
    if (this.tables.size === MOST_TABLES) this.tables.clear();
    table = new Abbreviations(this.section('abbrev'), offset, encoding, this.budget);
    this.tables.set(key, table);
    return table;
  }

  private followUnit(): boolean {
    const reader = this.info.at(this.starts[this.starts.length - 1]);
    // A section may be padded with zeros.
    if (reader.end - reader.offset < 4 || reader.part().reader.done) return false;
    checkLimit(this.starts.length, DWARF_LIMITS.units, 'units');
    this.starts.push(reader.offset);
    return true;
  }

  /** A failure is kept, so that each unit does not unpack or relocate the section again. */
  private open(name: string): DebugSection | Error {
    if (!this.has(name)) return damaged(`.debug_${name} is missing`);
    try {
      const source = this.container.open(name);
      this.budget.allow(source.size);
      return new DebugSection(`.debug_${name}`, source, this.container.little, this.budget);
    } catch (error) {
      return error as Error;
    }
  }
}
