// In the first PowerPC64 ABI, a function's symbol points to a descriptor in `.opd`, yet has the
// size of the code. The row keeps that address, and its bytes are counted where the code is.

import { viewOf } from '../io/bytes';
import { RangeIndex } from '../lookup/range-index';
import { SymbolType } from '../model';
import type { SymbolColumns } from '../reading/columns';
import { Machine } from './constants';
import type { ElfFile, ElfSection } from './headers';
import type { Locate } from './layout';
import { symbolSize } from './tables';

/** The code of the descriptor at an offset in `.opd`: a section's index and an offset in it. */
type FindCode = (descriptor: number) => { index: number; offset: number } | undefined;

const RELOCATION_BYTES = 24;

export function followDescriptors(
  elf: ElfFile,
  locate: Locate,
  rows: SymbolColumns,
  first: number,
): void {
  const table = elf.machine === Machine.PowerPc64 && elf.wide && elf.sectionNamed('.opd');
  if (!table) return;
  const sectionOf = (index: number): number | undefined => locate(index, 0, false)?.section;
  const descriptors = sectionOf(elf.sections.indexOf(table));
  const findCode = elf.type === 'rel' ? byRelocation(elf, table) : byAddress(elf, table);
  for (let row = first; row < rows.count; row++) {
    if (rows.section[row] !== descriptors || rows.type[row] !== SymbolType.Function) continue;
    const code = findCode(rows.offset[row]);
    const section = code && sectionOf(code.index);
    if (code && section !== undefined) rows.define(row, section, code.offset);
  }
}

/** descriptor := code-address table-of-contents [environment] */
function byAddress(elf: ElfFile, table: ElfSection): FindCode {
  const view = viewOf(elf.contents(table).bytes);
  const code = new RangeIndex(
    elf.sections.flatMap(({ executable, address, size }, index) =>
      executable ? { index, address, start: Number(address), size } : [],
    ),
  );
  return (descriptor) => {
    if (!(descriptor >= 0 && descriptor + 8 <= view.byteLength)) return undefined;
    const address = view.getBigUint64(descriptor, elf.little);
    const section = code.find(Number(address));
    return section && { index: section.index, offset: Number(address - section.address) };
  };
}

/** relocation := offset (symbol << 32 | type) addend */
function byRelocation(elf: ElfFile, table: ElfSection): FindCode {
  const { sections } = elf;
  const section = sections.find(({ type, info }) => type === 'rela' && sections[info] === table);
  if (!section || !sections[section.link]) return () => undefined;
  const relocations = elf.contents(section);
  const symbols = elf.contents(sections[section.link]);
  const count = Math.floor(relocations.length / RELOCATION_BYTES);
  const byOffset = new RangeIndex(
    Array.from({ length: count }, (_, i) => {
      const at = i * RELOCATION_BYTES;
      return { at, start: relocations.word(at, true), size: 1 };
    }),
  );
  return (descriptor) => {
    const at = byOffset.find(descriptor)?.at;
    if (at === undefined) return undefined;
    const symbol = Number(relocations.address(at + 8, true) >> 32n) * symbolSize(elf);
    const offset = symbols.word(symbol + 8, true) + relocations.word(at + 16, true);
    return { index: symbols.u16(symbol + 6), offset };
  };
}
