import fc from 'fast-check';
import { openTable } from '../../src/node/open';
import { cxx, makeElf } from './make-elf.mjs';

export const SEEDED = { seed: 20, numRuns: 40 };

export function tableOf(symbols, options = undefined) {
  return openTable('test.elf', {}, makeElf(symbols, options));
}

/** A small program in C++, C and Rust. */
export const PROGRAM = [
  { name: cxx('app::net::http::get'), size: 4096 },
  { name: cxx('app::net::http::put'), size: 100 },
  { name: cxx('app::ui::draw', 'i'), size: 5000 },
  { name: cxx('app::ui::draw', 'd'), size: 30 },
  { name: cxx('app::run'), size: 4500 },
  { name: '_ZN3app2ui6WindowC2Ev', size: 64 },
  { name: '_ZN3app2ui6WindowC1Ev', aliasOf: 5 },
  { name: '_ZTVN3app2ui6WindowE', size: 40, type: 'data', binding: 'weak' },
  { name: '_RNvNtCs1234_5serde2de5parse', size: 700 },
  { name: 'main', size: 20 },
  { name: 'Buffer', size: 1024, type: 'data', binding: 'local' },
  { name: 'puts', defined: false },
  { name: '_ZN3app6broken', size: 8 },
];

const segment = fc.constantFrom('a', 'b', 'B', 'io', 'vec');
const path = fc.array(segment, { minLength: 1, maxLength: 4 }).map((parts) => parts.join('::'));

/** Symbols whose names often share namespaces, and often repeat. */
export const randomSymbols = fc.array(
  fc.record({
    name: fc.oneof({ weight: 4, arbitrary: path.map((p) => cxx(p)) }, path, fc.constant('é→名')),
    size: fc.integer({ min: 0, max: 5000 }),
    type: fc.constantFrom('function', 'data'),
    defined: fc.constantFrom(true, true, true, false),
  }),
  { minLength: 1, maxLength: 120, size: 'max' },
);
