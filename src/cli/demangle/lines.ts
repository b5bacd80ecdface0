import { Char, Limit } from '../../demangle';

/** A longer line is passed on in parts, so that memory stays bounded. */
const LONGEST_HELD_LINE = 4 * Limit.Name;

const SEPARATORS = [Char.Space, Char.Tab, Char.Nul, Char.Comma, Char.Quote];

/**
 * Regroups chunks so that none ends inside a line, and gives each as soon as it can. What it holds
 * back is copied, so the input may use one buffer again and again.
 */
export async function* wholeLines(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let heldLength = 0;
  for await (const chunk of asUtf8(input)) {
    const hasLineEnd = chunk.includes(Char.Newline) || chunk.includes(Char.Return);
    let end = 0;
    if (hasLineEnd || heldLength + chunk.length >= LONGEST_HELD_LINE) {
      end = endOfLast(chunk, hasLineEnd ? isLineEnd : partsNames);
      const start = heldLength === 0 ? 0 : chunk.findIndex(isLineEnd) + 1 || end;
      if (start > 0) yield Buffer.concat([...held, chunk.subarray(0, start)]);
      if (start < end) yield chunk.subarray(start, end);
      held = [];
      heldLength = 0;
    }
    if (end < chunk.length) held.push(Buffer.from(chunk.subarray(end)));
    heldLength += chunk.length - end;
  }
  if (heldLength > 0) yield Buffer.concat(held);
}

function isLineEnd(code: number): boolean {
  return code === Char.Newline || code === Char.Return;
}

function partsNames(code: number): boolean {
  return SEPARATORS.includes(code);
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
