import { viewOf } from '../../io/bytes';
import { Cursor } from '../../io/cursor';
import { memorySource } from '../../io/source';
import { type Packed, corrupt, unsupported } from '../decoder';
import { crc32Of } from './checks';
import { BRANCH_FILTERS, type Undo, undoDelta } from './filters';
import { isSame } from './framing';

export const LZMA2 = 0x21;
const DELTA = 3;
const RISCV = 11;
const LARGEST_DICTIONARY_CODE = 40;

const FILTER_COUNT = 0x03;
const RESERVED = 0x3c;
const HAS_PACKED_SIZE = 0x40;
const HAS_SIZE = 0x80;

export interface BlockHeader {
  readonly packedSize?: number;
  readonly size?: number;
  /** What to do after LZMA2, in order. */
  readonly filters: readonly Undo[];
  readonly dictionarySize: number;
}

/**
 * block-header := length flags [packed-size] [size] filter+ zero* crc32
 * filter := id length properties
 */
export function readBlockHeader(packed: Packed, header: Uint8Array): BlockHeader {
  const body = header.subarray(0, -4);
  if (!isSame(crc32Of(body), header.subarray(-4))) {
    throw corrupt(packed, 'a block header with a wrong checksum');
  }
  const cursor = new Cursor(memorySource(body), 1, body.length, `a block header of ${packed.name}`);
  const flags = cursor.byte();
  const packedSize = flags & HAS_PACKED_SIZE ? cursor.number() : undefined;
  const size = flags & HAS_SIZE ? cursor.number() : undefined;
  const chain = Array.from({ length: (flags & FILTER_COUNT) + 1 }, () => ({
    id: cursor.number(),
    properties: cursor.bytes(cursor.count()),
  }));
  if (flags & RESERVED || body.subarray(cursor.at).some((byte) => byte !== 0)) {
    throw unsupported(packed, 'a block header of a later version of xz');
  }
  const last = chain.pop()!;
  const filters = chain.map(({ id, properties }) => filterOf(packed, id, properties)).reverse();
  if (last.id !== LZMA2) {
    filterOf(packed, last.id, last.properties);
    throw corrupt(packed, 'filters that do not end with LZMA2');
  }
  const [code] = last.properties;
  if (last.properties.length !== 1 || code > LARGEST_DICTIONARY_CODE) {
    throw corrupt(packed, 'an invalid dictionary size');
  }
  return { packedSize, size, filters, dictionarySize: dictionarySizeOf(code) };
}

/** 4 KiB, 6 KiB, 8 KiB, 12 KiB and so on. */
export function dictionarySizeOf(code: number): number {
  return (2 + (code & 1)) * 2 ** (11 + (code >> 1));
}

function filterOf(packed: Packed, id: number, properties: Uint8Array): Undo {
  const undoBranches = BRANCH_FILTERS[id];
  if (undoBranches && properties.length === 0) return (bytes) => undoBranches(bytes, 0);
  if (undoBranches && properties.length === 4) {
    const origin = viewOf(properties).getUint32(0, true);
    return (bytes) => undoBranches(bytes, origin);
  }
  if (id === DELTA && properties.length === 1)
    return (bytes) => undoDelta(bytes, properties[0] + 1);
  if (undoBranches || id === DELTA || id === LZMA2) throw corrupt(packed, 'an invalid filter');
  throw unsupported(packed, id === RISCV ? 'the RISC-V filter' : `the filter 0x${id.toString(16)}`);
}
