// What holds Swift's records together, where neither a fixup nor a runtime's list says so.

import { hasText } from '../../io/bytes';
import { countUpTo } from '../../lookup/bisect';
import { isAmong } from '../common/address-map';
import { Use } from '../lists';
import type { MachoImage, PlacedSection } from './image';

/** Metadata is known by an address up to this many words into it. */
const METADATA_HEADER_WORDS = 3;
/** The endings of the names of a descriptor's entries: methods, associated types and conformances. */
const ENTRIES = ['Tq', 'Tl', 'Tn', 'Tb'];
/** A pattern has pointers only to what is further away than any count in it. */
const LEAST_DISTANCE = 1 << 12;

/**
 * Some symbols name the middle of a record. A type's metadata (`N`) keeps its header (`Mf`), and a
 * descriptor keeps its entries. Gives the places by which metadata with no such symbol may be known.
 */
export function joinInnerSymbols(macho: MachoImage, starts: Float64Array): Set<number> {
  const { out, subject, sections, word } = macho;
  const { section, offset, names, nameStart, nameLength } = out.binary.symbols;
  const { firstRow, rowEnd, firstSection } = subject.image;
  const headers = new Set<number>();
  const inMetadata = new Set<number>();
  const types: number[] = [];
  const before = (place: number): number => starts[countUpTo(starts, place - 1) - 1] ?? -1;
  for (let row = firstRow; row < rowEnd; row++) {
    const home: PlacedSection | undefined = sections[section[row] - firstSection];
    if (!home || home.executable || !(offset[row] >= 0 && offset[row] < home.size)) continue;
    if (!hasText(names, '_$s', nameStart[row])) continue;
    const place = home.place + offset[row];
    const endsIn = (ending: string): boolean =>
      hasText(names, ending, nameStart[row] + nameLength[row] - ending.length);
    if (endsIn('Mf')) {
      headers.add(place);
      for (let i = 1; i <= METADATA_HEADER_WORDS; i++) inMetadata.add(place + i * word);
    } else if (endsIn('N')) types.push(place);
    else if (ENTRIES.some(endsIn) && before(place) >= home.place)
      out.references.add(before(place), place, Use.Pointer);
  }
  for (const place of types) {
    if (headers.has(before(place))) out.references.add(place, before(place), Use.Pointer);
  }
  return inMetadata;
}

/**
 * The patterns of key paths have no names, and lie among the constants of C. So a word there that
 * leads to the very start of something is only a possible pointer.
 */
export function readKeyPaths(macho: MachoImage, starts: Float64Array): void {
  for (const { segment, inFile, address, offset, place, size } of macho.named('__const')) {
    if (segment !== '__TEXT' || !inFile) continue;
    macho.budget.spend(size / 4);
    for (let at = 0; at + 4 <= size; at += 4) {
      const distance = macho.bytes.i32(offset + at);
      if (Math.abs(distance) < LEAST_DISTANCE) continue;
      // The low bit marks a mangled name.
      const target = macho.placeOf(address + at + (distance & ~1));
      if (target < 0 || !isAmong(starts, target)) continue;
      macho.out.references.add(place + at, target, Use.Possible);
    }
  }
}
