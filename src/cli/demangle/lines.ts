import { Char } from '../../demangle/core/chars';
import { Limit } from '../../demangle/core/limits';

/** A longer line is passed on in parts, so that memory stays bounded. */
const LONGEST_HELD_LINE = 4 * Limit.Name;

/** Regroups chunks so that none ends inside a line, and gives each as soon as it can. */
export async function* wholeLines(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let heldLength = 0;
  for await (const chunk of asUtf8(input)) {
    held.push(chunk);
    heldLength += chunk.length;
    const hasLineEnd = chunk.includes(Char.Newline) || chunk.includes(Char.Return);
    if (!hasLineEnd && heldLength < LONGEST_HELD_LINE) continue;
    const text = held.length === 1 ? chunk : Buffer.concat(held);
    const end = endOfLast(text, hasLineEnd ? isLineEnd : partsNames);
    yield text.subarray(0, end);
    heldLength = text.length - end;
    held = heldLength > 0 ? [text.subarray(end)] : [];
  }
  if (heldLength > 0) yield Buffer.concat(held);
}

function isLineEnd(code: number): boolean {
  return code === Char.Newline || code === Char.Return;
}

function partsNames(code: number): boolean {
  return code === Char.Space || code === Char.Nul || code === Char.Comma || code === Char.Quote;
}

/** The offset after the last byte that `matches`, or the end when none does. */
function endOfLast(text: Buffer, matches: (code: number) => boolean): number {
  let end = text.length;
  while (end > 0 && !matches(text[end - 1])) end--;
  return end || text.length;
}

/** Turns UTF-16 with a byte-order mark into UTF-8, and leaves all other input alone. */
async function* asUtf8(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let decoder: TextDecoder | undefined;
  for await (let chunk of input) {
    if (start) {
      chunk = start = Buffer.concat([start, chunk]);
      if (start.length === 0 || (start.length === 1 && start[0] >= 0xfe)) continue;
      if (start[0] === 0xff && start[1] === 0xfe) decoder = new TextDecoder('utf-16le');
      if (start[0] === 0xfe && start[1] === 0xff) decoder = new TextDecoder('utf-16be');
      start = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  yield start ?? Buffer.from(decoder?.decode() ?? '');
}
