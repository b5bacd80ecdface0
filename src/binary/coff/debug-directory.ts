// An image's list of debug data.
//
// entry := flags time major(2) minor(2) type size address file-offset

import { Directory } from './constants';
import type { ImageMemory } from './memory';

const ENTRY_BYTES = 28;

export enum DebugType {
  /** Names the PDB. */
  CodeView = 2,
  /** The linker's list of the sections that it merged. */
  MergedSections = 13,
}

interface DebugEntry {
  readonly type: DebugType;
  readonly minorVersion: number;
  /** Of its data, in the file. */
  readonly offset: number;
  readonly size: number;
}

export function* debugEntriesOf(memory: ImageMemory): Generator<DebugEntry> {
  const directory = memory.directory(Directory.Debug);
  if (!directory) return;
  const entries = memory.fields(directory.start, directory.size, 'the debug directory');
  for (let at = 0; at + ENTRY_BYTES <= entries.length; at += ENTRY_BYTES) {
    yield {
      type: entries.u32(at + 12),
      minorVersion: entries.u16(at + 10),
      offset: entries.u32(at + 24),
      size: entries.u32(at + 16),
    };
  }
}
