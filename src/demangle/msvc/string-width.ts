// Literals of `char`, `char16_t` and `char32_t` with equal bytes have equal names, so the width of
// a character is a matter of which reading makes text.
import { Char } from '../core/chars';

const LAST_CODE_POINT = 0x10ffff;
/** Below this lie the alphabets, from Latin to Greek Extended. Two bytes of text never do. */
const END_OF_ALPHABETS = 0x2000;

/** The character of `width` bytes at `at`, low byte first. */
export function unitAt(bytes: Uint8Array, at: number, width: number): number {
  let code = 0;
  for (let i = width - 1; i >= 0; i--) code = code * 256 + bytes[at + i];
  return code;
}

/**
 * The bytes in a character of a literal of `size` bytes, whose first `count` are known.
 * `terminator` is the most zero bytes that it can end in.
 */
export function characterWidth(
  bytes: Uint8Array,
  count: number,
  size: number,
  terminator: number,
): number {
  if (size % 2 !== 0 || terminator < 2 || isNarrowText(bytes, count)) return 1;
  const mayBe32 = size % 4 === 0 && terminator >= 4;
  if (mayBe32 && isUtf32(bytes, count)) return 4;
  if (isAlphabeticUtf16(bytes, count)) return 2;
  // No reading is plainly text. Zeros that were seen at the end are best explained as a terminator.
  if (count < size) return 1;
  return mayBe32 ? 4 : 2;
}

/** Printable ASCII, which zeros may part or pad. A lone byte before a zero is a wide character. */
function isNarrowText(bytes: Uint8Array, count: number): boolean {
  let run = 0;
  for (let at = 0; at < count; at++) {
    const code = bytes[at];
    const isBlank = code === Char.Tab || code === Char.Newline || code === Char.Return;
    if (isBlank || (code >= Char.Space && code <= Char.Tilde)) run++;
    else if (code !== Char.Nul || run === 1 || at === 0) return false;
    else run = 0;
  }
  return true;
}

function isUtf32(bytes: Uint8Array, count: number): boolean {
  for (let at = 0; at + 4 <= count; at += 4) {
    if (unitAt(bytes, at, 4) > LAST_CODE_POINT) return false;
  }
  return true;
}

/** Whether most characters, zeros apart, belong to an alphabet. */
function isAlphabeticUtf16(bytes: Uint8Array, count: number): boolean {
  let lead = 0;
  for (let at = 0; at + 2 <= count; at += 2) {
    const code = unitAt(bytes, at, 2);
    if (code !== 0) lead += code < END_OF_ALPHABETS ? 1 : -1;
  }
  return lead > 0;
}
