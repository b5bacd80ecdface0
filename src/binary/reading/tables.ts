// Symbol and string tables are large, and memory that is touched for the first time is slow.

import { checkRange, viewOf } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { LIMITS, checkLimit } from '../limits';

export const ENTRIES_PER_READ = 1 << 12;

export interface Strings {
  readonly strings: Uint8Array;
  /** A longer array that starts with `strings`, so that adding a few names copies nothing. */
  readonly room?: Uint8Array;
}

export function readStrings(
  source: ByteSource,
  { offset, size }: { offset: number; size: number },
  what: string,
): Strings {
  checkRange(source, offset, size, what);
  checkLimit(size, LIMITS.tableBytes, `bytes in ${what}`);
  const room = new Uint8Array(Math.min(size + (size >> 2), LIMITS.tableBytes));
  const strings = source.read(offset, size, room);
  return { strings, room: strings.buffer === room.buffer ? room : undefined };
}

/** Visits a table a few entries at a time, from entry `first` on. Each view replaces the last. */
export function readEntries(
  source: ByteSource,
  { offset, count }: { offset: number; count: number },
  entryBytes: number,
  first: number,
  visit: (view: DataView, first: number) => void,
): void {
  const room = new Uint8Array(Math.min(ENTRIES_PER_READ, count) * entryBytes);
  for (let entry = first; entry < count; entry += ENTRIES_PER_READ) {
    const length = Math.min(ENTRIES_PER_READ, count - entry) * entryBytes;
    visit(viewOf(source.read(offset + entry * entryBytes, length, room)), entry);
  }
}
