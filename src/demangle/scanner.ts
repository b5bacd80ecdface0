// Finds mangled names in running text, on bytes. Text is cut into words, which may hold the
// joiners `.`, `$`, `@` and `?`. A name starts a word or follows a joiner, and the engine judges it.
import { Char, isDigit, isLower, isUpper, isWordChar } from './core/chars';
import { Accept, Outcome, parsed, parseName } from './engine';
import { HASH_LENGTH, isHashAt } from './rust/legacy/parse';
import { SCHEMES } from './schemes';

/** Called for each name. Unless it is malformed, the engine holds it, ready to print. */
export type NameVisitor = (start: number, end: number, malformed: boolean) => void;

enum Class {
  Other,
  Letter,
  Joiner,
  NonAscii,
}

const CLASSES = Uint8Array.from({ length: 256 }, (_, code) => {
  if (isWordChar(code)) return Class.Letter;
  if (code >= 0x80) return Class.NonAscii;
  return '.$@?'.includes(String.fromCharCode(code)) ? Class.Joiner : Class.Other;
});

const STARTS_NAME = new Uint8Array(256);
for (const first of `._${SCHEMES.map((scheme) => scheme.firstChars ?? '').join('')}`) {
  STARTS_NAME[first.charCodeAt(0)] = 1;
}

/** Each try reads the rest of the word, so a bound on them keeps the time linear. */
const MOST_TRIES_IN_A_WORD = 16;

/** Visits the names in `bytes` from `start` to `end`, in order. */
export function scanNames(
  bytes: Uint8Array,
  start: number,
  end: number,
  accept: Accept,
  visit: NameVisitor,
): void {
  /** No name starts before this. */
  let floor = start;
  for (let at = start; at < end;) {
    if (CLASSES[bytes[at]] === Class.Other) {
      at = skipSeparator(bytes, at, end);
      continue;
    }
    const wordEnd = endOfWord(bytes, at, end);
    if (at - floor > 2 && isRustHash(bytes, at, wordEnd)) {
      visitHalfDecoded(bytes, floor, at, wordEnd, visit);
      floor = wordEnd;
    } else if (visitWord(bytes, at, wordEnd, accept, visit)) {
      floor = wordEnd;
    }
    at = wordEnd;
  }
}

/** Escapes end in letters or digits, which are no part of the word after them. */
function skipSeparator(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  if (bytes[start] === Char.Escape) {
    // A terminal sequence such as `ESC [ 1;31 m` or `ESC ( B`.
    if (bytes[at] === Char.OpenBracket) at++;
    while (at < end && bytes[at] > Char.Space && bytes[at] < Char.At) at++;
    return isLower(bytes[at]) || isUpper(bytes[at]) ? at + 1 : at;
  }
  if (bytes[start] === Char.Backslash) {
    // In a quoted string: `\n`, `\t`, and LLVM's `\01`, which marks a name as final.
    if (bytes[at] === Char.n || bytes[at] === Char.t) return at + 1;
    if (bytes[at] === Char._0 && bytes[at + 1] === Char._1) return at + 2;
  }
  return at;
}

function endOfWord(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (;;) {
    while (at < end && CLASSES[bytes[at]] !== Class.Other) at++;
    if (bytes[at] !== Char.Less) return at;
    const after = endOfMicrosoftTag(bytes, at, end);
    if (after === at) return at;
    at = after;
  }
}

/** MSVC's names hold tags such as `<lambda_1>` and `<unnamed-type-x>`, always before an `@`. */
function endOfMicrosoftTag(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  if (!isLower(bytes[at])) return start;
  while (at < end && (CLASSES[bytes[at]] !== Class.Other || bytes[at] === Char.Minus)) at++;
  return at + 1 < end && bytes[at] === Char.Greater && bytes[at + 1] === Char.At ? at + 1 : start;
}

