// `.gnu_debugdata`: an xz-compressed ELF file with the symbols that the dynamic table lacks.

import { checkSize } from '../compression/decoder';
import { unpackXz } from '../compression/xz';
import { readLayout } from '../compression/xz/layout';
import { damaged, isDamage } from '../io/bytes';
import { BinaryError, memorySource } from '../io/source';
import { LIMITS } from '../limits';
import type { BinaryBuilder } from '../reading/builder';
import { ElfFile, type ElfSection } from './headers';

/** The limit is on all members together, since each can ask for all of it with a few kilobytes. */
const unpackedFor = new WeakMap<BinaryBuilder, number>();

/** If it cannot be read, a notice says why. */
export async function readMiniDebugInfo(
  elf: ElfFile,
  section: ElfSection,
  out: BinaryBuilder,
): Promise<ElfFile | undefined> {
  try {
    const source = memorySource(elf.contents(section).bytes);
    const packed = { source, name: section.name, pause: (): void => undefined };
    const layout = readLayout(packed, LIMITS.miniDebugBytes);
    const total = (unpackedFor.get(out) ?? 0) + layout.size;
    checkSize(packed, total, LIMITS.miniDebugBytes);
    unpackedFor.set(out, total);
    return openElf(await unpackXz(packed, layout));
  } catch (error) {
    if (error instanceof BinaryError && error.code === 'unsupported') {
      out.notice('stripped', `The symbols in ${section.name} are left out: ${error.message}.`);
    } else {
      out.forgive(error);
    }
    return undefined;
  }
}

function openElf(bytes: Uint8Array): ElfFile {
  try {
    return new ElfFile(memorySource(bytes));
  } catch (error) {
    throw isDamage(error)
      ? damaged('damaged: .gnu_debugdata does not unpack to an ELF file')
      : error;
  }
}
