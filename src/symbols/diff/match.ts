// Finds the keys whose bytes changed between two builds.
import { CHANGES, type ChangeColumns } from '../fields';
import type { SymbolTable } from '../symbol-table';
import { chargeSharedNames } from './aliases';
import { Keys, type Build } from './keys';
import { separateNamesakes } from './namesakes';

/** One entry for each of some keys. */
export interface Changes extends ChangeColumns {
  /** A row that has the key: of the old table when it was removed, else of the new one. */
  readonly row: Uint32Array;
}

export interface Matching {
  /** Each row's key in the old and in the new table; 0 for a row that has no bytes of its own to compare. */
  readonly keys: readonly [Uint32Array, Uint32Array];
  readonly keyCount: number;
  of(keys: number[]): Changes;
  /** The largest change first. */
  changed(): Changes;
  /** With those that did not change, for which `change` means nothing. */
  all(): Changes;
}

const ABSENT = -1;

export function matchSymbols(
  olderTable: SymbolTable,
  newerTable: SymbolTable,
  { withImports = false } = {},
): Matching {
  const keys = new Keys(withImports);
  const [older, newer] = [keys.of(olderTable), keys.of(newerTable)];
  const keyCount = separateNamesakes(older, newer, keys.count);
  const [oldRows, newRows] = [older, newer].map((build) => largestRows(build, keyCount));
  chargeSharedNames(older, newer);
  const [before, after] = [older, newer].map((build) => bytesByKey(build, keyCount));
  const changeOf = (key: number): (typeof CHANGES)[number] => {
    if (oldRows[key] === ABSENT) return 'added';
    if (newRows[key] === ABSENT) return 'removed';
    return after[key] > before[key] ? 'grown' : 'shrunk';
  };
  const keysWhere = (test: (key: number) => boolean): number[] => {
    const found: number[] = [];
    for (let key = 1; key < keyCount; key++) if (test(key)) found.push(key);
    return found;
  };
  const changesOf = (some: number[]): Changes => ({
    before: new Float64Array(some.map((key) => before[key])),
    after: new Float64Array(some.map((key) => after[key])),
    change: new Uint32Array(some.map((key) => CHANGES.indexOf(changeOf(key)))),
    row: new Uint32Array(some.map((key) => (newRows[key] === ABSENT ? oldRows : newRows)[key])),
  });
  const moved = (key: number): number => Math.abs(after[key] - before[key]);
  return {
    keys: [older.keys, newer.keys],
    keyCount,
    of: changesOf,
    changed: () =>
      changesOf(keysWhere((key) => moved(key) > 0).sort((a, b) => moved(b) - moved(a))),
    all: () => changesOf(keysWhere((key) => oldRows[key] !== ABSENT || newRows[key] !== ABSENT)),
  };
}

function largestRows({ table, keys }: Build, keyCount: number): Int32Array {
  const { counted } = table.sizes;
  const rows = new Int32Array(keyCount).fill(ABSENT);
  for (let row = 0; row < keys.length; row++) {
    const known = rows[keys[row]];
    if (known === ABSENT || counted[row] > counted[known]) rows[keys[row]] = row;
  }
  return rows;
}

function bytesByKey({ table, keys }: Build, keyCount: number): Float64Array {
  const { counted } = table.sizes;
  const bytes = new Float64Array(keyCount);
  for (let row = 0; row < keys.length; row++) bytes[keys[row]] += counted[row];
  return bytes;
}
