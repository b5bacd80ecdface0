import { describe, expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import { NAMES } from './names';

/** The back reference for a distance. */
function back(distance) {
  const digits = Array.from(distance.toString(26), (digit) => parseInt(digit, 26));
  const last = digits.pop();
  return `Q${String.fromCharCode(...digits.map((digit) => 65 + digit), 97 + last)}`;
}

test.each(NAMES)('%s', (name, text) => {
  expect(demangle(name)).toBe(text);
});

test.each([
  [{ noParams: true }, '_D4shop4Cart5totalMxFZd', 'shop.Cart.total'],
  [{ noParams: true }, '_D4shop3buyFiZ5innerMFZv', 'shop.buy.inner'],
  [{ noParams: true }, '_D4shop__T1fS_D4shop3buyFiZvZ1gFZv', 'shop.f!(shop.buy(int)).g'],
  [{ noTemplateArgs: true }, '_D4shop__T3BoxTiZQh3getMFiZi', 'shop.Box.Box.get(int)'],
  [{ noClones: true }, '_D4shop3buyFiZv.part.0', 'shop.buy(int)'],
  [{}, '__D4shop3buyFiZv', 'shop.buy(int)'],
])('%j: %s', (options, name, text) => {
  expect(demangle(name, options)).toBe(text);
});

describe('names that are not demangled', () => {
  test.each(['_D', '_DYNAMIC', '_Dmainly', '_D2D1CreateFactory', '_D3DX11CreateTexture', '_DTime'])(
    '%s is plain',
    (name) => expect(tryDemangle(name)).toEqual({ status: 'not-mangled' }),
  );

  test.each([
    ['_D4shop9buy', 8, '9 more characters'],
    ['_D4shop3buyFi', 13, 'a type'],
    ['_D4shop3buyFiZvv', 15, 'the end of the name'],
    ['_D4shop__T1fKZ1xi', 12, 'a template argument'],
    ['_D4shop12__T4pickTiZ4pickFZv', 20, 'a template instance of the stated length'],
  ])('%s is malformed', (name, offset, expected) => {
    expect(tryDemangle(name)).toEqual({ status: 'malformed', offset, expected });
  });

  test.each([
    ['points at itself', '_D4shop1fFQaZv', 10],
    ['points at the type that holds it', '_D4shop1fFPQbZv', 11],
    ['points before the name', '_D4shop1fFQzZv', 10],
    ['points into an identifier', '_D4shop1fFQfZv', 10],
    ['overflows 32 bits', `_D4shop1fFi${back(2 ** 32 + 1)}Zv`, 11],
    ['overflows any number', `_D4shop1fFiQ${'Z'.repeat(400)}bZv`, 11],
    ['has no last letter', '_D4shop1fFiQB', 11],
  ])('a back reference that %s is malformed', (_, name, offset) => {
    const expected = 'a back reference to an earlier type';
    expect(tryDemangle(name)).toEqual({ status: 'malformed', offset, expected });
  });
});

describe('limits', () => {
  test('deep nesting is refused', () => {
    const pointers = (count) => `_D4shop1fF${'P'.repeat(count)}iZv`;
    expect(demangle(pointers(200))).toBe(`shop.f(int${'*'.repeat(200)})`);
    expect(tryDemangle(pointers(50_000)).expected).toContain('levels of nesting');
  });

  test('text that doubles at each step is cut, and the facts remain', () => {
    let type = 'Ai';
    for (let i = 0; i < 40; i++) type = `H${type}${back(type.length)}`;
    expect(tryDemangle(`_D4shop3buyF${type}Zv`)).toMatchObject({
      cut: true,
      crate: 'shop',
      base: 'buy',
    });
  });
});
