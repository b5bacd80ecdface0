// In an object every section starts at 0. As a linker would, this gives each loaded section an
// address of its own, and joins the debug sections that share a name.

import { type ByteSource, memorySource } from '../../io/source';
import { checkLimit } from '../../limits';
import { DWARF_LIMITS } from '../limits';
import { type Container, type ImageContext, debugSections, sectionsOf } from './container';

/** Keeps sections off address 0, which ends a range list, and apart, so a label at an end is clear. */
const GAP = 16;

interface ObjectFormat<T> {
  readonly little: boolean;
  readonly sections: readonly T[];
  isLoaded(section: T): boolean;
  contents(section: T): ByteSource;
  /** Applies the section's relocations to `bytes`. `baseOf` takes an index into `sections`. */
  relocate(section: T, bytes: Uint8Array, baseOf: (index: number) => number): void;
  hasRelocations(section: T): boolean;
}

export function objectContainer<T extends { name: string; size: number }>(
  context: ImageContext,
  format: ObjectFormat<T>,
): Container {
  const { sections, little } = format;
  const groups = debugSections(sections);
  const bases = new Map<T, number>();
  const basesByName = new Map<string, number[]>();
  let next = GAP;
  for (const section of sections) {
    const base = format.isLoaded(section) ? next : NaN;
    if (!basesByName.get(section.name)?.push(base)) basesByName.set(section.name, [base]);
    if (Number.isNaN(base)) continue;
    bases.set(section, base);
    next += Math.ceil(section.size / GAP) * GAP + GAP;
  }
  for (const group of groups.values()) {
    let offset = 0;
    for (const section of group.length > 1 ? group : []) {
      bases.set(section, offset);
      offset += format.contents(section).size;
    }
  }
  // The rows' sections may be those of a stripped copy, so they are matched by name and turn.
  const { first, sections: rowSections } = sectionsOf(context);
  for (const list of basesByName.values()) list.reverse();
  const rowBases = rowSections.map(({ name }) => basesByName.get(name)?.pop() ?? NaN);
  const { symbols } = context.binary;

  return {
    little,
    isLinked: false,
    names: new Set(groups.keys()),
    open(name) {
      const group = groups.get(name)!;
      const parts = group.map((section) => format.contents(section));
      if (group.length === 1 && !format.hasRelocations(group[0])) return parts[0];
      const size = parts.reduce((sum, part) => sum + part.size, 0);
      checkLimit(size, DWARF_LIMITS.sectionBytes, `bytes in .debug_${name}`);
      const joined = new Uint8Array(size);
      group.forEach((section, i) => {
        const bytes = joined.subarray(bases.get(section) ?? 0).subarray(0, parts[i].size);
        bytes.set(parts[i].read(0, bytes.length));
        format.relocate(section, bytes, (index) => bases.get(sections[index]) ?? 0);
      });
      return memorySource(joined);
    },
    addressOf: (row) => rowBases[symbols.section[row] - first] + symbols.offset[row],
    holdsCode: (address) => address >= GAP,
    codeAddress: (address) => address,
  };
}
