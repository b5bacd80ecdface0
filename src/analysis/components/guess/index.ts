// Guesses whose the remaining rows are, from their names and their neighbours. The code comes first:
// it has more and better names, and then tells whose the data is.
import type { Anatomy } from '../../../binary';
import { findRow, type SymbolTable } from '../../../symbols';
import { sum } from '../../../table';
import type { Known } from '../known';
import type { Labels } from '../model';
import { markIslands, markKnown, markWords, REACH, wordChains } from './libraries';
import { fillAlongTable, shareWithinFiles, takeLeadingLocals } from './objects';
import { followReferences, hasAnonymousData } from './referrers';
import { Votes } from '../votes';
import { Guesses, sequencesOf } from './sequence';
import { joinSurroundings, uniteClasses } from './surroundings';
import { LARGE_DATA, readClues, type Clues } from './words';

/** These are the program's own, and lie between the pieces that a linker sorts apart, such as cold code. */
const BARRIERS = ['main', '_main', '_start', 'Reset_Handler'];
/** Fewer static functions than this with a library's prefix may be someone else's callbacks. */
const FEWEST_LOCALS = 3;
/** With this share of all bytes left in data that no name places, what refers to it decides. */
const WORTH_A_SCAN = 0.03;

export async function guessComponents(
  table: SymbolTable,
  known: Known,
  labels: Labels,
  classOfRow: Uint32Array,
  anatomy: () => Promise<Anatomy>,
): Promise<void> {
  const { binary } = table;
  const { counted, order } = table.sizes;
  const { language } = table.names.crates(table.monitor);
  const free = withoutComponent(labels, order);
  if (free.length === 0) return;
  const guesses = new Guesses(binary, labels);
  const clues = readClues(table, known, labels);
  const { code, data } = sequencesOf(binary, order);
  for (const name of BARRIERS) guesses.isBarrier[findRow(table.names.list, name) ?? -1] = 1;
  const named = new Map<number, number>();
  const chains = wordChains(code, clues);

  markIslands(guesses, code, chains, clues);
  markKnown(guesses, code, clues, FEWEST_LOCALS);
  joinSurroundings(guesses, code, language);
  guesses.fillGaps(code, REACH);
  markWords(guesses, code, chains, clues, named);
  guesses.fillGaps(code, REACH);
  shareWithinFiles(guesses);
  takeLeadingLocals(guesses, code);
  guesses.fillGaps(code, REACH);
  uniteClasses(guesses, classOfRow);
  table.monitor('Finding components', null);

  fillAlongTable(guesses, REACH);
  for (const rows of data) markKnown(guesses, rows, clues, 1);
  if (hasAnonymousData(table, free)) followReferences(table, guesses, await anatomy());
  shareWords(guesses, free, clues);
  for (const rows of data) {
    joinSurroundings(guesses, rows, language);
    guesses.fillGaps(rows, REACH);
  }
  shareWithinFiles(guesses);
  for (const row of withoutComponent(labels, free)) {
    if (counted[row] >= LARGE_DATA)
      guesses.give(row, labels.names.indexOf(clues.words[clues.word[row]]));
  }
  const bytesOf = (rows: Uint32Array): number => sum(counted, rows, 0, rows.length);
  const openBytes = data.reduce((all, rows) => all + bytesOf(withoutComponent(labels, rows)), 0);
  if (openBytes > WORTH_A_SCAN * bytesOf(order)) followReferences(table, guesses, await anatomy());
}

function withoutComponent({ component }: Labels, rows: Uint32Array): Uint32Array {
  const free = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (component[rows[i]] === 0) free[count++] = rows[i];
  return free.subarray(0, count);
}

/** A word that only one component's names start with speaks for that one wherever it is. */
function shareWords(guesses: Guesses, rows: Uint32Array, { word, isCommon }: Clues): void {
  const open = withoutComponent(guesses.labels, rows);
  const votes = new Array<Votes | undefined>(isCommon.length).fill(undefined);
  for (const row of open) {
    if (word[row] !== 0 && !isCommon[word[row]]) votes[word[row]] ??= new Votes();
  }
  for (let i = 0; i < rows.length; i++) votes[word[rows[i]]]?.add(guesses.anchor(rows[i]));
  for (const row of open) {
    const vote = votes[word[row]];
    if (vote && vote.total >= 4) guesses.give(row, vote.withShare(0.95));
  }
}
