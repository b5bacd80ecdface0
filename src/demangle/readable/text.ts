// Finding things in readable text. Offsets are into `source`, and `limit` is exclusive.
import { Char, isDigit } from '../core/chars';
import { nameEnd, source, textIsAt } from '../core/input';
import { identifierEnd, isIdentifierChar } from './pieces';

export const NOT_FOUND = -1;

export function isText(start: number, end: number, text: string): boolean {
  return end - start === text.length && textIsAt(start, text);
}

export function isAnyOf(start: number, end: number, texts: readonly string[]): boolean {
  for (const text of texts) if (isText(start, end, text)) return true;
  return false;
}

/** The length of the first of `texts` that stands at `at`, or 0. */
export function prefixLength(at: number, texts: readonly string[]): number {
  for (const text of texts) if (textIsAt(at, text)) return text.length;
  return 0;
}

export function indexOf(code: number, start: number, limit: number): number {
  for (let at = start; at < limit; at++) if (source[at] === code) return at;
  return NOT_FOUND;
}

export function digitsEnd(start: number): number {
  let at = start;
  while (isDigit(source[at])) at++;
  return at;
}

export function isScopeAt(at: number): boolean {
  return source[at] === Char.Colon && source[at + 1] === Char.Colon;
}

export function hasScopeOrBrackets(start: number): boolean {
  for (let at = start; at < nameEnd; at++) {
    if (source[at] === Char.OpenParen || source[at] === Char.Less || isScopeAt(at)) return true;
  }
  return source[start] === Char.OpenBracket && textIsAt(start, '[abi:');
}

/** Past the partner of the `(`, `[` or `{` at `start`. */
export function groupEnd(start: number, limit: number): number {
  const open = source[start];
  const close = open === Char.OpenParen ? Char.CloseParen : open + 2;
  let depth = 0;
  for (let at = start; at < limit; at++) {
    const code = source[at];
    if (code === open) depth++;
    else if (code === close && --depth === 0) return at + 1;
  }
  return NOT_FOUND;
}

/** Past the partner of the `<` at `start`. Operators and comparisons inside are not brackets. */
export function anglesEnd(start: number, limit: number): number {
  let depth = 1;
  for (let at = start + 1; at < limit; at++) {
    const code = source[at];
    if (code > Char.Greater) continue;
    if (code === Char.OpenParen) {
      if ((at = groupEnd(at, limit) - 1) < 0) break;
    } else if (code === Char.Less || code === Char.Greater) {
      const operator = operatorEnd(at);
      if (operator > at) at = operator - 1;
      else if (code === Char.Less) depth++;
      else if (--depth === 0) return at + 1;
    }
  }
  return NOT_FOUND;
}

const SPACED_OPERATORS = ['< ', '<< ', '<= ', '<<= ', '<=> ', '>= ', '>>= '];

/** Past the operator that the `<` or `>` at `at` belongs to; `at` itself for a bracket. */
export function operatorEnd(at: number): number {
  const before = source[at - 1];
  if (before === Char.Minus) return source[at] === Char.Greater ? at + 1 : at;
  if (before === Char.Space) return at + prefixLength(at, SPACED_OPERATORS);
  // c++filt writes a comparison as `(a)<(b)`.
  if (before === Char.CloseParen && source[at] === Char.Less && !followsOperator(at - 2)) {
    return source[at + 1] === Char.Less ? at + 2 : at + 1;
  }
  return before === Char.r && followsOperator(at) ? operatorSymbolEnd(at) : at;
}

function followsOperator(at: number): boolean {
  const start = at - 'operator'.length;
  return start >= 0 && textIsAt(start, 'operator') && !isIdentifierChar(source[start - 1]);
}

/** Longer ones come first. */
const OPERATOR_SYMBOLS =
  '<=> <<= >>= ->* () [] -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= + - * / % ^ & | ~ ! = < > , ?'.split(
    ' ',
  );

/** Past the symbol that follows the word `operator`; `start` itself when there is none. */
export function operatorSymbolEnd(start: number): number {
  const end = start + prefixLength(start, OPERATOR_SYMBOLS);
  if (!isText(start, end, '<<')) return end;
  // LLVM writes `operator<` with template arguments as `operator<<int>`.
  const opensArguments = isIdentifierChar(source[end]) || textIsAt(end, '(anonymous ');
  return opensArguments || textIsAt(end, '>(') ? start + 1 : end;
}

const LONGEST_HASH = 16;

/** Past the `[1a2b…]` of a Rust `crate[1a2b…]::` that starts at `start`; otherwise `start`. */
export function hashEnd(start: number): number {
  if (source[start] !== Char.OpenBracket) return start;
  let at = start + 1;
  while (at - start <= LONGEST_HASH && isLowerHex(source[at])) at++;
  return at > start + 1 && source[at] === Char.CloseBracket && isScopeAt(at + 1) ? at + 1 : start;
}

function isLowerHex(code: number): boolean {
  return isDigit(code) || (code >= Char.a && code <= Char.f);
}

const CLONE_WORDS =
  'cold part isra constprop llvm lto_priv localalias specialized __uniq cfi'.split(' ');

/** Whether the dot at `dot` starts what a C compiler adds to a name: `.cold`, `.part.0`, `.1`. */
export function isCloneSuffix(dot: number): boolean {
  return isDigit(source[dot + 1]) || isAnyOf(dot + 1, identifierEnd(dot + 1), CLONE_WORDS);
}
