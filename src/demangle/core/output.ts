// The reused buffer that printers write UTF-8 into.
import { Char } from './chars';
import { copyWords } from './copy';
import { fail } from './failure';
import { sourceView } from './input';
import { Limit } from './limits';
import { textEnd, textStart, type Node } from './tree';

/** Room past the limit for the mark of a cut. */
const RESERVE = 64;
const CUT_MARK = new TextEncoder().encode('…[cut]');

export const output = new Uint8Array(Limit.Output + RESERVE);
export const outputView = new DataView(output.buffer);
export let outputLength = 0;

/** Takes back what was written after `length`. */
export function truncate(length: number): void {
  outputLength = length;
}

function overflow(): never {
  outputLength = Limit.Output;
  return fail(`at most ${Limit.Output} bytes of text`);
}

export function writeByte(byte: number): void {
  if (outputLength >= Limit.Output) overflow();
  output[outputLength++] = byte;
}

export function writePair(first: number, second: number): void {
  const at = outputLength;
  output[at] = first;
  output[at + 1] = second;
  if ((outputLength = at + 2) > Limit.Output) overflow();
}

export function write(ascii: string): void {
  const start = outputLength;
  const length = ascii.length;
  for (let i = 0; i < length; i++) output[start + i] = ascii.charCodeAt(i);
  if ((outputLength = start + length) > Limit.Output) overflow();
}

export function writeSource(start: number, end: number): void {
  writeRange(sourceView, start, end);
}

function writeRange(from: DataView, start: number, end: number): void {
  const at = outputLength;
  const room = Limit.Output - at;
  const length = end - start;
  copyWords(from, start, length > room ? start + room : end, outputView, at);
  if (length > room) overflow();
  outputLength = at + length;
}

/** Writes the text of a text leaf. */
export function writeText(node: Node): void {
  writeSource(textStart(node), textEnd(node));
}

/** Writes again a part of what has been written. */
export function repeatOutput(start: number, end: number): void {
  writeRange(outputView, start, end);
}

const phrases = new DataView(new ArrayBuffer(2048));
let phrasesEnd = 0;

/** Fixed text that is written often: its offset among the phrases, above a byte for its length. */
export type Phrase = number;

/** Encodes ASCII once, when a module loads. */
export function phrase(ascii: string): Phrase {
  for (let i = 0; i < ascii.length; i++) phrases.setUint8(phrasesEnd++, ascii.charCodeAt(i));
  return ((phrasesEnd - ascii.length) << 8) | ascii.length;
}

export function writePhrase(text: Phrase): void {
  writeRange(phrases, text >> 8, (text >> 8) + (text & 255));
}

export function writeNumber(value: number): void {
  if (value >= 0 && value < 10) writeByte(Char._0 + value);
  else write(String(value));
}

export function lastByte(): number {
  return outputLength === 0 ? Char.Nul : output[outputLength - 1];
}

/** Ends text that ran into a limit: drops a character that may be partial, and marks the cut. */
export function markCut(): void {
  while ((lastByte() & 0xc0) === 0x80) outputLength--;
  if (lastByte() >= 0xc0) outputLength--;
  output.set(CUT_MARK, outputLength);
  outputLength += CUT_MARK.length;
}
