// The file, section and program headers: the only place that uses elfy. It is fed one header at a
// time, and what it gets wrong is read again here.

import { type Header, Parser } from 'elfy';
import { Fields, damaged, readRange, textAt } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { LIMITS, TextBudget, checkLimit } from '../limits';
import { MACHINE_NAMES, SYSTEM_NAMES, SectionIndex } from './constants';

export interface ElfSection {
  name: string;
  /** Such as `progbits`, `nobits` or `symtab`; a number where it has no name. */
  readonly type: string | number;
  /** The type and the low flags as they are stored. */
  readonly typeNumber: number;
  readonly flags: number;
  readonly allocated: boolean;
  readonly writable: boolean;
  readonly executable: boolean;
  readonly threadLocal: boolean;
  /** Its bytes start with a compression header. */
  readonly compressed: boolean;
  readonly address: bigint;
  readonly offset: number;
  readonly size: number;
  readonly link: number;
  readonly info: number;
  readonly alignment: number;
  readonly entrySize: number;
}

export interface ElfSegment {
  /** Such as `load`, `dynamic`, `note` or `tls`. */
  readonly type: string | undefined;
  readonly typeNumber: number;
  readonly writable: boolean;
  readonly executable: boolean;
  readonly address: bigint;
  readonly offset: number;
  readonly fileSize: number;
  readonly memorySize: number;
  readonly alignment: number;
}

/** Where elfy has the Solaris name, or a range's name, for a GNU section type. */
const SECTION_TYPES: Partial<Record<string, string>> = {
  sunw_verdef: 'verdef',
  sunw_verneed: 'verneed',
  hios: 'versym',
};
const COMPRESSED = 0x800;
/** elfy cuts each header's contents out of the file, which is not in memory. */
const NO_FILE: number[] = [];

/** elfy's own number readers need Node's `Buffer`. */
class SliceParser extends Parser {
  override readUInt16(bytes: Uint8Array, at: number): number {
    return this.endian === 'le'
      ? bytes[at] | (bytes[at + 1] << 8)
      : (bytes[at] << 8) | bytes[at + 1];
  }

  override readUInt32(bytes: Uint8Array, at: number): number {
    const first = this.readUInt16(bytes, at);
    const second = this.readUInt16(bytes, at + 2);
    return this.endian === 'le' ? first + second * 0x10000 : first * 0x10000 + second;
  }
}

export class ElfFile {
  readonly wide: boolean;
  readonly little: boolean;
  /** `rel`, `exec`, `dyn` or `core`. */
  readonly type: string | undefined;
  readonly machine: number;
  readonly machineName: string;
  readonly systemName: string | undefined;
  /** By their index in the file, so the first is the null section. Empty if there is no table. */
  readonly sections: readonly ElfSection[];
  /** Why the sections have no names, if they have none. */
  readonly nameDamage: string | undefined;

  private readonly parser = new SliceParser();
  private readonly header: Header;

  constructor(
    readonly source: ByteSource,
    { ignoreSections = false } = {},
  ) {
    const ident = readRange(source, 0, 16, 'the ELF header');
    if (ident[4] !== 1 && ident[4] !== 2)
      throw damaged(`damaged: ELF class ${ident[4]} is unknown`);
    if (ident[5] !== 1 && ident[5] !== 2) {
      throw damaged(`damaged: ELF byte order ${ident[5]} is unknown`);
    }
    this.wide = ident[4] === 2;
    this.little = ident[5] === 1;
    const fields = this.fields(0, this.wide ? 64 : 52, 'the ELF header');
    this.header = this.parser.parseHeader(fields.bytes);
    this.type = this.header.type;
    this.machine = fields.u16(18);
    this.machineName =
      MACHINE_NAMES[this.machine] ?? this.header.machine ?? `machine ${this.machine}`;
    this.systemName = SYSTEM_NAMES[ident[7]];
    const nameOffsets: number[] = [];
    this.sections = ignoreSections ? [] : this.readSections(nameOffsets);
    this.nameDamage = this.nameSections(nameOffsets);
  }

