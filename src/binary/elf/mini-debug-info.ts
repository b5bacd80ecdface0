// `.gnu_debugdata`: an xz-compressed ELF file with the symbols that the dynamic table lacks.

import { XzReadableStream } from 'xz-decompress';
import { damaged } from '../bytes';
import { LIMITS, checkLimit } from '../limits';
import { BinaryError } from '../source';

export async function unpackXz(packed: Uint8Array): Promise<Uint8Array> {
  const input = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(packed);
      controller.close();
    },
  });
  const reader = new XzReadableStream(input).getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      checkLimit((size += next.value.length), LIMITS.unpackedBytes, 'bytes in .gnu_debugdata');
      chunks.push(next.value.slice());
    }
  } catch (error) {
    if (!(error instanceof BinaryError)) throw damaged('damaged: .gnu_debugdata does not unpack');
    await reader.cancel();
    throw error;
  }
  const unpacked = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (unpacked.set(chunk, offset), offset + chunk.length), 0);
  return unpacked;
}
