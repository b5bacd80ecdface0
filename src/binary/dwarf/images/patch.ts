// What a relocation does to the number at its place.

export enum Width {
  /** A LEB128 number, which keeps its length. */
  Leb = 0,
}

export interface Patch {
  /** In bytes, or `Width.Leb`. */
  readonly width: number;
  readonly keepsOld: boolean;
  readonly sign: 1 | -1;
}

const LONGEST_LEB = 10;

export const set = (width: number): Patch => ({ width, keepsOld: false, sign: 1 });
export const add = (width: number): Patch => ({ width, keepsOld: true, sign: 1 });
export const subtract = (width: number): Patch => ({ width, keepsOld: true, sign: -1 });

/** Adds digit by digit, so that the sum wraps round at any width. False if `at` is out of range. */
export function applyPatch(
  { width, keepsOld, sign }: Patch,
  bytes: Uint8Array,
  at: number,
  value: number,
  little: boolean,
): boolean {
  const isLeb = width === Width.Leb;
  const radix = isLeb ? 128 : 256;
  if (isLeb) for (width = 1; width < LONGEST_LEB && bytes[at + width - 1] >= 0x80;) width++;
  if (!(at >= 0 && at + width <= bytes.length)) return false;
  for (let i = 0, rest = sign * value; i < width; i++) {
    const index = little || isLeb ? at + i : at + width - 1 - i;
    const digit = bytes[index] & (radix - 1);
    if (keepsOld) rest += digit;
    bytes[index] += (rest & (radix - 1)) - digit;
    rest = Math.floor(rest / radix);
  }
  return true;
}
