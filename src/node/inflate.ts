// Compressed sections of local files, by Node's own zlib. The latest are kept, since each jump to
// a source line reads the same ones.

import { createRequire } from 'node:module';

/** For all that is kept, and so for one section. docs/source.md states it. */
const MOST_BYTES = 2 ** 29;
const MOST_SECTIONS = 256;
const IDLE_MS = 5 * 60_000;
/** zlib takes no smaller buffer. */
const SMALLEST_CHUNK = 64;

/** The one that was used last comes last. */
const kept = new Map<string, Uint8Array>();
let keptBytes = 0;
let idle: NodeJS.Timeout | undefined;

/** As `ByteSource.inflate`. `key` must change whenever what `read` gives may have. */
export function inflateOnce(
  key: string,
  read: () => Uint8Array,
  size: number,
): Uint8Array | undefined {
  if (!(size > 0 && size <= MOST_BYTES)) return undefined;
  let bytes = kept.get(key);
  if (!kept.delete(key)) {
    keepAtMost(MOST_BYTES - size, MOST_SECTIONS - 1);
    if ((bytes = inflate(read(), size))) keptBytes += size;
  }
  if (bytes) kept.set(key, bytes);
  (idle ??= setTimeout(() => keepAtMost(0, 0), IDLE_MS).unref()).refresh();
  return bytes;
}

function keepAtMost(bytes: number, sections: number): void {
  for (const [key, { length }] of kept) {
    if (keptBytes <= bytes && kept.size <= sections) return;
    kept.delete(key);
    keptBytes -= length;
  }
}

function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  // Loaded here, because few files need it.
  const zlib: typeof import('node:zlib') = createRequire(process.execPath)('node:zlib');
  try {
    // With room to spare in one chunk, nothing is copied.
    const options = { chunkSize: size + SMALLEST_CHUNK, maxOutputLength: size };
    const { buffer, byteOffset, length } = zlib.inflateSync(packed, options);
    return length === size ? new Uint8Array(buffer, byteOffset, length) : undefined;
  } catch {
    return undefined;
  }
}
