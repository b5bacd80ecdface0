// What Microsoft's C++ gives to `throw`. In a 64-bit image these records hold addresses from the
// base, which need no relocation, so only their shape says where they are.

import { Use } from '../lists';
import type { PeImage } from './image';

const INFO_BYTES = 16;
const TYPE_BYTES = 28;
/** Of the thrown pointer's qualifiers, and the like. */
const LARGEST_FLAGS = 0x1f;
const MOST_TYPES = 1024;

/** Comes after the scan of the code, which takes each record's address. */
export function readThrows(pe: PeImage): void {
  if (pe.word !== 8) return;
  const { references, places } = pe.out;
  const seen = new Set<number>();
  for (let i = 0, count = references.count; i < count; i++) {
    if ((references.use[i] as Use) !== Use.Address || references.width[i] !== 0) continue;
    const section = pe.sections.at(
      places.sectionAt(references.to[i]) - pe.subject.image.firstSection,
    );
    if (!section || section.executable) continue;
    const offset = references.to[i] - section.place;
    if (offset < 0 || offset + INFO_BYTES > section.fileSize) continue;
    const info = section.address + offset;
    if (!seen.has(info) && readInfo(pe, info)) seen.add(info);
  }
}

/**
 * info := flags destructor handler types; types := count type*
 * type := flags descriptor offset{3} size copy-constructor
 */
function readInfo(pe: PeImage, info: number): boolean {
  if (pe.u32(info) > LARGEST_FLAGS || pe.u32(info + 8) !== 0) return false;
  const list = pe.u32(info + 12);
  const count = pe.storedFrom(list) >= 8 ? pe.u32(list) : 0;
  if (count === 0 || count > MOST_TYPES || pe.storedFrom(list) < 4 + 4 * count) return false;
  const fields = [info + 4, info + 12];
  for (let at = list + 4; at <= list + 4 * count; at += 4) {
    const type = pe.u32(at);
    if (pe.storedFrom(type) < TYPE_BYTES || !isDescriptor(pe, pe.u32(type + 4))) return false;
    pe.budget.spend();
    fields.push(at, type + 4, type + 24);
  }
  // All count from the first record, since in .xdata the others are not known as data.
  for (const field of fields) pe.refer(pe.placeOf(info), pe.u32(field));
  return true;
}

/** descriptor := vtable spare name; a name starts with a dot. */
function isDescriptor(pe: PeImage, address: number): boolean {
  return pe.storedFrom(address) > 16 && pe.u8(address + 16) === 0x2e;
}
