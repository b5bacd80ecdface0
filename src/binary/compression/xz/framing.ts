// The parts of an xz stream that follow from its blocks. Each has one valid form, so a file's are
// checked by writing them again.

import { crc32Of, littleEndian } from './checks';

export const STREAM_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const FOOTER_MAGIC = [0x59, 0x5a];

export interface IndexRecord {
  /** The block's header, data and check, without its padding. */
  readonly storedSize: number;
  readonly size: number;
}

/** stream-header := magic flags crc32 */
export function streamHeader(checkId: number): Uint8Array {
  return Uint8Array.from([...STREAM_MAGIC, ...withCrc([0, checkId])]);
}

/**
 * index := 0 count (stored-size size)* padding crc32
 * footer := crc32 index-size flags magic
 */
export function streamEnd(checkId: number, records: readonly IndexRecord[]): Uint8Array {
  const numbers = [
    records.length,
    ...records.flatMap(({ storedSize, size }) => [storedSize, size]),
  ];
  const entries = [0, ...numbers.flatMap(numberBytes)];
  const index = withCrc([...entries, ...padding(entries.length)]);
  const footer = Uint8Array.of(...littleEndian(index.length / 4 - 1), 0, checkId);
  return Uint8Array.from([...index, ...crc32Of(footer), ...footer, ...FOOTER_MAGIC]);
}

export function withCrc(bytes: readonly number[]): number[] {
  return [...bytes, ...crc32Of(Uint8Array.from(bytes))];
}

/** The zeros that bring `length` to a multiple of four. */
export function padding(length: number): Uint8Array {
  return new Uint8Array(-length & 3);
}

export function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

function numberBytes(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...numberBytes(Math.floor(value / 128))];
}
