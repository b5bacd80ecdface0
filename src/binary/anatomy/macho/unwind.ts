// __unwind_info, the __compact_unwind that a linker makes it of, and the exception tables of both.

import type { Fields } from '../../io/bytes';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage, PlacedSection } from './image';
import { readRelocations } from './relocations';

const WHAT = 'the __unwind_info section';
const REGULAR_PAGE = 2;
const INDEX_BYTES = 12;
const SECTION_NAMES = ['__unwind_info', '__compact_unwind', '__eh_frame', '__gcc_except_tab'];

/** By the place of an exception table: its function. */
export type ExceptionTables = Map<number, number>;

/**
 * header := version (offset count){3}, for common encodings, personalities and the index
 * index-entry := first-function page-offset exception-tables-offset; the last only marks the end
 */
export function claimUnwindInfo(
  macho: MachoImage,
  section: PlacedSection,
  tables: ExceptionTables,
): void {
  const info = macho.file.fields(section.offset, section.size, WHAT);
  const [index, count] = [info.u32(20), info.u32(24)];
  if (count === 0) return;
  for (let i = 0; i < count - 1; i++) {
    const entry = index + i * INDEX_BYTES;
    claimPage(macho, section, info, info.u32(entry + 4), info.u32(entry));
  }
  const end = info.u32(index + (count - 1) * INDEX_BYTES + 8);
  for (let at = info.u32(index + 8); at + 8 <= end; at += 8) {
    const owner = macho.placeOf(info.u32(at));
    tables.set(macho.placeOf(info.u32(at + 4)), owner);
    macho.out.claims.add(section.offset + at, 8, Part.Unwind, owner);
  }
}

/**
 * page := kind(4) entries-offset(2) count(2) ...; an entry is a function and its encoding, in 8 bytes,
 * or else in 24 bits from `first` and an index of 8. It also serves the like functions that follow.
 */
function claimPage(
  macho: MachoImage,
  section: PlacedSection,
  info: Fields,
  page: number,
  first: number,
): void {
  const { out } = macho;
  const step = info.u32(page) === REGULAR_PAGE ? 8 : 4;
  const start = page + info.u16(page + 4);
  const count = info.u16(page + 6);
  info.slice(start, count * step);
  macho.budget.spend(count);
  for (let at = start; at < start + count * step; at += step) {
    const address = step === 8 ? info.u32(at) : first + (info.u32(at) & 0xffffff);
    const owner = macho.placeOf(address);
    out.claims.add(section.offset + at, step, Part.Unwind, owner);
    // The starts of functions say the same, where there is a table of them.
    if (!macho.file.functionStarts) out.boundaries.add(owner);
    const common = info.u32(8);
    const index = info.u8(at + 3);
    const encodingAt =
      step === 8
        ? at + 4
        : index < common
          ? info.u32(4) + 4 * index
          : page + info.u16(page + 8) + 4 * (index - common);
    const personality = (info.u32(encodingAt) >>> 28) & 3;
    if (personality === 0 || personality > info.u32(16)) continue;
    const slot = macho.placeOf(info.u32(info.u32(12) + 4 * (personality - 1)));
    out.references.add(owner, slot, Use.Pointer);
  }
}

/** entry := function(word) length(4) encoding(4) personality(word) exception-table(word) */
export function claimCompactUnwind(
  macho: MachoImage,
  section: PlacedSection,
  tables: ExceptionTables,
): void {
  const { out, word } = macho;
  const step = 3 * word + 8;
  const targets = new Map<number, number>();
  readRelocations(macho, section, (offset, target) => {
    targets.set(offset, target);
    return section.place + offset;
  });
  for (let at = 0; at + step <= section.size; at += step) {
    const owner = targets.get(at);
    if (owner === undefined) continue;
    out.claims.addOn(section.offset + at, step, Part.Unwind, owner);
    out.boundaries.add(owner);
    out.references.add(owner, targets.get(at + word + 8) ?? NOWHERE, Use.Pointer);
    tables.set(targets.get(at + 2 * word + 8) ?? NOWHERE, owner);
  }
}

/** A table reaches to the next. */
export function claimExceptionTables(macho: MachoImage, tables: ExceptionTables): void {
  const places = Float64Array.from(tables.keys()).sort();
  const sections = new Map(
    macho.named('__gcc_except_tab').map((section) => [section.index, section]),
  );
  places.forEach((place, i) => {
    const section = sections.get(macho.out.places.sectionAt(place));
    if (!section) return;
    const end = Math.min(places[i + 1] ?? Infinity, section.place + section.size);
    macho.out.claims.add(
      section.offset + place - section.place,
      end - place,
      Part.Unwind,
      tables.get(place),
    );
  });
}

export function claimUnwindSections({ sections, out }: MachoImage): void {
  for (const { name, inFile, offset, size } of sections) {
    if (inFile && SECTION_NAMES.includes(name)) out.claims.add(offset, size, Part.Unwind);
  }
}
