// Which units to read for one symbol, the likeliest first.

import { viewOf } from '../bytes';
import { Attribute } from './constants';
import type { Dwarf } from './dwarf';
import { visitRanges, visitUnitIndex } from './ranges';
import type { DebugSection } from './section';
import type { Target } from './targets';
import type { Unit } from './unit';

const SEARCH_BYTES = 1 << 20;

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
export function chanceOf(unit: Unit, { address, isCode }: Target): Chance {
  if (Number.isNaN(address)) return Chance.Unknown;
  if (!isCode) return mentions(unit, address) ? Chance.Likely : Chance.Unknown;
  const { container } = unit.dwarf;
  let covers = false;
  const isStated = visitRanges(unit.root, (start, end) => {
    covers ||= container.codeAddress(start) <= address && address < end;
  });
  return covers ? Chance.Likely : isStated ? Chance.None : Chance.Unknown;
}

/** Nothing lists a unit's variables, but their addresses are in its entries or its address table. */
function mentions(unit: Unit, address: number): boolean {
  const { dwarf, offsetSize } = unit;
  if (unit.addressSize < 4) return false;
  const base = unit.root.number(Attribute.AddressBase);
  if (base === undefined || unit.version < 5)
    return holds(dwarf.info, unit.offset, unit.end, address);
  // table := length version address-size segment-size address*
  const addresses = dwarf.section('addr');
  const { end } = addresses.at(base - (offsetSize === 8 ? 16 : 8)).part().reader;
  dwarf.budget.spend(end - base);
  return holds(addresses, base, end, address);
}

/** Horspool's search, for the low four bytes of the address. */
function holds(section: DebugSection, start: number, end: number, address: number): boolean {
  const pattern = new Uint8Array(4);
  viewOf(pattern).setUint32(0, address, section.little);
  const [a, b, c, d] = pattern;
  const steps = new Uint8Array(256).fill(4);
  for (let i = 0; i < 3; i++) steps[pattern[i]] = 3 - i;
  for (let from = start; from + 4 <= end; from += SEARCH_BYTES - 3) {
    const bytes = section.source.read(from, Math.min(SEARCH_BYTES, end - from));
    for (let i = 3; i < bytes.length; i += steps[bytes[i]]) {
      if (bytes[i] === d && bytes[i - 1] === c && bytes[i - 2] === b && bytes[i - 3] === a)
        return true;
    }
  }
  return false;
}
