// Refuses zstd streams that fzstd 0.1.1 would not finish. The layouts are those of RFC 8878.

import { Cursor } from '../../cursor';
import { BinaryError, type ByteSource } from '../../source';

const MAGIC = 0xfd2fb528;
const RUN_BLOCK = 1;
const COMPRESSED_BLOCK = 2;
const HUFFMAN_LITERALS = 2;
/** The header of a block's literals and the description of their code lie within this. */
const BLOCK_HEAD_BYTES = 512;
/** fzstd moves its whole window for each block. This allows for levels up to 19. */
const MOVES_PER_BYTE = 512;
const FREE_MOVES = 2 ** 27;

/** frame := magic flags [window] [dictionary] [size] block+ [checksum] */
export function checkZstd(packed: ByteSource, name: string, unpackedSize: number): void {
  const cursor = new Cursor(packed, 0, packed.size, name);
  const number = (length: number): number => {
    let value = 0;
    for (let i = 0; i < length; i++) value += cursor.byte() * 256 ** i;
    return value;
  };
  let moves = 0;
  while (!cursor.done) {
    if (number(4) !== MAGIC) throw cursor.fault('something other than a zstd frame');
    const flags = cursor.byte();
    const isOneSegment = (flags >> 5) & 1;
    const exponent = isOneSegment ? 0 : cursor.byte() / 8;
    cursor.skip([0, 1, 2, 4][flags & 3]);
    const size = number([isOneSegment, 2, 4, 8][flags >> 6]);
    const window = isOneSegment ? size : 2 ** (10 + exponent);
    // block := is-last (1 bit) type (2 bits) size (21 bits) contents
    for (let header = 0; (header & 1) === 0; moves += window) {
      header = number(3);
      const type = (header >> 1) & 3;
      const start = cursor.skip(type === RUN_BLOCK ? 1 : header >> 3);
      if (type !== COMPRESSED_BLOCK) continue;
      if (hasEndlessWeights(packed.read(start, Math.min(BLOCK_HEAD_BYTES, packed.size - start)))) {
        throw cursor.fault('a zstd block with an impossible code');
      }
    }
    cursor.skip(flags & 4);
  }
  if (moves > MOVES_PER_BYTE * unpackedSize + FREE_MOVES) {
    throw new BinaryError('limit', `${name} is compressed with too large a window`);
  }
}

/**
 * The weights of a Huffman code are decoded until their bits run out. If their table gives one
 * weight all the probability, a weight takes no bits, and that never happens.
 */
function hasEndlessWeights(block: Uint8Array): boolean {
  if ((block[0] & 3) !== HUFFMAN_LITERALS) return false;
  const tree = [3, 3, 4, 5][(block[0] >> 2) & 3];
  // From 128 up, the weights are listed plainly.
  if (block[tree] >= 128) return false;
  let at = 8 * (tree + 1);
  const peek = (count: number): number =>
    ((block[at >> 3] | (block[(at >> 3) + 1] << 8)) >> (at & 7)) & ((1 << count) - 1);
  const take = (count: number): number => {
    const value = peek(count);
    at += count;
    return value;
  };
  // table := accuracy probability*. A probability of 0 is stored as 1, with 2-bit repeat counts.
  const accuracy = take(4) + 5;
  while (peek(accuracy) === 1) {
    take(accuracy);
    while (take(2) === 3);
  }
  return peek(accuracy + 1) === 2 ** (accuracy + 1) - 1;
}
