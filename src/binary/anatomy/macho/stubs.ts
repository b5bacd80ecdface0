// Stubs and symbol pointers. The indirect symbol table says whose each one is.

import { CPU_ARM, CPU_ARM64, CPU_ARM64_32, Command, SectionType } from '../../macho/constants';
import { NO_ROW, ownerOfRow, targetOfRow } from '../common/rows';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage, PlacedSection } from './image';
import { tableOf } from './link-edit';
import { SYMBOL_POINTER_TYPES } from './pointers';

const HELPER_BYTES: Partial<Record<number, number>> = {
  [CPU_ARM]: 12,
  [CPU_ARM64]: 12,
  [CPU_ARM64_32]: 12,
};
/** A push and a jump. */
const X86_HELPER_BYTES = 10;

export function claimStubs(macho: MachoImage): void {
  const { out, word } = macho;
  const slots = new Map<number, number>();
  for (const section of macho.sections) {
    if (!SYMBOL_POINTER_TYPES.includes(section.type)) continue;
    claimEntries(macho, section, word, (at, row) => {
      slots.set(row, section.place + at);
      out.references.add(section.place + at, targetOfRow(out, row), Use.Pointer);
      if (section.type === SectionType.LazySymbolPointers)
        claimHelper(macho, macho.pointerAt(section.offset + at), row);
    });
  }
  for (const section of macho.sections) {
    if (section.type !== SectionType.Stubs || section.stubBytes === 0) continue;
    claimEntries(macho, section, section.stubBytes, (at, row) => {
      out.references.add(section.place + at, slots.get(row) ?? targetOfRow(out, row), Use.Call);
    });
  }
}

function claimEntries(
  macho: MachoImage,
  section: PlacedSection,
  step: number,
  visit: (at: number, row: number) => void,
): void {
  const { out } = macho;
  const table = tableOf(macho, Command.DynamicSymbolTable, 56, 4);
  if (!table || !section.inFile) return;
  const count = Math.min(Math.floor(section.size / step), table.size / 4 - section.firstIndirect);
  const first = table.offset + 4 * section.firstIndirect;
  macho.checkTable(first, Math.max(count, 0), 4, 'the indirect symbol table');
  for (let i = 0; i < count; i++) {
    out.boundaries.add(section.place + i * step);
    // The entry of a local symbol has its top bit set, and only a fixup says what it points to.
    const row = macho.rowOfSymbol(macho.bytes.u32(first + 4 * i));
    const owner = row === NO_ROW ? section.place + i * step : ownerOfRow(out, row);
    out.claims.add(first + 4 * i, 4, Part.Linking, owner);
    if (row === NO_ROW) continue;
    out.claims.add(section.offset + i * step, step, Part.Linking, owner);
    visit(i * step, row);
  }
}

/** Until it is bound, a lazy pointer leads to code that has the loader bind it. */
function claimHelper(macho: MachoImage, address: number, row: number): void {
  const size = HELPER_BYTES[macho.file.cpu] ?? X86_HELPER_BYTES;
  const offset = macho.offsetOf(address, size);
  if (offset < 0 || macho.memory.find(address)?.name !== '__stub_helper') return;
  macho.out.claims.add(offset, size, Part.Linking, ownerOfRow(macho.out, row));
}

/** Comes after the fixups, which find owners for more slots. */
export function claimStubSections({ sections, out }: MachoImage): void {
  for (const { type, name, inFile, offset, size } of sections) {
    const isLinking =
      type === SectionType.Stubs || name === '__stub_helper' || SYMBOL_POINTER_TYPES.includes(type);
    if (isLinking && inFile) out.claims.add(offset, size, Part.Linking, NOWHERE);
  }
}
