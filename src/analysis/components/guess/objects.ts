// What ELF's symbol table tells of objects: it lists each one's local symbols together, code and data.
import { Binding, SymbolFlag } from '../../../binary';
import { Votes } from '../votes';
import type { Guesses } from './sequence';

/** Where objects without a file symbol may hide in a run, it says little about more rows than this. */
const MOST_UNSURE = 40;
/** The most local functions that are taken to open a library. */
const MOST_LEADING = 60;

/** The locals of a file go with those of them that have a component, if these agree. */
export function shareWithinFiles(guesses: Guesses): void {
  const { count, sourceFile, flags, section } = guesses.binary.symbols;
  for (let start = 0, end = 1; end <= count; end++) {
    if (end < count && sourceFile[end] === sourceFile[start]) continue;
    const first = start;
    start = end;
    if (sourceFile[first] === 0) continue;
    const free: number[] = [];
    for (let row = first; row < end; row++)
      if (guesses.component[row] === 0 && section[row] >= 0) free.push(row);
    if (free.length === 0) continue;
    const votes = new Votes();
    for (let row = first; row < end; row++) votes.add(guesses.anchor(row));
    if (flags[first] & SymbolFlag.FileUnsure && free.length > MOST_UNSURE + votes.total / 8)
      continue;
    for (const row of free) guesses.give(row, votes.withShare(0.95));
  }
}

/** lld lists locals in the order of its inputs, so one lies among its own library's, whatever their sections. */
export function fillAlongTable(guesses: Guesses, reach: number): void {
  const { count, flags, section } = guesses.binary.symbols;
  const rows = new Uint32Array(count);
  let length = 0;
  for (let row = 0; row < count; row++)
    if (flags[row] & SymbolFlag.FileUnsure && section[row] >= 0) rows[length++] = row;
  guesses.fillGaps(rows.subarray(0, length), reach);
}

/** Compilers put a static function before its callers, so a library starts with some and ends with none. */
export function takeLeadingLocals(guesses: Guesses, rows: Uint32Array): void {
  const { binding, sourceFile } = guesses.binary.symbols;
  const isStatic = (row: number): boolean =>
    binding[row] === Binding.Local && sourceFile[row] !== 0;
  for (let i = 1; i < rows.length; i++) {
    const component = guesses.anchor(rows[i]);
    if (component === 0) continue;
    let first = i;
    while (first > 0 && guesses.component[rows[first - 1]] === 0 && isStatic(rows[first - 1]))
      first--;
    if (first === 0 || i - first > MOST_LEADING || isStatic(rows[first - 1])) continue;
    for (let k = first; k < i; k++) guesses.give(rows[k], component);
  }
}
