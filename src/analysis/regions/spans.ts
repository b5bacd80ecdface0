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
  /** Writable, and no code. */
  readonly isVariable: boolean;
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
  binary.sections.forEach(({ name, size, fileBytes, writable, executable, ...rest }, section) => {
    const { isAllocated, loadAddress, alignment } = elf.sections[section];
    if (!isAllocated) return;
    const address = Number(rest.address);
    const load = loadAddress === null ? address : Number(loadAddress);
    const isVariable = writable && !executable;
    const common = { section, name, alignment, isVariable, region: NO_REGION };
    const add = (start: number, runsHere: boolean, stored: number, needs?: RegionKind): void => {
      const isDummy = runsHere && DUMMY.test(name) && !occupied[section];
      const end = start + (runsHere ? size : stored);
      spans.push({ ...common, start, end, runsHere, stored, isDummy, needs });
    };
    const byName = kindOfSection(name);
    // Newer AVRs show their flash among the data addresses too.
    const isWindow = elf.machine === Chip.Avr && avrSpaceAt(address) === 0;
    if (load === address || isWindow) {
      const isWorking = (fileBytes === 0 || isVariable) && size > 0 && WORKING_MEMORY.test(name);
      add(load, true, fileBytes, byName ?? (isWorking ? 'ram' : undefined));
    } else {
      // Nothing can have copied the code that runs first, so its address is another view of flash.
      const isCopied = size > 0 && address - load !== bootShift;
      add(address, true, 0, byName ?? (isCopied ? 'ram' : undefined));
      add(load, false, fileBytes, isCopied && byName !== 'other' ? 'flash' : undefined);
    }
  });
  const isPhantom = (span: Span): number => Number(elf.sections[span.section].isPhantom);
  spans.sort((a, b) => a.start - b.start || isPhantom(b) - isPhantom(a) || b.end - a.end);
  let next: Span | undefined;
  const real = spans.reverse().filter((span) => {
    if (isPhantom(span)) return next && leavesRoom(span, next, occupied);
    if (!isEmpty(span)) next = span;
    return true;
  });
  return real.reverse();
}

/** GNU ld lays the next section over `.tbss`, unless that is a filler of its size. lld steps over it. */
function leavesRoom(phantom: Span, next: Span, occupied: Uint8Array): boolean {
  if (next.start >= phantom.end) return next.start - phantom.end < Math.max(next.alignment, 1);
  return next.start === phantom.start && next.end === phantom.end && !occupied[next.section];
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
