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
  const places = new Uint32Array(rows.length);
  const ids = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (language[row] !== Language.Cpp || from[row] === From.Guess || guesses.anchor(row) === 0)
      continue;
    places[count] = i;
    ids[count++] = component[row];
  }
  for (let next = 1; next < count; next++) {
    const [left, right] = [places[next - 1], places[next]];
    if (right - left > FARTHEST) continue;
    let winner = -1;
    for (let i = left + 1; i < right; i++) {
      if (component[rows[i]] !== 0 || language[rows[i]] !== Language.Cpp) continue;
      if (winner < 0) {
        let [start, end] = [Math.max(0, next - WITNESSES), Math.min(count, next + WITNESSES)];
        while (i - places[start] > FARTHEST) start++;
        while (places[end - 1] - i > FARTHEST) end--;
        winner = commonest(ids, start, next, end);
      }
      guesses.give(rows[i], winner);
    }
  }
}

/** Of the ids from `start` to `end`, the commonest that is on both sides of `middle`; else 0. */
function commonest(ids: Uint32Array, start: number, middle: number, end: number): number {
  let [winner, most] = [0, 0];
  for (let i = middle - 1; i >= start && 2 * most <= end - start; i--) {
    let [all, after] = [0, 0];
    for (let k = start; k < end; k++) {
      if (ids[k] !== ids[i]) continue;
      all++;
      if (k >= middle) after++;
    }
    if (after > 0 && all > most) [winner, most] = [ids[i], all];
  }
  return winner;
}

/** A class is in one piece: all its guessed rows go where most of its rows are. */
export function uniteClasses({ labels }: Guesses, classOfRow: Uint32Array): void {
  const votes = new Map<number, Votes>();
  const rows: number[] = [];
  for (let row = 0; row < classOfRow.length; row++) if (classOfRow[row] !== 0) rows.push(row);
  for (const row of rows)
    cached(votes, classOfRow[row], () => new Votes()).add(labels.component[row]);
  for (const row of rows) {
    if (labels.from[row] === From.Guess) labels.component[row] = 0;
    labels.give(row, votes.get(classOfRow[row])!.winner, From.Guess);
  }
}
