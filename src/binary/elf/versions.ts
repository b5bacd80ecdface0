// GNU symbol versions: one index for each dynamic symbol, and two chains that name the indexes.

import { type Fields, damaged, textAt } from '../io/bytes';
import type { BinaryBuilder } from '../reading/builder';

export interface VersionTable {
  readonly indexes: Fields;
  /** From a version's index in the file to its index in `Binary.versions`. */
  readonly names: Uint32Array;
}

/** The top bit of an index marks a version that is not the default. */
const INDEX_MASK = 0x7fff;
/** Indexes 0 and 1 stand for a local and a global symbol without a version. */
const FIRST_VERSION = 2;
/** The definition that names the file itself. */
const BASE_FLAG = 1;
const LONGEST_VERSION = 256;

export function readVersions(
  indexes: Fields,
  definitions: Fields | undefined,
  needs: Fields | undefined,
  strings: Uint8Array,
  out: BinaryBuilder,
): VersionTable {
  const names = new Uint32Array(INDEX_MASK + 1);
  let left = INDEX_MASK;
  const name = (index: number, offset: number): void => {
    if (left-- <= 0) throw damaged('damaged: there are more symbol versions than indexes');
    if ((index & INDEX_MASK) < FIRST_VERSION) return;
    names[index & INDEX_MASK] = out.versions.indexOf(textAt(strings, offset, LONGEST_VERSION));
  };
  if (definitions?.length) {
    out.tolerate(() =>
      walkChain(definitions, 0, 16, (at) => {
        if (definitions.u16(at + 2) & BASE_FLAG) return;
        name(definitions.u16(at + 4), definitions.u32(at + definitions.u32(at + 12)));
      }),
    );
  }
  if (needs?.length) {
    out.tolerate(() =>
      walkChain(needs, 0, 12, (file) => {
        if (needs.u16(file + 2) === 0) return;
        walkChain(needs, file + needs.u32(file + 8), 12, (at) =>
          name(needs.u16(at + 6), needs.u32(at + 8)),
        );
      }),
    );
  }
  return { indexes, names };
}

export function versionOf({ indexes, names }: VersionTable, symbol: number): number {
  return 2 * symbol + 2 <= indexes.length ? names[indexes.u16(2 * symbol) & INDEX_MASK] : 0;
}

/** Each record holds, at `nextField`, the distance to the next one, or 0. */
function walkChain(
  table: Fields,
  start: number,
  nextField: number,
  visit: (at: number) => void,
): void {
  for (let at = start, step = 1; step !== 0; at += step) {
    visit(at);
    step = table.u32(at + nextField);
  }
}
