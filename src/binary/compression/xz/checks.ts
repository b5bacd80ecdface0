// The checksums that may follow a block, each as the bytes that are stored.

import { sha256 } from '@noble/hashes/sha2';
import { crc32 } from '../../io/crc32';
import { memorySource } from '../../io/source';

export interface Check {
  readonly name: string;
  readonly size: number;
  of(bytes: Uint8Array): Uint8Array;
}

/** By their ids. The format reserves the others. */
export const CHECKS: Partial<Record<number, Check>> = {
  0: { name: 'none', size: 0, of: () => new Uint8Array(0) },
  1: { name: 'CRC-32', size: 4, of: crc32Of },
  4: { name: 'CRC-64', size: 8, of: crc64Of },
  10: { name: 'SHA-256', size: 32, of: sha256 },
};

/** That of ECMA-182, with its bits reversed. */
const POLYNOMIAL = 0xc96c5795d7870f42n;
const REMAINDERS = Array.from({ length: 256 }, (_, byte) => {
  let value = BigInt(byte);
  for (let bit = 0; bit < 8; bit++) value = (value >> 1n) ^ (value & 1n ? POLYNOMIAL : 0n);
  return value;
});
const LOW = Int32Array.from(REMAINDERS, (value) => Number(value & 0xffffffffn));
const HIGH = Int32Array.from(REMAINDERS, (value) => Number(value >> 32n));

export function littleEndian(...words: number[]): Uint8Array {
  return Uint8Array.from({ length: 4 * words.length }, (_, i) => words[i >> 2] >>> (8 * (i & 3)));
}

export function crc32Of(bytes: Uint8Array): Uint8Array {
  return littleEndian(crc32(memorySource(bytes)));
}

function crc64Of(bytes: Uint8Array): Uint8Array {
  let low = -1;
  let high = -1;
  for (let i = 0; i < bytes.length; i++) {
    const index = (low ^ bytes[i]) & 0xff;
    low = ((low >>> 8) | (high << 24)) ^ LOW[index];
    high = (high >>> 8) ^ HIGH[index];
  }
  return littleEndian(~low, ~high);
}
