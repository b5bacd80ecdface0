import { Part } from '../../binary';
import type { Matching } from '../../symbols';
import { PartDiff } from './part-diff';
import type { Program } from './program';
import type { Slots } from './slots';

interface Cause {
  readonly delta: number;
  /** Such as "literal in app::assets::logo". */
  readonly text: string;
}

/** The largest changes of bytes that lie in sections and inside no symbol. */
export async function causesOutsideSymbols(
  [older, newer]: readonly [Program, Program],
  most: number,
  matching?: Matching,
): Promise<Cause[]> {
  const diff = await PartDiff.between(older, newer, 'file', { matching, most, only: outside });
  diff.setStyle(newer.style);
  return Array.from(diff.amounts, (delta, row) => ({
    delta,
    text: diff.labelOf(row) ?? `${diff.value('part', row)} in ${diff.peek('demangled', row)}`,
  }));
}

/** A symbol's own code and data are listed as that symbol's. */
function outside({ sides, rows, owner, matching }: Slots): (slot: number) => boolean {
  const parts = sides.map((side) => side.categories('part').ids);
  const sections = sides.map((side) => side.categories('section'));
  return (slot) => {
    const side = rows[1][slot] < 0 ? 0 : 1;
    const row = rows[side][slot];
    if (parts[side][row] <= Part.Data && owner[slot] < matching.keyCount) return false;
    return sections[side].dictionary.value(sections[side].ids[row]) !== null;
  };
}
