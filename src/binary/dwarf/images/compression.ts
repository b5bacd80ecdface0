// Compressed debug sections. Each is unpacked only as far as it is read.

import { Unzlib } from 'fflate';
import { Decompress } from 'fzstd';
import { Fields, damaged, hasText } from '../../bytes';
import { Cursor } from '../../cursor';
import { checkLimit } from '../../limits';
import { BinaryError, type ByteSource, subSource } from '../../source';
import { DWARF_LIMITS } from '../limits';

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
const ZSTD_MAGIC = 0xfd2fb528;
const ZSTD_RUN_BLOCK = 1;
/** The zstd decoder moves its whole window for each block. This allows for levels up to 19. */
const MOVES_PER_BYTE = 512;

export function openZlib(section: Packed): ByteSource {
  return unpacking(section, (receive) => new Unzlib(receive));
}

export function openZstd(section: Packed): ByteSource {
  if (zstdWindowMoves(section) > MOVES_PER_BYTE * section.size + 2 ** 27) {
    throw new BinaryError('limit', `${section.name} is compressed with too large a window`);
  }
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

/** frame := magic flags [window] [dictionary] [size] block+ [checksum] */
function zstdWindowMoves({ packed, name }: Packed): number {
  const cursor = new Cursor(packed, 0, packed.size, name);
  const number = (length: number): number => {
    let value = 0;
    for (let i = 0; i < length; i++) value += cursor.byte() * 256 ** i;
    return value;
  };
  let moves = 0;
  while (!cursor.done) {
    if (number(4) !== ZSTD_MAGIC) throw cursor.fault('something other than a zstd frame');
    const flags = cursor.byte();
    const isOneSegment = (flags >> 5) & 1;
    const exponent = isOneSegment ? 0 : cursor.byte() / 8;
    cursor.skip([0, 1, 2, 4][flags & 3]);
    const size = number([isOneSegment, 2, 4, 8][flags >> 6]);
    const window = isOneSegment ? size : 2 ** (10 + exponent);
    // block := is-last (1 bit) type (2 bits) size (21 bits) contents
    for (let header = 0; (header & 1) === 0; moves += window) {
      header = number(3);
      cursor.skip(((header >> 1) & 3) === ZSTD_RUN_BLOCK ? 1 : header >> 3);
    }
    cursor.skip(flags & 4);
  }
  return moves;
}
