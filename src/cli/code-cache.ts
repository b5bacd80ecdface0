// Loads a command's bundle, with the bytecode that the build left beside it, if that fits.
// scripts/lib/code-cache.mjs writes it; nothing is written at run time.
//
// cache := key V8's data

import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { Script } from 'node:vm';

/** The build ends a bundle with a comment that holds its SHA-256. */
const HASH_LENGTH = 64;
/** V8 copies data that is not aligned, so the key is padded. */
const KEY_LENGTH = 128;
const ROOM_BYTES = 1 << 21;

/** V8 checks its own version and flags, but of the source only the length. */
function keyOf(source: string): string {
  const { version, platform, arch } = process;
  return `${version} ${platform} ${arch} ${source.slice(-HASH_LENGTH)}`.padEnd(KEY_LENGTH);
}

/** Uses `room` if the file fits, for memory that is touched for the first time is slow. */
function readInto(room: Buffer, path: string): Buffer {
  const fd = openSync(path, 'r');
  try {
    const { size } = statSync(path);
    const bytes = size <= room.length ? room : Buffer.allocUnsafeSlow(size);
    let length = 0;
    for (let got = -1; got !== 0 && length < size; length += got) {
      got = readSync(fd, bytes, length, size - length, length);
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(fd);
  }
}

function readCache(room: Buffer, path: string, key: string): Buffer | undefined {
  try {
    const cache = readInto(room, path);
    return cache.toString('latin1', 0, key.length) === key ? cache.subarray(key.length) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * `require`, for a bundle that is all ASCII and needs only Node's own modules. The build wraps it in
 * a function, since adding that here would copy the whole text.
 */
export function requireBundle(filename: string): unknown {
  const room = Buffer.allocUnsafeSlow(ROOM_BYTES);
  const source = readInto(room, filename).toString('latin1');
  const cachedData = readCache(room, `${filename}.cache`, keyOf(source));
  const module = { exports: {} };
  new Script(source, { filename, cachedData }).runInThisContext()(module.exports, require, module);
  return module.exports;
}
