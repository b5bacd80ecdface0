import { SymbolFlag, type Binary, type RawSymbols } from '../../binary';
import { Accept, assumeGo, assumeRust, parseName, type Outcome } from '../../demangle';

/** The columns from which everything about a name follows. */
export interface NameList extends Pick<
  RawSymbols,
  'count' | 'names' | 'nameStart' | 'nameLength' | 'type' | 'flags'
> {
  /** In a Go program, a name such as `main.run` is Go's; elsewhere it could be anyone's. */
  readonly isGo: boolean;
}

const GO_SECTION = /(?:^\.|,__)(?:gopclntab|go[._]buildinfo)$/;

export function nameListOf({ symbols, sections, format }: Binary): NameList {
  const { count, names, nameStart, nameLength, type, flags } = symbols;
  const list = { count, names, nameStart, nameLength, type, flags, isGo: false };
  // In the other formats, Go has no sections of its own.
  list.isGo =
    format === 'coff' || format === 'wasm'
      ? findRow(list, 'runtime.main') !== undefined
      : sections.some(({ name }) => GO_SECTION.test(name));
  return list;
}

/** Makes the row's name the demangler's name in hand. */
export function parseRow(list: NameList, row: number): Outcome {
  const start = list.nameStart[row];
  const end = start + list.nameLength[row];
  const assume = list.flags[row] & SymbolFlag.Rust ? assumeRust : list.isGo && assumeGo;
  if (!assume) return parseName(list.names, start, end, Accept.Readable);
  assume(true);
  const outcome = parseName(list.names, start, end, Accept.Readable);
  assume(false);
  return outcome;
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
