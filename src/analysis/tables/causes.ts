import { PARTS } from '../../binary';
import type { PartDiff } from './part-diff';

interface Cause {
  readonly delta: number;
  /** Such as "literal in app::assets::logo". */
  readonly text: string;
}

/** A symbol's own bytes are listed as that symbol's. */
const LISTED: readonly string[] = PARTS.slice(0, 2);

/** The largest changes of bytes that lie in sections and inside no symbol. */
export function causesOutsideSymbols(diff: PartDiff, most: number): Cause[] {
  const causes: Cause[] = [];
  for (let row = 0; row < diff.count && causes.length < most; row++) {
    const part = String(diff.value('part', row));
    const label = diff.labelOf(row);
    if (diff.value('section', row) === null || (LISTED.includes(part) && !label)) continue;
    const text = label ?? `${part} in ${diff.peek('demangled', row)}`;
    causes.push({ delta: diff.amounts[row], text });
  }
  return causes;
}
