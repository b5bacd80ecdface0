// Text for every row, made on demand. Searching and sorting use chunks: one string for many rows,
// which the regular expression engine scans in native code.
import { decodeText } from '../../binary';
import type { Steps } from '../lazy';

export interface ByteRange {
  bytes: Uint8Array;
  start: number;
  end: number;
}

interface Chunk {
  /** The rows' texts, each followed by a NUL. */
  readonly text: string;
  /** Where each row starts, and then the end. */
  readonly starts: Uint32Array;
  /** Once it is prepared: for each row, the bits of `letterBit` for all its characters. */
  letters?: Int32Array;
}

export const CHUNK_ROWS = 1024;
/** Searching and sorting look at this many bytes of a text. */
const SEARCHED_BYTES = 1 << 16;
/** Characters that one store keeps. Chunks beyond that are made again for each search. */
const KEPT_CHARACTERS = 1 << 29;

/** What a search is likely to start with. There is a bit for each. */
const LETTERS = 'abcdefghijklmnopqrstuvwxyz_:<~.$';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const range: ByteRange = { bytes: new Uint8Array(0), start: 0, end: 0 };
let scratch = new Uint8Array(0);
let asciiBits: Int32Array | undefined;

export class TextStore {
  private readonly chunks: (Chunk | undefined)[] = [];
  private kept = 0;
  /** The chunk made last, which gives way to the next once the store is full. */
  private spare = 0;

  /** `locate` points `into` at a row's UTF-8, which need last only until its next call. */
  constructor(
    readonly count: number,
    private readonly locate: (row: number, into: ByteRange) => void,
  ) {}

  text(row: number): string {
    this.locate(row, range);
    return decodeText(range.bytes, range.start, range.end);
  }

  /** The text as far as it is searched. It is cheap when many neighbouring rows are wanted. */
  searchText(row: number): string {
    const { text, starts } = this.chunk(Math.floor(row / CHUNK_ROWS));
    const index = row % CHUNK_ROWS;
    return text.slice(starts[index], starts[index + 1] - 1);
  }

  hasChunk(index: number): boolean {
    return this.chunks[index] !== undefined;
  }

  chunk(index: number): Chunk {
    let chunk = this.chunks[index];
    if (chunk) return chunk;
    chunk = this.makeChunk(index * CHUNK_ROWS, Math.min((index + 1) * CHUNK_ROWS, this.count));
    if (this.kept > KEPT_CHARACTERS) this.chunks[this.spare] = undefined;
    this.kept += chunk.text.length;
    this.spare = index;
    return (this.chunks[index] = chunk);
  }

  clear(): void {
    this.chunks.length = this.kept = 0;
  }

  *prepare(): Steps<void> {
    for (let row = 0; row < this.count && this.kept <= KEPT_CHARACTERS; row += CHUNK_ROWS) {
      const chunk = this.chunk(row / CHUNK_ROWS);
      chunk.letters ??= lettersOf(chunk);
      yield row / this.count;
    }
  }

  private makeChunk(from: number, to: number): Chunk {
    const starts = new Uint32Array(to - from + 1);
    let length = 0;
    for (let row = from; row < to; row++) {
      this.locate(row, range);
      const size = Math.min(range.end - range.start, SEARCHED_BYTES);
      if (length + size >= scratch.length) {
        const larger = new Uint8Array(2 * (length + size + 1));
        larger.set(scratch);
        scratch = larger;
      }
      scratch.set(range.bytes.subarray(range.start, range.start + size), length);
      length += size;
      scratch[length++] = 0;
      starts[row - from + 1] = length;
    }
    const text = decoder.decode(scratch.subarray(0, length));
    const isAscii = text.length === length && !text.includes('\ufffd');
    return isAscii ? { text, starts } : decodeByRow(starts);
  }
}

/** For a text of one of `LETTERS`, in either case, as after a first keystroke. Else 0. */
export function letterBit(text: string): number {
  const index = /^[ -~]$/.test(text) ? LETTERS.indexOf(text.toLowerCase()) : -1;
  return index < 0 ? 0 : 1 << index;
}

function lettersOf({ text, starts }: Chunk): Int32Array {
  const bits = (asciiBits ??= new Int32Array(128).map((_, code) =>
    letterBit(String.fromCharCode(code)),
  ));
  const letters = new Int32Array(starts.length - 1);
  for (let row = 0, at = 0; row < letters.length; row++) {
    let found = 0;
    for (const end = starts[row + 1]; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code < 128) found |= bits[code];
    }
    letters[row] = found;
  }
  return letters;
}

/** Outside ASCII, offsets in the bytes are not offsets in the string. */
function decodeByRow(byteStarts: Uint32Array): Chunk {
  const starts = new Uint32Array(byteStarts.length);
  const texts: string[] = [];
  for (let i = 1; i < starts.length; i++) {
    const text = decodeText(scratch, byteStarts[i - 1], byteStarts[i]);
    texts.push(text);
    starts[i] = starts[i - 1] + text.length;
  }
  return { text: texts.join(''), starts };
}
