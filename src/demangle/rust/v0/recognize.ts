// Tells v0 names from C names such as `_RC4_set_key`, `_RNG_init` and `_RIPEMD160`.
import { Char, isDigit, isLower, isUpper } from '../../core/chars';
import { nameEnd, position, source } from '../../core/input';
import { base62Value } from './tokens';

/** Follows the path's first operands, which lead to a crate root. */
export function isV0(): boolean {
  const hasUnderscore = source[position] === Char.Underscore;
  const start = hasUnderscore ? position + 2 : position + 1;
  if (source[start - 1] !== Char.R) return false;
  for (let at = start; ;) {
    switch (source[at++]) {
      case Char.I:
        break;
      case Char.N: {
        const namespace = source[at++];
        if (hasUnderscore && (namespace === Char.v || namespace === Char.t)) return true;
        if (!isLower(namespace) && !isUpper(namespace)) return false;
        break;
      }
      case Char.M:
      case Char.X:
        at = skipDisambiguator(at);
        break;
      case Char.Y:
        while (isLower(source[at]) || startsCompoundType(source[at])) at++;
        break;
      case Char.C: {
        const name = skipDisambiguator(at);
        if (name > at) return isDigit(source[name]) || source[name] === Char.u;
        return hasUnderscore && isCrateName(name, at === start + 1);
      }
      default:
        return false;
    }
  }
}

function startsCompoundType(code: number): boolean {
  return (code >= Char.O && code <= Char.T) || code === Char.A || code === Char.D;
}

function skipDisambiguator(start: number): number {
  if (source[start] !== Char.s) return start;
  let at = start + 1;
  while (base62Value(source[at]) >= 0) at++;
  return source[at] === Char.Underscore ? at + 1 : start;
}

/** With no disambiguator there is little to go by, so the name must be as rustc would write it. */
function isCrateName(start: number, isWholePath: boolean): boolean {
  if (source[start] === Char.u) return isDigit(source[start + 1]);
  let at = start;
  let length = 0;
  while (isDigit(source[at])) length = length * 10 + source[at++] - Char._0;
  if (source[at] === Char.Underscore) {
    at++;
    if (!isDigit(source[at]) && source[at] !== Char.Underscore) return false;
  }
  if (length === 0 || length > nameEnd - at) return false;
  if (!isWholePath) return true;
  const after = source[at + length];
  return isLower(source[at]) && (after === Char.Nul || after === Char.Dot || after === Char.C);
}
