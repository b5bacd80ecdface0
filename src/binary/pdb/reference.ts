// What an image says about its PDB.
//
// entry  := flags time major(2) minor(2) type size address file-offset
// record := "RSDS" guid age path | "NB10" offset time age path

import { Directory } from '../coff/constants';
import type { ImageMemory } from '../coff/memory';
import { hasText, textAt } from '../io/bytes';
import { guidText } from './file';

const ENTRY_BYTES = 28;
const CODEVIEW = 2;
const PORTABLE_VERSION = 0x504d;
const LONGEST_RECORD = 4096;

export interface PdbReference {
  /** As recorded; '' where the record serves only as a build id. */
  readonly path: string;
  /** Undefined for a PDB of Visual C++ 6 or older. */
  readonly guid: string | undefined;
  readonly age: number;
  readonly isPortable: boolean;
}

/** A .NET image that was compiled ahead of time names a native PDB and a portable one. */
export function readPdbReference(memory: ImageMemory): PdbReference | undefined {
  const directory = memory.directory(Directory.Debug);
  if (!directory) return undefined;
  const entries = memory.fields(directory.start, directory.size, 'the debug directory');
  let portable: PdbReference | undefined;
  for (let at = 0; at + ENTRY_BYTES <= entries.length; at += ENTRY_BYTES) {
    if (entries.u32(at + 12) !== CODEVIEW) continue;
    const isPortable = entries.u16(at + 10) === PORTABLE_VERSION;
    if (isPortable && portable) continue;
    const size = Math.min(entries.u32(at + 16), LONGEST_RECORD);
    const record = memory.file.fields(entries.u32(at + 24), size, 'the CodeView record');
    const isNew = hasText(record.bytes, 'RSDS') && size >= 24;
    const reference = {
      path: textAt(record.bytes, hasText(record.bytes, 'NB10') ? 16 : 24),
      guid: isNew ? guidText(record.slice(4, 16)) : undefined,
      age: isNew ? record.u32(20) : 0,
      isPortable,
    };
    if (!isPortable) return reference;
    portable = reference;
  }
  return portable;
}
