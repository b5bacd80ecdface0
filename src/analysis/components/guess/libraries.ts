// Finds libraries in a sequence of rows: the well-known by their prefixes, others by a first word that recurs.
import { Binding } from '../../../binary';
import { Votes } from '../votes';
import { chainsOf, type Guesses } from './sequence';
import type { Clues } from './words';

/** The longest gap between two names of one library that is filled in, in rows. */
export const REACH = 300;
/** A word must recur this often to make a component. */
const FEWEST_NAMES = 8;
/** A word joins a component in which this share of its names lie. */
const JOINING_SHARE = 0.3;
/** Two words are of one library if they are neighbours and start with this many equal letters. */
const STEM = 3;
const NEIGHBOURHOOD = 40;
/** An island has at least this many exported names with its word, which starts one in so many of its names. */
const FEWEST_EXPORTS = 12;
const SPARSEST = 4;

export function markKnown(
  guesses: Guesses,
  rows: Uint32Array,
  { library }: Clues,
  fewestLocals: number,
): void {
  const { binding } = guesses.binary.symbols;
  for (const chain of chainsOf(rows, library, () => REACH)) {
    for (let i = 0; i < chain.length; i++) {
      const row = rows[chain[i]];
      if (chain.length >= fewestLocals || binding[row] !== Binding.Local)
        guesses.give(row, library[row]);
    }
  }
}

/** The runs of names that share a first word. */
export function wordChains(rows: Uint32Array, { word, isCommon }: Clues): number[][] {
  const reach = (count: number, key: number): number =>
    isCommon[key] ? NEIGHBOURHOOD : Math.min(REACH, 16 + 3 * count);
  return chainsOf(rows, word, reach).filter(({ length }) => length > 1);
}

/**
 * A word that starts many exported names, close together and nowhere else, may be a whole library that
 * is linked between two archives of another. If it is only a module, the other's names are among its own.
 */
export function markIslands(
  guesses: Guesses,
  rows: Uint32Array,
  chains: readonly number[][],
  { word, isCommon, library }: Clues,
): void {
  const { binding } = guesses.binary.symbols;
  const totals = new Uint32Array(isCommon.length);
  for (const chain of chains) totals[word[rows[chain[0]]]] += chain.length;
  for (const chain of chains) {
    const [first, last] = [chain[0], chain[chain.length - 1]];
    const key = word[rows[first]];
    if (chain.length < FEWEST_EXPORTS || isCommon[key] || chain.length < totals[key]) continue;
    if (last - first > SPARSEST * chain.length) continue;
    if (chain.some((index) => library[rows[index]] !== 0)) continue;
    const exported = chain.filter((index) => binding[rows[index]] === Binding.Global);
    if (exported.length >= FEWEST_EXPORTS) guesses.islands[rows[first]] = last - first;
  }
}

/** The commonest words come first, so that a library's prefix takes in the words of its modules. */
export function markWords(
  guesses: Guesses,
  rows: Uint32Array,
  chains: number[][],
  clues: Clues,
  named: Map<number, number>,
): void {
  const { component, isInDoubt } = guesses;
  const wordOf = (chain: readonly number[]): number => clues.word[rows[chain[0]]];
  const rank = (chain: readonly number[]): number =>
    chain.length - (clues.isCommon[wordOf(chain)] ? rows.length : 0);
  for (const chain of chains.sort((a, b) => rank(b) - rank(a))) {
    const word = wordOf(chain);
    const free = chain.filter((index) => component[rows[index]] === 0 && !isInDoubt[rows[index]]);
    if (free.length === 0) continue;
    const votes = new Votes();
    for (const index of chain) votes.add(guesses.anchor(rows[index]));
    if (votes.total >= JOINING_SHARE * chain.length) {
      if (!clues.isCommon[word]) extend(guesses, rows, chain, votes.withShare(0.9));
    } else if (free.length >= FEWEST_NAMES * (clues.isCommon[word] ? 3 : 1)) {
      const id =
        named.get(word) ??
        (relativeOf(guesses, rows, free, clues, named) ||
          guesses.labels.names.indexOf(clues.words[word]));
      named.set(word, id);
      for (const index of free) guesses.give(rows[index], id);
      extend(guesses, rows, chain, id);
    }
  }
}

/** Spreads a component along a chain, from those of its rows that have it, as far as nothing else is in the way. */
function extend(guesses: Guesses, rows: Uint32Array, chain: readonly number[], id: number): void {
  const link = (from: number, to: number): void => {
    if (id === 0 || guesses.component[rows[from]] !== id) return;
    const step = Math.sign(to - from);
    for (let i = from + step; i !== to + step; i += step) {
      if (guesses.isBarrier[rows[i]] || (guesses.anchor(rows[i]) || id) !== id) return;
    }
    if (guesses.holdsIsland(rows, Math.min(from, to), Math.max(from, to))) return;
    for (let i = from + step; i !== to + step; i += step) guesses.give(rows[i], id);
  };
  for (let k = 1; k < chain.length; k++) link(chain[k - 1], chain[k]);
  for (let k = chain.length - 1; k > 0; k--) link(chain[k], chain[k - 1]);
}

/** The component next to a chain, if that is named after a word of the same stem: `mpz` and `mpzq`. */
function relativeOf(
  guesses: Guesses,
  rows: Uint32Array,
  chain: readonly number[],
  clues: Clues,
  named: Map<number, number>,
): number {
  const stem = clues.words[clues.word[rows[chain[0]]]].slice(0, STEM);
  const from = Math.max(0, chain[0] - NEIGHBOURHOOD);
  for (const row of rows.subarray(from, chain[chain.length - 1] + NEIGHBOURHOOD)) {
    const id = guesses.component[row];
    if (
      id !== 0 &&
      named.get(clues.word[row]) === id &&
      clues.words[clues.word[row]].slice(0, STEM) === stem
    )
      return id;
  }
  return 0;
}
