import type { Scheme, SuffixStyle } from '../core/scheme';
import { describeLegacy } from './legacy/describe';
import { Kind as LegacyKind } from './legacy/kinds';
import { isHalfDecoded, isLegacy, parseHalfDecoded, parseLegacy } from './legacy/parse';
import { printLegacy } from './legacy/print';
import { describeV0 } from './v0/describe';
import { Kind as V0Kind } from './v0/kinds';
import { parseV0 } from './v0/parse';
import { printV0 } from './v0/print';
import { isV0 } from './v0/recognize';

const suffixStyle: SuffixStyle = { before: '', after: '', hidesLlvmHash: true };

// Windows' debugging library drops the leading underscore, so `R` and `Z` start names too.
export const RUST_SCHEMES: readonly Scheme[] = [
  {
    name: 'rust-v0',
    kinds: V0Kind,
    suffixStyle,
    firstChars: '_R',
    recognizes: isV0,
    parse: parseV0,
    print: printV0,
    describe: describeV0,
  },
  {
    name: 'rust-legacy',
    kinds: LegacyKind,
    suffixStyle,
    firstChars: '_Z',
    recognizes: isLegacy,
    parse: parseLegacy,
    print: printLegacy,
    describe: describeLegacy,
  },
  {
    name: 'rust-half-decoded',
    kinds: LegacyKind,
    suffixStyle,
    firstChars: undefined,
    recognizes: isHalfDecoded,
    parse: parseHalfDecoded,
    print: printLegacy,
    describe: describeLegacy,
  },
];
