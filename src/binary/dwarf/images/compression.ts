// Compressed debug sections. Our own decoders unpack each only as far as it is read.

import { type Chunks, type Packed, checkSize } from '../../compression/decoder';
import { zlibChunks } from '../../compression/deflate';
import { zstdChunks } from '../../compression/zstd';
import { Fields, damaged, hasText } from '../../io/bytes';
import { BinaryError, type ByteSource, memorySource, subSource } from '../../io/source';
import { DWARF_LIMITS } from '../limits';

const GNU_HEADER_BYTES = 12;
/** Far more than any compressor adds to data that does not compress. */
const MOST_GROWTH = 2;
const MOST_OVERHEAD = 1024;

/** `size` is what the section says that it unpacks to. */
export function openZlib(packed: Packed, size: number): ByteSource {
  const stepwise = unpacking(packed, size, zlibChunks);
  let chosen: ByteSource | undefined;
  const choose = (): ByteSource => {
    packed.pause();
    // Where the host fails, our own decoder names the fault, and gives what precedes it.
    const whole = packed.source.inflate?.(0, inputBytes(packed, size), size);
    return whole ? memorySource(whole) : stepwise;
  };
  return { size, read: (offset, length) => (chosen ??= choose()).read(offset, length) };
}

/** Reading it needs `loadZstd` first. */
export function openZstd(packed: Packed, size: number): ByteSource {
  return unpacking(packed, size, zstdChunks);
}

/** .zdebug := "ZLIB" big-endian-size stream. Any other section is given as it is. */
export function openGnuCompressed(stored: ByteSource, name: string, pause: () => void): ByteSource {
  if (!name.includes('zdebug_') || stored.size < GNU_HEADER_BYTES) return stored;
  const header = Fields.read(stored, 0, GNU_HEADER_BYTES, false, `the header of ${name}`);
  if (!hasText(header.bytes, 'ZLIB')) return stored;
  const source = subSource(stored, GNU_HEADER_BYTES, stored.size - GNU_HEADER_BYTES);
  return openZlib({ source, name, pause }, header.word(4, true));
}

/** Many sections may share one long run of empty blocks, so the stated size bounds the input too. */
function inputBytes({ source }: Packed, size: number): number {
  return Math.min(source.size, MOST_GROWTH * size + MOST_OVERHEAD);
}

function unpacking(packed: Packed, size: number, decode: (packed: Packed) => Chunks): ByteSource {
  checkSize(packed, size, DWARF_LIMITS.sectionBytes);
  const chunks = decode({
    ...packed,
    source: subSource(packed.source, 0, inputBytes(packed, size)),
  });
  let bytes: Uint8Array | undefined;
  let filled = 0;
  let hasEnded = false;
  let fault: BinaryError | undefined;

  const step = (): void => {
    const next = chunks.next();
    if (next.done ? filled < size : filled + next.value.length > size) {
      throw damaged(`${packed.name} does not unpack to its stated size`);
    }
    if (next.done) return void (hasEnded = true);
    (bytes ??= new Uint8Array(size)).set(next.value, filled);
    filled += next.value.length;
  };
  return {
    size,
    read(offset, length) {
      // The checksum follows the last byte.
      while (!fault && !hasEnded && (filled < offset + length || filled === size)) {
        packed.pause();
        try {
          step();
        } catch (error) {
          if (!(error instanceof BinaryError)) throw error;
          fault = error;
        }
      }
      if (fault) throw fault;
      return bytes?.subarray(offset, offset + length) ?? new Uint8Array(0);
    },
  };
}
