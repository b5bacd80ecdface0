import { loadZstd } from '../../compression/zstd-library';
import { Machine } from '../../elf/constants';
import { ElfFile, type ElfSection } from '../../elf/headers';
import { Fields, viewOf } from '../../io/bytes';
import { BinaryError, type ByteSource } from '../../io/source';
import { openGnuCompressed, openZlib, openZstd } from './compression';
import {
  type Container,
  type ImageContext,
  debugSections,
  partOfFile,
  realAddresses,
} from './container';
import { Relocator } from './elf-relocations';
import { objectContainer } from './object-layout';

const ZSTD = 2;
const COMPRESSIONS: Partial<Record<number, typeof openZlib>> = { 1: openZlib, [ZSTD]: openZstd };

export async function openElf(context: ImageContext): Promise<Container> {
  const elf = new ElfFile(context.source);
  if (elf.sections.some((section) => usesZstd(elf, section))) await loadZstd();
  const contents = (section: ElfSection): ByteSource => contentsOf(elf, section, context.pause);
  const container = (elf.type === 'rel' ? openObject : openLinked)(elf, context, contents);
  const hasModeBit = elf.machine === Machine.Arm || elf.machine === Machine.Mips;
  return {
    ...container,
    // The link to the file that dwz moves shared entries to; DWARF 5 calls it .debug_sup.
    names: elf.sectionNamed('.gnu_debugaltlink')
      ? new Set([...container.names, 'sup'])
      : container.names,
    codeAddress: (address) => (hasModeBit ? address - (address & 1) : address),
  };
}

type Contents = (section: ElfSection) => ByteSource;

function openLinked(elf: ElfFile, context: ImageContext, contents: Contents): Container {
  const groups = debugSections(elf.sections);
  return {
    ...realAddresses(context, true),
    little: elf.little,
    names: new Set(groups.keys()),
    open: (name) => contents(groups.get(name)![0]),
  };
}

function openObject(elf: ElfFile, context: ImageContext, contents: Contents): Container {
  const relocator = new Relocator(elf, context.pause);
  return objectContainer(context, {
    little: elf.little,
    sections: elf.sections,
    isLoaded: (section) => section.allocated,
    contents,
    hasRelocations: (section) => relocator.has(section),
    relocate: (section, bytes, baseOf) => relocator.apply(section, bytes, baseOf),
  });
}

function usesZstd({ source, little }: ElfFile, { compressed, offset }: ElfSection): boolean {
  if (!compressed || offset + 4 > source.size) return false;
  return viewOf(source.read(offset, 4)).getUint32(0, little) === ZSTD;
}

/** compression-header := type size alignment (32-bit) | type padding size alignment (64-bit) */
function contentsOf(elf: ElfFile, section: ElfSection, pause: () => void): ByteSource {
  const { name, offset, size } = section;
  const stored = partOfFile(elf.source, name, offset, section.type === 'nobits' ? 0 : size);
  if (!section.compressed) return openGnuCompressed(stored, name, pause);
  const header = Fields.read(stored, 0, elf.wide ? 24 : 12, elf.little, `the header of ${name}`);
  const open = COMPRESSIONS[header.u32(0)];
  if (!open) {
    throw new BinaryError(
      'unsupported',
      `${name} is compressed by unknown method ${header.u32(0)}`,
    );
  }
  const source = partOfFile(stored, name, header.length, size - header.length);
  return open({ source, name, pause }, header.word(elf.wide ? 8 : 4, elf.wide));
}
