// The base name of a symbol that is not mangled.
import { SymbolFlag } from '../../binary';
import { CFI_PREFIXES, Char, isDigit } from '../../demangle';
import type { ByteRange } from '../../table';
import { nameStartsWith, type NameList } from './list';

/** What compilers append to a C function's name when they split or specialise it. */
const CLONE_SUFFIXES = [
  '.cold',
  '.part',
  '.isra',
  '.constprop',
  '.llvm',
  '.lto_priv',
  '.localalias',
  '.specialized',
  '.__uniq',
  '.cfi',
];

const base: ByteRange = { bytes: new Uint8Array(0), start: 0, end: 0 };

/** `f` for `_f` on Mach-O, for `f.cold` and `f.0`, and for `__cfi_f`. The range is reused. */
export function plainBase(list: NameList, row: number): ByteRange {
  const start = list.nameStart[row];
  const length = list.nameLength[row];
  let from = list.flags[row] & SymbolFlag.Underscore ? 1 : 0;
  const prefix = CFI_PREFIXES.find((text) => nameStartsWith(list, row, text, from));
  if (prefix) from += prefix.length;
  if (from >= length) from = 0;
  let to = from + 1;
  while (to < length && !(list.names[start + to] === Char.Dot && startsSuffix(list, row, to))) to++;
  base.bytes = list.names;
  base.start = start + from;
  base.end = start + Math.min(to, length);
  return base;
}

function startsSuffix(list: NameList, row: number, dot: number): boolean {
  const start = list.nameStart[row];
  const length = list.nameLength[row];
  let end = dot + 1;
  while (end < length && isDigit(list.names[start + end])) end++;
  if (end === dot + 1) {
    const suffix = CLONE_SUFFIXES.find((text) => nameStartsWith(list, row, text, dot));
    if (!suffix) return false;
    end = dot + suffix.length;
  }
  return end === length || list.names[start + end] === Char.Dot;
}
