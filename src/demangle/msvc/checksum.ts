/** The polynomial of CRC-32, low bit first. */
const POLYNOMIAL = 0xedb88320;

/**
 * The checksum in a string literal's name: CRC-32 without the final inversion, over the bytes as
 * they lie in memory. `swap` is 1 when `bytes` has each pair the other way round.
 */
export function checksumOf(bytes: Uint8Array, count: number, swap: number): number {
  let sum = -1;
  for (let at = 0; at < count; at++) {
    sum ^= bytes[at ^ swap];
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? POLYNOMIAL : 0);
  }
  return sum >>> 0;
}
