/** Whole numbers that count bytes. */
export type Offsets = Int32Array | Float64Array;

/** Room for numbers up to `most`. For nearly every file 32 bits do, which halve the memory and the time. */
export function offsetsUpTo(most: number, length: number): Offsets {
  return most < 2 ** 31 ? new Int32Array(length) : new Float64Array(length);
}

/** Room for numbers as large as those of `other`. */
export function offsetsLike(other: Offsets, length: number): Offsets {
  return other instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
}
