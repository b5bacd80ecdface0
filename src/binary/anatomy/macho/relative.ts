// The records of Swift and Objective-C that hold relative pointers: 32 bits, counted from the field.
// Such a pointer needs no fixup, so only the record's layout says that it is one.

import { Use } from '../lists';
import type { MachoImage, PlacedSection } from './image';

/** Reads the record at an offset of a section, and gives its size. */
type Layout = (record: RecordReader) => number;

class RecordReader {
  at = 0;

  constructor(
    private readonly macho: MachoImage,
    private readonly section: PlacedSection,
  ) {}

  /** 0 beyond the section. */
  u32(field: number): number {
    const { offset, size } = this.section;
    return this.at + field + 4 <= size ? this.macho.bytes.u32(offset + this.at + field) : 0;
  }

  /** `count` entries of `step` bytes from `start` on, with pointers at `fields`. Gives their end. */
  pointers(start: number, fields: readonly number[], count = 1, step = 0): number {
    const { macho, section, at } = this;
    const end = start + count * step;
    if (at + end > section.size || (count > 1 && step === 0)) return Infinity;
    macho.budget.spend(count);
    for (let i = 0; i < count; i++) {
      for (const field of fields) {
        const from = start + i * step + field;
        const distance = this.u32(from) | 0;
        if (distance === 0) continue;
        const target = macho.placeOf(section.address + at + from + distance);
        macho.out.references.add(section.place + at + from, target, Use.Pointer);
      }
    }
    return end;
  }
}

const RELATIVE_METHODS = 0x80000000;
const LAYOUTS = new Map<string, Layout>([
  // type superclass kind(2) entry-size(2) count (flags type name)*
  [
    '__swift5_fieldmd',
    (r) => r.pointers(r.pointers(0, [0, 4], 1, 16), [4, 8], r.u32(12), r.u32(8) >>> 16),
  ],
  // type protocol count entry-size (name type)*
  [
    '__swift5_assocty',
    (r) => r.pointers(r.pointers(0, [0, 4], 1, 16), [0, 4], r.u32(8), r.u32(12)),
  ],
  // type size alignment stride extra-inhabitants
  ['__swift5_builtin', (r) => r.pointers(0, [0], 1, 20)],
  // captures sources bindings type* (type source)*
  ['__swift5_capture', (r) => r.pointers(12, [0], r.u32(0) + 2 * r.u32(4), 4)],
  // type flags(2) words(2) ...
  ['__swift5_mpenum', (r) => r.pointers(0, [0], 1, 4 + 4 * (r.u32(4) >>> 16))],
  // flags-and-entry-size count (selector types function)*, with zeros between lists for alignment
  [
    '__objc_methlist',
    (r) =>
      r.u32(0) & RELATIVE_METHODS ? r.pointers(8, [0, 4, 8], r.u32(4), r.u32(0) & 0xfffc) : 4,
  ],
]);

/** Nothing points at their records: the runtime searches them. */
const SEARCHED = ['__swift5_assocty', '__swift5_builtin', '__swift5_mpenum'];

export function readRelativeRecords(macho: MachoImage, section: PlacedSection): void {
  if (!section.inFile) return;
  if (section.name === '__swift5_typeref') return readTypeNames(macho, section);
  const layout = LAYOUTS.get(section.name);
  if (!layout) return;
  const record = new RecordReader(macho, section);
  while (record.at < section.size) {
    macho.budget.spend();
    const size = layout(record);
    if (size > 4) macho.out.boundaries.add(section.place + record.at);
    if (SEARCHED.includes(section.name))
      macho.out.roots['runtime data'].add(section.place + record.at);
    record.at += size;
  }
}

const LAST_RELATIVE_MARK = 0x17;
const LAST_ABSOLUTE_MARK = 0x1f;

/** Mangled names that end in NUL, in which a control character comes before a pointer. */
function readTypeNames(macho: MachoImage, { offset, size, place, address }: PlacedSection): void {
  const { bytes, out } = macho;
  macho.budget.spend(size);
  for (let at = 0, isBetween = true; at < size;) {
    const byte = bytes.u8(offset + at++);
    if (byte !== 0 && isBetween) out.boundaries.add(place + at - 1);
    isBetween = byte === 0;
    if (byte === 0 || byte > LAST_ABSOLUTE_MARK) continue;
    if (byte <= LAST_RELATIVE_MARK && at + 4 <= size)
      out.references.add(
        place + at,
        macho.placeOf(address + at + bytes.i32(offset + at)),
        Use.Pointer,
      );
    at += byte <= LAST_RELATIVE_MARK ? 4 : macho.word;
  }
}
