// Data has no sizes, so an address would own all up to the next one. This ends a table where that stops
// being likely. What follows has no owner, which is better than a wrong one.

import { alignUp } from '../../io/bytes';
import { countUpTo } from '../../lookup/bisect';
import { type References, Use } from '../lists';
import { LARGE_ALIGNMENT, type Verdict } from './addresses';
import { type Memory, isRound } from './memory';
import type { WasmModule } from './module';

/** A stretch with no address in it is a table from the first size on, and an embedded file from the second. */
const TABLE = 128;
const FILE = 1 << 16;
/** So many aligned tables show a compiler's habit, if they are the most. */
const FEWEST_ALIGNED = 4;

interface Table {
  readonly start: number;
  readonly size: number;
  /** How many of its first bytes are text. */
  readonly text: number;
  readonly hasPointers: boolean;
}

/** Clang aligns each array of 16 bytes or more to 16. Rust and Go do not. */
export function endTables({ out }: WasmModule, memory: Memory, verdict: Verdict): void {
  if (memory.hasCountedStrings) return;
  const tables = findTables(memory, verdict.starts, out.references);
  const endAt = ({ start }: Table, address: number): void => {
    const place = memory.map.placeOf(address);
    out.boundaries.add(place);
    out.references.add(memory.map.placeOf(start), place, Use.Possible);
  };
  // A number that was too plain to be believed may yet be the address of the next table.
  const doubted = verdict.doubted.filter((each) => each % LARGE_ALIGNMENT === 0 && !isRound(each));
  for (const table of tables) {
    const next = doubted[countUpTo(doubted, table.start + table.text)];
    if (next < table.start + table.size) endAt(table, next);
  }
  // A table that is entered elsewhere is a structure's field, or has an index folded into its address,
  // so others may use it from its start. Not so one with pointers: a vtable is always entered past its start.
  const plain = tables.filter(({ hasPointers }) => !hasPointers);
  const inner = plain.filter(({ start }) => start % LARGE_ALIGNMENT !== 0);
  if (plain.length - inner.length < Math.max(FEWEST_ALIGNED, inner.length)) return;
  for (const table of inner) endAt(table, alignUp(table.start + table.text + 1, LARGE_ALIGNMENT));
}

function findTables(memory: Memory, starts: Float64Array, { from, count }: References): Table[] {
  const first = memory.map.stretches.reduce((least, { place }) => Math.min(least, place), Infinity);
  const pointers = from.subarray(0, count).filter((place) => place >= first);
  pointers.sort();
  const tables: Table[] = [];
  starts.forEach((start, i) => {
    const segment = memory.map.find(start)!;
    const size = Math.min(starts[i + 1] ?? Infinity, segment.address + segment.size) - start;
    if (size < TABLE || size >= FILE) return;
    const text = memory.textAt(segment, start, size);
    if (size - text < TABLE) return;
    const place = segment.place + start - segment.address;
    const hasPointers = pointers[countUpTo(pointers, place - 1)] < place + size;
    tables.push({ start, size, text, hasPointers });
  });
  return tables;
}
