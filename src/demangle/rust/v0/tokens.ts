// Numbers, identifiers and back references.
import { Char, isDigit, isLower, isUpper } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, decimal, eat, peek, position, seek, sourceEnd, take } from '../../core/input';
import { Limit } from '../../core/limits';
import { appendPunycode, type PunycodeDialect } from '../../core/punycode';
import { kindOf, NONE, textLeaf, type Node } from '../../core/tree';
import { Kind } from './kinds';

const PUNYCODE: PunycodeDialect = { digit26: Char._0 };

const BASE_62 = Int8Array.from({ length: 256 }, (_, code) => {
  if (isDigit(code)) return code - Char._0;
  if (isLower(code)) return code - Char.a + 10;
  return isUpper(code) ? code - Char.A + 36 : -1;
});

/** 62 to this power is the first that exceeds 64 bits. */
const MOST_BASE_62_DIGITS = 11;

/** The value of a base-62 digit, or -1. */
export function base62Value(code: number): number {
  return BASE_62[code];
}

/** base-62-number → {digit | lower | upper} `_`, where it is an offset, an index or a count */
export function base62(): number {
  if (eat(Char.Underscore)) return 0;
  let value = 0;
  do {
    const digit = BASE_62[peek()];
    if (digit < 0) fail('a base-62 number');
    if (value > Limit.Name) fail('a smaller number');
    value = value * 62 + digit;
    advance(1);
  } while (!eat(Char.Underscore));
  return value + 1;
}

/** disambiguator → `s` base-62-number. It has up to 64 bits, so it stays text. */
export function optionalDisambiguator(): Node {
  if (!eat(Char.s)) return NONE;
  const start = position;
  while (BASE_62[peek()] >= 0) advance(1);
  if (position - start > MOST_BASE_62_DIGITS) fail('a smaller number');
  if (!eat(Char.Underscore)) fail('a base-62 number');
  return textLeaf(Kind.Disambiguator, 0, start, position - 1);
}

/** undisambiguated-identifier → `u`? decimal-number `_`? bytes */
export function identifier(): Node {
  const isPunycode = eat(Char.u);
  const length = eat(Char._0) ? 0 : decimal();
  eat(Char.Underscore);
  const start = take(length);
  if (!isPunycode) return textLeaf(Kind.Identifier, 0, start, position);
  const decoded = sourceEnd;
  return appendPunycode(start, position, PUNYCODE)
    ? textLeaf(Kind.Identifier, 0, decoded, sourceEnd)
    : textLeaf(Kind.Punycode, 0, start, position);
}

// The finished node that starts at each offset. An entry counts only if it bears the present
// name's serial number, which saves clearing the table.
const nodeAt = new Int32Array(Limit.Name + 1);
const serialAt = new Int32Array(Limit.Name + 1);
let serial = 0;
let origin = 0;

/** Back references count from the cursor's present position. */
export function resetBackrefs(): void {
  serial = (serial + 1) | 0;
  origin = position;
}

export function remember(start: number, node: Node): Node {
  nodeAt[start] = node;
  serialAt[start] = serial;
  return node;
}

/** backref → `B` base-62-number, after the `B` */
export function backref(fits: (kind: Kind) => boolean, expected: string): Node {
  const start = position;
  const target = origin + base62();
  if (target < start && serialAt[target] === serial && fits(kindOf(nodeAt[target]))) {
    return nodeAt[target];
  }
  seek(start);
  return fail(expected);
}

/** Fails at the tag that was just consumed. */
export function badTag(expected: string): never {
  advance(-1);
  return fail(expected);
}
