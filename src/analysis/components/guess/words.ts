// What a name with no crate still tells: a well-known library, and its first word.
import { decodeText, SymbolFlag, TextList, type RawSymbols } from '../../../binary';
import type { SymbolTable } from '../../../symbols';
import type { Known, Match } from '../known';
import type { Labels } from '../model';

/** First words that say what something does, and never whose it is. */
const VERBS =
  'add alloc allocate append apply assert bad base begin build calc call can check clean cleanup clear close cmp common compare compute convert copy count create cur current dec decode default del delete destroy do done dump emit empty enc encode end eval exec expand ext extract fill find finish first fix flush free from func gen generate generic get global handle has have id in init initialize input insert internal invalid is last len load local look lookup main make mark match max maybe merge min mode move my names new next no null old on op open out output pack parse pop prepare print process push put read realloc register release remove replace report reset resolve result run safe save scan search select send set setup show simple size skip sort split start static std store sub tab temp the tmp to try unlock unpack update use val valid validate verify version write';
/** First words that may be a library's prefix, but that any program may use as well. */
const NOUNS =
  'arg array bit bits block buf buffer byte cb char chunk cmd code config ctx data debug entry err error field file fmt format hash header index info int item key line list lock log map mem msg name node num obj object opt option path proc queue stack state str stream string sys table test token tree type utf8 value var';
/** What compilers call their own tables and labels. */
const MADE_UP =
  /^(?:\.L|[lL]_|ltmp|CSWTCH|GCC_except|GLOBAL_|anon\.|alloc_[\da-f]{32}|vtable\.|str\.\d|OUTLINED_|func(?:__|\[)|data\[|FUNCTION__|PRETTY_FUNCTION|switch\.table|cxx_global|const\.|unnamed_)/;
const FIRST_WORD = /^(?:[A-Z]?[a-z]+|[A-Z]+(?![a-z]))\d*/;
/** The first identifier of a global C++ function, variable or class. */
const MANGLED = /^Z(?:T[VIS]|GV)?Z?N?K?L?(\d+)/;
const LONGEST_NAME = 80;
const UNDERSCORE = 0x5f;
/** How many of a library's names show that it is there, and how many make its weak prefixes count. */
const FEWEST_NAMES = 3;
const FEWEST_FOR_WEAK = 20;
/** A table this large is worth a row even if its name is all there is to go by. */
export const LARGE_DATA = 1 << 16;

export interface Clues {
  /** For each row, the component of the well-known library that its name suggests; else 0. */
  readonly library: Uint32Array;
  /** For each row, an index into `words`; 0 for a word that says nothing. */
  readonly word: Uint32Array;
  readonly words: readonly string[];
  /** For each word, whether unrelated code may well start with it too. */
  readonly isCommon: readonly boolean[];
}

/** Without leading underscores, mangling, or what a compiler appended. */
function identifierOf({ names, nameStart, nameLength }: RawSymbols, row: number): string {
  let start = nameStart[row];
  const end = start + Math.min(nameLength[row], LONGEST_NAME);
  while (start < end && names[start] === UNDERSCORE) start++;
  const text = decodeText(names, start, end);
  if (MADE_UP.test(text)) return '';
  const mangled = start > nameStart[row] ? MANGLED.exec(text) : null;
  if (mangled)
    return text
      .slice(mangled[0].length, mangled[0].length + Number(mangled[1]))
      .replace(/^_+(?:GLOBAL__N.*)?/, '');
  const dot = text.indexOf('.');
  return dot < 0 ? text : text.slice(0, dot);
}

/** The well-known library that a row's name suggests. `name` is its `identifierOf`. */
export function matchOf(
  symbols: RawSymbols,
  row: number,
  known: Known,
  name = identifierOf(symbols, row),
): Match | undefined {
  const first = symbols.nameStart[row] + (symbols.flags[row] & SymbolFlag.Underscore ? 1 : 0);
  return known.ofName(name, symbols.names[first] === UNDERSCORE);
}

export function readClues(table: SymbolTable, known: Known, labels: Labels): Clues {
  const { symbols } = table.binary;
  const { count, flags, section } = symbols;
  const { counted } = table.sizes;
  const library = new Uint32Array(count);
  const word = new Uint32Array(count);
  const words = new TextList();
  const [verbs, nouns] = [VERBS, NOUNS].map((list) => new Set(list.split(' ')));
  const ids = new Map<string, number>();
  const matches: { row: number; match: Match }[] = [];
  /** For each library, its own names that the binary defines, less those that it imports. */
  const balance = new Map<string, number>();
  for (let row = 0; row < count; row++) {
    const isImport = !(flags[row] & SymbolFlag.Defined);
    if (labels.component[row] !== 0 || (section[row] < 0 && !isImport)) continue;
    const name = identifierOf(symbols, row);
    const match = matchOf(symbols, row, known, name);
    if (match) matches.push({ row, match });
    if (match && !match.isWeak) {
      const weight = isImport ? -1 : counted[row] >= LARGE_DATA ? FEWEST_NAMES : 1;
      balance.set(match.library, (balance.get(match.library) ?? 0) + weight);
    }
    const first = FIRST_WORD.exec(name)?.[0] ?? '';
    // `XOpenDisplay` has a prefix; `kTable`, `g_state` and `x_max` do not.
    if (first.length < 2 && !/^[A-Z]{2}/.test(name)) continue;
    if (!ids.has(first)) ids.set(first, verbs.has(first.toLowerCase()) ? 0 : words.add(first));
    word[row] = ids.get(first)!;
  }
  // A few names are a coincidence, or the program's wrappers of a shared library.
  for (const { row, match } of matches) {
    const needed = match.isWeak ? FEWEST_FOR_WEAK : FEWEST_NAMES;
    if ((balance.get(match.library) ?? 0) >= needed)
      library[row] = labels.names.indexOf(match.library);
  }
  const isCommon = words.texts.map((text) => nouns.has(text.toLowerCase()));
  return { library, word, words: words.texts, isCommon };
}
