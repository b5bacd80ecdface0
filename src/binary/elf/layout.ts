// Where an ELF file's symbols lie: in its sections or, if it has none, in its segments.

import { TWO_32, rangeFault } from '../io/bytes';
import { NO_SECTION } from '../model';
import { type BinaryBuilder, LARGEST_SECTION } from '../reading/builder';
import type { ElfFile, ElfSection, ElfSegment } from './headers';

/** One of the builder's sections, with addresses in halves so that no symbol needs a BigInt. */
export interface Place {
  readonly section: number;
  readonly low: number;
  readonly high: number;
  /** Its distance from the start of the thread-local block, from which such symbols count. */
  readonly tlsOffset: number;
}

/** Gives the place of a symbol; undefined if the section index is out of range. */
export type Locate = (index: number, address: number, threadLocal: boolean) => Place | undefined;

export const NOWHERE: Place = { section: NO_SECTION, low: 0, high: 0, tlsOffset: 0 };
/** Real files have a handful of segments, and each symbol is looked for in all of them. */
const MOST_SEGMENTS = 256;

/** Adds the file's sections, and gives their places by index. */
export function addSections(elf: ElfFile, out: BinaryBuilder): Place[] {
  let tlsStart: bigint | undefined;
  for (const { threadLocal, address } of elf.sections) {
    if (threadLocal && (tlsStart === undefined || address < tlsStart)) tlsStart = address;
  }
  return elf.sections.map((section) => {
    if (section.type === 'null') return NOWHERE;
    const { name, address, executable, writable } = section;
    const size = believableSize(elf, section, out);
    const fileBytes = section.type === 'nobits' ? 0 : size;
    const memoryBytes = section.allocated ? size : 0;
    const index = out.addSection({
      name,
      address,
      size,
      fileOffset: section.offset,
      fileBytes,
      memoryBytes,
      executable,
      writable,
    });
    return placeOf(index, address, section.threadLocal ? Number(address - (tlsStart ?? 0n)) : 0);
  });
}

function believableSize(elf: ElfFile, section: ElfSection, out: BinaryBuilder): number {
  const { offset, size, name } = section;
  if (section.type === 'nobits') return Math.min(size, LARGEST_SECTION);
  if (size === 0 || offset + size <= elf.source.size) return size;
  out.warn(rangeFault(elf.source, offset, size, `section ${name}`));
  return Math.max(0, elf.source.size - offset);
}

/** Places the symbols of a debug file, which may number its sections differently, in `elf`. */
export function matchSections(debug: ElfFile, elf: ElfFile, places: readonly Place[]): Locate {
  const key = (section: ElfSection): string => `${section.address} ${section.name}`;
  const byKey = new Map(elf.sections.map((section, i) => [key(section), places[i]]));
  const matched = debug.sections.map((section, i) => {
    const sameIndex = i < places.length && key(elf.sections[i]) === key(section);
    return sameIndex ? places[i] : (byKey.get(key(section)) ?? NOWHERE);
  });
  return (index) => matched[index];
}

/** Adds the loaded segments in place of sections. */
export function addSegments(
  { source }: ElfFile,
  segments: readonly ElfSegment[],
  out: BinaryBuilder,
): Locate {
  const cut = segments.find(
    ({ offset, fileSize }) => fileSize > 0 && offset + fileSize > source.size,
  );
  if (cut) out.warn(rangeFault(source, cut.offset, cut.fileSize, 'a segment'));
  const loads = segments.filter((segment) => segment.type === 'load').slice(0, MOST_SEGMENTS);
  const add = (segment: ElfSegment, name: string, shared: boolean): Place => {
    const { address, executable, writable } = segment;
    const size = Math.min(segment.memorySize, LARGEST_SECTION);
    const present = Math.max(0, source.size - segment.offset);
    const fileBytes = shared ? 0 : Math.min(segment.fileSize, size, present);
    const section = {
      name,
      address,
      size,
      fileOffset: segment.offset,
      fileBytes,
      memoryBytes: size,
      executable,
      writable,
    };
    return placeOf(out.addSection(section), address, 0);
  };
  const places = loads.map((segment, i) => add(segment, `LOAD#${i}`, false));
  const tls = segments.find((segment) => segment.type === 'tls');
  // The first values of thread-local data are part of a loaded segment too.
  const tlsPlace = tls ? add(tls, 'TLS', true) : NOWHERE;
  return (_index, address, threadLocal) => {
    if (threadLocal) return tlsPlace;
    const found = places.findLast((place, i) => {
      const offset = address - (place.high * TWO_32 + place.low);
      return offset >= 0 && offset <= loads[i].memorySize;
    });
    return found ?? NOWHERE;
  };
}

function placeOf(section: number, address: bigint, tlsOffset: number): Place {
  if (address === 0n) return { section, low: 0, high: 0, tlsOffset };
  return { section, low: Number(address & 0xffffffffn), high: Number(address >> 32n), tlsOffset };
}
