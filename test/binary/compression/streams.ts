// Compressed data that no tool would write, and the fixtures that tools did write.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  padding,
  streamEnd,
  streamHeader,
  withCrc,
} from '../../../src/binary/compression/xz/framing';

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export function compressedPath(name) {
  return fileURLToPath(new URL(`../../fixtures/compressed/${name}`, import.meta.url));
}

export const compressed = (name) => readFileSync(compressedPath(name));

export const zstd = {
  /** `header` is what follows the magic number; by default, a window of 128 KiB. */
  frame(blocks, header = [0, 7 << 3]) {
    const bytes = Buffer.concat([join([0x28, 0xb5, 0x2f, 0xfd], header), ...blocks]);
    bytes[bytes.length - blocks.at(-1).length] |= 1;
    return bytes;
  },
  block(type, size, contents) {
    const header = (size << 3) | (type << 1);
    return join([header, header >> 8, header >> 16], contents);
  },
  raw: (bytes) => zstd.block(0, bytes.length, bytes),
  zeros: (size) => zstd.block(1, size, [0]),
  packed: (bytes) => zstd.block(2, bytes.length, bytes),
  skippable: (size) => join([0x5e, 0x2a, 0x4d, 0x18, size, 0, 0, 0], Buffer.alloc(size, 9)),
  of: (bytes) => zstd.frame([zstd.raw(bytes)]),
};

export const xz = {
  /** One block with no check. A chunk is `{ bytes, size }`, and `filter` an id. */
  stream(chunks, { filter = undefined, checkId = 0, dictionary = 0 } = {}) {
    const lzma2 = [0x21, 1, dictionary];
    const header = withCrc(filter ? [2, 1, filter, 0, ...lzma2, 0] : [2, 0, ...lzma2, 0, 0, 0]);
    const block = Buffer.concat([Buffer.from(header), ...chunks.map((c) => c.bytes), Buffer.of(0)]);
    const size = chunks.reduce((sum, chunk) => sum + chunk.size, 0);
    const end = streamEnd(checkId, [{ storedSize: block.length, size }]);
    return join(streamHeader(checkId), block, padding(block.length), end);
  },
  stored: (bytes) => ({
    bytes: join([1, (bytes.length - 1) >> 8, bytes.length - 1], bytes),
    size: bytes.length,
  }),
  /** Says that it gives 2 MiB, and cannot be decoded. */
  boast: { bytes: Buffer.of(0xff, 0xff, 0xff, 0, 4, 0x5d, 9, 9, 9, 9, 9), size: 1 << 21 },
  empty: join(streamHeader(0), streamEnd(0, [])),
  of: (bytes, options = {}) => xz.stream([xz.stored(bytes)], options),
};
