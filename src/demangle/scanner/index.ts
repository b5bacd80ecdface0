// Finds mangled names in running text, on bytes. A name starts a word or follows a joiner in it,
// and the engine judges it.
import { Char } from '../core/chars';
import { Accept, Outcome, parsed, parseName } from '../engine';
import { SCHEMES } from '../schemes';
import { startsEscapedCharacter, unescapeWord } from './escaped';
import { isRustHash, visitHalfDecoded } from './half-decoded';
import { isCrateHash, visitHashedPath } from './hashed-paths';
import { hasLineToItself, isPlausible } from './plausible';
import { Class, CLASSES, endOfWord, skipSeparator, type NameVisitor, type Scan } from './words';

const STARTS_NAME = new Uint8Array(256);
for (const first of `._s${SCHEMES.map((scheme) => scheme.firstChars ?? '').join('')}`) {
  STARTS_NAME[first.charCodeAt(0)] = 1;
}

/** Each try reads the rest of the word, so a bound on them keeps the time linear. */
const MOST_TRIES_IN_A_WORD = 16;

/** Visits the names in `bytes`, in order. */
export function scanNames(bytes: Uint8Array, accept: Accept, visit: NameVisitor): void {
  const end = bytes.length;
  const scan = { bytes, accept, visit };
  /** No name starts before this. */
  let floor = 0;
  for (let at = 0; at < end;) {
    if (CLASSES[bytes[at]] === Class.Other) {
      at = skipSeparator(bytes, at, end);
      continue;
    }
    let wordEnd = endOfWord(bytes, at, end);
    if (bytes[wordEnd] === Char.Backslash && startsEscapedCharacter(bytes, wordEnd)) {
      floor = wordEnd = visitEscapedWord(scan, at, end);
    } else if (bytes[wordEnd] === Char.OpenBracket && isCrateHash(bytes, wordEnd)) {
      floor = wordEnd = visitHashedPath(scan, at, wordEnd, end);
    } else if (at - floor > 2 && isRustHash(bytes, at, wordEnd)) {
      visitHalfDecoded(scan, floor, at, wordEnd);
      floor = wordEnd;
    } else if (visitWord(scan, at, wordEnd)) {
      floor = wordEnd;
    }
    at = wordEnd;
  }
}

/** Gives the end of the word. */
function visitEscapedWord(scan: Scan, start: number, end: number): number {
  const { bytes, offsets } = unescapeWord(scan.bytes, start, end);
  const visit: NameVisitor = (from, to, malformed) =>
    scan.visit(offsets[from], offsets[to], malformed);
  visitWord({ bytes, accept: scan.accept, visit }, 0, bytes.length);
  return offsets[bytes.length];
}

/** True when the word held a name. */
function visitWord(scan: Scan, start: number, wordEnd: number): boolean {
  const { bytes, accept } = scan;
  let end = wordEnd;
  while (end > start && (bytes[end - 1] === Char.Dot || bytes[end - 1] === Char.Question)) end--;
  let found = false;
  const first = isPrivateLabel(bytes, start) ? start + 1 : start;
  for (let at = first, tries = 0; at < end && tries < MOST_TRIES_IN_A_WORD;) {
    if (mayStartName(bytes, at, first, end) || (at === start && accept & Accept.Types)) {
      tries++;
      const nameEnd = visitName(scan, at, end, acceptAt(bytes, at, end, accept));
      if (nameEnd > at) {
        found = true;
        at = nameEnd;
        continue;
      }
    }
    // On to the next place where a joiner or a change of script could part two words.
    if (CLASSES[bytes[at++]] === Class.Letter) {
      while (at < end && CLASSES[bytes[at]] === Class.Letter) at++;
    }
  }
  return found;
}

/** Mach-O assembly puts `L` or `l` before a name that stays out of the symbol table. */
function isPrivateLabel(bytes: Uint8Array, start: number): boolean {
  if (bytes[start + 1] !== Char.Underscore) return false;
  const third = bytes[start + 2];
  const isLabel = bytes[start] === Char.L || bytes[start] === Char.l;
  return isLabel && (third === Char.Underscore || third === Char.Dollar);
}

function mayStartName(bytes: Uint8Array, at: number, wordStart: number, end: number): boolean {
  const code = bytes[at];
  if (!STARTS_NAME[code]) return false;
  // Too many words start with `s` for a Swift name without its `$` to be looked for among them.
  if (code === Char.s) return at === wordStart && hasLineToItself(bytes, at, end);
  if (at === wordStart || code === Char.Question) return true;
  // Within a word, a dot belongs to a name only in MSVC's `.?AV…` or after foreign text.
  if (code === Char.Dot && bytes[at + 1] === Char.Question) return bytes[at + 2] === Char.A;
  if (code === Char.Dot) return bytes[at - 1] >= 0x80;
  return CLASSES[bytes[at - 1]] !== Class.Letter;
}

/** Every word is tried as a type, but that does not make it a Swift name. */
function acceptAt(bytes: Uint8Array, start: number, end: number, accept: Accept): Accept {
  const isAmongWords = bytes[start] === Char.s && !hasLineToItself(bytes, start, end);
  return isAmongWords ? accept & ~Accept.Headless : accept;
}

/** Visits the name that starts at `start`, and gives its end; or `start` when there is none. */
function visitName({ bytes, visit }: Scan, start: number, wordEnd: number, accept: Accept): number {
  let end = wordEnd;
  let outcome = parseName(bytes, start, end, accept);
  if (outcome !== Outcome.Parsed) {
    // A parser may have consumed the byte that it rejects.
    const fault = outcome === Outcome.Malformed ? start + parsed.errorOffset - 1 : start;
    const earlier = earlierEnd(bytes, fault, end);
    if (earlier > start && earlier < end)
      outcome = parseName(bytes, start, (end = earlier), accept);
  }
  if (outcome === Outcome.Parsed && parsed.suffixStart < parsed.suffixEnd) {
    const suffixEnd = endOfSuffix(bytes, start + parsed.suffixStart - parsed.restored, end);
    if (suffixEnd < end) outcome = parseName(bytes, start, (end = suffixEnd), accept);
  }
  if (outcome === Outcome.NotMangled) return start;
  const malformed = outcome === Outcome.Malformed;
  if (!(accept & Accept.Types) && !isPlausible(bytes, start, end, malformed)) return start;
  visit(start, end, malformed);
  return end;
}

/**
 * Identifiers may be in any script, so a word runs on into curly quotes and unspaced prose. When it
 * does not parse, the name may end at the first such character after the fault, or at a last joiner.
 */
function earlierEnd(bytes: Uint8Array, fault: number, end: number): number {
  for (let at = fault; at < end; at++) {
    const startsCharacter = bytes[at] >= 0xc0 || (bytes[at] >= 0x80 && bytes[at - 1] < 0x80);
    if (!startsCharacter) continue;
    while (bytes[at - 1] === Char.Dot) at--;
    return at;
  }
  return bytes[end - 1] === Char.At || bytes[end - 1] === Char.Dollar ? end - 1 : end;
}

/** A suffix stops before an ellipsis, and before another name. */
function endOfSuffix(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end - 2; at++) {
    if (CLASSES[bytes[at]] !== Class.Joiner) continue;
    if (bytes[at] === Char.Dot && bytes[at + 1] === Char.Dot) return at;
    const letter = bytes[at + 2];
    if (bytes[at + 1] === Char.Underscore && (letter === Char.Z || letter === Char.R)) return at;
  }
  return end;
}
