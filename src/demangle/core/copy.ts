/** How far past the end of a range `copyWords` may read and write. */
export const OVERRUN = 3;

/** Copies four bytes at a time. For ranges as short as names, that beats a call to `set`. */
export function copyWords(
  from: DataView,
  start: number,
  end: number,
  to: DataView,
  at: number,
): void {
  const shift = at - start;
  for (let i = start; i < end; i += 4) to.setInt32(i + shift, from.getInt32(i, true), true);
}
