// Names that lost their first character. Windows' debugging library drops the `_` of `_ZN…`, and
// people drop the `$` of `$s…` to get it past a shell. What is left looks like any other word, so
// it takes more to be believed than a whole name does.
import { Char, isDigit, isUpper } from './core/chars';
import { nameEnd, source, textIsAt } from './core/input';
import { kindOf, type Node } from './core/tree';
import { isType } from './swift/kinds';

/**
 * Nested names, and what is local to one or made for one. A global function is not among them:
 * `Z3_get` and `Z3AstRef` parse as well as `Z3fooi` does.
 */
const NESTED_OPENERS = ['ZN', 'ZZN', 'ZThn', 'ZTv0_', 'ZTVN', 'ZTIN', 'ZTSN'];

/** In bytes, without the lost one. Shorter words parse by chance. */
const SHORTEST = 8;

/** A declaration in a Swift module takes this much, as `1AVN` does. */
const SHORTEST_AFTER_MODULE = 4;

/** The character that the name in hand may have lost, or NUL. */
export function lostCharacter(): number {
  if (nameEnd < SHORTEST) return Char.Nul;
  if (source[0] === Char.s) return mayBeSwift() ? Char.Dollar : Char.Nul;
  return source[0] === Char.Z && mayBeItanium() ? Char.Underscore : Char.Nul;
}

function mayBeItanium(): boolean {
  // Without the length of an identifier, `ZStandard` would be an operator.
  if (textIsAt(0, 'ZSt')) return holds(isDigit);
  return NESTED_OPENERS.some((opener) => textIsAt(0, opener));
}

function mayBeSwift(): boolean {
  if (!isDigit(source[1])) return holds(isUpper) || holds(isDigit);
  let at = 1;
  let length = 0;
  while (isDigit(source[at]) && length < nameEnd) length = length * 10 + source[at++] - Char._0;
  const rest = nameEnd - at - length;
  // `MXM` is the descriptor of the module itself.
  return rest >= SHORTEST_AFTER_MODULE || (rest > 0 && textIsAt(at + length, 'MXM'));
}

function holds(matches: (code: number) => boolean): boolean {
  for (let at = 1; at < nameEnd; at++) if (matches(source[at])) return true;
  return false;
}

/** Whether a word that parsed up to `end`, with its character put back, is meant as a name. */
export function isConvincing(root: Node, end: number): boolean {
  if (end <= SHORTEST) return false;
  return source[0] !== Char.Dollar || !isType(kindOf(root));
}
