// zstd frames (RFC 8878).

import { hasText } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import {
  type Chunks,
  type Decoder,
  type Packed,
  allBytes,
  checkSize,
  corrupt,
  cutShort,
  firstBytes,
  readStep,
  unsupported,
} from './decoder';
import { ZstdInstance, loadZstd } from './zstd-library';

/** By the library's error numbers. Any other is a block that makes no sense. */
const FAULTS: Partial<Record<number, (packed: Packed) => BinaryError>> = {
  10: (packed) => corrupt(packed, 'something other than a zstd frame'),
  14: (packed) => corrupt(packed, 'a frame header with a reserved bit set'),
  16: (packed) => unsupported(packed, 'a zstd window of more than 128 MiB'),
  22: (packed) => corrupt(packed, 'a wrong checksum'),
  32: (packed) => unsupported(packed, 'a zstd dictionary'),
  64: ({ name }) => new BinaryError('limit', `too little memory to unpack ${name}`),
};
const LONGEST_HEADER = 18;
/** An instance's memory never shrinks, so one that held a large window is not kept. */
const MOST_KEPT_BYTES = 1 << 25;

/** An archive has thousands of small sections, and an instance costs more than one of those. */
let spare: ZstdInstance | undefined;

export const zstd: Decoder = {
  async start(packed, length) {
    await loadZstd();
    return firstBytes(zstdChunks(packed), packed, length);
  },
  async whole(packed, limit) {
    checkSize(packed, firstFrameSize(packed.source), limit);
    await loadZstd();
    return allBytes(zstdChunks(packed), packed, limit);
  },
};

/** data := (frame | skippable-frame)+. It needs `loadZstd` first. */
export function* zstdChunks(packed: Packed): Chunks {
  const { source } = packed;
  const instance = spare ?? new ZstdInstance();
  spare = undefined;
  try {
    instance.reset();
    for (let at = 0; ;) {
      if (instance.needsInput) {
        const bytes = readStep(source, at);
        instance.supply(bytes);
        at += bytes.length;
      }
      const { status, chunk } = instance.step();
      if (status < 0) throw FAULTS[-status]?.(packed) ?? corrupt(packed, 'an invalid zstd block');
      const isUsedUp = at === source.size && instance.needsInput;
      if (isUsedUp && status > 0 && chunk.length === 0) throw cutShort(packed);
      yield chunk;
      if (isUsedUp && status === 0) return 0;
    }
  } finally {
    if (instance.memoryBytes <= MOST_KEPT_BYTES) spare = instance;
  }
}

/** header := magic flags [window] [dictionary] [size]. Only a size of 4 or 8 bytes can be large. */
function firstFrameSize(source: ByteSource): number {
  const header = source.read(0, Math.min(LONGEST_HEADER, source.size));
  if (!hasText(header, '\x28\xb5\x2f\xfd')) return 0;
  const flags = header[4];
  const start = (flags & 0x20 ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  const size = header.subarray(start, start + [0, 0, 4, 8][flags >> 6]);
  return size.reduceRight((value, byte) => value * 256 + byte, 0);
}
