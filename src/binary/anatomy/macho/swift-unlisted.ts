// What holds Swift's records together, where neither a fixup nor a runtime's list says so.

import type { StartIndex } from '../../lookup/start-index';
import { Use } from '../lists';
import type { MachoImage } from './image';
import { Ending, type NamedData } from './swift-names';

/** Metadata is known by an address up to this many words into it. */
const METADATA_HEADER_WORDS = 3;
/** A pattern has pointers only to what is further away than any count in it. */
const LEAST_DISTANCE = 1 << 12;

/**
 * Some symbols name the middle of a record. A type's metadata (`N`) keeps its header (`Mf`), and a
 * descriptor keeps its entries. Gives the places by which metadata with no such symbol may be known.
 */
export function joinInnerSymbols(
  macho: MachoImage,
  named: NamedData,
  starts: StartIndex,
): Set<number> {
  const { out, word } = macho;
  const headers = new Set<number>();
  const inMetadata = new Set<number>();
  const types: number[] = [];
  const before = (place: number): number => starts.starts[starts.find(place - 1)] ?? -1;
  for (let i = 0; i < named.count; i++) {
    const place = named.place[i];
    const ending: Ending = named.ending[i];
    if (ending === Ending.FullMetadata) {
      headers.add(place);
      for (let words = 1; words <= METADATA_HEADER_WORDS; words++)
        inMetadata.add(place + words * word);
    } else if (ending === Ending.Metadata) types.push(place);
    else if (ending === Ending.Entry && before(place) >= macho.sectionAt(place).place)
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
export function readKeyPaths(macho: MachoImage, starts: StartIndex): void {
  for (const { segment, inFile, address, offset, place, size } of macho.named('__const')) {
    if (segment !== '__TEXT' || !inFile) continue;
    macho.budget.spend(size / 4);
    for (let at = 0; at + 4 <= size; at += 4) {
      const distance = macho.bytes.i32(offset + at);
      if (Math.abs(distance) < LEAST_DISTANCE) continue;
      // The low bit marks a mangled name.
      const target = macho.placeOf(address + at + (distance & ~1));
      if (!starts.has(target)) continue;
      macho.out.references.add(place + at, target, Use.Possible);
    }
  }
}
