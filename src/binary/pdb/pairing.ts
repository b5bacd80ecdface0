// A symbol has a public with its mangled name, and a private record with its readable name and its
// size. Only the address links the two, and where the linker folded functions, many share one.
// Then they are paired by the identifiers that both names spell out.

interface Readable {
  readonly name: string;
  /** Whether it should have a public. */
  readonly isExternal: boolean;
}

interface Pair {
  /** An index into the publics. */
  readonly mangled: number;
  /** False when the names do not tell this public from another, as with overloads. */
  readonly isSure: boolean;
}

/** Of the publics that share an identifier, only so many are weighed. */
const MOST_CANDIDATES = 16;
const MOST_WORDS = 32;

/** For each of `readables`, its public if it has one. */
export function pairUp(
  publics: readonly string[],
  readables: readonly Readable[],
): (Pair | undefined)[] {
  const pairs = new Array<Pair | undefined>(readables.length);
  const taken = new Uint8Array(publics.length);
  const wordsOfPublic = publics.map((name) => new Set(mangledWords(name)));
  // Backwards, so that the first public is at the end, where it is cheap to remove.
  const holders = new Map<string, number[]>();
  for (let i = publics.length - 1; i >= 0; i--) {
    for (const word of wordsOfPublic[i]) {
      if (!holders.get(word)?.push(i)) holders.set(word, [i]);
    }
  }
  const uses = new Map<string, number>();
  for (const { name } of readables) uses.set(name, (uses.get(name) ?? 0) + 1);

  // `A::get` picks before `get`, which would fit its public too.
  const suitors = readables
    .map(({ name, isExternal }, index) => ({ name, isExternal, index, ...partsOf(name) }))
    .sort((a, b) => Number(b.isExternal) - Number(a.isExternal) || b.words.length - a.words.length);
  for (const { name, index, words, base, isInstance } of suitors) {
    if (!holders.has(base)) continue;
    const lists = [base, ...words].flatMap((word) =>
      holders.has(word) ? [holders.get(word)!] : [],
    );
    const rarest = lists.reduce((a, b) => (b.length < a.length ? b : a));
    let [best, bestScore, isTie] = [-1, 0, false];
    for (const list of new Set([rarest, lists[0]])) {
      for (const candidate of firstFree(list, taken)) {
        const own = wordsOfPublic[candidate];
        if (!own.has(base) || candidate === best) continue;
        const weigh = (word: string): number =>
          own.has(word) ? 2 : Number(publics[candidate].includes(word));
        const score = words.reduce((sum, word) => sum + weigh(word), 1);
        if (score === bestScore) isTie = true;
        if (score > bestScore) [best, bestScore, isTie] = [candidate, score, false];
      }
    }
    if (best < 0) continue;
    taken[best] = 1;
    // Instances of one template have the same source, whichever is which.
    const isAlone = uses.get(name) === 1;
    const isSure = readables.length === 1 || (isAlone && (!isTie || isInstance));
    pairs[index] = { mangled: best, isSure };
  }

  const single = suitors.filter(({ index, isExternal }) => isExternal && !pairs[index]);
  const free = [...taken.keys()].filter((i) => !taken[i]);
  single.slice(0, free.length).forEach(({ index }, i) => {
    pairs[index] = { mangled: free[i], isSure: single.length === 1 };
  });
  return pairs;
}

/** Also drops the taken ones that it passes, so that no list is searched through twice. */
function firstFree(list: number[], taken: Uint8Array): number[] {
  const free: number[] = [];
  while (list.length > 0 && free.length < MOST_CANDIDATES) {
    const candidate = list.pop()!;
    if (!taken[candidate]) free.push(candidate);
  }
  list.push(...[...free].reverse());
  return free;
}

/** `??0` or `??$?6`, which stand for a constructor, an operator and the like. */
const MSVC_SPECIAL = /^\?\?(?:\$\?)?_{0,2}[\dA-Z]/;
const LENGTH_PREFIXED = /^_{0,2}(?:Z[NL\d]|R[A-Z])/;

function mangledWords(name: string): string[] {
  if (!LENGTH_PREFIXED.test(name)) {
    const words: string[] = name.replace(MSVC_SPECIAL, '').match(/\w+/g) ?? [];
    // x86 puts an underscore before a C name.
    return name.startsWith('_') ? [...words, words[0].slice(1)] : words;
  }
  const words = [];
  const lengths = /Cs[\da-zA-Z]{1,16}_|([1-9]\d*)/g;
  for (let match; (match = lengths.exec(name));) {
    if (!match[1]) continue;
    const start = lengths.lastIndex;
    words.push(name.slice(start, (lengths.lastIndex += Number(match[1]))));
  }
  return words;
}

/** `base` is the last identifier outside brackets: the function's, or else its class's. */
function partsOf(name: string): { words: string[]; base: string; isInstance: boolean } {
  const words = new Set<string>();
  let base = '';
  let depth = 0;
  let isSpecial = false;
  for (const [token] of name.matchAll(/\w+|[<>`']/g)) {
    if (token === 'operator' && depth === 0) {
      isSpecial = true;
      break;
    }
    if (token === '<' || token === '`') depth++;
    else if (token === '>' || token === "'") depth--;
    else if (depth === 0) words.add((base = token));
    else if (words.size < MOST_WORDS) words.add(token);
  }
  isSpecial ||= name.endsWith("'") || name.includes('::~');
  return {
    words: [...words].slice(-2 * MOST_WORDS),
    base,
    isInstance: !isSpecial && name.includes('<'),
  };
}
