// Tells apart the statics of one name in different source files, which would else share a key.
import { Binding } from '../../binary';
import { cached } from '../../table';
import { fileSymbolOf } from '../source/lines';
import type { Build } from './keys';

/** The rows of one key that come from one compiled file. */
interface Unit {
  /** The parts of the file's path, from its name upward. Empty when it is not known. */
  readonly path: readonly string[];
  readonly rows: number[];
  size: number;
}

const MOST_FOLDERS = 32;

/** What a unit was and what it is. */
type Pair = readonly (Unit | undefined)[];

/** Gives each file's rows a key of their own, from `keyCount` on, and returns the new count. */
export function separateNamesakes(older: Build, newer: Build, keyCount: number): number {
  const builds = [older, newer];
  const usesPaths = builds.every(({ table }) => table.hasSource && !table.sourceWarning);
  for (const sides of sharedKeys(builds, keyCount).values()) {
    if (!usesPaths && isUnchanged(builds, sides)) continue;
    // A Rust name holds its module, so rows that share one are copies of the same function.
    const side = sides[0].length > 0 ? 0 : 1;
    if (builds[side].table.names.language(sides[side][0]) === 'rust') continue;
    const [before, after] = sides.map((rows, i) => unitsOf(builds[i], rows, usesPaths));
    if (before.length < 2 && after.length < 2) continue;
    for (const pair of pairUnits(before, after)) {
      pair.forEach((unit, i) => unit?.rows.forEach((row) => (builds[i].keys[row] = keyCount)));
      keyCount++;
    }
  }
  return keyCount;
}

/** For each key that a local symbol shares with another symbol, its rows in each build. */
function sharedKeys(builds: readonly Build[], keyCount: number): Map<number, number[][]> {
  const isShared = new Uint8Array(keyCount);
  for (const { table, keys } of builds) {
    const { binding } = table.binary.symbols;
    const firstRows = new Int32Array(keyCount).fill(-1);
    for (let row = 0; row < keys.length; row++) {
      const first = firstRows[keys[row]];
      if (first < 0) firstRows[keys[row]] = row;
      else if (binding[row] === Binding.Local || binding[first] === Binding.Local)
        isShared[keys[row]] = 1;
    }
  }
  const shared = new Map<number, number[][]>();
  builds.forEach(({ keys }, side) => {
    for (let row = 0; row < keys.length; row++) {
      if (keys[row] !== 0 && isShared[keys[row]])
        cached(shared, keys[row], () => [[], []])[side].push(row);
    }
  });
  return shared;
}

/** Most keys are, and then nothing is gained by telling their rows apart. */
function isUnchanged([older, newer]: readonly Build[], [before, after]: number[][]): boolean {
  const fileOf = ({ table: { binary } }: Build, row: number): string =>
    binary.sourceFiles[binary.symbols.sourceFile[row]];
  return (
    before.length === after.length &&
    before.every(
      (row, i) =>
        older.table.sizes.counted[row] === newer.table.sizes.counted[after[i]] &&
        fileOf(older, row) === fileOf(newer, after[i]),
    )
  );
}

/** In the order of linking. Where no file is recorded, a name that comes again starts another. */
function unitsOf({ table, rawNames }: Build, rows: readonly number[], usesPaths: boolean): Unit[] {
  const { binary } = table;
  const { sourceFile, binding } = binary.symbols;
  const units = new Map<string, Unit>();
  const repeats = new Map<string, number>();
  for (const row of rows) {
    const file = (usesPaths ? table.value('file', row) : fileSymbolOf(binary, row)) ?? '';
    const origin = `${binding[row] === Binding.Local && sourceFile[row]} ${file}`;
    const name = `${rawNames[row]} ${origin}`;
    const repeat = binding[row] === Binding.Local ? (repeats.get(name) ?? 0) : 0;
    repeats.set(name, repeat + 1);
    const unit = cached(units, `${repeat} ${origin}`, () => ({
      path: file.match(/[^/\\]+/g)?.reverse() ?? [],
      rows: [],
      size: 0,
    }));
    unit.rows.push(row);
    unit.size += table.sizes.size[row] || 0;
  }
  return [...units.values()];
}

function pairUnits(before: Unit[], after: Unit[]): Pair[] {
  const pairs = pairByPath(before, after, 0);
  const alone = (side: number): Unit[] =>
    pairs.flatMap((pair) => (pair[1 - side] ? [] : (pair[side] ?? [])));
  // What is left is the same only if its file was renamed, or is not recorded in one of the builds.
  const isUnplaced = (units: Unit[]): boolean => units.every(({ path }) => path.length === 0);
  const [gone, come] = [alone(0), alone(1)];
  const rest = pairInOrder(gone, come, isUnplaced(gone) || isUnplaced(come));
  return [...pairs.filter(([was, is]) => was && is), ...rest];
}

/** Folders are compared only as far up as it takes: two builds are often made in different places. */
function pairByPath(before: Unit[], after: Unit[], depth: number): Pair[] {
  const groups = new Map<string | undefined, Unit[][]>();
  [before, after].forEach((units, side) => {
    for (const unit of units) cached(groups, unit.path[depth], () => [[], []])[side].push(unit);
  });
  const isOneFile = (units: Unit[]): boolean =>
    units.every(({ path }) => `${path}` === `${units[0].path}`);
  return [...groups.values()].flatMap(([was, is]) =>
    (isOneFile(was) && isOneFile(is)) || depth === MOST_FOLDERS
      ? pairInOrder(was, is, true)
      : pairByPath(was, is, depth + 1),
  );
}

/** Pairs units of equal size, by their places first. With `resized`, the others follow in order. */
function pairInOrder(before: Unit[], after: Unit[], resized: boolean): Pair[] {
  const pairs: Pair[] = [];
  const taken = new Set<Unit>();
  const takeIfEqual = (was: Unit, is: Unit | undefined): void => {
    if (was.size !== is?.size || taken.has(was) || taken.has(is)) return;
    pairs.push([was, is]);
    taken.add(was).add(is);
  };
  const left = (units: Unit[]): Unit[] => units.filter((unit) => !taken.has(unit));
  if (before.length === after.length) before.forEach((was, i) => takeIfEqual(was, after[i]));
  const bySize = new Map<number, Unit[]>();
  for (const is of left(after).reverse()) cached(bySize, is.size, () => []).push(is);
  for (const was of left(before)) takeIfEqual(was, bySize.get(was.size)?.pop());
  const [gone, come] = [left(before), left(after)];
  const skip = resized ? 0 : gone.length;
  for (let i = 0; i < Math.max(gone.length, skip + come.length); i++) {
    pairs.push([gone[i], i < skip ? undefined : come[i - skip]]);
  }
  return pairs;
}
