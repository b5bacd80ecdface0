import { SymbolFlag, type RawSymbols } from '../../binary/model';
import { Accept, parseName, type Outcome } from '../../demangle/engine';

/** The columns from which everything about a name follows. */
export type NameList = Pick<
  RawSymbols,
  'count' | 'names' | 'nameStart' | 'nameLength' | 'type' | 'flags'
>;

/** Makes the row's name the demangler's name in hand. */
export function parseRow(list: NameList, row: number): Outcome {
  const start = list.nameStart[row];
  return parseName(list.names, start, start + list.nameLength[row], Accept.Readable);
}

export function nameStartsWith(list: NameList, row: number, ascii: string, skip = 0): boolean {
  if (list.nameLength[row] < skip + ascii.length) return false;
  const start = list.nameStart[row] + skip;
  for (let i = 0; i < ascii.length; i++) {
    if (list.names[start + i] !== ascii.charCodeAt(i)) return false;
  }
  return true;
}

/** The row with this name; a defined one if there is one. */
export function findRow(list: NameList, name: string): number | undefined {
  const bytes = new TextEncoder().encode(name);
  let imported: number | undefined;
  for (let row = 0; row < list.count; row++) {
    if (list.nameLength[row] !== bytes.length) continue;
    const start = list.nameStart[row];
    // Mangled names differ more at their ends.
    let at = bytes.length - 1;
    while (at >= 0 && list.names[start + at] === bytes[at]) at--;
    if (at >= 0) continue;
    if (list.flags[row] & SymbolFlag.Defined) return row;
    imported ??= row;
  }
  return imported;
}
