// What an image says about its PDB.
//
// record := "RSDS" guid age path | "NB10" offset time age path

import { DebugType, debugEntriesOf } from '../coff/debug-directory';
import type { ImageMemory } from '../coff/memory';
import { hasText, textAt } from '../io/bytes';
import { guidText } from './file';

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
  let portable: PdbReference | undefined;
  for (const entry of debugEntriesOf(memory)) {
    if (entry.type !== DebugType.CodeView) continue;
    const isPortable = entry.minorVersion === PORTABLE_VERSION;
    if (isPortable && portable) continue;
    const size = Math.min(entry.size, LONGEST_RECORD);
    const record = memory.file.fields(entry.offset, size, 'the CodeView record');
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
