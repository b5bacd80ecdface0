import type { Scheme } from '../core/scheme';
import { describe } from './describe';
import { Kind } from './kinds';
import { parse, recognizes } from './names';
import { print, UNMANGLED_SUFFIX } from './print/node';
import { parseReflection, recognizesReflection } from './reflection';

const SWIFT: Scheme = {
  name: 'swift',
  kinds: Kind,
  suffixStyle: { before: UNMANGLED_SUFFIX, after: '"', hidesLlvmHash: false },
  firstChars: '$_@',
  recognizes,
  parse,
  print,
  describe,
};

const REFLECTION: Scheme = {
  ...SWIFT,
  name: 'swift-reflection',
  firstChars: undefined,
  recognizes: recognizesReflection,
  parse: parseReflection,
};

export const SWIFT_SCHEMES: readonly Scheme[] = [SWIFT, REFLECTION];
