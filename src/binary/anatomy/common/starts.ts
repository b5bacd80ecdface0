// Where things start, in places.

import { distinctAscending } from '../../lookup/ascending';
import { offsetsLike, type Offsets } from '../../lookup/offsets';
import type { Subject } from '../anatomy';
import { NOWHERE } from '../places';

/** For each of the image's rows; `NOWHERE` for one that is no byte of a section. */
export function placesOfRows({ image, out: { binary, places } }: Subject): Offsets {
  const { section, offset } = binary.symbols;
  const found = places.list(image.rowEnd - image.firstRow);
  for (let row = image.firstRow; row < image.rowEnd; row++) {
    const isInside = section[row] >= 0 && offset[row] < binary.sections[section[row]].size;
    found[row - image.firstRow] = isInside ? places.of(section[row], offset[row]) : NOWHERE;
  }
  return found;
}

/** The places of two lists, ascending and distinct. */
export function startsAmong(some: Offsets, others: Offsets): Offsets {
  const all = offsetsLike(some, some.length + others.length);
  all.set(some);
  all.set(others, some.length);
  const sorted = distinctAscending(all);
  return sorted.subarray(sorted[0] === NOWHERE ? 1 : 0);
}
