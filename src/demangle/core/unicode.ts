export const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Whether the value is a code point other than a surrogate. */
export function isScalarValue(value: number): boolean {
  return value >= 0 && value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
}

export function encodeUtf8(codePoint: number, emit: (byte: number) => void): void {
  if (codePoint < 0x80) return emit(codePoint);
  const trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  emit(((0xff80 >> trailing) & 0xff) | (codePoint >> (6 * trailing)));
  for (let i = trailing - 1; i >= 0; i--) emit(0x80 | ((codePoint >> (6 * i)) & 0x3f));
}
