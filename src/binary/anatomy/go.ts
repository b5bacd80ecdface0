// Go's line table is a fifth of a program or more, and nearly all of it describes single functions.
import { findGoProgram, isGoProgram, type GoProgram } from '../go/find';
import type { Subject } from './anatomy';
import { Part } from './lists';
import { NOWHERE } from './places';

/** Call it before the format's dissector, whose claim on the whole section would come first. */
export function claimGoLineTable({ image, source, out }: Subject): void {
  const { sections, images } = out.binary;
  if (images.length > 1 || !isGoProgram(source, sections, image.format)) return;
  out.tolerate(() => {
    const program = findGoProgram(source, sections);
    if (program) claimTable(program, out);
  });
}

function claimTable(program: GoProgram, { claims, places }: Subject['out']): void {
  const { table, fileOffset, isAlone, placeOf } = program;
  const limit = table.bytes.length;
  let end = 0;
  const claim = (start: number, size: number, owner: number): void => {
    claims.add(fileOffset + start, Math.min(size, limit - start), Part.Unwind, owner);
    end = Math.max(end, start + size);
  };
  // The linker stores equal lists of values once. Such a list is nobody's.
  const ownerOfList = new Map<number, number>();
  for (let i = 0; i < table.count; i++) {
    const place = placeOf(i);
    const owner = place ? places.of(place.section, place.offset) : NOWHERE;
    const name = table.name(i);
    claim(table.index + 2 * i * table.entryBytes, 2 * table.entryBytes, owner);
    claim(table.record(i), table.recordBytes(i), owner);
    claim(name.start, name.end + 1 - name.start, owner);
    for (const list of table.valueLists(i)) {
      ownerOfList.set(list, (ownerOfList.get(list) ?? owner) === owner ? owner : NOWHERE);
    }
  }
  for (const [list, owner] of ownerOfList) {
    if (owner !== NOWHERE) claim(list, table.measure(list).size, owner);
  }
  claim(0, isAlone ? limit : end, NOWHERE);
}
