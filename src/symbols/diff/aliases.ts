// Decides which of several names of the same bytes is charged with them. The table's own choice
// can differ between two builds, which would show bytes moving between functions that did not change.
import { SymbolType } from '../../binary/model';
import { cached } from '../lazy';
import type { Build } from './keys';

/** Some bytes, and the keys of their names. */
interface Extent {
  /** The row that the table charges. Its key comes first. */
  readonly row: number;
  readonly size: number;
  readonly keys: number[];
}

/** A key that sums many rows, as a generic's does, is no evidence for any one of them. */
const MOST_CANDIDATES = 16;

/** Finds what each set of aliases has become, and gives both sets' bytes to a name that they share. */
export function chargeSharedNames(older: Build, newer: Build): void {
  const builds = [older, newer];
  const aliased = builds.map(aliasedExtents);
  const involved = new Set(aliased.flatMap((found) => [...found.values()].flatMap((e) => e.keys)));
  if (involved.size === 0) return;
  const [before, after] = builds.map((build, i) => extentsOf(build, aliased[i], involved));
  for (const [was, is] of pairUp(before, after)) {
    const earlier = new Set(was.keys);
    older.keys[was.row] = newer.keys[is.row] = is.keys.find((key) => earlier.has(key))!;
  }
}

/** By the row that is charged. A label names a place, and not what lies there. */
function aliasedExtents({ table, keys }: Build): Map<number, Extent> {
  const { section, offset, type } = table.binary.symbols;
  const { size, counted } = table.sizes;
  let end = 0;
  const starts = table.binary.sections.map((it) => (end += it.size + 1) - it.size - 1);
  const placeOf = (row: number): number => starts[section[row]] + offset[row];
  const aliases = new Map<number, number[]>();
  for (let row = 0; row < keys.length; row++) {
    if (counted[row] > 0 || !(size[row] > 0) || type[row] === SymbolType.Label) continue;
    if (keys[row] !== 0) cached(aliases, placeOf(row), () => []).push(row);
  }
  const extents = new Map<number, Extent>();
  for (let row = 0; row < keys.length; row++) {
    const here = counted[row] > 0 && keys[row] !== 0 && aliases.get(placeOf(row));
    if (!here) continue;
    const others = here.filter((alias) => size[alias] === size[row] && keys[alias] !== keys[row]);
    if (others.length === 0) continue;
    const all = new Set([row, ...others].map((alias) => keys[alias]));
    extents.set(row, { row, size: size[row], keys: [...all] });
  }
  return extents;
}

/** A name that is an alias in one build may have bytes of its own in the other. */
function extentsOf(build: Build, aliased: Map<number, Extent>, involved: Set<number>): Extent[] {
  const { size, counted } = build.table.sizes;
  const extents = [...aliased.values()];
  build.keys.forEach((key, row) => {
    if (counted[row] > 0 && involved.has(key) && !aliased.has(row))
      extents.push({ row, size: size[row], keys: [key] });
  });
  return extents;
}

/** First what is just as it was; then by equal size, by names in common, and by who is charged. */
function pairUp(before: Extent[], after: Extent[]): [Extent, Extent][] {
  const pairs: [Extent, Extent][] = [];
  const taken = new Set<Extent>();
  const take = (was: Extent, is: Extent | undefined): void => {
    if (!is || taken.has(was) || taken.has(is)) return;
    pairs.push([was, is]);
    taken.add(was).add(is);
  };
  const hashOf = ({ size, keys }: Extent): number =>
    keys.reduce((sum, key) => sum + Math.imul(key, key ^ 0x9e3779b1), size) >> 0;
  const alike = new Map<number, Extent[]>();
  for (const is of after) cached(alike, hashOf(is), () => []).push(is);
  for (const was of before) {
    const is = alike.get(hashOf(was))?.pop();
    if (is?.keys.includes(was.keys[0])) take(was, is);
  }

  const holders = new Map<number, Extent[]>();
  for (const is of after) {
    if (!taken.has(is)) for (const key of is.keys) cached(holders, key, () => []).push(is);
  }
  const candidates = before.flatMap((was) => {
    const shared = new Map<Extent, number>();
    for (const key of taken.has(was) ? [] : was.keys) {
      for (const is of holders.get(key)?.slice(0, MOST_CANDIDATES) ?? [])
        shared.set(is, (shared.get(is) ?? 0) + 1);
    }
    return Array.from(shared, ([is, names]) => {
      const [sameSize, sameCarrier] = [was.size === is.size, was.keys[0] === is.keys[0]];
      return { was, is, sameSize: Number(sameSize), names, sameCarrier: Number(sameCarrier) };
    });
  });
  candidates.sort(
    (a, b) => b.sameSize - a.sameSize || b.names - a.names || b.sameCarrier - a.sameCarrier,
  );
  for (const { was, is } of candidates) take(was, is);
  return pairs;
}
