type Column = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** A copy with twice the room. */
export function doubled<T extends Column>(old: T): T {
  const grown = new (old.constructor as new (length: number) => T)(2 * old.length);
  grown.set(old);
  return grown;
}
