// The addresses of an entry's code.

import { Attribute, Form, LANGUAGE_ASSEMBLY, RangeEntry } from './constants';
import type { Dwarf } from './dwarf';
import type { Entry } from './entry';
import type { Unit } from './unit';

/** Hears of the addresses from `start` up to, but not including, `end`. */
type RangeVisitor = (start: number, end: number) => void;

/** Tells whether the entry states its addresses at all. */
export function visitRanges(entry: Entry, visit: RangeVisitor): boolean {
  const { unit } = entry;
  const list = entry.number(Attribute.Ranges);
  if (list !== undefined) {
    const base = unit.root.address(Attribute.LowPc) ?? 0;
    if (unit.version < 5) visitPairs(unit, list, base, visit);
    else if (entry.form(Attribute.Ranges) !== Form.RangeListIndex)
      visitList(unit, list, base, visit);
    else visitList(unit, offsetOfList(unit, list), base, visit);
    return true;
  }
  const start = entry.address(Attribute.LowPc);
  const length = entry.number(Attribute.HighPc);
  if (start === undefined || length === undefined) return false;
  visit(start, entry.address(Attribute.HighPc) ?? start + length);
  return true;
}

/** Tells whether the visit was complete: wasm-opt leaves stale ranges in units of assembly. */
export function visitUnitRanges({ root }: Unit, visit: RangeVisitor): boolean {
  return visitRanges(root, visit) && root.number(Attribute.Language) !== LANGUAGE_ASSEMBLY;
}

/** .debug_aranges, which not all compilers write. `visit` also hears the offset of the unit. */
export function visitUnitIndex(
  dwarf: Dwarf,
  visit: (start: number, end: number, unit: number) => void,
): void {
  // set := length version unit address-size segment-size padding (start length)*
  for (const sets = dwarf.section('aranges').at(0); !sets.done;) {
    const { offset } = sets;
    const { reader, offsetSize } = sets.part();
    reader.skip(2);
    const unit = reader.unsigned(offsetSize);
    const size = reader.u8();
    if (size < 1 || size > 8 || reader.u8() !== 0) continue;
    reader.skip((2 * size - ((reader.offset - offset) % (2 * size))) % (2 * size));
    while (reader.end - reader.offset >= 2 * size) {
      dwarf.budget.spend(1);
      const start = reader.address(size);
      visit(start, start + reader.unsigned(size), unit);
    }
  }
}

/** The highest address, as `SectionReader.address` gives it. */
function lastAddress({ addressSize }: Unit): number {
  return addressSize === 8 ? -1 : 256 ** addressSize - 1;
}

/** Linkers give discarded code one of the two highest addresses, or else a very low one. */
export function isTombstone(unit: Unit, address: number): boolean {
  const last = lastAddress(unit);
  return address === last || address === last - 1;
}

/** .debug_ranges := (start end | last-address base)* 0 0 */
function visitPairs(unit: Unit, offset: number, base: number, visit: RangeVisitor): void {
  const reader = unit.dwarf.section('ranges').at(offset);
  for (;;) {
    unit.dwarf.budget.spend(1);
    const start = reader.address(unit.addressSize);
    const end = reader.address(unit.addressSize);
    if (start === 0 && end === 0) return;
    if (start === lastAddress(unit)) base = end;
    else if (!isTombstone(unit, base)) visit(base + start, base + end);
  }
}

function offsetOfList(unit: Unit, index: number): number {
  const { offsetSize } = unit;
  const base = unit.root.number(Attribute.RangeListsBase) ?? 0;
  return (
    base +
    unit.dwarf
      .section('rnglists')
      .at(base + index * offsetSize)
      .unsigned(offsetSize)
  );
}

function visitList(unit: Unit, offset: number, base: number, visit: RangeVisitor): void {
  const reader = unit.dwarf.section('rnglists').at(offset);
  const direct = (): number => reader.address(unit.addressSize);
  const indexed = (): number => unit.addressAt(reader.uleb());
  const withLength = (start: number): void => visit(start, start + reader.uleb());
  for (;;) {
    unit.dwarf.budget.spend(1);
    const kind = reader.u8();
    switch (kind) {
      case RangeEntry.End:
        return;
      case RangeEntry.BaseIndex:
        base = indexed();
        break;
      case RangeEntry.Base:
        base = direct();
        break;
      case RangeEntry.StartIndexEndIndex:
        visit(indexed(), indexed());
        break;
      case RangeEntry.StartEnd:
        visit(direct(), direct());
        break;
      case RangeEntry.StartIndexLength:
        withLength(indexed());
        break;
      case RangeEntry.StartLength:
        withLength(direct());
        break;
      case RangeEntry.OffsetPair: {
        const [start, end] = [reader.uleb(), reader.uleb()];
        if (!isTombstone(unit, base)) visit(base + start, base + end);
        break;
      }
      default:
        throw reader.fault(`an entry of unknown kind ${kind}`);
    }
  }
}
