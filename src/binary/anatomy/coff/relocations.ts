// Base relocations: block := page(4) size(4) entry(2)*; an entry is a type of 4 bits and an offset.

import { Directory, Machine } from '../../coff/constants';
import { damaged } from '../../io/bytes';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { PeImage } from './image';

const WHAT = 'the table of base relocations';
enum Type {
  Padding = 0,
  Pointer32 = 3,
  Pointer64 = 10,
}
/** The first field of the record through which a 64-bit vtable leads to its class's description. */
const LOCATOR_SIGNATURE = 1;
const LOCATOR_BYTES = 24;
const MOST_BASES = 1024;

/** Adds the pointers in data, and gives the places in code that hold an address, ascending. */
export function readBaseRelocations(pe: PeImage): Float64Array | undefined {
  const directory = pe.directory(Directory.BaseRelocations);
  if (!directory) return undefined;
  const table = pe.tables.fields(directory.start, directory.size, WHAT);
  const pointer = pe.word === 8 ? Type.Pointer64 : Type.Pointer32;
  const inCode: number[] = [];
  const described = new Set<number>();
  for (let block = 0, size; block + 8 <= table.length; block += size) {
    size = table.u32(block + 4);
    if (size === 0) break;
    if (size < 8) throw damaged(`damaged: ${WHAT} has a block of ${size} bytes`);
    const page = table.u32(block);
    for (let at = block + 8; at + 2 <= block + size; at += 2) {
      const entry = table.u16(at);
      const address = page + (entry & 0xfff);
      const place = entry >>> 12 === Type.Padding ? NOWHERE : pe.placeOf(address);
      if (place === NOWHERE) continue;
      pe.claim(directory.start + at, 2, Part.Linking, place);
      if (pe.isCode(address)) inCode.push(place);
      if (entry >>> 12 !== pointer || pe.storedFrom(address) < pe.word) continue;
      // In x86 code, the scanner knows what an instruction does with its address.
      if (pe.isCode(address) && pe.file.machine === Machine.X86) continue;
      const target = pe.pointerAt(address);
      pe.refer(place, target);
      if (pe.word !== 8 || !isLocator(pe, target)) continue;
      describeClass(pe, target, described);
      // This slot is just before the vtable, which is what code refers to.
      pe.out.references.add(pe.placeOf(address + 8), place, Use.Pointer);
    }
  }
  return Float64Array.from(inCode).sort();
}

function isLocator(pe: PeImage, address: number): boolean {
  return (
    !pe.isCode(address) &&
    pe.storedFrom(address) >= LOCATOR_BYTES &&
    pe.u32(address) === LOCATOR_SIGNATURE &&
    pe.u32(address + 20) === address
  );
}

/**
 * These records hold addresses from the base, which need no relocation.
 * locator := signature offset offset type hierarchy itself
 * hierarchy := signature flags count bases; base := type count offset{3} flags hierarchy
 */
function describeClass(pe: PeImage, locator: number, described: Set<number>): void {
  const follow = (field: number): number => {
    const target = pe.storedFrom(field) >= 4 ? pe.u32(field) : 0;
    pe.refer(pe.placeOf(field), target);
    return target;
  };
  follow(locator + 12);
  const pending = [follow(locator + 16)];
  for (let hierarchy; (hierarchy = pending.pop()) !== undefined;) {
    if (described.has(hierarchy) || pe.storedFrom(hierarchy) < 16) continue;
    described.add(hierarchy);
    const count = Math.min(pe.u32(hierarchy + 8), MOST_BASES);
    const bases = follow(hierarchy + 12);
    pe.budget.spend(count);
    for (let i = 0; i < count; i++) {
      const base = follow(bases + 4 * i);
      if (base === 0 || described.has(base)) continue;
      described.add(base);
      follow(base);
      pending.push(follow(base + 24));
    }
  }
}
