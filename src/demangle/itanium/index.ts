// The Itanium C++ ABI, which GCC and Clang use everywhere but for MSVC targets.
import type { Scheme } from '../core/scheme';
import { describe } from './describe';
import { Kind } from './kinds';
import { parseBareType, parseSymbol } from './parse/symbols';
import { printRoot } from './print/print';
import { recognizes } from './recognize';

export const ITANIUM_SCHEMES: readonly Scheme[] = [
  {
    name: 'itanium',
    kinds: Kind,
    suffixStyle: { before: ' (', after: ')', hidesLlvmHash: false },
    firstChars: '_',
    recognizes,
    parse: parseSymbol,
    parseType: parseBareType,
    print: printRoot,
    describe,
  },
];
