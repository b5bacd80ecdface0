import { expect, test } from 'vitest';
import { Budget } from '../../../src/binary/dwarf/limits';
import { at, open, openEdited, placesOf, rowOf } from './fixtures';

test('a damaged unit costs its own lines, and no others', async () => {
  const table = await openEdited('clang-v5.elf', '.debug_info', (info) => info.writeUInt16LE(9, 4));
  const places = Object.fromEntries(await placesOf(table));
  expect(places.main).toBe(at('main.c', 'int main'));
  expect(places.triple).toBeUndefined();
  const note =
    'Some of the debug data could not be read: .debug_info has version 9, not one of 2 to 5.';
  expect(table.sourceWarning).toBe(note);
  expect(await table.sourceOf(rowOf(table, 'triple'))).toEqual({
    found: false,
    reason: 'damaged',
    note,
  });
});

test('a jump decodes no other unit, even without .debug_aranges', async () => {
  // Past its first entry, the first unit is nonsense.
  const table = await openEdited('clang-v5.elf', '.debug_info', (info) =>
    info.fill(0x7f, 60, 4 + info.readUInt32LE(0)),
  );
  const file = '/fixtures/main.c';
  for (const symbol of ['main', 'table']) {
    expect(await table.sourceOf(rowOf(table, symbol))).toEqual({
      found: true,
      file,
      line: expect.any(Number),
    });
  }
  await table.loadSource();
  expect(table.sourceWarning).toMatch(/no abbreviation/);
});

test('a damaged index of addresses costs nothing but a note', async () => {
  const table = await openEdited('gcc-v2.elf', '.debug_aranges', (index) => index.fill(0xee));
  expect(Object.fromEntries(await placesOf(table)).triple).toBe(at('lib/other.c', 'int triple'));
});

test.each([
  [
    'clang-v5.elf',
    '.debug_info',
    (bytes) => bytes.writeUInt32LE(1e6),
    /unit that runs past its end/,
  ],
  [
    'clang-v5.elf',
    '.debug_abbrev',
    (bytes) => bytes.fill(0),
    /\.debug_abbrev has no abbreviation 1/,
  ],
  ['clang-v5.elf', '.debug_line', (bytes) => bytes.writeUInt8(0, 16), /line range of 0/],
  [
    'clang-v5.elf',
    '.debug_line',
    (bytes) => bytes.writeUInt32LE(0x7fffff00, 30),
    /more files than/,
  ],
  ['clang-v4-zlib.elf', '.debug_info', (bytes) => bytes.fill(7, 30), /does not unpack/],
  ['clang-v4-zlib.elf', '.debug_info', (bytes) => bytes.writeUInt32LE(9), /unknown method 9/],
  [
    'clang-v4-zlib.elf',
    '.debug_info',
    (bytes) => bytes.writeUInt32LE(9, 12),
    /more than 1,073,741,824/,
  ],
  ['clang-v5-zstd.elf', '.debug_info', (bytes) => bytes.fill(7, 24), /zstd frame/],
  [
    'common.o',
    '.rela.debug_info',
    (bytes) => bytes.writeUInt32LE(1e6),
    /offset that is out of range/,
  ],
  [
    'common.o',
    '.debug_info',
    (_, file) => file.writeUInt16LE(999, 18),
    /relocations for machine 999/,
  ],
])(
  '%s with a bad %s keeps its symbols and names the fault (%#)',
  async (name, section, edit, fault) => {
    const table = await openEdited(name, section, edit);
    await table.loadSource();
    expect(table.sourceWarning).toMatch(fault);
    expect(table.count).toBe((await open(name)).count);
  },
);

test('cancelling is not taken for damage, and the next reading is whole', async () => {
  const table = await open('clang-v4-zlib.elf');
  const { monitor } = table;
  for (const calls of [1, 2, 3]) {
    let left = calls;
    table.monitor = () => {
      if (--left === 0) throw new Error('Cancelled.');
    };
    await expect(table.loadSource()).rejects.toThrow('Cancelled.');
  }
  table.monitor = monitor;
  expect(await placesOf(table)).toHaveLength(11);
});

test('work is bounded by the size of the data', () => {
  const budget = new Budget(() => {});
  budget.allow(1000);
  budget.spend(2 ** 20 + 32_000);
  expect(() => budget.spend(1)).toThrow('too many times');
});
