// A string that gains a second user loses its owner, and no byte of the file has changed for that.
import { Part } from '../../binary';
import { PairInterner, partition } from '../../table';
import type { PartTable } from './part-table';

/**
 * Charges a literal that is in both builds to the same owner in each. `owners` holds each row's key,
 * which from `keyCount` on stands for no owner.
 */
export function followMovedLiterals(
  sides: readonly PartTable[],
  owners: Uint32Array[],
  keyCount: number,
): void {
  const [older, newer] = sides;
  const contents = new PairInterner();
  const survives = sides.map(() => new Uint8Array(keyCount));
  // The rows of both sides as one list, the older first.
  const content = new Uint32Array(older.count + newer.count);
  const found: number[] = [];
  const owner = new Uint32Array(content.length);
  owners.forEach((keys, i) => owner.set(keys, i * older.count));
  sides.forEach((side, i) => {
    const { part, fingerprint } = side.base.found('parts');
    const { amounts } = side;
    if (!fingerprint) throw new Error('The parts were found without their fingerprints.');
    for (let row = 0; row < side.count; row++) {
      survives[i][owners[i][row]] = 1;
      const entry = side.entryOf(row);
      if (entry === undefined || part[entry] !== Part.Literal || fingerprint[entry] === 0) continue;
      content[i * older.count + row] = contents.intern(fingerprint[entry] | 0, amounts[row]);
      found.push(i * older.count + row);
    }
  });

  const literals = new Uint32Array(found);
  const moved: number[] = [];
  partition(literals, [content, owner], (start, end) => {
    let firstNew = start;
    while (firstNew < end && literals[firstNew] < older.count) firstNew++;
    const stayed = Math.min(firstNew - start, end - firstNew);
    for (let at = start + stayed; at < end - stayed; at++) moved.push(literals[at]);
  });

  const rest = Uint32Array.from(moved).sort();
  partition(rest, [content], (start, end) => {
    for (
      let [was, is] = [start, end - 1];
      rest[was] < older.count && rest[is] >= older.count && was < is;
      was++, is--
    ) {
      const [from, to] = [owner[rest[was]], owner[rest[is]]];
      // A new symbol has nothing in the old build, so the literal stays with whoever had it.
      if (to >= keyCount || survives[0][to]) owners[0][rest[was]] = to;
      else if (from >= keyCount || survives[1][from]) owners[1][rest[is] - older.count] = from;
    }
  });
}
