// Demangles one name at a time, from bytes to bytes: `parseName`, then `printName` or
// `describeName`. Nothing here allocates; the library and the symbol table are built on it.
import { Char, isUpper } from './core/chars';
import { resetFacts } from './core/facts';
import { ABORT, expected, fail, resetBudget } from './core/failure';
import { hideFrom, loadName, loadNameAfter, showAll } from './core/input';
import { nameEnd, position, seek, source } from './core/input';
import { Limit } from './core/limits';
import { markCut, truncate, writeSource } from './core/output';
import type { Scheme, Style } from './core/scheme';
import { NONE, resetTree } from './core/tree';
import { isSuffix, nextPrefixEnd, parameterSuffixStart, writeSuffix } from './decorations';
import { isConvincing, lostCharacter } from './headless';
import { SCHEMES } from './schemes';

export enum Outcome {
  NotMangled,
  Parsed,
  Malformed,
}

/** Bits that choose which names `parseName` takes. */
export enum Accept {
  Mangled = 0,
  /** Also names that are already readable, such as `net/http.Get`. */
  Readable = 1,
  /** Also bare types, such as `PKc`. */
  Types = 2,
  /** No extra leading underscore, which Mach-O and 32-bit Windows add. */
  NoUnderscore = 4,
  /** A name that starts with an underscore has an extra one. */
  ExtraUnderscore = 8,
  /** Also names that lost their first character. Not for a symbol table, where none did. */
  Headless = 16,
}

/** The bits above those of `Accept` each turn a scheme off. */
const FIRST_SCHEME_BIT = 1 << 5;

/** The bits that turn off all schemes but those named. */
export function acceptOnly(names: readonly string[]): Accept {
  return ENTRIES.reduce(
    (bits, { scheme, off }) => (names.includes(scheme.name) ? bits : bits | off),
    Accept.Mangled,
  );
}

/** The last name that `parseName` took. Offsets are into `source`. */
export const parsed = {
  scheme: SCHEMES[0],
  root: NONE,
  /** The prefix, such as `.text.`, runs from 0 to here. */
  prefixEnd: 0,
  suffixStart: 0,
  suffixEnd: 0,
  /** 1 when `source` starts with a character that the name had lost. */
  restored: 0,
  /** For a malformed name. */
  errorOffset: 0,
  errorExpected: '',
};

const ENTRIES = SCHEMES.map((scheme, i) => ({ scheme, off: FIRST_SCHEME_BIT << i }));
const MANGLED_BY_FIRST_BYTE = Array.from({ length: 256 }, (_, code) =>
  ENTRIES.filter(({ scheme }) => scheme.firstChars?.includes(String.fromCharCode(code))),
);
const READABLE = ENTRIES.filter(({ scheme }) => scheme.firstChars === undefined);

export function parseName(bytes: Uint8Array, start: number, end: number, accept: Accept): Outcome {
  const tooLong = end - start > Limit.Name;
  loadName(bytes, start, tooLong ? start + Limit.Name : end);
  parsed.restored = 0;
  const outcome = parseAfterPrefix(accept, tooLong);
  if (outcome === Outcome.Parsed || tooLong) return outcome;
  // A broken mangled name stays a finding, and is not tried as anything else.
  if (outcome === Outcome.Malformed) {
    return parseParameter(bytes, start, end, accept) ? Outcome.Parsed : outcome;
  }
  const isName =
    (accept & Accept.Readable && parseReadable(accept)) ||
    (accept & Accept.Types && parseType(accept)) ||
    (accept & Accept.Headless && parseHeadless(bytes, start, end, accept));
  return isName ? Outcome.Parsed : outcome;
}

function parseAfterPrefix(accept: Accept, tooLong: boolean): Outcome {
  let outcome = parseMangled(0, accept, tooLong);
  for (let prefixEnd = 0; outcome === Outcome.NotMangled;) {
    if ((prefixEnd = nextPrefixEnd(prefixEnd)) === 0) break;
    outcome = parseMangled(prefixEnd, accept, tooLong);
  }
  return outcome;
}

