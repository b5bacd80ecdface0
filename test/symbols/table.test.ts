import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RECORD_FIELDS } from '../../src/symbols/fields';
import { summarizeSections } from '../../src/symbols/sizes/sections';
import { groupRows, keyText, keyValue } from '../../src/table';
import { sortRows } from '../../src/table/sorting/sort';
import { cxx } from '../support/make-elf.mjs';
import { PROGRAM, randomSymbols, SEEDED, tableOf } from '../support/tables';

const named = (...names) => tableOf(names.map((name) => ({ name, size: 1 })));
const column = (table, field) => Array.from(table.all(), (row) => table.value(field, row));

test('a record has every field', async () => {
  const table = await tableOf(PROGRAM);
  expect(table.record(2, RECORD_FIELDS)).toEqual({
    name: '_ZN3app2ui4drawEi',
    demangled: 'app::ui::draw(int)',
    language: 'c++',
    crate: 'app',
    namespace: 'app::ui',
    base: 'draw',
    generic: 'app::ui::draw',
    kind: 'function',
    variant: null,
    instantiatedBy: null,
    address: '0x401064',
    size: 5000,
    sizeInferred: false,
    counted: 5000,
    section: '.text',
    binding: 'global',
    defined: true,
    version: null,
    member: null,
  });
  expect(table.record(11, ['demangled', 'address', 'size', 'section', 'language'])).toEqual({
    demangled: 'puts',
    address: null,
    size: null,
    section: null,
    language: null,
  });
  expect(table.names.failure(12)?.offset).toBe(14);
});

test('clones and kernel CFI symbols belong to their function', async () => {
  const table = await named('f.cold', 'f.isra.0', 'f.1', '__cfi_f', '__pfx_f', '__kcfi_typeid_f');
  expect(new Set(column(table, 'generic'))).toEqual(new Set(['f']));
  expect(column(table, 'kcfiId')).toEqual([null, null, null, null, null, '0x00400005']);
  expect(column(await named('f.coldest', '.1', '__cfi_'), 'base')).toEqual([
    'f.coldest',
    '.1',
    '__cfi_',
  ]);
  expect(column(await named(`__cfi_${cxx('a::f')}`), 'generic')).toEqual(['a::f']);
});

test('bytes that are not UTF-8 are escaped', async () => {
  const table = await named(Buffer.from([0x61, 0xe9, 0xc3, 0xa9, 0xed, 0xa0, 0x80]), 'b');
  expect(column(table, 'name')).toEqual(['a\\xe9é\\xed\\xa0\\x80', 'b']);
  expect([0, 1].map((row) => table.names.raw.searchText(row))).toEqual(column(table, 'name'));
});

test('one text is one group, however its path is divided', async () => {
  const table = await named('pkg.value', '_D3pkg5valuei');
  expect(column(table, 'namespace')).toEqual([null, 'pkg']);
  expect(groupRows(table, table.all(), ['generic']).lookup([['generic', 'pkg.value']]).count).toBe(
    2,
  );
});

test('a null key is apart from any name', () => {
  const values = [null, '(none)', '((none))', '(none))', 'none'];
  expect(values.map(keyText).map(keyValue)).toEqual(values);
});

test('cancelled work resumes with the same result', async () => {
  const symbols = Array.from({ length: 5000 }, (_, i) => ({
    name: cxx(`n${i % 7}::f${i}`),
    size: 1,
  }));
  const table = await tableOf(symbols);
  table.monitor = () => {
    throw new Error('cancelled');
  };
  expect(() => table.column('namespace')).toThrow('cancelled');
  table.monitor = () => undefined;
  expect(column(table, 'namespace')).toEqual(symbols.map((_, i) => `n${i % 7}`));
});

const field = fc.constantFrom(...RECORD_FIELDS);

test('groups and sections add up', () => {
  const property = fc.asyncProperty(
    randomSymbols,
    fc.uniqueArray(field, { maxLength: 3 }),
    async (symbols, fields) => {
      const table = await tableOf(symbols, { gap: 3 });
      const expected = new Map();
      for (const row of table.all()) {
        const key = JSON.stringify(fields.map((name) => table.value(name, row)));
        const [count, size] = expected.get(key) ?? [0, 0];
        expected.set(key, [count + 1, size + table.value('counted', row)]);
      }
      const groups = groupRows(table, table.all(), fields).rows();
      expect(new Map(groups.map(([, g]) => [JSON.stringify(g.values), [g.count, g.size]]))).toEqual(
        expected,
      );
      for (const { counted, remainder, size } of summarizeSections(table)) {
        expect(counted + remainder).toBe(size);
      }
    },
  );
  return fc.assert(property, SEEDED);
});

test('sorting agrees with a stable comparison sort, for few rows and for many', () => {
  const property = fc.asyncProperty(
    randomSymbols,
    field,
    fc.boolean(),
    fc.constantFrom(1, 40),
    async (some, by, descending, step) => {
      const table = await tableOf(Array.from({ length: 2300 }, (_, i) => some[i % some.length]));
      const rows = table.all().filter((row) => row % step === 0);
      const keys = column(table, by).map((key) => (by === 'address' && key ? BigInt(key) : key));
      const expected = [...rows].sort((a, b) => {
        if (keys[a] === null || keys[b] === null)
          return Number(keys[a] === null) - Number(keys[b] === null);
        return (descending ? -1 : 1) * (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0);
      });
      expect([...sortRows(table, rows, by, descending)]).toEqual(expected);
    },
  );
  return fc.assert(property, SEEDED);
});
