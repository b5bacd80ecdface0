// Finds the keys whose bytes changed between two builds.
import { cached } from '../lazy';
import type { SymbolTable } from '../symbol-table';
import { Keys } from './keys';

export const CHANGES = ['added', 'removed', 'grown', 'shrunk'] as const;

/** One entry for each changed key, the largest change first. */
export interface Changes {
  readonly before: Float64Array;
  readonly after: Float64Array;
  /** Indexes `CHANGES`. */
  readonly change: Uint32Array;
  /** A row that has the key: of the old table when it was removed, else of the new one. */
  readonly row: Uint32Array;
}

const ABSENT = -1;

export function matchSymbols(older: SymbolTable, newer: SymbolTable): Changes {
  const keys = new Keys();
  const oldKeys = keys.of(older);
  const newKeys = keys.of(newer);
  const oldRows = largestRows(older, oldKeys, keys.count);
  const newRows = largestRows(newer, newKeys, keys.count);
  const inBoth = (key: number): boolean => oldRows[key] !== ABSENT && newRows[key] !== ABSENT;
  const before = bytesByKey(older, oldKeys, keys.count, inBoth);
  const after = bytesByKey(newer, newKeys, keys.count, inBoth);
  const changed: number[] = [];
  for (let key = 1; key < keys.count; key++) if (before[key] !== after[key]) changed.push(key);
  changed.sort((a, b) => Math.abs(after[b] - before[b]) - Math.abs(after[a] - before[a]));
  const changeOf = (key: number): (typeof CHANGES)[number] => {
    if (!inBoth(key)) return oldRows[key] === ABSENT ? 'added' : 'removed';
    return after[key] > before[key] ? 'grown' : 'shrunk';
  };
  return {
    before: new Float64Array(changed.map((key) => before[key])),
    after: new Float64Array(changed.map((key) => after[key])),
    change: new Uint32Array(changed.map((key) => CHANGES.indexOf(changeOf(key)))),
    row: new Uint32Array(changed.map((key) => (newRows[key] === ABSENT ? oldRows : newRows)[key])),
  };
}

function largestRows(table: SymbolTable, keys: Uint32Array, keyCount: number): Int32Array {
  const { counted } = table.sizes;
  const rows = new Int32Array(keyCount).fill(ABSENT);
  for (let row = 0; row < keys.length; row++) {
    const known = rows[keys[row]];
    if (known === ABSENT || counted[row] > counted[known]) rows[keys[row]] = row;
  }
  return rows;
}

/**
 * Sums `counted`. Of a set of aliases, the bytes go to the lowest key that both builds have, so
 * that they stay put when a hash or a new alias changes which one the table charges.
 */
function bytesByKey(
  table: SymbolTable,
  keys: Uint32Array,
  keyCount: number,
  inBoth: (key: number) => boolean,
): Float64Array {
  const { section, offset } = table.binary.symbols;
  const { size, counted } = table.sizes;
  const extent = (row: number): string => `${section[row]} ${offset[row]} ${size[row]}`;
  const aliases = new Map<string, number[]>();
  const aliasOffsets = new Set<number>();
  for (let row = 0; row < keys.length; row++) {
    if (counted[row] > 0 || !(size[row] > 0) || !inBoth(keys[row])) continue;
    cached(aliases, extent(row), () => []).push(keys[row]);
    aliasOffsets.add(offset[row]);
  }
  const bytes = new Float64Array(keyCount);
  for (let row = 0; row < keys.length; row++) {
    let key = keys[row];
    if (counted[row] > 0 && aliasOffsets.has(offset[row])) {
      for (const alias of aliases.get(extent(row)) ?? [])
        if (alias < key || !inBoth(key)) key = alias;
    }
    bytes[key] += counted[row];
  }
  return bytes;
}
