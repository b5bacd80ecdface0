/** The place of an entry, as `[key, value]` pairs in any order. Keys left out take their default. */
export type KeySpec = readonly (readonly [key: string, value: string])[];

/** The keys of a table in order, each with its declared values in order. */
export type KeyVals = readonly (readonly [key: string, values: readonly string[]])[];

/** Gives the value of a key that a key spec leaves out. It must always give the same answer. */
export type KeyValGen = (key: string) => string;

/** The value that a spec gives a key. Of two pairs with one key, the later counts. */
export function valueIn(spec: KeySpec, key: string): string | undefined {
  for (let i = spec.length - 1; i >= 0; i--) if (spec[i][0] === key) return spec[i][1];
  return undefined;
}
