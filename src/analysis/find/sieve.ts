// Finds the few names that are worth demangling. Manglings keep identifiers as they are, so a name
// near a wanted one holds the same words. One automaton (Aho and Corasick's) looks for all of them.

/** Any part of a word will do, and the automaton grows with their length. */
const LONGEST_WORD = 16;
const NUL = 0;

/** A name passes for `owner` if it holds all of `words`. */
interface Clue {
  readonly owner: number;
  readonly words: readonly string[];
}

export class Sieve {
  /** A name that passes holds one of these. */
  readonly rarest: readonly string[];
  /** Each byte's column in `moves`; 0 for a byte that is in no word. */
  private readonly columns = new Uint8Array(256);
  private readonly width: number;
  /** A row for each state, which holds the next states' rows; negated if a word ends there. */
  private readonly moves: Int32Array;
  /** By state: the word that ends there or -1, and the next shorter state at which one does. */
  private readonly wordAt: Int32Array;
  private readonly shorter: Int32Array;
  /** By word: the clues in which it is the rarest, and the last name that held it. */
  private readonly clues: { owner: number; words: number[] }[][];
  private readonly seenIn: Float64Array;
  private names = 0;

  constructor(clues: readonly Clue[]) {
    const encoder = new TextEncoder();
    const ids = new Map<string, number>();
    const uses: number[] = [];
    const numbered = clues.map(({ owner, words }) => ({
      owner,
      words: words.map((whole) => {
        // Half of a surrogate pair would be encoded as U+FFFD, which the name does not hold.
        const word = whole.slice(-LONGEST_WORD).replace(/^[\udc00-\udfff]/, '');
        if (!ids.has(word)) ids.set(word, uses.push(0) - 1);
        uses[ids.get(word)!]++;
        return ids.get(word)!;
      }),
    }));
    const words = [...ids.keys()].map((word) => encoder.encode(word));
    this.clues = words.map(() => []);
    for (const clue of numbered)
      this.clues[clue.words.reduce((a, b) => (uses[b] < uses[a] ? b : a))].push(clue);
    this.rarest = [...ids.keys()].filter((_, id) => this.clues[id].length > 0);
    this.seenIn = new Float64Array(words.length);

    let width = 1;
    for (const word of words) for (const byte of word) this.columns[byte] ||= width++;
    this.width = width;
    const states = words.reduce((sum, word) => sum + word.length, 1);
    this.moves = new Int32Array(states * width);
    this.wordAt = new Int32Array(states).fill(-1);
    this.shorter = new Int32Array(states);
    this.link(this.plant(words));
  }

  /** The owners for which the name passes, each once. Undefined when there is none. */
  ownersOf(bytes: Uint8Array, start: number, end: number): Set<number> | undefined {
    const { moves, columns, wordAt, shorter, seenIn } = this;
    const name = ++this.names;
    let seen: number[] | undefined;
    for (let at = start, row = 0; at < end; at++) {
      row = moves[row + columns[bytes[at]]];
      if (row >= 0) continue;
      row = -row;
      for (let state = row / this.width; state !== 0; state = shorter[state]) {
        const word = wordAt[state];
        if (word < 0 || seenIn[word] === name) continue;
        seenIn[word] = name;
        (seen ??= []).push(word);
      }
    }
    if (!seen) return undefined;
    let owners: Set<number> | undefined;
    for (const word of seen) {
      for (const { owner, words } of this.clues[word]) {
        if (words.every((other) => seenIn[other] === name)) (owners ??= new Set()).add(owner);
      }
    }
    return owners;
  }

  /** Whether some name passes in a table of names that end in NUL. */
  passesAny(table: Uint8Array): boolean {
    const { moves, columns } = this;
    for (let at = 0, row = 0; at < table.length; at++) {
      row = moves[row + columns[table[at]]];
      if (row >= 0) continue;
      const start = table.lastIndexOf(NUL, at) + 1;
      at = table.indexOf(NUL, at);
      if (at < 0) at = table.length;
      if (this.ownersOf(table, start, at)) return true;
      row = 0;
    }
    return false;
  }

  /** Makes the trie of the words, with states in place of rows, and gives their number. */
  private plant(words: readonly Uint8Array[]): number {
    let states = 1;
    words.forEach((word, id) => {
      let state = 0;
      for (const byte of word)
        state = this.moves[state * this.width + this.columns[byte]] ||= states++;
      this.wordAt[state] = id;
    });
    return states;
  }

  /** Where the trie has no move, a state moves as its longest proper suffix does. */
  private link(states: number): void {
    const { moves, width, wordAt, shorter } = this;
    const suffixes = new Int32Array(states);
    const queue = [0];
    for (const state of queue) {
      for (let column = 0; column < width; column++) {
        const next = moves[state * width + column];
        const fallback = state === 0 ? 0 : moves[suffixes[state] * width + column];
        if (next === 0) {
          moves[state * width + column] = fallback;
          continue;
        }
        suffixes[next] = fallback;
        shorter[next] = wordAt[fallback] >= 0 ? fallback : shorter[fallback];
        queue.push(next);
      }
    }
    for (let i = 0; i < states * width; i++) {
      const next = moves[i];
      moves[i] = wordAt[next] >= 0 || shorter[next] !== 0 ? -next * width : next * width;
    }
  }
}
