// Decides which of several names of the same bytes is charged with them. The table's own choice
// can differ between two builds, which would show bytes moving between functions that did not change.
import { SymbolType } from '../../binary';
import { cached } from '../../table';
import type { Build } from './keys';

/** Some bytes, and the keys of their names. */
interface Extent {
  /** The row that the table charges. Its key comes first. */
  readonly row: number;
  readonly size: number;
  readonly keys: number[];
  isPaired: boolean;
}

/** A key that sums many rows, as a generic's does, is no evidence for any one of them. */
const MOST_CANDIDATES = 16;

type Pair = (was: Extent, is: Extent) => void;

/** Finds what each set of aliases has become, and gives both sets' bytes to a name that they share. */
export function chargeSharedNames(older: Build, newer: Build): void {
  const pair: Pair = (was, is) => {
    if (was.isPaired || is.isPaired) return;
    was.isPaired = is.isPaired = true;
    if (was.keys[0] === is.keys[0]) return;
    const earlier = new Set(was.keys);
    older.keys[was.row] = newer.keys[is.row] = is.keys.find((key) => earlier.has(key))!;
  };
  const aliased = [older, newer].map(aliasedExtents);
  pairUnchanged(aliased[0], aliased[1], pair);

  // A name that is an alias in one build may have bytes of its own in the other.
  const involved = new Set(aliased.flatMap(unpaired).flatMap(({ keys }) => keys));
  if (involved.size === 0) return;
  const [before, after] = [older, newer].map((build, i) => [
    ...unpaired(aliased[i]),
    ...singleExtents(build, aliased[i], involved),
  ]);
  pairUnchanged(before, after, pair);
  pairChanged(unpaired(before), unpaired(after), pair);
}

function unpaired(extents: Extent[]): Extent[] {
  return extents.filter(({ isPaired }) => !isPaired);
}

/** A label names a place, and not what lies there. */
function aliasedExtents({ table, keys }: Build): Extent[] {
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
  const extents: Extent[] = [];
  for (let row = 0; row < keys.length; row++) {
    const here = counted[row] > 0 && keys[row] !== 0 && aliases.get(placeOf(row));
    if (!here) continue;
    const others = here.filter((alias) => size[alias] === size[row] && keys[alias] !== keys[row]);
    if (others.length === 0) continue;
    const all = new Set([row, ...others].map((alias) => keys[alias]));
    extents.push({ row, size: size[row], keys: [...all], isPaired: false });
  }
  return extents;
}

function singleExtents({ table, keys }: Build, aliased: Extent[], wanted: Set<number>): Extent[] {
  const { size, counted } = table.sizes;
  const isAliased = new Set(aliased.map(({ row }) => row));
  const extents: Extent[] = [];
  keys.forEach((key, row) => {
    if (counted[row] > 0 && wanted.has(key) && !isAliased.has(row))
      extents.push({ row, size: size[row], keys: [key], isPaired: false });
  });
  return extents;
}

/** The same size and the same names, in any order. */
function pairUnchanged(before: Extent[], after: Extent[], pair: Pair): void {
  const mix = (key: number): number => {
    const spread = Math.imul(key, 0x9e3779b1);
    return Math.imul(spread ^ (spread >>> 15), 0x85ebca77);
  };
  const hashOf = ({ size, keys }: Extent): number =>
    keys.reduce((sum, key) => (sum + mix(key)) | 0, mix(~size));
  const alike = new Map<number, Extent[]>();
  for (const is of after) cached(alike, hashOf(is), () => []).push(is);
  for (const was of before) {
    const is = alike.get(hashOf(was))?.pop();
    if (is?.size === was.size && is.keys.includes(was.keys[0])) pair(was, is);
  }
}

/** By equal size, then by the number of names in common, then by who is charged. */
function pairChanged(before: Extent[], after: Extent[], pair: Pair): void {
  const holders = new Map<number, Extent[]>();
  for (const is of after) for (const key of is.keys) cached(holders, key, () => []).push(is);
  const candidates = before.flatMap((was) => {
    const shared = new Map<Extent, number>();
    for (const key of was.keys) {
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
  for (const { was, is } of candidates) pair(was, is);
}