/** True when the word held a name. */
function visitWord(
  bytes: Uint8Array,
  start: number,
  wordEnd: number,
  accept: Accept,
  visit: NameVisitor,
): boolean {
  let end = wordEnd;
  while (end > start && (bytes[end - 1] === Char.Dot || bytes[end - 1] === Char.Question)) end--;
  let found = false;
  for (let at = start, tries = 0; at < end && tries < MOST_TRIES_IN_A_WORD;) {
    if (mayStartName(bytes, at, start) || (at === start && accept & Accept.Types)) {
      tries++;
      const nameEnd = visitName(bytes, at, end, accept, visit);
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

function mayStartName(bytes: Uint8Array, at: number, wordStart: number): boolean {
  const code = bytes[at];
  if (!STARTS_NAME[code]) return false;
  if (at === wordStart || code === Char.Question) return true;
  if (code === Char.Dot) return bytes[at + 1] === Char.Question || bytes[at - 1] >= 0x80;
  return CLASSES[bytes[at - 1]] !== Class.Letter;
}

/** Visits the name that starts at `start`, and gives its end; or `start` when there is none. */
function visitName(
  bytes: Uint8Array,
  start: number,
  wordEnd: number,
  accept: Accept,
  visit: NameVisitor,
): number {
  let end = wordEnd;
  let outcome = parseName(bytes, start, end, accept);
  if (outcome !== Outcome.Parsed) {
    const isMalformed = outcome === Outcome.Malformed;
    end = startOfForeignText(bytes, isMalformed ? start + parsed.errorOffset - 1 : start, end);
    if (end > start && end < wordEnd) outcome = parseName(bytes, start, end, accept);
  }
  if (outcome === Outcome.Parsed && parsed.suffixStart < parsed.suffixEnd) {
    const suffixEnd = endOfSuffix(bytes, start + parsed.suffixStart, end);
    if (suffixEnd < end) outcome = parseName(bytes, start, (end = suffixEnd), accept);
  }
  if (outcome === Outcome.NotMangled) return start;
  const malformed = outcome === Outcome.Malformed;
  if (!(accept & Accept.Types) && !isConvincing(bytes, start, end, malformed)) return start;
  visit(start, end, malformed);
  return end;
}

/**
 * Identifiers may be in any script, so a word runs on into curly quotes and unspaced prose. When it
 * does not parse, the name can only end where the first such character after the fault starts.
 */
function startOfForeignText(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && bytes[at] < 0x80) at++;
  if (at === end)
    return bytes[end - 1] === Char.At || bytes[end - 1] === Char.Dollar ? end - 1 : end;
  if (at === from && (bytes[at] & 0xc0) === 0x80 && bytes[at + 1] >= 0xc0) at++;
  while (bytes[at - 1] === Char.Dot) at--;
  return at;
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

/**
 * Source code is full of words that a scheme would claim in a symbol table, such as `$self` and
 * `_Tp`. Mangled names nearly always hold a length before an identifier, or MSVC's `@@`.
 */
function isConvincing(bytes: Uint8Array, start: number, end: number, malformed: boolean): boolean {
  if (!malformed) return true;
  for (let at = start + 1; at < end - 2; at++) {
    if (isDigit(bytes[at]) && !isDigit(bytes[at + 1])) return true;
    if (bytes[at] === Char.At && bytes[at + 1] === Char.At) return true;
  }
  return false;
}

function isRustHash(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes[start - 1] !== Char.Colon || bytes[start - 2] !== Char.Colon) return false;
  return end - start >= HASH_LENGTH && isHashAt(bytes, start);
}

/** A half-decoded Rust name is known by its hash, so it is found from its end. */
function visitHalfDecoded(
  bytes: Uint8Array,
  floor: number,
  hash: number,
  wordEnd: number,
  visit: NameVisitor,
): void {
  let end = hash + HASH_LENGTH;
  if (end < wordEnd && CLASSES[bytes[end]] === Class.Letter) return;
  while (end < wordEnd && bytes[end] < 0x80 && bytes[end] !== Char.Question) end++;
  while (CLASSES[bytes[end - 1]] === Class.Joiner) end--;
  const start = startOfRustPath(bytes, floor, hash);
  if (start < hash - 2 && parseName(bytes, start, end, Accept.Readable) === Outcome.Parsed) {
    visit(start, end, false);
  }
}

function startOfRustPath(bytes: Uint8Array, floor: number, end: number): number {
  let start = end;
  for (let at = end - 1, depth = 0; at >= floor && bytes[at] >= Char.Space; at--) {
    const code = bytes[at];
    const isArrow = bytes[at - 1] === Char.Dot || bytes[at - 1] === Char.Minus;
    if ((code === Char.Greater && !isArrow) || code === Char.CloseBrace) {
      if (depth++ === 0 && bytes[at + 1] !== Char.Colon) break;
    } else if (code === Char.Less || code === Char.OpenBrace) {
      if (--depth < 0) break;
    } else if (depth === 0 && !continuesRustPath(bytes, at)) {
      break;
    }
    if (depth === 0) start = at;
  }
  if (bytes[start - 1] === Char.OpenBracket && bytes[start - 2] === Char.Escape) {
    return skipSeparator(bytes, start - 2, end);
  }
  // WebAssembly text puts a `$` before each name.
  while (start < end && (bytes[start] === Char.Dollar || bytes[start] === Char.Dot)) start++;
  return start;
}

function continuesRustPath(bytes: Uint8Array, at: number): boolean {
  const code = bytes[at];
  if (code === Char.Colon) return bytes[at - 1] === Char.Colon || bytes[at + 1] === Char.Colon;
  return CLASSES[code] !== Class.Other && code !== Char.At && code !== Char.Question;
}
