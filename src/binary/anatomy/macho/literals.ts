// Sections whose kind says where each item in them starts.

import { SectionType, THREAD_LOCAL_TYPES } from '../../macho/constants';
import { Use } from '../lists';
import type { MachoImage, PlacedSection } from './image';

const BYTES_PER_READ = 1 << 20;
const ITEM_BYTES: Partial<Record<number, number>> = {
  [SectionType.Literals4]: 4,
  [SectionType.Literals8]: 8,
  [SectionType.Literals16]: 16,
};
const ITEM_WORDS = new Map([
  ['__cfstring', 4],
  ['__objc_selrefs', 1],
  ['__objc_classrefs', 1],
  ['__objc_superrefs', 1],
  ['__objc_protorefs', 1],
  ['__objc_intobj', 3],
]);

export function markLiterals(macho: MachoImage, section: PlacedSection): void {
  const { type, name, place, size } = section;
  if (!section.inFile) return;
  if (section.holdsStrings || name === '__swift5_reflstr') return markStrings(macho, section);
  const words = type === SectionType.LiteralPointers ? 1 : (ITEM_WORDS.get(name) ?? 0);
  const step = ITEM_BYTES[type] ?? words * macho.word;
  if (step === 0) return;
  macho.budget.spend(size / step);
  for (let at = 0; at < size; at += step) macho.out.boundaries.add(place + at);
}

/** The zeros that align a string stay with the one before. */
function markStrings(macho: MachoImage, { offset, size, place }: PlacedSection): void {
  const { boundaries } = macho.out;
  macho.budget.spend(size);
  let isBetween = true;
  for (let start = 0; start < size; start += BYTES_PER_READ) {
    const bytes = macho.file.source.read(offset + start, Math.min(BYTES_PER_READ, size - start));
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === 0) isBetween = true;
      else {
        if (isBetween) boundaries.add(place + start + at);
        isBetween = false;
        const end = bytes.indexOf(0, at);
        at = (end < 0 ? bytes.length : end) - 1;
      }
    }
  }
}

/** descriptor := accessor key offset. Once linked, the offset counts from the first thread's data. */
export function linkThreadVariables(macho: MachoImage): void {
  const { sections, word, bytes } = macho;
  const isData = ({ type }: PlacedSection): boolean =>
    THREAD_LOCAL_TYPES.includes(type) && type !== SectionType.ThreadVariables;
  const first = sections.find(isData);
  for (const { type, inFile, offset, size, place } of sections) {
    if (!first || type !== SectionType.ThreadVariables || !inFile) continue;
    macho.budget.spend(size / word);
    for (let at = 0; at + 3 * word <= size; at += 3 * word) {
      const address = first.address + bytes.signed(offset + at + 2 * word, word);
      macho.out.references.add(place + at, macho.placeOf(address), Use.Pointer);
    }
  }
}
