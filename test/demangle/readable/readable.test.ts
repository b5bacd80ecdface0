import { describe, expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import { assumeGo, assumeRust } from '../../../src/demangle/readable';
import { FACTS, NAMES } from './names';

describe.each(Object.entries(FACTS))('%s', (language, rows) => {
  test.each(rows)('%s', (name, facts) => {
    expect(tryDemangle(name)).toMatchObject({ language, ...facts });
  });
});

test.each(NAMES)('text of %s', (name, text) => {
  expect(demangle(name)).toBe(text);
});

test.each([
  [{ noParams: true }, 'int shop::pick<int>(char) const', 'shop::pick<int>'],
  [{ noTemplateArgs: true }, 'int shop::pick<int>(shop::Box<int>)', 'int shop::pick(shop::Box)'],
  [{ noTemplateArgs: true }, '<shop::Box<u8>>::new::<u8>', '<shop::Box>::new'],
  [{ noTemplateArgs: true }, 'main.(*Box[int]).Get', 'main.(*Box).Get'],
  [{ noClones: true }, 'shop::buy(int) [clone .cold]', 'shop::buy(int)'],
  [{ verbose: true }, 'shop[1a2b]::buy', 'shop[1a2b]::buy'],
])('%j: %s', (options, name, text) => {
  expect(demangle(name, options)).toBe(text);
});

test.each([
  'memcpy',
  'buy.cold',
  'buy.calls',
  'main.c',
  'src/shop.c',
  '.L.str.1',
  'OBJC_VERSION',
  '<unknown> catch wrapper',
  'Ref(String) -> Externref',
  'shop::buy(int',
  '-[Cart]',
])('%s is just a name', (name) => {
  expect(tryDemangle(name)).toEqual({ status: 'not-mangled' });
});

test('in a Go program, any package counts', () => {
  assumeGo(true);
  const result = tryDemangle('shop.buy');
  assumeGo(false);
  expect(result).toMatchObject({ language: 'go', crate: 'shop', base: 'buy' });
  expect(tryDemangle('shop.buy').status).toBe('not-mangled');
});

test.each([
  '_ZN4shop3BoxIiE3addIdEEvT_',
  '_ZZN4shop3buyEiENKUlvE_clEv',
  '_ZN12_GLOBAL__N_13JobD2Ev',
  '_ZNK4shop4CartcvPKcEv',
  '_ZTIN4shop3BoxIiEE',
  '_ZThn8_N4shop4Cart5priceEv',
  '_RNCNvMCs1_4shopNtB4_4Cart3add0',
])('the text of %s has the facts of the name', (name) => {
  const { text, language, crate, path, kind } = tryDemangle(name);
  expect(tryDemangle(text)).toMatchObject({ language, crate, path, kind });
});

test('nesting past the limit leaves just a name', () => {
  const nested = (depth) => `${'<'.repeat(depth)}shop::Cart${'>::a'.repeat(depth)}`;
  expect(tryDemangle(nested(100)).crate).toBe('shop');
  expect(tryDemangle(nested(10_000)).status).toBe('not-mangled');
});

test('a plain path is Rust where the debug data says so', () => {
  expect(tryDemangle('shop::cart::add')).toMatchObject({ language: 'c++' });
  assumeRust(true);
  const result = tryDemangle('shop::cart::add');
  assumeRust(false);
  expect(result).toMatchObject({ language: 'rust', crate: 'shop', base: 'add' });
});
