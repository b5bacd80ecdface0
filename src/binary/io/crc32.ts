import type { ByteSource } from './source';

const CHUNK = 1 << 20;
const POLYNOMIAL = 0xedb88320;

/** Made on first use, and kept: xz data has a checksum for each block's header. */
let remainders: Int32Array | undefined;

/** The CRC-32 of zlib, which `.gnu_debuglink` and xz data hold. */
export function crc32(source: ByteSource): number {
  const table = (remainders ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? POLYNOMIAL : 0);
    return value;
  }));
  let crc = -1;
  for (let offset = 0; offset < source.size; offset += CHUNK) {
    const bytes = source.read(offset, Math.min(CHUNK, source.size - offset));
    for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}
