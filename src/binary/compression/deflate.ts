// zlib (RFC 1950) and gzip (RFC 1952) streams, by way of pako.

import {
  ZStream,
  Z_BUF_ERROR,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import { hasText } from '../io/bytes';
import {
  type Chunks,
  type Decoder,
  INPUT_STEP,
  OUTPUT_STEP,
  type Packed,
  allBytes,
  corrupt,
  cutShort,
  firstBytes,
  readStep,
  unsupported,
} from './decoder';

/** zlib takes the wrapper together with the size of the window. */
const ZLIB = 15;
const GZIP = 15 + 16;
const NO_BYTES = new Uint8Array(0);

const output = new Uint8Array(OUTPUT_STEP);

export const gzip: Decoder = {
  start: async (packed, length) => firstBytes(gzipChunks(packed), packed, length),
  whole: async (packed, limit) => allBytes(gzipChunks(packed), packed, limit),
};

/** What follows the stream is never read. */
export function* zlibChunks(packed: Packed): Chunks {
  return packed.source.size - (yield* inflate(packed, openStream(ZLIB), 0));
}

/** file := member+ zero*. Like gzip, this ignores anything else that follows a member. */
function* gzipChunks(packed: Packed): Chunks {
  const { source } = packed;
  const stream = openStream(GZIP);
  let end = 0;
  do {
    zlibInflateReset(stream);
    end = yield* inflate(packed, stream, end);
  } while (hasText(source.read(end, Math.min(2, source.size - end)), '\x1f\x8b'));
  for (let at = end; at < source.size; at += INPUT_STEP) {
    if (readStep(source, at).some((byte) => byte !== 0)) return source.size - end;
    yield NO_BYTES;
  }
  return 0;
}

function openStream(wrapper: number): ZStream {
  const stream = new ZStream();
  zlibInflateInit2(stream, wrapper);
  return stream;
}

/** Unpacks the stream at `start`, and gives its end. */
function* inflate(
  packed: Packed,
  stream: ZStream,
  start: number,
): Generator<Uint8Array, number, void> {
  for (let at = start; ;) {
    if (stream.avail_in === 0) {
      stream.input = readStep(packed.source, at);
      stream.next_in = 0;
      stream.avail_in = stream.input.length;
    }
    stream.output = output;
    stream.next_out = 0;
    stream.avail_out = output.length;
    const available = stream.avail_in;
    const status = zlibInflate(stream, Z_NO_FLUSH);
    at += available - stream.avail_in;
    if (status === Z_BUF_ERROR) throw cutShort(packed);
    if (status === Z_NEED_DICT) throw unsupported(packed, 'a zlib dictionary');
    if (status !== Z_OK && status !== Z_STREAM_END) throw corrupt(packed, stream.msg);
    yield output.subarray(0, stream.next_out);
    if (status === Z_STREAM_END) return at;
  }
}
