// The loader needs no section headers, and they come last in a file. So they are the first thing
// that a broken download loses, and packers cut them off or overwrite them.

import { damaged, isDamage } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { BinaryBuilder } from '../reading/builder';
import { findDynamicTable } from './dynamic';
import { ElfFile } from './headers';

/** Sets useless section headers aside, with a warning, if the program headers lead to symbols. */
export function openOrSalvage(
  source: ByteSource,
  out: BinaryBuilder,
): { elf: ElfFile; salvaged: boolean } {
  let whole: ElfFile | undefined;
  let cause: unknown;
  try {
    whole = new ElfFile(source);
    if (!lacksTables(whole)) return { elf: whole, salvaged: false };
  } catch (error) {
    if (!isDamage(error)) throw error;
    cause = error;
  }
  const bare = new ElfFile(source, { ignoreSections: true });
  if (hasDynamicSymbols(bare)) {
    out.forgive(cause ?? damaged('damaged: the section header table lists no symbol table'));
    return { elf: bare, salvaged: true };
  }
  if (!whole) throw cause;
  return { elf: whole, salvaged: false };
}

/** A debug file has program headers too, but its `.dynsym` is a header with no contents. */
function lacksTables({ sections }: ElfFile): boolean {
  return (
    sections.length > 0 &&
    !sections.some(({ type, name }) => type === 'symtab' || type === 'dynsym' || name === '.dynsym')
  );
}

function hasDynamicSymbols(elf: ElfFile): boolean {
  const trial = new BinaryBuilder();
  const table = trial.tolerate(() => findDynamicTable(elf, elf.readSegments(), trial));
  // Entry 0 is reserved.
  return table !== undefined && table.count > 1;
}
