// What an ELF file states about the memory that it is for: its machine, and where its sections are loaded.

import { ElfFile, type ElfSection } from '../elf/headers';
import type { Fields } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import type { Section, StoredImage } from '../model';
import { type Bank, readArmProfile, readAvrBanks } from './devices';

interface SectionLoad {
  readonly isAllocated: boolean;
  /** Where its contents are stored before the program starts; null if it has none. */
  readonly loadAddress: bigint | null;
  readonly alignment: number;
  /** It may take no room at its address, as `.tbss` is only a pattern for each thread's copy. */
  readonly isPhantom: boolean;
}

export interface ElfMemory {
  readonly machine: number;
  readonly wide: boolean;
  /** The header's flags, whose meaning depends on the machine. */
  readonly flags: number;
  readonly namesSystem: boolean;
  /** `A`, `R`, `M` or `S`, from an ARM file's build attributes. */
  readonly armProfile: string | undefined;
  readonly avrBanks: readonly Bank[];
  /** A segment holds the file's own header, as an operating system's loader needs. */
  readonly loadsHeader: boolean;
  readonly isDynamic: boolean;
  /** One for each of the image's sections. */
  readonly sections: readonly SectionLoad[];
}

interface Load {
  readonly offset: number;
  readonly fileSize: number;
  readonly address: bigint;
  readonly physical: bigint;
}

/** Each section is looked for in all of them. The symbols' reader has the same limit. */
const MOST_SEGMENTS = 256;
const NOT_LOADED: SectionLoad = {
  isAllocated: false,
  loadAddress: null,
  alignment: 1,
  isPhantom: false,
};

/** `known` is `Binary.sections`. */
export function readElfMemory(
  source: ByteSource,
  image: StoredImage,
  known: readonly Section[],
): ElfMemory {
  const own = known.slice(image.firstSection, image.sectionEnd);
  const bySegments = own[0]?.name === 'LOAD#0';
  const elf = new ElfFile(source, { ignoreSections: bySegments });
  const header = elf.fields(0, elf.wide ? 64 : 52, 'the ELF header');
  const segments = elf.type === 'rel' ? [] : elf.readSegments();
  const physical = readPhysicalAddresses(elf, header, segments.length);
  const loads = segments
    .flatMap((segment, i) => (segment.type === 'load' ? { ...segment, physical: physical[i] } : []))
    .slice(0, MOST_SEGMENTS);
  // lld's segments can overlap, and then the narrower one is meant.
  const narrowFirst = [...loads].sort((a, b) => a.fileSize - b.fileSize);
  // Some linkers leave the field empty.
  if (loads.length > 1 && loads.every((load) => load.physical === 0n)) {
    for (const load of loads) load.physical = load.address;
  }
  const headers = elf.sections.filter(({ type }) => type !== 'null');
  if (headers.some(({ address }, i) => address !== own[i]?.address)) {
    throw new BinaryError('changing', 'the file has changed since it was read');
  }
  const loadOf = (section: Section, i: number): SectionLoad => {
    if (bySegments) {
      if (i >= loads.length) return NOT_LOADED;
      const loadAddress = section.fileBytes > 0 ? loads[i].physical : null;
      return { ...NOT_LOADED, isAllocated: true, loadAddress };
    }
    if (!headers[i]?.allocated) return NOT_LOADED;
    const { type, alignment, threadLocal } = headers[i];
    const isStored = type !== 'nobits' && elf.type !== 'rel';
    return {
      isAllocated: true,
      loadAddress: isStored ? loadAddressOf(headers[i], narrowFirst) : null,
      alignment,
      isPhantom: threadLocal && type === 'nobits',
    };
  };
  return {
    machine: elf.machine,
    wide: elf.wide,
    flags: header.u32(elf.wide ? 48 : 36),
    namesSystem: elf.systemName !== undefined,
    armProfile: readArmProfile(elf),
    avrBanks: readAvrBanks(elf),
    loadsHeader: loads.some(({ offset, fileSize }) => offset === 0 && fileSize > 0),
    isDynamic: segments.some(({ type }) => type === 'interp' || type === 'dynamic'),
    sections: own.map(loadOf),
  };
}

function readPhysicalAddresses(elf: ElfFile, header: Fields, count: number): bigint[] {
  if (count === 0) return [];
  const { wide } = elf;
  const size = header.u16(wide ? 54 : 42);
  const start = header.word(wide ? 32 : 28, wide);
  const table = elf.fields(start, count * size, 'the program header table');
  return Array.from({ length: count }, (_, i) => table.address(i * size + (wide ? 24 : 12), wide));
}

/** By its place in the file: Arm's own linker puts sections that run far apart in one segment. */
function loadAddressOf({ offset, size, address }: ElfSection, loads: readonly Load[]): bigint {
  const holds = (load: Load): boolean =>
    offset >= load.offset && offset + size <= load.offset + load.fileSize;
  const maps = (load: Load): boolean =>
    holds(load) && address - load.address === BigInt(offset - load.offset);
  const load = loads.find(maps) ?? (size > 0 ? loads.find(holds) : undefined);
  return load ? load.physical + BigInt(offset - load.offset) : address;
}
