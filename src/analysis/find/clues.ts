// The words that a mangled name must hold to be near a wanted one.

import { pathWithoutAbi, withoutAbi } from './abi';
import type { Declaration } from './declaration';
import type { LinkName } from './link-name';

const WORDS = /[\w$\u0080-\uffff]+/g;
/** What manglings spell with a code. */
const CODED =
  /^(?:std|(?:basic_)?(?:string|[io]stream|iostream)|allocator|char_traits|nullptr_t|operator|anonymous|namespace|const|volatile|class|struct|union|enum|void|bool|(?:un)?signed|short|int|long|float|double|complex|half|decimal\d+|bfloat16_t|w?char\w*|_+(?:int|float|Float|cxx|ndk)?\d+|\d.*)$/;
const ALLOCATORS = ['_Zn', '_Zd', '??2', '??3', '??_U', '??_V', 'operator '];
const OF_STD = ['_ZS', '_ZNS', '_ZNKS', '_ZT', 'std@', 'std::'];
const MEMBER_STARTS = ['_ZN', '_ZNK'];
const SPECIAL_STARTS = ['_ZTV', '_ZTI', '_ZTS', '_ZTT', '_ZTC', '_N'];
/** The class of a member of `std` is named within this many characters. */
const HEAD = 36;
const STD_CODES = new Map([
  ['string', ['Ss', 'Sb']],
  ['istream', ['Si']],
  ['ostream', ['So']],
  ['iostream', ['Sd']],
  ['allocator', ['Sa']],
]);
/** External, static, and in an anonymous namespace. */
const GLOBAL_STARTS = ['_Z', '_ZL', '_GLOBAL__N_1', '_GLOBAL__N_1L'];
/** How many of `_`, `@` and `?` may come before a global name. */
const DECORATIONS = [0, 1, 2];
const SYMBOLIC_OPERATOR = /^operator[^\w (]/;
const OF_ANY = ['_Z', '?', '_R', 'operator', '::'];

function wordsOf(text: string): string[] {
  return (text.match(WORDS) ?? []).filter((word) => !CODED.test(word));
}

/** Sets of words, of which a name must hold one whole. */
export function cluesFor(name: LinkName): string[][] {
  if (name.form === 'plain') return [[name.symbol.replace(/^_(?=.)/, '')]];
  const words = wordsFor(name.declaration);
  const starts = words.length > 0 ? [] : startsOf(name.declaration);
  const clues = words.length > 0 ? [words] : starts.map((start) => [start]);
  // However a mangling hides its words, the name itself is found.
  const passes = clues.some((clue) => clue.every((word) => name.symbol.includes(word)));
  return name.form === 'text' || passes ? clues : [...clues, [name.symbol.replace(/^_+/, '')]];
}

function wordsFor({ path: whole, parameters = [], name }: Declaration): string[] {
  const path = pathWithoutAbi(whole);
  const base = path[path.length - 1];
  // A namespace in the middle may be an inline one, which the other side lacks.
  const owner = path.slice(1, -1).filter((scope) => /^[A-Z]|^basic_/.test(scope));
  // Swift abbreviates words that it has seen, so of a dotted path only the first is sure.
  const words = [base, ...owner.slice(-1), path[0]].flatMap((segment) =>
    /^(?:`|operator\b)/.test(segment) ? [] : wordsOf(segment).slice(0, 1),
  );
  // All types share the names of their operators, and it is the operand that tells them apart.
  if (SYMBOLIC_OPERATOR.test(base) && (path.length === 1 || parameters.length === 2)) {
    words.push(...wordsOf(withoutAbi(parameters.join(' '))).slice(-1));
  }
  if (words.length === 0 && path[0] === '<') words.push(...wordsOf(name).slice(0, 1));
  return [...new Set(words)];
}

/** For a name that is all codes, such as `std::ostream::operator<<(int)`. */
function startsOf({ label, path: whole }: Declaration): string[] {
  const path = pathWithoutAbi(whole);
  if (/^operator (?:new|delete)/.test(path[0])) return ALLOCATORS;
  const template = path[0] === 'std' ? path[1]?.replace(/^basic_/, '') : '';
  const codes = STD_CODES.get(template);
  if (!codes) return path[0] === 'std' ? OF_STD : OF_ANY;
  const coded = codes.flatMap((code) =>
    (label ? SPECIAL_STARTS : MEMBER_STARTS).map((start) => start + code),
  );
  return [...coded, template === 'allocator' ? template : `basic_${template}`, `std::${template}`];
}

/** A second test, for a name that holds the words: whether the base name stands in it as a whole. */
export function baseTestFor(name: LinkName): (raw: string) => boolean {
  const { label, path } = name.declaration;
  const base = path[path.length - 1];
  if (name.form !== 'plain' && label === '' && wordsFor(name.declaration).length === 0) {
    const starts = [...startsOf(name.declaration), name.symbol.slice(0, HEAD)];
    return (raw) =>
      !/^_?_Z/.test(raw) || starts.some((start) => raw.slice(0, HEAD).includes(start));
  }
  if (!/^\w+$/.test(base) || (name.form !== 'plain' && CODED.test(base))) return () => true;
  const isGlobal = label === '' && path.length === 1 && (name.language ?? 'c++') === 'c++';
  // In Itanium's mangling a word has its length before it.
  const counted = [base, base.replace(/^_/, '')].flatMap((word) =>
    (isGlobal ? GLOBAL_STARTS : ['']).map((start) => start + word.length + word),
  );
  const stem = base.replace(/^_(?=.)/, '');
  const isStem = (raw: string, at: number): boolean =>
    raw.startsWith(stem, at) && !/\w/.test(raw.charAt(at + stem.length));
  const itself = name.symbol.replace(/^_+/, '');
  return (raw) => {
    if (name.form === 'mangled' && raw.includes(itself)) return true;
    if (/^_?_Z/.test(raw)) return raw === base || counted.some((word) => raw.includes(word));
    if (!isGlobal || raw.includes('(')) return true;
    const start = raw.startsWith('__imp_') ? '__imp_'.length : 0;
    return DECORATIONS.some((length) => isStem(raw, start + length));
  };
}
