// Names that are not mangled, yet tell their language and their path.
import { Char } from '../core/chars';
import { fail } from '../core/failure';
import { nameEnd, position, seek, source } from '../core/input';
import type { Scheme } from '../core/scheme';
import { beginList, type Node } from '../core/tree';
import { labelAt, parseCpp } from './cpp';
import { looksLikeGo, parseGo } from './go';
import { looksLikeObjectiveC, parseObjectiveC } from './objective-c';
import { cut, identifierEnd, Kind, Trait } from './pieces';
import { describe, print } from './print';
import { looksLikeRust, parseRust } from './rust';
import { hasScopeOrBrackets, prefixLength } from './text';

export { assumeGo } from './go';
export { assumeRust } from './rust';

/** What wasm-ld calls the global that holds a symbol's address. */
const ADDRESS_GLOBALS = ['GOT.data.internal.', 'GOT.func.internal.', 'GOT.mem.', 'GOT.func.'];

function prefixEnd(): number {
  return position + (source[position] === Char.G ? prefixLength(position, ADDRESS_GLOBALS) : 0);
}

/** The parser for the name at the cursor. A plain C name costs one pass over its characters. */
function chooseParser(): ((mark: number) => Node) | undefined {
  if (looksLikeObjectiveC()) return parseObjectiveC;
  const wordEnd = identifierEnd(position);
  if (wordEnd === nameEnd) return undefined;
  switch (source[wordEnd]) {
    case Char.Dot:
    case Char.Slash:
      return looksLikeGo() ? parseGo : undefined;
    case Char.Colon:
    case Char.Minus:
      if (looksLikeGo()) return parseGo;
  }
  if (labelAt(position) || source[position] === Char.Backtick) return parseCpp;
  if (!hasScopeOrBrackets(wordEnd)) return undefined;
  return looksLikeRust() ? parseRust : parseCpp;
}

function recognizes(): boolean {
  const start = position;
  seek(prefixEnd());
  const parser = chooseParser();
  seek(start);
  return parser !== undefined;
}

function parse(): Node {
  const mark = beginList();
  cut(Kind.Text, prefixEnd(), Trait.Verbatim);
  return (chooseParser() ?? fail('a readable name'))(mark);
}

export const READABLE_SCHEMES: readonly Scheme[] = [
  {
    name: 'readable',
    kinds: Kind,
    suffixStyle: { before: '', after: '', hidesLlvmHash: false },
    recognizes,
    parse,
    print,
    describe,
  },
];
