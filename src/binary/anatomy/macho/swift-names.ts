// What the end of a Swift name says about the data that it names.

import { hasText } from '../../io/bytes';
import type { Offsets } from '../../lookup/offsets';
import { NOWHERE } from '../places';
import type { MachoImage } from './image';

export enum Ending {
  Other,
  /** A type's metadata, from its address point on. */
  Metadata,
  /** The same with the header before it. */
  FullMetadata,
  /** One of a descriptor's methods, associated types or conformances. */
  Entry,
  /** It starts with a relative pointer. */
  WritableRecord,
}

const ENDINGS = {
  Mf: Ending.FullMetadata,
  Tq: Ending.Entry,
  Tl: Ending.Entry,
  Tn: Ending.Entry,
  Tb: Ending.Entry,
  MD: Ending.WritableRecord,
  Tu: Ending.WritableRecord,
};
const LETTER_N = 0x4e;

/** The data that has a Swift name, in the order of the rows. */
export interface NamedData {
  readonly count: number;
  readonly place: Offsets;
  readonly ending: Uint8Array;
}

export function findNamedData(macho: MachoImage, ofRows: Offsets): NamedData {
  const { names, nameStart, nameLength, section } = macho.out.binary.symbols;
  const { sections } = macho.out.binary;
  const { firstRow } = macho.subject.image;
  const byLetters = new Uint8Array(1 << 16);
  for (const [letters, ending] of Object.entries(ENDINGS))
    byLetters[(letters.charCodeAt(0) << 8) | letters.charCodeAt(1)] = ending;
  const place = macho.out.places.list(ofRows.length);
  const ending = new Uint8Array(ofRows.length);
  let count = 0;
  for (let i = 0; i < ofRows.length; i++) {
    const row = firstRow + i;
    if (ofRows[i] === NOWHERE || sections[section[row]].executable) continue;
    if (!hasText(names, '_$s', nameStart[row])) continue;
    const last = nameStart[row] + nameLength[row] - 1;
    place[count] = ofRows[i];
    ending[count++] =
      names[last] === LETTER_N ? Ending.Metadata : byLetters[(names[last - 1] << 8) | names[last]];
  }
  return { count, place, ending };
}
