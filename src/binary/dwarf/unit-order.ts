// Which units to read for one symbol, the likeliest first.

import { Attribute, Operation } from './constants';
import type { Dwarf } from './dwarf';
import { visitUnitIndex, visitUnitRanges } from './ranges';
import type { DebugSection } from './section';
import type { Target } from './targets';
import type { Unit } from './unit';

const SEARCH_BYTES = 1 << 18;

/** Shared by all searches, since fresh memory for each unit costs more than searching it. */
let room: Uint8Array | undefined;

export enum Chance {
  None,
  /** The unit does not say what it holds. */
  Unknown,
  Likely,
}

/** The units that .debug_aranges names for the address. */
export function indexedUnits(dwarf: Dwarf, { address, isCode }: Target): number[] {
  const offsets = new Set<number>();
  if (!isCode || !dwarf.has('aranges')) return [];
  visitUnitIndex(dwarf, (start, end, unit) => {
    if (start <= address && address < end) offsets.add(unit);
  });
  return [...offsets];
}

/** Judges by the unit's first entry, and by a search for the address that decodes nothing. */
export function chanceOf(unit: Unit, target: Target): Chance {
  const { address, isCode } = target;
  if (Number.isNaN(address)) return Chance.Unknown;
  if (!isCode) return mentions(unit, target) ? Chance.Likely : Chance.Unknown;
  const { container } = unit.dwarf;
  let covers = false;
  const isStated = visitUnitRanges(unit, (start, end) => {
    covers ||= container.codeAddress(start) <= address && address < end;
  });
  return covers ? Chance.Likely : isStated ? Chance.None : Chance.Unknown;
}

/** Nothing lists a unit's variables, but their addresses are in its entries or its address table. */
function mentions(unit: Unit, { address, isThreadLocal }: Target): boolean {
  const { dwarf, offsetSize, addressSize } = unit;
  const { little } = dwarf.container;
  const digits = Array.from(
    { length: addressSize },
    (_, i) => Math.floor(address / 256 ** i) & 0xff,
  );
  if (!little) digits.reverse();
  const inEntries = (pattern: number[]): boolean =>
    holds(dwarf.info, unit.offset, unit.end, pattern);
  if (isThreadLocal) {
    return inEntries([addressSize === 8 ? Operation.Constant8 : Operation.Constant4, ...digits]);
  }
  const base = unit.root.number(Attribute.AddressBase);
  // The high half is mostly zeros, which are common enough to slow the search.
  if (base === undefined || unit.version < 5)
    return inEntries([Operation.Address, ...digits.slice(0, little ? 4 : 8)]);
  // table := length version address-size segment-size address*
  const addresses = dwarf.section('addr');
  const { end } = addresses.at(base - (offsetSize === 8 ? 16 : 8)).part().reader;
  dwarf.budget.spend(Math.max(0, end - base));
  return holds(addresses, base, end, digits);
}

/** Horspool's search. */
function holds(section: DebugSection, start: number, end: number, pattern: number[]): boolean {
  room ??= new Uint8Array(SEARCH_BYTES);
  const last = pattern.length - 1;
  const steps = new Uint8Array(256).fill(pattern.length);
  for (let i = 0; i < last; i++) steps[pattern[i]] = last - i;
  for (let from = start; from + last < end; from += SEARCH_BYTES - last) {
    const bytes = section.source.read(from, Math.min(SEARCH_BYTES, end - from), room);
    for (let at = 0; at + last < bytes.length; at += steps[bytes[at + last]]) {
      let same = 0;
      while (same <= last && bytes[at + same] === pattern[same]) same++;
      if (same > last) return true;
    }
  }
  return false;
}
