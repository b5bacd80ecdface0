// Punycode and string constants can decode to characters that drive a terminal. Few names do, so
// the test for them is part of the copy.

/** Sets the top bit of some byte exactly when one of the four is not printable ASCII. */
function unprintableBits(bytes: number): number {
  return (bytes - 0x20202020) | (bytes + 0x01010101) | bytes;
}

/** Copies `count` bytes, four at a time. True when all are printable ASCII, and need no escape. */
export function copyPrintable(from: DataView, count: number, to: DataView, at: number): boolean {
  let bits = 0;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const four = from.getInt32(i, true);
    bits |= unprintableBits(four);
    to.setInt32(at + i, four, true);
  }
  for (; i < count; i++) {
    const one = from.getUint8(i);
    bits |= unprintableBits(one) & 0x80;
    to.setUint8(at + i, one);
  }
  return (bits & 0x80808080) === 0;
}