  fields(offset: number, length: number, what: string): Fields {
    return Fields.read(this.source, offset, length, this.little, what);
  }

  contents(section: ElfSection): Fields {
    return this.fields(section.offset, section.size, `section ${section.name}`);
  }

  sectionOfType(type: string): ElfSection | undefined {
    return this.sections.find((section) => section.type === type);
  }

  /** Skips a section whose bytes were left out, as they are in a debug file. */
  sectionNamed(name: string): ElfSection | undefined {
    return this.sections.find((section) => section.name === name && section.type !== 'nobits');
  }

  readSegments(): ElfSegment[] {
    const { header, wide } = this;
    const extended = header.phnum === SectionIndex.Extended && this.sections.length > 0;
    const count = extended ? this.sections[0].info : header.phnum;
    if (header.phoff === 0 || count === 0) return [];
    const size = header.phentsize;
    const table = this.table(header.phoff, count, size, wide ? 56 : 32, 'the program header table');
    return Array.from({ length: count }, (_, i) => {
      const program = this.parser.parseProgram(table.slice(i * size, size), header, NO_FILE);
      return {
        type: program.type,
        typeNumber: table.u32(i * size),
        writable: program.flags.w === true,
        executable: program.flags.x === true,
        address: table.address(i * size + (wide ? 16 : 8), wide),
        offset: program.offset,
        fileSize: program.filesz,
        memorySize: program.memsz,
        alignment: program.align,
      };
    });
  }

  private readSections(nameOffsets: number[]): ElfSection[] {
    const { header, wide } = this;
    if (header.shoff === 0) return [];
    const size = header.shentsize;
    const read = (count: number): Fields =>
      this.table(header.shoff, count, size, wide ? 64 : 40, 'the section header table');
    // A count too large for the file header is the size of section 0.
    const count = header.shnum || this.parser.parseSection(read(1).bytes, header, NO_FILE).size;
    const table = read(count);
    const sections: ElfSection[] = [];
    for (let at = 0; at < table.length; at += size) {
      const section = this.parser.parseSection(table.slice(at, size), header, NO_FILE);
      nameOffsets.push(section.name);
      sections.push({
        name: '',
        type: SECTION_TYPES[section.type] ?? section.type,
        typeNumber: table.u32(at + 4),
        flags: table.u32(at + (wide && !this.little ? 12 : 8)),
        allocated: section.flags.alloc === true,
        writable: section.flags.write === true,
        executable: section.flags.execinstr === true,
        threadLocal: section.flags.tls === true,
        compressed: section.flags[COMPRESSED] === true,
        address: table.address(at + (wide ? 16 : 12), wide),
        offset: section.off,
        size: section.size,
        link: section.link,
        info: section.info,
        alignment: table.word(at + (wide ? 48 : 32), wide),
        entrySize: table.word(at + (wide ? 56 : 36), wide),
      });
    }
    return sections;
  }

  private nameSections(nameOffsets: number[]): string | undefined {
    const { sections, header } = this;
    if (sections.length === 0) return undefined;
    const index = header.shstrndx === SectionIndex.Extended ? sections[0].link : header.shstrndx;
    const table: ElfSection | undefined = sections[index];
    if (table?.type !== 'strtab' || table.offset + table.size > this.source.size) {
      sections.forEach((section, i) => (section.name = `[${i}]`));
      if (index === SectionIndex.Undefined) return undefined;
      return 'damaged: the table of section names is out of range';
    }
    const { bytes } = this.fields(table.offset, table.size, 'the table of section names');
    const budget = new TextBudget(bytes.length);
    sections.forEach((section, i) => {
      section.name = nameOffsets[i] < bytes.length ? textAt(bytes, nameOffsets[i]) : `[${i}]`;
      budget.spend(section.name.length);
    });
    return undefined;
  }

  private table(offset: number, count: number, size: number, least: number, what: string): Fields {
    if (size < least) throw damaged(`damaged: ${what} has entries of ${size} bytes, not ${least}`);
    if (offset + count * size <= this.source.size) checkLimit(count, LIMITS.sections, 'sections');
    return this.fields(offset, count * size, what);
  }
}
