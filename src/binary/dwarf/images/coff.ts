// The DWARF that MinGW and Cygwin put into Windows files.

import { SectionFlag } from '../../coff/constants';
import { CoffFile, type CoffSection } from '../../coff/headers';
import { Fields, damaged } from '../../io/bytes';
import { BinaryError, type ByteSource } from '../../io/source';
import { openGnuCompressed } from './compression';
import {
  type Container,
  type ImageContext,
  debugSections,
  partOfFile,
  realAddresses,
} from './container';
import { objectContainer } from './object-layout';
import { add, applyPatch } from './patch';

/** By machine, then by type: the widths of addresses and of offsets in a section. */
const WIDTHS: Partial<Record<number, Partial<Record<number, number>>>> = {
  // x86, x86-64, ARM and ARM64
  0x14c: { 6: 4, 11: 4 },
  0x8664: { 1: 8, 2: 4, 11: 4 },
  0x1c4: { 1: 4, 15: 4 },
  0xaa64: { 1: 4, 8: 4, 14: 8 },
};
const RELOCATION_BYTES = 10;
/** With this flag the count is in the first relocation. */
const MANY_RELOCATIONS = 0x01000000;

export function openCoff(context: ImageContext): Container {
  const { source, pause } = context;
  const file = new CoffFile(source);
  const contents = ({ name, offset, fileSize }: CoffSection): ByteSource =>
    openGnuCompressed(partOfFile(source, name, offset, fileSize), name, pause);
  if (!file.isImage) {
    return objectContainer(context, {
      little: true,
      sections: file.sections,
      isLoaded: ({ flags }) => (flags & SectionFlag.Discardable) === 0,
      contents,
      hasRelocations: ({ relocations }) => relocations.count > 0,
      relocate: (section, bytes, baseOf) => relocate(file, section, bytes, baseOf),
    });
  }
  const groups = debugSections(file.sections);
  return {
    ...realAddresses(context, true),
    little: true,
    names: new Set(groups.keys()),
    open: (name) => contents(groups.get(name)![0]),
  };
}

/** relocation := offset symbol type; symbol := name value section … */
function relocate(
  file: CoffFile,
  { name, relocations, flags }: CoffSection,
  bytes: Uint8Array,
  baseOf: (index: number) => number,
): void {
  const widths = WIDTHS[file.machine];
  if (!widths) {
    throw new BinaryError(
      'unsupported',
      "this machine's relocations are not read; open the linked file",
    );
  }
  const what = `the relocations of ${name}`;
  const hasMany = (flags & MANY_RELOCATIONS) !== 0;
  const count = hasMany ? file.fields(relocations.offset, 4, what).u32(0) : relocations.count;
  const entries = file.fields(relocations.offset, count * RELOCATION_BYTES, what);
  const symbols = new Fields(file.symbolsAndStrings(), true, 'the symbol table');
  for (let at = hasMany ? RELOCATION_BYTES : 0; at < entries.length; at += RELOCATION_BYTES) {
    const width = widths[entries.u16(at + 8)];
    if (!width) continue;
    const symbol = entries.u32(at + 4) * file.symbolBytes;
    const section = file.big ? symbols.u32(symbol + 12) : symbols.u16(symbol + 12);
    const value = section === 0 ? 0 : baseOf(section - 1) + symbols.u32(symbol + 8);
    if (!applyPatch(add(width), bytes, entries.u32(at), value, true)) {
      throw damaged(`an offset in ${what} is out of range`);
    }
  }
}
