// A PDB gives an address as a section's number, from 1, and an offset. Here the two are one number,
// a "spot", which sorts as they do.

import { type CoffSection } from '../coff/headers';
import { type Fields, TWO_32, damaged } from '../io/bytes';
import { LIMITS, checkLimit } from '../limits';
import { countLeading } from '../lookup/bisect';
import { RangeIndex } from '../lookup/range-index';
import { Optional, type PdbFile } from './file';

export const NOWHERE = -1;
const SECTION_BYTES = 40;

/** `section` counts from 0. */
export function spotAt(section: number, offset: number): number {
  return section * TWO_32 + offset;
}

export function sectionOf(spot: number): number {
  return Math.floor(spot / TWO_32);
}

export function offsetOf(spot: number): number {
  return spot >>> 0;
}

/** The PDB's copy of the image's section table. None of their bytes are in the PDB. */
export function readSections(pdb: PdbFile, which = Optional.SectionHeaders): CoffSection[] {
  const table = pdb.optional(which, 'the section table');
  if (!table) throw damaged('damaged: the PDB has no section table');
  const length = Math.floor(table.length / SECTION_BYTES);
  checkLimit(length, LIMITS.sections, 'sections');
  return Array.from({ length }, (_, i) => {
    const entry = table.part(i * SECTION_BYTES, SECTION_BYTES);
    return {
      name: entry.text(0, 8),
      start: entry.u32(12),
      size: entry.u32(8) || entry.u32(16),
      offset: 0,
      fileSize: 0,
      flags: entry.u32(36),
      relocations: { offset: 0, count: 0 },
    };
  });
}

/** A tool rearranged the image after linking, and left a map (OMAP) from the old addresses. */
interface Rearrangement {
  /** (old new)..., ascending. A new address of 0 marks what was removed. */
  readonly map: Fields;
  readonly before: readonly CoffSection[];
  readonly after: RangeIndex<CoffSection & { readonly index: number }>;
}

export class Addresses {
  private readonly moved: Rearrangement | undefined;

  constructor(
    pdb: PdbFile,
    private readonly sections: readonly { readonly size: number }[],
  ) {
    const map = pdb.tolerate(() => pdb.optional(Optional.AddressMap, 'the address map'));
    this.moved = map && {
      map,
      before: readSections(pdb, Optional.OriginalSectionHeaders),
      after: new RangeIndex(readSections(pdb).map((section, index) => ({ ...section, index }))),
    };
  }

  /** Whether what the linker put side by side is still so, and its sizes hold. */
  get isAsLinked(): boolean {
    return this.moved === undefined;
  }

  /** The number after the last section's marks a value that is no address. */
  isAbsolute(number: number): boolean {
    return number === (this.moved?.before ?? this.sections).length + 1;
  }

  /** `NOWHERE` for what the linker discarded, and for what lies outside its section. */
  spot(number: number, offset: number): number {
    return this.moved ? this.follow(this.moved, number, offset) : this.checked(number - 1, offset);
  }

  private checked(section: number, offset: number): number {
    const { sections } = this;
    const isInside = section >= 0 && section < sections.length && offset <= sections[section].size;
    return isInside ? spotAt(section, offset) : NOWHERE;
  }

  private follow({ map, before, after }: Rearrangement, number: number, offset: number): number {
    if (number < 1 || number > before.length) return NOWHERE;
    const old = before[number - 1].start + offset;
    const at = 8 * countLeading(map.length >>> 3, (i) => map.u32(8 * i) <= old) - 8;
    if (at < 0 || map.u32(at + 4) === 0) return NOWHERE;
    const address = map.u32(at + 4) + old - map.u32(at);
    const section = after.find(address);
    return section ? this.checked(section.index, address - section.start) : NOWHERE;
  }
}
