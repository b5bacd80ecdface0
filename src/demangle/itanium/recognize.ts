// Tells C++ names from C names that start alike, such as `_ZSTD_compress` on Mach-O.
import { Char, isDigit } from '../core/chars';
import { nameEnd, peek, peekAt, position, source, textIsAt } from '../core/input';
import { isOverloadable, OPERATOR_CODES } from './operators';
import { SPECIAL_CODES, SPECIAL_NAMES, STD_CODES, Target } from './vocabulary';

export function recognizes(): boolean {
  return startsMangledName() || globalPrefixLength() > 0;
}

/** `_Z`, or a block's `___Z`, and then the start of an encoding. */
export function startsMangledName(): boolean {
  if (peek() !== Char.Underscore) return false;
  if (peekAt(1) === Char.Z) return startsEncoding(position + 2);
  return peekAt(3) === Char.Z && textIsAt(position, '___Z') && startsEncoding(position + 4);
}

/** The length of `_GLOBAL__sub_I_` or its like at the cursor, or 0. */
export function globalPrefixLength(): number {
  if (!textIsAt(position, '_GLOBAL_') || !isJoiner(peekAt(8))) return 0;
  const letter = textIsAt(position + 9, 'sub_') ? 13 : 9;
  if (peekAt(letter) !== Char.I && peekAt(letter) !== Char.D) return 0;
  return isJoiner(peekAt(letter + 1)) && position + letter + 2 < nameEnd ? letter + 2 : 0;
}

/** Assemblers differ in which of these they allow in a name. */
function isJoiner(code: number): boolean {
  return code === Char.Underscore || code === Char.Dot || code === Char.Dollar;
}

function startsEncoding(at: number): boolean {
  while (source[at] === Char.Z) at++;
  if (source[at] !== Char.T && source[at] !== Char.G) return startsName(at);
  const row = SPECIAL_CODES.find(source[at], source[at + 1]);
  if (row < 0) return false;
  const { target } = SPECIAL_NAMES[row];
  // `_ZGVbN2v_cos` is a vector variant of a C function, and no guard.
  if (target === Target.Name || target === Target.NumberedName) return startsName(at + 2);
  return hasLengthOrLowerCase(at + 2);
}

function startsName(at: number): boolean {
  const first = source[at];
  const second = source[at + 1];
  switch (first) {
    case Char.N:
    case Char.Z:
      return hasLengthOrLowerCase(at + 1);
    case Char.S:
      return STD_CODES.find(first, second) >= 0;
    case Char.L:
      return isDigit(second) || startsOperator(at + 1);
    case Char.W:
      return isDigit(second);
    case Char.D:
      return second === Char.C && isDigit(source[at + 2]);
    case Char.U:
      return second === Char.l || second === Char.t || second === Char.b;
    default:
      return isDigit(first) || startsOperator(at);
  }
}

function startsOperator(at: number): boolean {
  if (textIsAt(at, 'li')) return isDigit(source[at + 2]);
  return isOverloadable(OPERATOR_CODES.find(source[at], source[at + 1]));
}

/** No name or type is spelled in capitals alone, as `_ZNEAR` and `_ZTIMER_init` start. */
function hasLengthOrLowerCase(at: number): boolean {
  while (source[at] >= Char.A && source[at] <= Char.Z) at++;
  return source[at] !== Char.Underscore && source[at] !== Char.Nul;
}
