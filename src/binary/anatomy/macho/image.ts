// What the readers of a Mach-O file's tables share. Addresses count from the file's base.

import { TWO_32, checkRange } from '../../io/bytes';
import { CPU_ARM, FileType } from '../../macho/constants';
import { MachoFile, type MachoSection } from '../../macho/headers';
import type { Anatomy, Subject } from '../anatomy';
import { AddressMap, type Stretch } from '../common/address-map';
import { PagedFile } from '../common/paged-file';
import { WorkBudget } from '../common/budget';
import { NO_ROW, RowsByName } from '../common/rows';
import { NOWHERE } from '../places';

export interface PlacedSection extends Stretch, Omit<MachoSection, 'address' | 'size'> {
  /** Into `Binary.sections`. */
  readonly index: number;
}

/** The top byte of a pointer may hold a tag. */
const UNTAGGED = 0xffffff;
const SWIFT_LITERAL = 0x80;
const SWIFT_HEADER_BYTES = 32;

export class MachoImage {
  readonly out: Anatomy;
  readonly file: MachoFile;
  readonly bytes: PagedFile;
  readonly word: number;
  readonly isObject: boolean;
  /** In the file's order. */
  readonly sections: readonly PlacedSection[];
  readonly memory: AddressMap<PlacedSection>;
  readonly segmentAddresses: readonly number[];
  readonly budget: WorkBudget;
  /** The row of each entry of the symbol table. */
  symbolRows = new Int32Array(0);
  private readonly baseLow: number;
  private readonly baseHigh: number;
  private globalRows?: RowsByName;

  constructor(readonly subject: Subject) {
    const { source, image, out } = subject;
    this.out = out;
    const file = (this.file = new MachoFile(source));
    const { base } = file;
    this.bytes = new PagedFile(source, file.little);
    this.word = file.wide ? 8 : 4;
    this.isObject = file.fileType === FileType.Object;
    this.budget = new WorkBudget(source.size);
    this.baseLow = Number(base & 0xffffffffn);
    this.baseHigh = Number(base >> 32n) & UNTAGGED;
    this.sections = file.sections.map((section, i) => {
      const index = image.firstSection + i;
      const { size } = out.binary.sections[index];
      const inFile = section.inFile && section.offset + size <= source.size;
      const address = Number(section.address - base);
      // With a spread, V8 would give each its own shape, which slows every look at one.
      return Object.assign(
        { index, place: out.places.of(index, 0) },
        section as Omit<MachoSection, 'address'>,
        { address, size, inFile },
      );
    });
    this.memory = new AddressMap(this.sections);
    this.segmentAddresses = file.segments.map(({ address }) => Number(address - base));
  }

  get globals(): RowsByName {
    return (this.globalRows ??= RowsByName.ofGlobals(this.subject));
  }

  /** The sections of a name that have bytes in the file, in any segment. */
  named(name: string): PlacedSection[] {
    return this.sections.filter((section) => section.name === name && section.inFile);
  }

  /** Of a place in one of its sections. */
  sectionAt(place: number): PlacedSection {
    return this.sections[this.out.places.sectionAt(place) - this.subject.image.firstSection];
  }

  rowOfSymbol(index: number): number {
    return index < this.symbolRows.length ? this.symbolRows[index] : NO_ROW;
  }

  /** Takes the base off an absolute address. */
  fromBase(low: number, high = 0): number {
    return ((high & UNTAGGED) - this.baseHigh) * TWO_32 + (low - this.baseLow);
  }

  /** The address in the pointer at a file offset. */
  pointerAt(offset: number): number {
    const { bytes } = this;
    if (!this.file.wide) return this.fromBase(bytes.u32(offset));
    const high = bytes.high(offset);
    return this.untagged(this.fromBase(bytes.low(offset), high), high >>> 24);
  }

  /** Swift keeps a string literal as a tag, and the address that a header before it would have. */
  untagged(address: number, tag: number): number {
    const isLiteral =
      tag === SWIFT_LITERAL && this.memory.find(address + SWIFT_HEADER_BYTES)?.holdsStrings;
    return isLiteral ? address + SWIFT_HEADER_BYTES : address;
  }

  /** The place at an address, without the bit that marks Thumb code. */
  placeOf(address: number): number {
    const section = this.memory.find(address);
    if (!section) return NOWHERE;
    const thumb = this.file.cpu === CPU_ARM && section.executable ? address % 2 : 0;
    return section.place + Math.max(0, address - thumb - section.address);
  }

  /** The file offset of `size` bytes at an address; negative if no section stores them. */
  offsetOf(address: number, size: number): number {
    const section = this.memory.find(address);
    if (!section?.inFile || address + size > section.address + section.size) return -1;
    return section.offset + address - section.address;
  }

  /** Checks that a table is in the file, before its entries are read. */
  checkTable(offset: number, count: number, entryBytes: number, what: string): void {
    if (count > 0) checkRange(this.file.source, offset, count * entryBytes, what);
    this.budget.spend(count);
  }
}
