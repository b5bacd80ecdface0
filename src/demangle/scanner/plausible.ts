// Source code is full of words that a scheme would claim in a symbol table.
import { Char, isDigit, isLower, isUpper } from '../core/chars';

/** Whether a word that a scheme recognizes is likely to be meant as a mangled name. */
export function isPlausible(
  text: Uint8Array,
  start: number,
  end: number,
  malformed: boolean,
): boolean {
  if (malformed && !holdsIdentifier(text, start, end)) return false;
  return !isLikeVariable(text, start, end) || (endsLine(text[start - 1]) && endsLine(text[end]));
}

/** A length before an identifier, or the `@@` that ends a qualified name of MSVC. */
function holdsIdentifier(text: Uint8Array, start: number, end: number): boolean {
  const hasLengths = text[start] !== Char.Question;
  for (let at = start + 1; at < end - 2; at++) {
    if (hasLengths && isDigit(text[at]) && !isDigit(text[at + 1])) return true;
    if (text[at] === Char.At && text[at + 1] === Char.At) return true;
  }
  return false;
}

/** `$ex` and `$STATE` are valid Swift names, but Swift's real ones mix upper and lower case. */
function isLikeVariable(text: Uint8Array, start: number, end: number): boolean {
  if (text[start] !== Char.Dollar) return false;
  const isOtherCase = isLower(text[start + 1]) ? isUpper : isLower;
  for (let at = start + 2; at < end && text[at] !== Char.Dot; at++) {
    if (isOtherCase(text[at])) return false;
  }
  return true;
}

function endsLine(code: number | undefined): boolean {
  return code === undefined || code === Char.Newline || code === Char.Return;
}

/** Whether only blanks share the line with a word. */
export function hasLineToItself(text: Uint8Array, start: number, end: number): boolean {
  while (isBlank(text[end])) end++;
  if (!endsLine(text[end])) return false;
  while (isBlank(text[start - 1])) start--;
  return endsLine(text[start - 1]);
}

function isBlank(code: number | undefined): boolean {
  return code === Char.Space || code === Char.Tab;
}
