// An ELF file in the terms of places.
import { Machine, SectionType } from '../../elf/constants';
import type { ElfFile, ElfSegment } from '../../elf/headers';
import { openOrSalvage } from '../../elf/salvage';
import { damaged, readRange, viewOf } from '../../io/bytes';
import { BinaryBuilder } from '../../reading/builder';
import type { Anatomy, Subject } from '../anatomy';
import { NOWHERE } from '../places';
import { Memory } from '../scan/memory';

/** A section, or what the program headers say in place of one. */
export interface Table {
  readonly name: string;
  readonly type: number;
  readonly offset: number;
  readonly size: number;
  /** Of its first byte. */
  readonly place: number;
  readonly isLoaded: boolean;
  /** The table of its symbols or strings. */
  linked?: Table;
  /** Of relocations and groups: the index of a section, or of a symbol. */
  readonly info: number;
}

/** Sound tables do not overlap, and few are read twice. */
const MOST_READINGS = 4;

export class ElfImage {
  readonly out: Anatomy;
  readonly elf: ElfFile;
  readonly segments: readonly ElfSegment[];
  readonly isObject: boolean;
  readonly word: number;
  /** For each of the file's sections, its index in the binary; -1 for a null one. */
  readonly sectionOf: Int32Array;
  /** Where pointers lead, by their place, in the tables whose readers follow them. */
  readonly pointees = new Map<number, number>();
  private loaded: Memory | undefined;
  private readonly views = new Map<number, DataView>();
  private unread: number;

  constructor(readonly subject: Subject) {
    const scratch = new BinaryBuilder();
    const { elf } = openOrSalvage(subject.source, scratch);
    this.out = subject.out;
    this.elf = elf;
    this.isObject = elf.type === 'rel';
    this.word = elf.wide ? 8 : 4;
    // The first reading has warned of any damage to them.
    this.segments = this.isObject ? [] : (scratch.tolerate(() => elf.readSegments()) ?? []);
    let next = subject.image.firstSection;
    this.sectionOf = Int32Array.from(elf.sections, ({ type }) => (type === 'null' ? -1 : next++));
    this.unread = MOST_READINGS * subject.source.size;
  }

  get memory(): Memory {
    return (this.loaded ??= new Memory(this.subject, this.word));
  }

  /** The file's sections that have bytes. */
  sectionTables(): Table[] {
    const { sections } = this.elf;
    const tables = sections.map(
      ({ name, typeNumber, offset, size, allocated, info }, index): Table => ({
        name,
        type: typeNumber,
        offset,
        size,
        place: this.placeIn(index, 0),
        isLoaded: allocated,
        info,
      }),
    );
    const hasBytes = ({ type, size, place }: Table): boolean =>
      type !== SectionType.NoBits && size > 0 && place >= 0;
    sections.forEach(({ link }, index) => {
      if (link < tables.length && hasBytes(tables[link])) tables[index].linked = tables[link];
    });
    return tables.filter(hasBytes);
  }

  /** By a section's index in the file. */
  placeIn(index: number, offset: number): number {
    const section = index < this.sectionOf.length ? this.sectionOf[index] : -1;
    return section < 0 ? NOWHERE : this.out.places.of(section, offset);
  }

  /** Of a function, without the bit that picks the instruction set. */
  placeOfCode(address: number): number {
    const hasModeBit = this.elf.machine === Machine.Arm || this.elf.machine === Machine.Mips;
    const isCode = hasModeBit && this.memory.areaAt(address)?.section.executable;
    return this.memory.placeOf(isCode ? address - (address & 1) : address);
  }

  addressOf(stored: bigint): number {
    const low = Number(stored & 0xffffffffn);
    return this.elf.wide ? this.memory.join(low, Number(stored >> 32n)) : low;
  }

  addressIn(view: DataView, at: number): number {
    const { wide, little } = this.elf;
    if (!wide) return view.getUint32(at, little);
    const low = view.getUint32(little ? at : at + 4, little);
    return this.memory.join(low, view.getInt32(little ? at + 4 : at, little));
  }

  signedIn(view: DataView, at: number): number {
    const { wide, little } = this.elf;
    if (!wide) return view.getInt32(at, little);
    const low = view.getUint32(little ? at : at + 4, little);
    return view.getInt32(little ? at + 4 : at, little) * 2 ** 32 + low;
  }

  read({ offset, size, name }: Pick<Table, 'offset' | 'size' | 'name'>): Uint8Array {
    const bytes = readRange(this.subject.source, offset, size, `section ${name}`);
    this.spend(size);
    return bytes;
  }

  /** Holds the work in step with the file's size. */
  spend(bytes: number): void {
    if ((this.unread -= bytes) < 0) throw damaged('damaged: its tables overlap');
  }

  /** The bytes of one of the binary's sections, which are kept. */
  contents(section: number): DataView {
    let view = this.views.get(section);
    if (!view) {
      const { fileOffset, fileBytes, name } = this.out.binary.sections[section];
      const bytes = fileBytes > 0 && this.read({ offset: fileOffset, size: fileBytes, name });
      this.views.set(section, (view = viewOf(bytes || new Uint8Array(0))));
    }
    return view;
  }

  /** The address that is stored at an address; NaN if the file does not hold it. */
  storedAt(address: number): number {
    const area = this.memory.areaAt(address);
    if (!area) return NaN;
    const view = this.contents(area.index);
    const at = address - area.start;
    return at + this.word <= view.byteLength ? this.addressIn(view, at) : NaN;
  }

  /** Where a place is in the file; NaN if it is not. */
  offsetOf(place: number): number {
    const { places, binary } = this.out;
    const section = places.sectionAt(place);
    if (section < 0) return NaN;
    const { fileOffset, fileBytes } = binary.sections[section];
    const at = place - places.starts[section];
    return at < fileBytes ? fileOffset + at : NaN;
  }
}
