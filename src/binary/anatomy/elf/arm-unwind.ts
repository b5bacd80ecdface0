// ARM's own unwind tables: `.ARM.exidx` and `.ARM.extab`.
import { Part, Use } from '../lists';
import type { ExceptionTables } from './exceptions';
import type { ElfImage, Table } from './image';
import type { Landmarks } from './landmarks';
import { PlaceReader } from './reader';

const CANNOT_UNWIND = 1;
const COMPACT = 2 ** 31;

/** entry := function (cannot-unwind | compact-instructions | table) */
export function claimArmUnwind(
  image: ElfImage,
  table: Table,
  exceptions: ExceptionTables,
  landmarks: Landmarks,
): void {
  const { claims, boundaries, references } = image.out;
  const index = new PlaceReader(image, table.place, table.size, table.name);
  const usesRoutine = (owner: number, word: number): void =>
    references.add(
      owner,
      landmarks.placeOf(`__aeabi_unwind_cpp_pr${(word >> 24) & 0xf}`),
      Use.Pointer,
    );
  const tables: number[] = [];
  image.spend(index.left);
  while (index.left >= 8) {
    const { offset } = index;
    const owner = index.nearPointer();
    const word = index.u32();
    // Linkers also add such an entry where code ends, and data may follow there.
    if (word === CANNOT_UNWIND && !landmarks.startsFunction(owner)) continue;
    claims.add(offset, 8, Part.Unwind, owner);
    if (image.out.places.rowAt(owner) < 0) boundaries.add(owner);
    if (word >= COMPACT) usesRoutine(owner, word);
    if (word >= COMPACT || word === CANNOT_UNWIND) continue;
    index.at -= 4;
    tables.push(owner, index.nearPointer());
  }
  // table := compact-instructions word* 0 | personality (count instructions) word* exception-table
  for (let i = 0; i < tables.length; i += 2) {
    const [owner, reader] = [tables[i], exceptions.readerAt(tables[i + 1])];
    if (!reader) continue;
    const start = reader.offset;
    const word = reader.u32();
    if (word >= COMPACT) {
      usesRoutine(owner, word);
      if ((word >> 24) & 0xf) reader.skip(4 * ((word >> 16) & 0xff));
      if (reader.left >= 4 && reader.u32() !== 0) reader.at -= 4;
    } else {
      reader.at -= 4;
      references.add(owner, reader.nearPointer(), Use.Pointer);
      reader.skip(4 * (reader.u32() >>> 24));
      // Only the routines of GCC's kind have such a table, and theirs state no landing base.
      if (reader.left > 0) {
        const isGcc = reader.u8() === 0xff;
        reader.at--;
        if (isGcc) exceptions.skipTable(reader, owner);
      }
    }
    exceptions.claim(start, reader, owner);
  }
}
