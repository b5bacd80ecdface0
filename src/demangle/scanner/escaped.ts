// LLVM IR spells the bytes of a non-ASCII character as escapes: `@"_Z5caf\C3\A9i"`.
import { anyCaseHexValue, Char, isLower } from '../core/chars';
import { Class, CLASSES } from './words';

interface UnescapedWord {
  readonly bytes: Uint8Array;
  /** Where each byte stands in the text, and then where the word ends. */
  readonly offsets: readonly number[];
}

function upperHexValue(code: number): number {
  return isLower(code) ? -1 : anyCaseHexValue(code);
}

/** The byte that an escape stands for, or a negative number. */
function escapedByte(text: Uint8Array, at: number): number {
  if (text[at] !== Char.Backslash) return -1;
  return (upperHexValue(text[at + 1]) << 4) | upperHexValue(text[at + 2]);
}

/** It takes two escapes to make a character, which tells them from a Windows path. */
export function startsEscapedCharacter(text: Uint8Array, at: number): boolean {
  return escapedByte(text, at) >= 0xc0 && escapedByte(text, at + 3) >= 0x80;
}

export function unescapeWord(text: Uint8Array, start: number, end: number): UnescapedWord {
  const bytes: number[] = [];
  const offsets = [start];
  for (let at = start; at < end; offsets.push(at)) {
    if (CLASSES[text[at]] !== Class.Other) {
      bytes.push(text[at++]);
    } else if (escapedByte(text, at) >= 0x80) {
      bytes.push(escapedByte(text, at));
      at += 3;
    } else {
      break;
    }
  }
  return { bytes: Uint8Array.from(bytes), offsets };
}
