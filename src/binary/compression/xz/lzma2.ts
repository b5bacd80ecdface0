// LZMA2, by way of xz-decompress, which takes only an xz stream. Every block starts by resetting
// the dictionary, so the chunks of all blocks can go to it as one block with no filter or check.

import { INPUT_STEP, type Packed, corrupt, unsupported } from '../decoder';
import { LZMA2, dictionarySizeOf } from './block-header';
import { padding, streamEnd, streamHeader, withCrc } from './framing';
import type { Layout } from './layout';

const NO_CHECK = 0;
/** The library allocates no more. It is what `xz -9` uses. */
const LARGEST_DICTIONARY = 2 ** 26;
/** How the library's own errors start; any other comes from reading the file. */
const DECODING_FAILED = 'get_next_output failed';

export async function decodeLzma2(packed: Packed, layout: Layout): Promise<Uint8Array> {
  const reach = layout.blocks.reduce(
    (most, { size, dictionarySize }) => Math.max(most, Math.min(size, dictionarySize)),
    0,
  );
  const pieces = asOneBlock(packed, layout, Math.min(reach, LARGEST_DICTIONARY));
  const input = new ReadableStream<Uint8Array>({
    pull(controller) {
      const next = pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  // Loaded on demand, since it brings in Node's web streams.
  const { XzReadableStream } = await import('xz-decompress');
  const reader = new XzReadableStream(input).getReader();
  const bytes = new Uint8Array(layout.size);
  try {
    let filled = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      bytes.set(next.value, filled);
      filled += next.value.length;
      packed.pause();
    }
    return bytes;
  } catch (error) {
    // The library starts no other stream until this one has ended.
    await reader.cancel().catch(() => undefined);
    if (!(error instanceof Error && error.message.startsWith(DECODING_FAILED))) throw error;
    throw reach > LARGEST_DICTIONARY
      ? unsupported(packed, 'a dictionary of more than 64 MiB')
      : corrupt(packed, 'invalid LZMA2 data');
  }
}

function* asOneBlock({ source }: Packed, layout: Layout, reach: number): Generator<Uint8Array> {
  let code = 0;
  while (dictionarySizeOf(code) < reach) code++;
  const header = withCrc([2, 0, LZMA2, 1, code, 0, 0, 0]);
  yield Uint8Array.of(...streamHeader(NO_CHECK), ...header);
  let storedSize = header.length + 1;
  for (const { start, end } of layout.blocks) {
    for (let at = start; at < end; at += INPUT_STEP) {
      yield source.read(at, Math.min(INPUT_STEP, end - at));
    }
    storedSize += end - start;
  }
  const record = { storedSize, size: layout.size };
  yield Uint8Array.of(0, ...padding(storedSize), ...streamEnd(NO_CHECK, [record]));
}
