import { Char, isDigit } from '../core/chars';

/** The value of a lower-case hexadecimal digit, or -1. */
export function hexValue(code: number): number {
  if (isDigit(code)) return code - Char._0;
  return code >= Char.a && code <= Char.f ? code - Char.a + 10 : -1;
}

/** Whether a Rust `char` can hold the value. */
export function isScalarValue(value: number): boolean {
  return value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
}

export function encodeUtf8(codePoint: number, emit: (byte: number) => void): void {
  if (codePoint < 0x80) return emit(codePoint);
  const trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  emit(((0xff80 >> trailing) & 0xff) | (codePoint >> (6 * trailing)));
  for (let i = trailing - 1; i >= 0; i--) emit(0x80 | ((codePoint >> (6 * i)) & 0x3f));
}
