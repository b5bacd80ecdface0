// A map's text, in whatever encoding the shell that saved it chose.

import type { ByteSource } from '../io/source';

const BYTES_PER_READ = 1 << 20;
/** Only a demangled name is longer, and its end is not needed. */
const LONGEST_LINE = 8192;

/** PowerShell's `>` writes UTF-16. Without a byte order mark, the zeros of ASCII give it away. */
function encodingOf(head: Uint8Array): string {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] && head[1] === 0 && head[3] === 0))
    return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[1] && head[0] === 0 && head[2] === 0))
    return 'utf-16be';
  return 'utf-8';
}

export function isText(source: ByteSource): boolean {
  const head = source.read(0, Math.min(1024, source.size));
  return head.length > 0 && !new TextDecoder(encodingOf(head)).decode(head).includes('\0');
}

/** Without their ends, or any white space before those. */
export function* linesOf(source: ByteSource): Generator<string> {
  const decoder = new TextDecoder(encodingOf(source.read(0, Math.min(4, source.size))));
  let rest = '';
  for (let at = 0; at < source.size; at += BYTES_PER_READ) {
    const bytes = source.read(at, Math.min(BYTES_PER_READ, source.size - at));
    const lines = (rest + decoder.decode(bytes, { stream: true })).split('\n');
    rest = lines.pop()!.slice(0, LONGEST_LINE);
    for (const line of lines) yield line.slice(0, LONGEST_LINE).trimEnd();
  }
  yield rest.trimEnd();
}
