// What Microsoft's compiler and PDBs put in `quotes' or in angle brackets within a C++ name.
import { Char } from '../core/chars';
import { SymbolKind } from '../core/facts';
import { nameEnd, source, textIsAt } from '../core/input';
import { digitsEnd, isScopeAt, prefixLength } from './text';

export interface QuotedName {
  readonly text: string;
  /** The segment that the mangled name has in its place; a destructor's is made from its class. */
  readonly segment: string;
  readonly kind: SymbolKind;
}

export const ANONYMOUS = '(anonymous namespace)';

const QUOTED_NAMES: readonly QuotedName[] = [
  { text: "`anonymous namespace'", segment: ANONYMOUS, kind: SymbolKind.Unknown },
  { text: "`anonymous-namespace'", segment: ANONYMOUS, kind: SymbolKind.Unknown },
  { text: "`scalar deleting destructor'", segment: '', kind: SymbolKind.Destructor },
  { text: "`vector deleting destructor'", segment: '', kind: SymbolKind.Destructor },
  { text: "`scalar deleting dtor'", segment: '', kind: SymbolKind.Destructor },
  { text: "`vector deleting dtor'", segment: '', kind: SymbolKind.Destructor },
  { text: "`vbase destructor'", segment: '', kind: SymbolKind.Destructor },
  { text: "`vftable'", segment: 'vtable', kind: SymbolKind.Vtable },
  { text: "`local vftable'", segment: 'vtable', kind: SymbolKind.Vtable },
  { text: "`vbtable'", segment: 'vbtable', kind: SymbolKind.Vtable },
];

/** Each is followed by a variable's name, whose path it takes, and two quotes. */
const INITIALIZERS = ["`dynamic initializer for '", "`dynamic atexit destructor for '"];
const UNNAMED_TYPES = ['<lambda_', '<unnamed-'];

export function quotedNameAt(at: number): QuotedName | undefined {
  if (source[at] !== Char.Backtick) return undefined;
  return QUOTED_NAMES.find(({ text }) => textIsAt(at, text));
}

export function isUnnamedTypeAt(at: number): boolean {
  return source[at] === Char.Less && prefixLength(at, UNNAMED_TYPES) > 0;
}

/** Past the quotes that open around an enclosing function or an initialized variable. */
export function openingEnd(start: number): number {
  let at = start;
  while (source[at] === Char.Backtick && !quotedNameAt(at))
    at += prefixLength(at, INITIALIZERS) || 1;
  return at;
}

/** Past the closing quotes, and past the number of a block that follows them, as in '::`2'. */
export function closingEnd(start: number): number {
  let at = start;
  while (at < nameEnd && source[at] === Char.Apostrophe) at++;
  if (at === start || !isScopeAt(at) || source[at + 2] !== Char.Backtick) return at;
  const end = digitsEnd(at + 3);
  return end > at + 3 && source[end] === Char.Apostrophe ? end + 1 : at;
}
