import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openTable } from '../../src/node/open';
import { isAmbiguousLegacyName, LEGACY_NAMES_NOTE, readInstantiations } from '../../src/symbols';
import { tableOf } from '../support/tables';

const bytesOf = (name) =>
  readFileSync(new URL(`../fixtures/workspace/bin/${name}`, import.meta.url));
const open = (name, bytes = bytesOf(name)) => openTable(name, {}, bytes);
const ambiguousRows = (table) =>
  [...table.all()].filter((row) => isAmbiguousLegacyName(table, row));

// The sizes are llvm-nm's, and the names llvm-dwarfdump's.
const SIZES = { 'report<u8>': 8, 'report<u32>': 16, 'report<(u8, u32)>': 33 };

test.each(['model.elf', 'model.o', 'model-no-index.elf'])(
  '%s names each instantiation',
  async (name) => {
    const table = await open(name);
    const names = await readInstantiations(table, table.all());
    const sizes = [...names].map(([row, text]) => [text, table.value('size', row)]);
    expect(Object.fromEntries(sizes)).toEqual(SIZES);
    expect([...names.keys()]).toEqual(ambiguousRows(table));
    for (const row of names.keys()) expect(table.value('demangled', row)).toBe('model::report');
  },
);

test('gives only the rows that were asked for, and reads each once', async () => {
  const bytes = bytesOf('model.elf');
  const table = await open('model.elf', bytes);
  const [first, second] = ambiguousRows(table);
  const names = await readInstantiations(table, [first]);
  expect([...names.keys()]).toEqual([first]);
  Object.assign(table, { withFiles: () => Promise.reject(new Error('read again')) });
  expect(await readInstantiations(table, [first])).toEqual(names);
  await expect(readInstantiations(table, [second])).rejects.toThrow('read again');
});

test('without debug data the names stay ambiguous, and the note names the flag', async () => {
  const table = await open('model-no-debug.elf');
  expect(ambiguousRows(table)).toHaveLength(3);
  expect((await readInstantiations(table, table.all())).size).toBe(0);
  expect(LEGACY_NAMES_NOTE).toContain('-C symbol-mangling-version=v0');
});

test('damaged debug data gives no wrong name and no error', async () => {
  const whole = await open('model.elf');
  const right = await readInstantiations(whole, whole.all());
  const { fileOffset, size } = whole.binary.sections.find(({ name }) => name === '.debug_info');
  for (let at = fileOffset; at < fileOffset + size; at += 13) {
    const table = await open('model.elf', bytesOf('model.elf').fill(0xff, at, at + 2));
    for (const [row, name] of await readInstantiations(table, table.all())) {
      expect(name).toBe(right.get(row));
    }
  }
});

test('a name is ambiguous only beside another hash', async () => {
  const [a, b] = ['0123456789abcdef', 'fedcba9876543210'];
  const names = {
    [`_ZN1m1f17h${a}E`]: true,
    [`_ZN1m1f17h${b}E.llvm.1234567890123456789`]: true,
    [`_ZN1m1g17h${a}E`]: false,
    [`_ZN1m1g17h${a}E.cold`]: false,
    [`m::w::h${a}`]: true,
    [`m::w::h${b}`]: true,
    _ZN1m1fE: false,
  };
  const table = await tableOf(Object.keys(names).map((name) => ({ name, size: 1 })));
  const found = [...table.all()].map((row) => [
    table.value('name', row),
    isAmbiguousLegacyName(table, row),
  ]);
  expect(Object.fromEntries(found)).toEqual(names);
});
