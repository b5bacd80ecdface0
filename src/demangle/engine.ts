// Demangles one name at a time, from bytes to bytes: `parseName`, then `printName` or
// `describeName`. Nothing here allocates; the library and the symbol table are built on it.
import { Char } from './core/chars';
import { resetFacts } from './core/facts';
import { ABORT, expected, fail, resetBudget } from './core/failure';
import { loadName, nameEnd, position, seek, source } from './core/input';
import { Limit } from './core/limits';
import { markCut, truncate, writeSource } from './core/output';
import type { Scheme, Style } from './core/scheme';
import { NONE, resetTree } from './core/tree';
import { isSuffix, nextPrefixEnd, writeSuffix } from './decorations';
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
}

/** The last name that `parseName` took. Offsets are into `source`. */
export const parsed = {
  scheme: SCHEMES[0],
  root: NONE,
  /** The prefix, such as `.text.`, runs from 0 to here. */
  prefixEnd: 0,
  suffixStart: 0,
  suffixEnd: 0,
  /** For a malformed name. */
  errorOffset: 0,
  errorExpected: '',
};

const MANGLED_BY_FIRST_BYTE: readonly (readonly Scheme[])[] = Array.from(
  { length: 256 },
  (_, code) => SCHEMES.filter((scheme) => scheme.firstChars?.includes(String.fromCharCode(code))),
);
const READABLE = SCHEMES.filter((scheme) => scheme.firstChars === undefined);

export function parseName(bytes: Uint8Array, start: number, end: number, accept: Accept): Outcome {
  const tooLong = end - start > Limit.Name;
  loadName(bytes, start, tooLong ? start + Limit.Name : end);
  let outcome = parseMangled(0, accept, tooLong);
  for (let prefixEnd = 0; outcome === Outcome.NotMangled;) {
    if ((prefixEnd = nextPrefixEnd(prefixEnd)) === 0) break;
    outcome = parseMangled(prefixEnd, accept, tooLong);
  }
  if (outcome === Outcome.Parsed || tooLong) return outcome;
  if (accept & Accept.Readable && parseReadable(outcome)) return Outcome.Parsed;
  if (accept & Accept.Types && outcome === Outcome.NotMangled && parseType()) return Outcome.Parsed;
  return outcome;
}

function parseMangled(prefixEnd: number, accept: Accept, tooLong: boolean): Outcome {
  const mayStrip = source[prefixEnd] === Char.Underscore && !(accept & Accept.NoUnderscore);
  let outcome = Outcome.NotMangled;
  for (let at = prefixEnd; at <= (mayStrip ? prefixEnd + 1 : prefixEnd); at++) {
    const candidates = MANGLED_BY_FIRST_BYTE[source[at]];
    for (let i = 0; i < candidates.length; i++) {
      seek(at);
      if (!candidates[i].recognizes()) continue;
      if (tooLong) return malformed(Limit.Name, `a name of at most ${Limit.Name} bytes`);
      if (run(candidates[i], prefixEnd, false)) return Outcome.Parsed;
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

/** A readable name that does not parse is just a name. A broken mangled one stays a finding. */
function parseReadable(sofar: Outcome): boolean {
  if (sofar === Outcome.Malformed) return false;
  for (let i = 0; i < READABLE.length; i++) {
    seek(0);
    if (READABLE[i].recognizes() && run(READABLE[i], 0, false)) return true;
  }
  return false;
}

function parseType(): boolean {
  return SCHEMES.some((scheme) => {
    seek(0);
    return scheme.parseType !== undefined && run(scheme, 0, true);
  });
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
