// Checked access to a file's structures. Every failure names the structure at fault.

import { LIMITS, checkLimit } from '../limits';
import { BinaryError, type ByteSource } from './source';
import { decodeText } from './text';

export const TWO_32 = 2 ** 32;
/** Section, member and version names are cut here. */
const LONGEST_LABEL = 4096;

export function damaged(message: string): BinaryError {
  return new BinaryError('damaged', message);
}

export function isDamage(error: unknown): error is BinaryError {
  return error instanceof BinaryError && error.code === 'damaged';
}

/** Why a range is not in `source`; undefined if it is. */
export function rangeFault(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
): string | undefined {
  if (offset >= 0 && length >= 0 && offset + length <= source.size) return undefined;
  return (
    `cut short or damaged: ${what} should end at byte ${offset + length}, ` +
    `but there are only ${source.size} bytes`
  );
}

export function checkRange(source: ByteSource, offset: number, length: number, what: string): void {
  const fault = rangeFault(source, offset, length, what);
  if (fault) throw damaged(fault);
}

export function readRange(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
): Uint8Array {
  checkRange(source, offset, length, what);
  checkLimit(length, LIMITS.tableBytes, `bytes in ${what}`);
  return source.read(offset, length);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether `bytes` holds `text`, one byte to a character, at `offset`. */
export function hasText(bytes: Uint8Array, text: string, offset = 0): boolean {
  for (let i = 0; i < text.length; i++) {
    if (bytes[offset + i] !== text.charCodeAt(i)) return false;
  }
  return true;
}

/** The text from `offset` to the next NUL. */
export function textAt(bytes: Uint8Array, offset: number, longest = LONGEST_LABEL): string {
  const limit = Math.min(bytes.length, offset + longest);
  let end = offset;
  while (end < limit && bytes[end] !== 0) end++;
  return decodeText(bytes, offset, end);
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

/** The fields of a header or of a small table. Loops over symbols use a `DataView` directly. */
export class Fields {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly little: boolean,
    private readonly what: string,
  ) {
    this.view = viewOf(bytes);
  }

  static read(
    source: ByteSource,
    offset: number,
    length: number,
    little: boolean,
    what: string,
  ): Fields {
    return new Fields(readRange(source, offset, length, what), little, what);
  }

  get length(): number {
    return this.bytes.length;
  }

  u8(offset: number): number {
    return this.bytes[this.check(offset, 1)];
  }

  u16(offset: number): number {
    return this.view.getUint16(this.check(offset, 2), this.little);
  }

  u32(offset: number): number {
    return this.view.getUint32(this.check(offset, 4), this.little);
  }

  /** A 64-bit field if `wide`, else a 32-bit one. Rounded above 2^53, which no file offset is. */
  word(offset: number, wide: boolean): number {
    return wide ? Number(this.address(offset, true)) : this.u32(offset);
  }

  /** Like `word`, with every bit kept. */
  address(offset: number, wide: boolean): bigint {
    if (!wide) return BigInt(this.u32(offset));
    return this.view.getBigUint64(this.check(offset, 8), this.little);
  }

  text(offset: number, longest?: number): string {
    return textAt(this.bytes, this.check(offset, 1), longest);
  }

  slice(offset: number, length: number): Uint8Array {
    return this.bytes.subarray(this.check(offset, length), offset + length);
  }

  part(offset: number, length: number, what = this.what): Fields {
    return new Fields(this.slice(offset, length), this.little, what);
  }

  private check(offset: number, length: number): number {
    if (offset >= 0 && length >= 0 && offset + length <= this.bytes.length) return offset;
    throw damaged(`damaged: an offset or count in ${this.what} is out of range`);
  }
}