function parseMangled(prefixEnd: number, accept: Accept, tooLong: boolean): Outcome {
  const mayStrip = source[prefixEnd] === Char.Underscore && !(accept & Accept.NoUnderscore);
  const mustStrip = mayStrip && prefixEnd === 0 && (accept & Accept.ExtraUnderscore) !== 0;
  // What is left of `_RNv…` is then a C name, although Windows spells a Rust name so.
  if (mustStrip && isUpper(source[1])) return Outcome.NotMangled;
  let outcome = Outcome.NotMangled;
  for (let at = mustStrip ? 1 : prefixEnd; at <= (mayStrip ? prefixEnd + 1 : prefixEnd); at++) {
    const candidates = MANGLED_BY_FIRST_BYTE[source[at]];
    for (let i = 0; i < candidates.length; i++) {
      const { scheme, off } = candidates[i];
      seek(at);
      if (accept & off || !scheme.recognizes()) continue;
      if (tooLong) return malformed(Limit.Name, `a name of at most ${Limit.Name} bytes`);
      if (run(scheme, prefixEnd, false)) return Outcome.Parsed;
      // Rust's legacy names are Itanium names too. The scheme that got furthest explains best.
      if (outcome === Outcome.NotMangled || position > parsed.errorOffset) {
        outcome = malformed(Math.min(position, nameEnd), expected);
      }
    }
  }
  return outcome;
}

function malformed(offset: number, what: string): Outcome {
  parsed.errorOffset = offset;
  parsed.errorExpected = what;
  return Outcome.Malformed;
}

/** No grammar stops before an underscore, so the parser is not shown PTX's `_param_0`. */
function parseParameter(bytes: Uint8Array, start: number, end: number, accept: Accept): boolean {
  const suffixStart = parameterSuffixStart();
  if (suffixStart === 0) return false;
  hideFrom(suffixStart);
  const isParsed = parseAfterPrefix(accept, false) === Outcome.Parsed;
  showAll(bytes, start, end);
  parsed.suffixEnd = nameEnd;
  return isParsed;
}

/** A readable name that does not parse is just a name. */
function parseReadable(accept: Accept): boolean {
  for (let i = 0; i < READABLE.length; i++) {
    const { scheme, off } = READABLE[i];
    seek(0);
    if (!(accept & off) && scheme.recognizes() && run(scheme, 0, false)) return true;
  }
  return false;
}

function parseType(accept: Accept): boolean {
  return ENTRIES.some(({ scheme, off }) => {
    seek(0);
    return !(accept & off) && scheme.parseType !== undefined && run(scheme, 0, true);
  });
}

/** A word that does not parse with the character put back is just a word. */
function parseHeadless(bytes: Uint8Array, start: number, end: number, accept: Accept): boolean {
  const first = lostCharacter();
  if (first === Char.Nul || nameEnd === Limit.Name || accept & Accept.ExtraUnderscore) return false;
  loadNameAfter(first, bytes, start, end);
  parsed.restored = 1;
  const outcome = parseMangled(0, accept | Accept.NoUnderscore, false);
  return outcome === Outcome.Parsed && isConvincing(parsed.root, parsed.suffixStart);
}

function run(scheme: Scheme, prefixEnd: number, asType: boolean): boolean {
  resetTree();
  resetBudget();
  try {
    parsed.root = asType && scheme.parseType ? scheme.parseType() : scheme.parse();
    if (position > nameEnd) fail('more of the name');
    if (position < nameEnd && (asType || !isSuffix(position))) fail('the end of the name');
  } catch (error) {
    if (error !== ABORT) throw error;
    return false;
  }
  parsed.scheme = scheme;
  parsed.prefixEnd = prefixEnd;
  parsed.suffixStart = position;
  parsed.suffixEnd = nameEnd;
  return true;
}

/** Prints the parsed name into `output`. False when the text met a limit and was cut. */
export function printName(style: Style): boolean {
  const { scheme, prefixEnd, suffixStart, suffixEnd } = parsed;
  truncate(0);
  resetBudget();
  try {
    if (prefixEnd > 0) writeSource(0, prefixEnd);
    scheme.print(parsed.root, style);
    if (suffixStart < suffixEnd) writeSuffix(suffixStart, suffixEnd, scheme.suffixStyle, style);
    return true;
  } catch (error) {
    if (error !== ABORT) throw error;
    markCut();
    return false;
  }
}

/** Fills `facts` for the parsed name, overwriting `output`. Past a limit, the path stops short. */
export function describeName(withPath: boolean): void {
  truncate(0);
  resetBudget();
  resetFacts();
  try {
    parsed.scheme.describe(parsed.root, withPath);
  } catch (error) {
    if (error !== ABORT) throw error;
  }
}
