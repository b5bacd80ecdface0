// Swift's descriptors of types, protocols and conformances. The runtime's lists lead to them.
// Their first fields are fixed. What follows depends on many flags and on the compiler's version,
// so there a word counts as a relative pointer only if it leads to the very start of something.

import { StartIndex } from '../../lookup/start-index';
import { placesOfRows, startsAmong } from '../common/starts';
import { Use } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage } from './image';
import type { Pointers } from './pointers';
import { Ending, findNamedData, type NamedData } from './swift-names';
import { joinInnerSymbols, readKeyPaths } from './swift-unlisted';

enum Kind {
  Module = 0,
  Extension = 1,
  Protocol = 3,
  Class = 16,
  Struct = 17,
  Enum = 18,
}

/** The fields that are pointers. After a context's flags comes its parent, and then its name. */
const FIELDS: Partial<Record<number, readonly number[]>> = {
  [Kind.Module]: [8],
  [Kind.Extension]: [4, 8],
  [Kind.Protocol]: [4, 8, 20],
  // Then its metadata's accessor and its fields' descriptor; of a class, also its superclass.
  [Kind.Class]: [4, 8, 12, 16, 20],
  [Kind.Struct]: [4, 8, 12, 16],
  [Kind.Enum]: [4, 8, 12, 16],
};
/** The protocol, the type, and the witness table. A conformance has no kind. */
const CONFORMANCE_FIELDS = [0, 4, 8];
const PARENT = 4;
const LISTS = ['__swift5_types', '__swift5_types2', '__swift5_protos', '__swift5_proto'];
/** Without symbols, this is all that ends the last descriptor before other data. */
const LONGEST_DESCRIPTOR = 1 << 14;
/** A count or a set of flags could lead to a neighbour by chance. */
const LARGEST_COUNT = 1 << 12;

export function readSwift(macho: MachoImage, pointers: Pointers): void {
  /** By address: how many bytes of each record have been read. */
  const records = new Map<number, number>();
  for (const list of LISTS.flatMap((name) => macho.named(name))) {
    macho.budget.spend(list.size / 4);
    for (let at = 0; at + 4 <= list.size; at += 4) {
      const distance = macho.bytes.i32(list.offset + at);
      if (distance === 0) continue;
      // The low bits mark a pointer to a pointer.
      const address = list.address + at + (distance & ~3);
      pointers.add(list.address + at, macho.placeOf(address), 4);
      if (!(distance & 3)) readDescriptors(macho, address, list.name === '__swift5_proto', records);
    }
  }
  if (records.size === 0) return;
  const ofRows = placesOfRows(macho.subject);
  const starts = new StartIndex(startsAmong(ofRows, macho.out.boundaries.all));
  const named = findNamedData(macho, ofRows);
  addNamedRecords(macho, named, records);
  const inMetadata = joinInnerSymbols(macho, named, starts);
  records.forEach((known, address) =>
    readTrailingFields(macho, address, known, starts, inMetadata),
  );
  readKeyPaths(macho, starts);
}

/** Reads a descriptor and its parents. */
function readDescriptors(
  macho: MachoImage,
  first: number,
  isConformance: boolean,
  records: Map<number, number>,
): void {
  const { bytes, out } = macho;
  for (let address = first; !records.has(address);) {
    const offset = macho.offsetOf(address, 8);
    if (offset < 0) return;
    const place = macho.placeOf(address);
    const fields = isConformance
      ? CONFORMANCE_FIELDS
      : (FIELDS[bytes.u8(offset) & 0x1f] ?? [PARENT]);
    const size = fields[fields.length - 1] + 4;
    if (macho.offsetOf(address, size) < 0) return;
    records.set(address, size);
    out.boundaries.add(place);
    for (const field of fields) {
      const distance = bytes.i32(offset + field);
      const mayBeIndirect = field <= PARENT;
      const target = macho.placeOf(address + field + (mayBeIndirect ? distance & ~1 : distance));
      if (distance === 0 || target === NOWHERE) continue;
      const width =
        mayBeIndirect && isSlot(macho, address + field + (distance & ~1)) ? macho.word : 0;
      out.references.add(place + field, target, Use.Pointer, width);
      out.boundaries.add(target);
    }
    const parent = bytes.i32(offset + PARENT);
    if (isConformance || parent & 1 || parent === 0) return;
    address += PARENT + parent;
  }
}

/** Adds the constant data that has a Swift name. */
function addNamedRecords(macho: MachoImage, named: NamedData, records: Map<number, number>): void {
  const { out } = macho;
  for (let i = 0; i < named.count; i++) {
    const place = named.place[i];
    const home = macho.sectionAt(place);
    const offset = place - home.place;
    const address = home.address + offset;
    if (!home.inFile) continue;
    if (home.segment === '__TEXT') {
      if (home.name.startsWith('__const') && !records.has(address)) records.set(address, 0);
    } else if (named.ending[i] === Ending.WritableRecord && offset + 4 <= home.size) {
      const distance = macho.bytes.i32(home.offset + offset);
      if (distance < 0) out.references.add(place, macho.placeOf(address + distance), Use.Pointer);
    }
  }
}

function readTrailingFields(
  macho: MachoImage,
  address: number,
  known: number,
  starts: StartIndex,
  inMetadata: ReadonlySet<number>,
): void {
  const section = macho.memory.find(address);
  if (!section?.inFile) return;
  const first = address - section.address;
  const next = starts.starts[starts.find(section.place + first) + 1] ?? Infinity;
  const end = Math.min(next - section.place, section.size, first + LONGEST_DESCRIPTOR);
  for (let at = first + known; at + 4 <= end; at += 4) {
    const distance = macho.bytes.i32(section.offset + at);
    if (distance >= -1 && distance < LARGEST_COUNT) continue;
    // The low bit marks a pointer to a pointer, or a witness that is a mangled name.
    const target = section.address + at + distance;
    const isIndirect = (distance & 1) === 1 && isSlot(macho, target - 1);
    const place = macho.placeOf(isIndirect ? target - 1 : target);
    if (place === NOWHERE) continue;
    if (isIndirect || starts.has(place) || inMetadata.has(place))
      macho.out.references.add(section.place + at, place, Use.Pointer, isIndirect ? macho.word : 0);
    else if (distance & 1 && starts.has(place - 1))
      macho.out.references.add(section.place + at, place - 1, Use.Pointer);
  }
}

/** A pointer that the loader fills in cannot lie among the descriptors. */
function isSlot(macho: MachoImage, address: number): boolean {
  return (
    address % macho.word === 0 && macho.memory.find(address)?.segment.startsWith('__DATA') === true
  );
}
