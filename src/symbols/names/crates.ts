// The crates of a C++ program's names, much sooner than all their facts.
import { describeName, facts, Language, Outcome, outerScopeEnd, output } from '../../demangle';
import { ByteInterner, Words } from '../../table';
import type { NameFacts } from './facts';
import { parseRow, type NameList } from './list';

export type NameCrates = Pick<NameFacts, 'language' | 'crate' | 'crates'>;

/**
 * Of the names that start with one scope, only the first is parsed. So a name that is malformed
 * further on has a crate here. Undefined if too few names start with a scope for that to pay.
 */
export function readCppCrates(list: NameList): NameCrates | undefined {
  const { count } = list;
  const starts = new ByteInterner();
  const startOfRow = new Uint32Array(count);
  if (3 * findStarts(list, starts, startOfRow) < count) return undefined;
  const found = {
    language: new Uint8Array(count),
    crate: new Uint32Array(count),
    crates: new Words(null),
  };
  const crateOfStart = new Uint32Array(starts.count);
  for (let row = 0; row < count; row++) {
    const start = startOfRow[row];
    if (crateOfStart[start] !== 0) {
      found.language[row] = Language.Cpp;
      found.crate[row] = crateOfStart[start];
    } else if (readCrate(list, row, found) === Language.Cpp && start !== 0) {
      crateOfStart[start] = found.crate[row];
    }
  }
  return found;
}

/** Gives how many rows have one. */
function findStarts(
  { count, names, nameStart, nameLength }: NameList,
  starts: ByteInterner,
  into: Uint32Array,
): number {
  let found = 0;
  for (let row = 0; row < count; row++) {
    const end = outerScopeEnd(names, nameStart[row], nameStart[row] + nameLength[row]);
    if (end === 0) continue;
    into[row] = starts.intern(names, nameStart[row], end);
    found++;
  }
  return found;
}

function readCrate(list: NameList, row: number, into: NameCrates): Language | undefined {
  if (parseRow(list, row) !== Outcome.Parsed) return undefined;
  describeName(false);
  into.crate[row] = into.crates.interner.intern(output, facts.crateStart, facts.crateEnd);
  return (into.language[row] = facts.language);
}
