// The ranges of addresses that a linked program's sections take.

import type { Binary, ElfMemory } from '../../binary';
import { Chip, DUMMY, WORKING_MEMORY, avrSpaceAt, kindOfSection } from './conventions';
import { NO_REGION, type RegionKind } from './model';

/** A section has one span, or two if it is stored in one place and runs in another. */
export interface Span {
  /** Index into `Binary.sections`. */
  readonly section: number;
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly alignment: number;
  readonly runsHere: boolean;
  /** How many of its bytes the image holds here. */
  readonly stored: number;
  readonly isWritable: boolean;
  /** Its bytes are another section's, seen through a second bus. */
  readonly isDummy: boolean;
  /** The kind of memory that it must be in, if that follows from the section alone. */
  readonly needs: RegionKind | undefined;
  region: number;
}

/** In the order of their addresses. Empty sections are included, as they can extend a region. */
export function listSpans(binary: Binary, elf: ElfMemory): Span[] {
  const spans: Span[] = [];
  const occupied = sectionsWithSizedSymbols(binary);
  const bootShift = shiftOfFirstSection(binary, elf);
  binary.sections.forEach(({ name, size, fileBytes, memoryBytes, writable, ...rest }, section) => {
    const { loadAddress, alignment, isPhantom } = elf.sections[section];
    const address = Number(rest.address);
    if (isPhantom || (memoryBytes === 0 && (size > 0 || (address === 0 && !writable)))) return;
    const load = loadAddress === null ? address : Number(loadAddress);
    const common = { section, name, alignment, isWritable: writable, region: NO_REGION };
    const add = (start: number, runsHere: boolean, stored: number, needs?: RegionKind): void => {
      const isDummy = runsHere && DUMMY.test(name) && !occupied[section];
      const end = start + (runsHere ? size : stored);
      spans.push({ ...common, start, end, runsHere, stored, isDummy, needs });
    };
    const byName = kindOfSection(name);
    // Newer AVRs show their flash among the data addresses too.
    const isWindow = elf.machine === Chip.Avr && avrSpaceAt(address) === 0;
    if (load === address || isWindow) {
      const isWorking = (fileBytes === 0 || writable) && size > 0 && WORKING_MEMORY.test(name);
      add(load, true, fileBytes, byName ?? (isWorking ? 'ram' : undefined));
    } else {
      // Nothing can have copied the code that runs first, so its address is another view of flash.
      const isCopied = size > 0 && address - load !== bootShift;
      add(address, true, 0, byName ?? (isCopied ? 'ram' : undefined));
      add(load, false, fileBytes, isCopied && byName !== 'other' ? 'flash' : undefined);
    }
  });
  return spans.sort((a, b) => a.start - b.start || b.end - a.end);
}

/** How far from where it is stored the image's first section runs. */
function shiftOfFirstSection({ sections }: Binary, elf: ElfMemory): number {
  let [lowest, shift] = [Infinity, 0];
  elf.sections.forEach(({ loadAddress }, i) => {
    if (loadAddress === null || sections[i].size === 0 || loadAddress >= lowest) return;
    lowest = Number(loadAddress);
    shift = Number(sections[i].address - loadAddress);
  });
  return shift;
}

function sectionsWithSizedSymbols({ sections, symbols }: Binary): Uint8Array {
  const occupied = new Uint8Array(sections.length);
  for (let row = 0; row < symbols.count; row++) {
    if (symbols.size[row] > 0 && symbols.section[row] >= 0) occupied[symbols.section[row]] = 1;
  }
  return occupied;
}

export function isEmpty({ start, end }: Span): boolean {
  return end === start;
}
