import { expect, test } from 'vitest';
import { readSymbols } from '../../src/node/library';
import { makeElf } from '../support/make-elf.mjs';
import { PROGRAM } from '../support/tables';

const symbols = await readSymbols(makeElf(PROGRAM));
const bases = (some) => Array.from(some, (symbol) => symbol.base).join(' ');

test('selects by field, with and without an index', () => {
  expect(bases(symbols.where('namespace', '=', 'app::ui'))).toBe('draw draw');
  expect(bases(symbols.where('size', '>', 100).where('namespace', '=', 'app::ui'))).toBe('draw');
  expect(bases(symbols.where('size', '=', null))).toBe('puts');
  expect(bases(symbols.where('crate', '!=', 'app').where('crate', '!=', null))).toBe('parse');
  expect(bases(symbols.where('address', '=', '0x401000'))).toBe('put');
  expect(symbols.where('crate', '=', 'absent').count).toBe(0);
});

test('a filter keeps the order of a sorted selection', () => {
  const largest = symbols.sortBy('size', 'descending');
  expect(bases(largest.filter('app size>1k'))).toBe('draw run get');
  expect(bases(largest.filter((symbol) => symbol.section === '.bss'))).toBe('Buffer vtable');
});

test('groups by a field or a function', () => {
  expect(symbols.groupBy('crate').get('serde').size).toBe(700);
  expect(symbols.groupBy((symbol) => symbol.counted > 4000).get(true).count).toBe(3);
  const constructors = symbols.totalsBy('crate', 'kind').lookup([
    ['kind', 'constructor'],
    ['crate', 'app'],
  ]);
  expect(constructors).toEqual({ count: 2, size: 64 });
});

test('a slip names its cause', async () => {
  expect(() => symbols.filter('size>big')).toThrow(/size>big: "big" is not a number/);
  expect(() => symbols.sortBy('colour')).toThrow('no field "colour"');
  expect(() => symbols.where('size', '~', 1)).toThrow('not a comparison');
  expect(() => symbols.groupBy('file')).toThrow('source: true');
  await expect(readSymbols(new Uint8Array(0))).rejects.toThrow(/empty/);
});
