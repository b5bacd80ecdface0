// Adds an image's exports and imports to the rows of its PDB.

import { rawName } from '../lookup/raw-name';
import { type RawSymbols, SymbolFlag } from '../model';
import type { SymbolColumns } from '../reading/columns';

/** An export is a row only under another name than its symbol's, and leaves the bytes to that. */
export function addLinkage(rows: SymbolColumns, first: number, linkage: RawSymbols): void {
  const isDefined = (row: number): boolean => (linkage.flags[row] & SymbolFlag.Defined) !== 0;
  const addresses = new Set(linkage.addressLow.filter((_, row) => isDefined(row)));
  const known = new Set<string>();
  if (addresses.size > 0) {
    for (let row = first; row < rows.count; row++) {
      if (addresses.has(rows.addressLow[row])) known.add(keyOf(rows, row));
    }
  }
  for (let row = 0; row < linkage.count; row++) {
    if (isDefined(row) && known.has(keyOf(linkage, row))) continue;
    rows.addCopy(linkage, row);
    if (isDefined(row)) rows.flags[rows.count - 1] |= SymbolFlag.Secondary;
  }
}

function keyOf(rows: RawSymbols, row: number): string {
  return `${rows.addressLow[row]} ${rawName(rows, row)}`;
}
