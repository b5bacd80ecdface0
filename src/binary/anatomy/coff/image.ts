// What the readers of a PE or COFF file's tables share. Addresses count from the image's base.

import { type Directory, Machine } from '../../coff/constants';
import type { CoffFile, CoffSection } from '../../coff/headers';
import { ImageMemory, imageBase, isWide } from '../../coff/memory';
import { TWO_32, damaged } from '../../io/bytes';
import type { Anatomy, Subject } from '../anatomy';
import { AddressMap, type Stretch } from '../common/address-map';
import { PagedFile } from '../common/paged-file';
import { WorkBudget } from '../common/budget';
import { type Part, Use } from '../lists';
import { NOWHERE } from '../places';

export interface PlacedSection extends Stretch, CoffSection {
  readonly executable: boolean;
}

export class CoffImage {
  readonly out: Anatomy;
  readonly bytes: PagedFile;
  /** In the file's order. */
  readonly sections: readonly PlacedSection[];
  readonly budget: WorkBudget;

  constructor(
    readonly subject: Subject,
    readonly file: CoffFile,
  ) {
    const { source, image, out } = subject;
    this.out = out;
    this.bytes = new PagedFile(source, true);
    this.budget = new WorkBudget(source.size);
    this.sections = file.sections.map((section, i) => ({
      ...section,
      fileSize: Math.max(0, Math.min(section.fileSize, source.size - section.offset)),
      address: section.start,
      place: out.places.of(image.firstSection + i, 0),
      executable: out.binary.sections[image.firstSection + i].executable,
    }));
  }
}

export class PeImage extends CoffImage {
  readonly memory = new AddressMap(this.sections);
  readonly tables = new ImageMemory(this.file);
  readonly word = isWide(this.file) ? 8 : 4;
  private readonly baseLow = Number(imageBase(this.file) & 0xffffffffn);
  private readonly baseHigh = Number(imageBase(this.file) >> 32n);

  directory(index: Directory): { start: number; size: number } | undefined {
    return this.tables.directory(index);
  }

  /** The place at an address, without the bit that marks Thumb code. */
  placeOf(address: number): number {
    const section = this.memory.find(address);
    if (!section) return NOWHERE;
    const thumb = this.file.machine === Machine.Thumb && section.executable ? address % 2 : 0;
    return section.place + Math.max(0, address - thumb - section.address);
  }

  isCode(address: number): boolean {
    return this.memory.find(address)?.executable === true;
  }

  /** How many bytes the file stores from an address to the end of its section. */
  storedFrom(address: number): number {
    const section = this.memory.find(address);
    return section ? Math.max(0, section.address + section.fileSize - address) : 0;
  }

  u8(address: number): number {
    return this.bytes.u8(this.offsetOf(address, 1));
  }

  u16(address: number): number {
    return this.bytes.u16(this.offsetOf(address, 2));
  }

  u32(address: number): number {
    return this.bytes.u32(this.offsetOf(address, 4));
  }

  /** Where the absolute pointer at an address leads. */
  pointerAt(address: number): number {
    const high = this.word === 8 ? this.u32(address + 4) : 0;
    return (high - this.baseHigh) * TWO_32 + (this.u32(address) - this.baseLow);
  }

  /** Leaves out what the file does not store. */
  claim(address: number, size: number, part: Part, owner = NOWHERE): void {
    const stored = Math.min(size, this.storedFrom(address));
    if (stored > 0) this.out.claims.addOn(this.offsetOf(address, stored), stored, part, owner);
  }

  /** From a place to an address. */
  refer(from: number, to: number): void {
    this.out.references.add(from, this.placeOf(to), Use.Pointer);
  }

  private offsetOf(address: number, size: number): number {
    const section = this.memory.find(address);
    if (section && address + size <= section.address + section.fileSize)
      return section.offset + address - section.address;
    throw damaged('damaged: a table points outside the sections');
  }
}
