// The numbers in ARM and Thumb instructions, which scanners, relocations and stubs all read.

/** Of a data-processing instruction: a byte, rotated. */
export function rotated(word: number): number {
  const [byte, by] = [word & 0xff, (word >> 7) & 30];
  return (byte >>> by) | (byte << (32 - by));
}

/** The 16 bits of MOVW or MOVT. */
export function armHalf(word: number): number {
  return ((word >> 4) & 0xf000) | (word & 0xfff);
}

/** Likewise, of the two halves of a Thumb instruction. */
export function thumbHalf(first: number, second: number): number {
  return ((first & 15) << 12) | ((first & 0x400) << 1) | ((second & 0x7000) >> 4) | (second & 0xff);
}
