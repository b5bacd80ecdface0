// An image's export table: a list of addresses, and for some of them a name and the address's index.

import { Directory } from './constants';
import type { ImageMemory } from './memory';

export const EXPORT_TABLE = 'the export table';
const HEADER_BYTES = 40;

interface ExportTable {
  readonly start: number;
  readonly size: number;
  readonly firstOrdinal: number;
  readonly count: number;
  readonly nameCount: number;
  /** Where the three lists are. */
  readonly addresses: number;
  readonly names: number;
  readonly indexes: number;
}

export function readExportTable(memory: ImageMemory): ExportTable | undefined {
  const directory = memory.directory(Directory.Exports);
  if (!directory) return undefined;
  const header = memory.fields(directory.start, HEADER_BYTES, EXPORT_TABLE);
  return {
    ...directory,
    firstOrdinal: header.u32(16),
    count: header.u32(20),
    nameCount: header.u32(24),
    addresses: header.u32(28),
    names: header.u32(32),
    indexes: header.u32(36),
  };
}

/** An address inside the table is that of a name: of what another DLL supplies instead. */
export function isForwarder({ start, size }: ExportTable, address: number): boolean {
  return address >= start && address < start + size;
}
