// C++ that is in no namespace of its own goes with the namespaces around it.
import { Language } from '../../../demangle';
import { cached } from '../../../table';
import { From } from '../model';
import { Votes } from '../votes';
import type { Guesses } from './sequence';

/** How many rows with a namespace are heard on each side, and how far off they may be. */
const WITNESSES = 12;
const FARTHEST = 600;

/** The inline functions of other namespaces lie in between, so this takes a vote and not two neighbours. */
export function joinSurroundings(guesses: Guesses, rows: Uint32Array, language: Uint8Array): void {
  const { component, from } = guesses.labels;
  const anchors: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (language[row] === Language.Cpp && from[row] !== From.Guess && guesses.anchor(row) !== 0)
      anchors.push(i);
  }
  for (let next = 1; next < anchors.length; next++) {
    const [left, right] = [anchors[next - 1], anchors[next]];
    if (right - left > FARTHEST) continue;
    let winner: number | undefined;
    for (let i = left + 1; i < right; i++) {
      if (component[rows[i]] !== 0 || language[rows[i]] !== Language.Cpp) continue;
      const side = (start: number, end: number): number[] =>
        anchors
          .slice(Math.max(0, start), end)
          .filter((at) => Math.abs(at - i) <= FARTHEST)
          .map((at) => component[rows[at]]);
      winner ??= commonest(side(next - WITNESSES, next), side(next, next + WITNESSES));
      guesses.give(rows[i], winner);
    }
  }
}

/** Of those that are on both sides. */
function commonest(before: readonly number[], after: readonly number[]): number {
  const votes = new Votes();
  for (const id of before) if (after.includes(id)) votes.add(id);
  for (const id of after) if (before.includes(id)) votes.add(id);
  return votes.winner;
}

/** A class is in one piece: all its guessed rows go where most of its rows are. */
export function uniteClasses({ labels }: Guesses, classOfRow: Uint32Array): void {
  const votes = new Map<number, Votes>();
  classOfRow.forEach(
    (id, row) => id !== 0 && cached(votes, id, () => new Votes()).add(labels.component[row]),
  );
  classOfRow.forEach((id, row) => {
    if (id === 0) return;
    if (labels.from[row] === From.Guess) labels.component[row] = 0;
    labels.give(row, votes.get(id)!.winner, From.Guess);
  });
}
