// The reused buffer that printers write UTF-8 into.
import { Char } from './chars';
import { fail } from './failure';
import { source } from './input';
import { Limit } from './limits';
import { textEnd, textStart, type Node } from './tree';

/** Room past the limit for the mark of a cut. */
const RESERVE = 64;
const CUT_MARK = new TextEncoder().encode('…[cut]');

export const output = new Uint8Array(Limit.Output + RESERVE);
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

export function write(ascii: string): void {
  const start = outputLength;
  const length = ascii.length;
  for (let i = 0; i < length; i++) output[start + i] = ascii.charCodeAt(i);
  if ((outputLength = start + length) > Limit.Output) overflow();
}

export function writeSource(start: number, end: number): void {
  const from = source;
  const to = output;
  let at = outputLength;
  for (let i = start; i < end; i++) to[at++] = from[i];
  if ((outputLength = at) > Limit.Output) overflow();
}

/** Writes the text of a text leaf. */
export function writeText(node: Node): void {
  writeSource(textStart(node), textEnd(node));
}

/** Writes again a part of what has been written. */
export function repeatOutput(start: number, end: number): void {
  output.copyWithin(outputLength, start, end);
  if ((outputLength += end - start) > Limit.Output) overflow();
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
