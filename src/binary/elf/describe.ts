// Says what an ELF file is, which its type alone does not.

import type { BinaryBuilder } from '../reading/builder';
import { DynamicTag } from './constants';
import { DynamicSection } from './dynamic';
import type { ElfFile, ElfSegment } from './headers';

const POSITION_INDEPENDENT_EXECUTABLE = 0x08000000;

export function describe(
  elf: ElfFile,
  segments: readonly ElfSegment[],
  out: BinaryBuilder,
): string {
  return [
    elf.wide ? 'ELF 64' : 'ELF 32',
    !elf.little && 'big-endian',
    elf.machineName,
    elf.systemName,
    kindOf(elf, segments, out),
  ]
    .filter(Boolean)
    .join(' ');
}

function kindOf(elf: ElfFile, segments: readonly ElfSegment[], out: BinaryBuilder): string {
  const code = elf.sections.filter(({ executable, name }) => executable || name === '.dynamic');
  if (code.length > 0 && code.every(({ type }) => type === 'nobits')) return 'debug file';
  if (elf.type === 'rel') return elf.sectionNamed('.modinfo') ? 'kernel module' : 'object';
  if (elf.type === 'exec') return 'executable';
  if (elf.type !== 'dyn') return 'file';
  // A static executable has no interpreter, and a library such as libc has one.
  const dynamic = out.tolerate(() => DynamicSection.of(elf, segments));
  if ((dynamic?.number(DynamicTag.Flags) ?? 0) & POSITION_INDEPENDENT_EXECUTABLE)
    return 'executable';
  const isNamed = dynamic?.number(DynamicTag.LibraryName) !== undefined;
  return !isNamed && segments.some(({ type }) => type === 'interp')
    ? 'executable'
    : 'shared library';
}
