// Each of these names would take seconds or for ever without its limit.
import { expect, test } from 'vitest';
import { Limit } from '../../../src/demangle/core/limits';
import { demangle, tryDemangle } from '../../../src/demangle/library';

const substitution = (index) => `S${index === 0 ? '' : (index - 1).toString(36).toUpperCase()}_`;

test.each([
  ['pointers', (n) => `_Z1f${'P'.repeat(n)}i`],
  ['template arguments', (n) => `_Z1f${'1aI'.repeat(n)}i${'E'.repeat(n)}`],
  ['packs', (n) => `_Z1fI${'J'.repeat(n)}${'E'.repeat(n)}Evv`],
  ['function types', (n) => `_Z1f${'Fv'.repeat(n)}${'E'.repeat(n)}`],
  ['vendor qualifiers', (n) => `_Z1f${'U1a'.repeat(n)}i`],
  ['expressions', (n) => `_Z1fIX${'ng'.repeat(n)}Li1EEEvv`],
  ['scopes', (n) => `_ZN${'1a'.repeat(n)}Ev`],
  ['local names', (n) => `_Z${'Z'.repeat(n)}1fv${'E1gv'.repeat(n)}`],
  ['lambdas', (n) => `_Z1f${'N1aUl'.repeat(n)}i${'E_E'.repeat(n)}`],
  ['declarations', (n) => `_Z1fI${'Tp'.repeat(n)}TyiEvv`],
  ['inheriting constructors', (n) => `_ZN1D${'CI2N1n'.repeat(n)}1B${'E'.repeat(n)}Ev`],
  ['thunks', (n) => `_Z${'Th0_'.repeat(n)}1fv`],
])('%s nest 100 deep, and are refused past the limit', (_, nest) => {
  expect(tryDemangle(nest(100))).toMatchObject({ status: 'ok', cut: false });
  expect(tryDemangle(nest(20 * Limit.Depth))).toMatchObject({
    status: 'malformed',
    expected: `at most ${Limit.Depth} levels of nesting`,
  });
});

test('substitutions that nest past the limit cut the text', () => {
  const pointers = Array.from({ length: 2 * Limit.Depth }, (_, i) => `P${substitution(i)}`);
  const result = tryDemangle(`_Z1fPi${pointers.join('')}`);
  expect(result).toMatchObject({ cut: true, base: 'f' });
  expect(result.text).toMatch(/^f\(int\*, int\*\*, .*…\[cut]$/);
});

test('a text that doubles 60 times is cut with a mark, and the facts stay', () => {
  const pairs = Array.from({ length: 60 }, (_, i) => `S1_I${substitution(i + 3).repeat(2)}E`);
  const name = `_ZN4shop4CartC2E4PairIiE${pairs.join('')}`;
  const result = tryDemangle(name);
  expect(result).toMatchObject({
    cut: true,
    namespace: 'shop::Cart',
    base: 'Cart',
    variant: 'base',
  });
  expect(result.text).toMatch(/^shop::Cart::Cart\(Pair<int>, Pair<Pair<int>, Pair<int>>, /);
  expect(result.text.slice(Limit.Output)).toBe('…[cut]');
  expect(demangle(name, { noParams: true })).toBe('shop::Cart::Cart');
});

test.each([
  ['expansions within expansions', `_Z1fIJ${'i'.repeat(1000)}EEv${'DpPFvT_'.repeat(5)}EEEEE`],
  [
    'long text in empty expansions',
    `_Z1fIJEEvDp1aIT_99999${'x'.repeat(99_999)}E${'S4_'.repeat(50_000)}`,
  ],
  ['packs of empty packs', `_Z1fIiEv1aIT_J${'JE'.repeat(60_000)}EE${'S2_'.repeat(40_000)}`],
])('%s are cut', (_, name) => {
  expect(tryDemangle(name)).toMatchObject({ cut: true, base: 'f' });
});

test('conversion operators, each of which looks ahead, are refused when they nest', () => {
  const name = `_Z1f${'N1acvT_I'.repeat(30)}Li${'1'.repeat(100_000)}E${'EE'.repeat(30)}`;
  expect(tryDemangle(name).expected).toBe(`a name that takes at most ${Limit.Steps} steps`);
});

test('a long name that fails in every dialect is refused before all are tried', () => {
  const quirks = 'N1vMUlvE_EDau1xN1acv1bIiEEN1dCI21bIiEEDtsr1aE1bE';
  const name = `_Z1f${quirks}${'i'.repeat(250_000)}P`;
  expect(tryDemangle(name).expected).toBe(`a name that takes at most ${Limit.Steps} steps`);
});

test('a wide name is printed whole', () => {
  expect(demangle(`_Z1f${'i'.repeat(50_000)}`)).toBe(`f(${Array(50_000).fill('int').join(', ')})`);
});
