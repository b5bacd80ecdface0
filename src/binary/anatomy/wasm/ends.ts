// Data has no sizes, so an address would own all up to the next one. These are the addresses at which
// that stops being likely. What follows one has no owner, which is better than a wrong one.

import { countUpTo } from '../common/address-map';
import type { References } from '../lists';
import { LARGE_ALIGNMENT } from './addresses';
import { type Memory, isRound } from './memory';

/** A stretch with no address in it is a table from the first size on, and an embedded file from the second. */
const TABLE = 128;
const FILE = 1 << 16;
/** So many aligned tables show a compiler's habit, if they are the most. */
const FEWEST_ALIGNED = 4;

/** `starts` are the addresses that are believed, and `doubted` those that may be plain numbers. */
export function findEnds(
  memory: Memory,
  starts: Float64Array,
  doubted: Float64Array,
  references: References,
): number[] {
  const nextTables = doubted.filter(
    (address) => address % LARGE_ALIGNMENT === 0 && !isRound(address),
  );
  return [...nextTables, ...endsOfInnerParts(memory, starts, references)];
}

/**
 * Clang aligns each array of 16 bytes or more to 16. So a table that is entered elsewhere is a field of
 * a structure, or the compiler has folded an index into its address, and others may use it from its start.
 * One with pointers is left whole: a vtable is always entered past its start.
 */
function endsOfInnerParts(memory: Memory, starts: Float64Array, references: References): number[] {
  if (memory.hasCountedStrings) return [];
  const pointers = pointersIn(memory, references);
  const ends: number[] = [];
  let aligned = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    const segment = memory.map.find(start)!;
    const size = Math.min(starts[i + 1] ?? Infinity, segment.address + segment.size) - start;
    if (size < TABLE || size >= FILE) continue;
    const text = memory.textAt(segment, start, size);
    if (size - text < TABLE) continue;
    const place = segment.place + start - segment.address;
    if (pointers[countUpTo(pointers, place - 1)] < place + size) continue;
    if (start % LARGE_ALIGNMENT === 0) aligned++;
    else ends.push(Math.ceil((start + text + 1) / LARGE_ALIGNMENT) * LARGE_ALIGNMENT);
  }
  return aligned >= Math.max(FEWEST_ALIGNED, ends.length) ? ends : [];
}

/** The places in the segments that refer to something, ascending. */
function pointersIn({ map }: Memory, { from, count }: References): Float64Array {
  const first = map.stretches.reduce((least, { place }) => Math.min(least, place), Infinity);
  return from
    .subarray(0, count)
    .filter((place) => place >= first)
    .sort();
}
