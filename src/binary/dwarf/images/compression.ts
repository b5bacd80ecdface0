// Compressed debug sections. Each is unpacked only as far as it is read.

import { Unzlib } from 'fflate';
import { Decompress } from 'fzstd';
import { Fields, damaged, hasText } from '../../bytes';
import { checkLimit } from '../../limits';
import { type ByteSource, subSource } from '../../source';
import { DWARF_LIMITS } from '../limits';
import { checkZstd } from './zstd-check';

interface Packed {
  readonly packed: ByteSource;
  readonly name: string;
  /** Once unpacked. */
  readonly size: number;
  readonly pause: () => void;
}

interface Decoder {
  push(chunk: Uint8Array, isLast: boolean): void;
}

const CHUNK_BYTES = 1 << 15;
const GNU_HEADER_BYTES = 12;

export function openZlib(section: Packed): ByteSource {
  return unpacking(section, (receive) => new Unzlib(receive));
}

export function openZstd(section: Packed): ByteSource {
  checkZstd(section.packed, section.name, section.size);
  return unpacking(section, (receive) => new Decompress(receive));
}

/** .zdebug := "ZLIB" big-endian-size stream. Any other section is given as it is. */
export function openGnuCompressed(stored: ByteSource, name: string, pause: () => void): ByteSource {
  if (!name.includes('zdebug_') || stored.size < GNU_HEADER_BYTES) return stored;
  const header = Fields.read(stored, 0, GNU_HEADER_BYTES, false, `the header of ${name}`);
  if (!hasText(header.bytes, 'ZLIB')) return stored;
  const packed = subSource(stored, GNU_HEADER_BYTES, stored.size - GNU_HEADER_BYTES);
  return openZlib({ packed, name, size: header.word(4, true), pause });
}

function unpacking(
  { packed, name, size, pause }: Packed,
  makeDecoder: (receive: (bytes: Uint8Array) => void) => Decoder,
): ByteSource {
  checkLimit(size, DWARF_LIMITS.sectionBytes, `unpacked bytes in ${name}`);
  let bytes: Uint8Array | undefined;
  let filled = 0;
  let consumed = 0;
  const decoder = makeDecoder((chunk) => {
    // This throws if the stream is longer than stated.
    (bytes ??= new Uint8Array(size)).set(chunk, filled);
    filled += chunk.length;
  });
  return {
    size,
    read(offset, length) {
      while (filled < offset + length) {
        if (consumed === packed.size) throw damaged(`${name} does not unpack to its stated size`);
        pause();
        const chunk = packed.read(consumed, Math.min(CHUNK_BYTES, packed.size - consumed));
        consumed += chunk.length;
        try {
          decoder.push(chunk, consumed === packed.size);
        } catch {
          consumed = packed.size;
        }
      }
      return bytes?.subarray(offset, offset + length) ?? new Uint8Array(0);
    },
  };
}
