// Thread-local variables, which code reaches by offsets: from the thread pointer, or from the start
// of its file's block. From "ELF Handling For Thread-Local Storage" and each machine's ABI.

import { countLeading } from '../../lookup/bisect';
import { NOWHERE } from '../places';

/** A section of the block. */
interface ThreadSection {
  /** From the start of the block. */
  readonly offset: number;
  readonly size: number;
  readonly place: number;
}

/** An ELF file's thread-local variables, as each thread gets them. */
export class ThreadBlock {
  /** The addresses of the GOT's entries that stand for the block, or for what comes first in it. */
  readonly moduleSlots = new Set<number>();
  /** Those that hold a plain 0, which is a missing weak symbol or the first variable's offset. */
  readonly zeroSlots = new Set<number>();

  constructor(
    /** By offset. */
    private readonly sections: readonly ThreadSection[],
    /** Where the thread pointer is, from the start of the block. NaN in a library. */
    readonly pointer: number,
  ) {}

  placeOf(offset: number): number {
    const { sections } = this;
    const index = countLeading(sections.length, (i) => sections[i].offset <= offset) - 1;
    if (index < 0) return NOWHERE;
    const section = sections[index];
    const inside = offset - section.offset;
    return inside < section.size ? section.place + inside : NOWHERE;
  }
}
