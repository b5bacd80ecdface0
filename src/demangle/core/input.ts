// The name being parsed, and the cursor in it. One name is in hand at a time.
import { Char, isDigit } from './chars';
import { copyWords, OVERRUN } from './copy';
import { fail } from './failure';
import { Limit } from './limits';
import { utf8 } from './unicode';

/** NUL bytes after the name, so that looking ahead needs no bounds check. */
const PADDING = 16;
const SOURCE_LIMIT = Limit.Name + PADDING + Limit.Output;

/** The name at offset 0, the padding, then text that the parser builds (see `appendByte`). */
export const source = new Uint8Array(SOURCE_LIMIT + OVERRUN);
export const sourceView = new DataView(source.buffer);

export let position = 0;
export let nameEnd = 0;
/** Where the next appended byte goes. */
export let sourceEnd = 0;

// Names come by the thousand from one array, so its view is kept.
let loadedFrom: Uint8Array = source;
let loadedView: DataView = sourceView;

/** Takes a new name of at most `Limit.Name` bytes. */
export function loadName(bytes: Uint8Array, start: number, end: number): void {
  const length = end - start;
  if (bytes !== loadedFrom) viewBytes(bytes);
  const wordsEnd = end - (length & 3);
  copyWords(loadedView, start, wordsEnd, sourceView, 0);
  for (let i = wordsEnd; i < end; i++) source[i - start] = bytes[i];
  for (let i = 0; i < PADDING; i += 4) sourceView.setInt32(length + i, Char.Nul, true);
  position = 0;
  nameEnd = length;
  sourceEnd = length + PADDING;
}

/** Takes a new name that lacks its first byte, and is shorter than `Limit.Name`. */
export function loadNameAfter(first: number, bytes: Uint8Array, start: number, end: number): void {
  loadName(bytes, start, end);
  source.copyWithin(1, 0, sourceEnd++);
  source[0] = first;
  nameEnd++;
}

/** Hides the end of the name from a parser. */
export function hideFrom(offset: number): void {
  source.fill(Char.Nul, offset, nameEnd);
  nameEnd = offset;
}

/** Undoes `hideFrom`, given the range that was loaded. Text that the parser built stays. */
export function showAll(bytes: Uint8Array, start: number, end: number): void {
  for (; start + nameEnd < end; nameEnd++) source[nameEnd] = bytes[start + nameEnd];
}

function viewBytes(bytes: Uint8Array): void {
  loadedFrom = bytes;
  loadedView = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Adds to text that does not stand in the name as such, like decoded Punycode. */
export function appendByte(byte: number): void {
  if (sourceEnd === SOURCE_LIMIT) fail(`at most ${Limit.Output} bytes of identifiers`);
  source[sourceEnd++] = byte;
}

/** Appends a copy of an earlier part of `source`. */
export function appendSource(start: number, end: number): void {
  const at = sourceEnd;
  sourceEnd = Math.min(at + end - start, SOURCE_LIMIT);
  if (sourceEnd < at + end - start) fail(`at most ${Limit.Output} bytes of identifiers`);
  copyWords(sourceView, start, end, sourceView, at);
}

export function sourceText(start: number, end: number): string {
  return start === end ? '' : utf8.decode(source.subarray(start, end));
}

export function isSameText(first: number, second: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (source[first + i] !== source[second + i]) return false;
  return true;
}

export function peek(): number {
  return source[position];
}

export function peekAt(ahead: number): number {
  return source[position + ahead];
}

/** Consumes a byte. At the end it gives NUL, which every production rejects. */
export function next(): number {
  return source[position++];
}

export function advance(count: number): void {
  position += count;
}

export function seek(offset: number): void {
  position = offset;
}

export function eat(code: number): boolean {
  if (source[position] !== code) return false;
  position++;
  return true;
}

export function eatPair(first: number, second: number): boolean {
  if (source[position] !== first || source[position + 1] !== second) return false;
  position += 2;
  return true;
}

export function textIsAt(offset: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) {
    if (source[offset + i] !== ascii.charCodeAt(i)) return false;
  }
  return true;
}

export function eatText(ascii: string): boolean {
  if (!textIsAt(position, ascii)) return false;
  position += ascii.length;
  return true;
}

export function expect(code: number): void {
  if (source[position] !== code) fail(`"${String.fromCharCode(code)}"`);
  position++;
}

/** Consumes `length` bytes of an identifier and gives their start. */
export function take(length: number): number {
  if (length > nameEnd - position) fail(`${length} more characters`);
  position += length;
  return position - length;
}

/** A decimal length, count or index. It fits a node's value. */
export function decimal(): number {
  if (!isDigit(source[position])) fail('a number');
  let value = 0;
  do {
    if (value > 99_999_999) fail('a smaller number');
    value = value * 10 + source[position++] - Char._0;
  } while (isDigit(source[position]));
  return value;
}

/** True at the end of the name, or where a suffix such as `.cold`, `$got` or `@plt` may start. */
export function atSuffix(): boolean {
  const code = source[position];
  return code === Char.Nul || code === Char.Dot || code === Char.Dollar || code === Char.At;
}
