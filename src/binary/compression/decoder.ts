// What the decoders have in common. Each does work in step with its input and its output.

import { damaged } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import { checkLimit } from '../limits';

export interface Packed {
  readonly source: ByteSource;
  /** For messages, such as `.debug_info` or `the xz data`. */
  readonly name: string;
  /** Called between steps. It may throw to cancel the work. */
  readonly pause: () => void;
}

export interface Unpacked {
  readonly bytes: Uint8Array;
  /** The bytes after the last stream that are neither a stream nor padding. */
  readonly ignored: number;
}

export interface Decoder {
  /** The first `length` bytes, or all if there are fewer. */
  start(packed: Packed, length: number): Promise<Uint8Array>;
  /** Everything, checked against its checksums. More than `limit` bytes are refused. */
  whole(packed: Packed, limit: number): Promise<Unpacked>;
}

/**
 * Output in steps of bounded cost, so a chunk may be empty. Its buffer is reused: copy it before
 * any decoder takes another step. The result is `Unpacked.ignored`.
 */
export type Chunks = Generator<Uint8Array, number, void>;

export const INPUT_STEP = 1 << 16;
export const OUTPUT_STEP = 1 << 18;

export function readStep(source: ByteSource, offset: number): Uint8Array {
  return source.read(offset, Math.min(INPUT_STEP, source.size - offset));
}

export function firstBytes(chunks: Chunks, { pause }: Packed, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk.subarray(0, length - filled), filled);
    if ((filled += chunk.length) >= length) break;
    pause();
  }
  return bytes.subarray(0, filled);
}

export function allBytes(chunks: Chunks, packed: Packed, limit: number): Unpacked {
  // Pages of one size, because a file of many short streams gives as many short chunks.
  const pages: Uint8Array[] = [];
  let size = 0;
  let next = chunks.next();
  for (; !next.done; next = chunks.next()) {
    checkSize(packed, size + next.value.length, limit);
    for (let rest = next.value; rest.length > 0;) {
      const at = size % OUTPUT_STEP;
      if (at === 0) pages.push(new Uint8Array(OUTPUT_STEP));
      const part = rest.subarray(0, OUTPUT_STEP - at);
      pages[pages.length - 1].set(part, at);
      size += part.length;
      rest = rest.subarray(part.length);
    }
    packed.pause();
  }
  const bytes = new Uint8Array(size);
  pages.forEach((page, i) => bytes.set(page.subarray(0, size - i * OUTPUT_STEP), i * OUTPUT_STEP));
  return { bytes, ignored: next.value };
}

export function checkSize({ name }: Packed, size: number, limit: number): void {
  checkLimit(size, limit, `bytes in ${name}, once unpacked`);
}

export function corrupt({ name }: Packed, cause: string): BinaryError {
  return damaged(`damaged: ${name} does not unpack (${cause})`);
}

export function cutShort({ name }: Packed): BinaryError {
  return damaged(`cut short: ${name} ends in the middle of a stream`);
}

export function unsupported({ name }: Packed, feature: string): BinaryError {
  return new BinaryError('unsupported', `${name} uses ${feature}, which is not supported`);
}
