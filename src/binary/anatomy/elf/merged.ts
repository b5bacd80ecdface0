import { SectionFlag, SectionType } from '../../elf/constants';
import { LIMITS, checkLimit } from '../../limits';
import type { ElfImage } from './image';

/** In an object, a section that the linker may merge holds strings, or constants of one size. */
export function splitMerged(image: ElfImage): void {
  image.elf.sections.forEach((section, index) => {
    const { flags, entrySize, allocated, typeNumber } = section;
    if (
      !allocated ||
      !(flags & SectionFlag.Merge) ||
      entrySize === 0 ||
      typeNumber !== SectionType.Bits
    )
      return;
    const bytes = image.read(section);
    for (let end = entrySize; end < bytes.length; end += entrySize) {
      if (flags & SectionFlag.Strings) {
        let at = end - entrySize;
        while (at < end && bytes[at] === 0) at++;
        // The zeros that align the next string stay together.
        if (at < end || (entrySize === 1 && bytes[end] === 0 && bytes[end - 2] === 0)) continue;
      }
      image.out.boundaries.add(image.placeIn(index, end));
      checkLimit(image.out.boundaries.count, LIMITS.symbols, 'strings and constants');
    }
  });
}
