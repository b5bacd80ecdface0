// xz files. The library decodes LZMA2 but knows no other filter and not every check, so the
// container is read here.

import { type Decoder, type Packed, checkSize, corrupt } from '../decoder';
import { LOOKAHEAD } from './filters';
import { isSame } from './framing';
import { type Layout, readLayout } from './layout';
import { decodeLzma2 } from './lzma2';

export const xz: Decoder = {
  async start(packed, length) {
    return (await unpackXz(packed, readLayout(packed, length + LOOKAHEAD))).subarray(0, length);
  },
  async whole(packed, limit) {
    const layout = readLayout(packed, limit);
    checkSize(packed, layout.size, limit);
    return { bytes: await unpackXz(packed, layout), ignored: 0 };
  },
};

export async function unpackXz(packed: Packed, layout: Layout): Promise<Uint8Array> {
  const bytes = await decodeLzma2(packed, layout);
  let at = 0;
  for (const { size, filters, check } of layout.blocks) {
    const block = bytes.subarray(at, (at += size));
    for (const undo of filters) {
      packed.pause();
      undo(block);
    }
    packed.pause();
    if (check && !isSame(check.kind.of(block), check.stored)) {
      throw corrupt(packed, `a wrong ${check.kind.name} checksum`);
    }
  }
  return bytes;
}
