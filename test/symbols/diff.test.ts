import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DiffTable } from '../../src/symbols/diff/diff-table';
import { stableMember, stableName, stableSection } from '../../src/symbols/diff/stable';
import { totalsOf } from '../../src/table/grouping/totals';
import { cxx } from '../support/make-elf.mjs';
import { randomSymbols, SEEDED, tableOf } from '../support/tables';

async function changes(older, newer) {
  const diff = DiffTable.between(await tableOf(older), await tableOf(newer));
  const fields = ['change', 'demangled', 'before', 'after', 'delta'];
  return Array.from(diff.all(), (row) => Object.values(diff.record(row, fields)).join(' '));
}

const sized = (sizes) => Object.entries(sizes).map(([name, size]) => ({ name, size }));

test('changes come largest first', async () => {
  const older = sized({ same: 5, [cxx('a::grows')]: 10, shrinks: 100, goes: 7 });
  const newer = sized({ comes: 30, shrinks: 40, [cxx('a::grows')]: 11, same: 5 });
  expect(await changes(older, newer)).toEqual([
    'shrunk shrinks 100 40 -60',
    'added comes 0 30 30',
    'removed goes 7 0 -7',
    'grown a::grows() 10 11 1',
  ]);
});

test.each([
  ['_ZN3app3run17h0123456789abcdefE', '_ZN3app3run17hfedcba9876543210E'],
  ['_RNvCs1234_3app3run', '_RNvCsabcd_3app3run.llvm.99'],
  ['_Z1fv.isra.0', '_Z1fv.isra.12'],
  ['_Z1fv.llvm.123', '_Z1fv'],
  ['f.constprop.0.llvm.5', 'f.constprop.3'],
  ['GCC_except_table7', 'GCC_except_table12'],
  [`anon.${'ab'.repeat(16)}.1.llvm.2`, `anon.${'1d'.repeat(16)}.4.llvm.77`],
])('%s is %s', async (before, after) => {
  expect(await changes(sized({ [before]: 9 }), sized({ [after]: 9 }))).toEqual([]);
});

test('numbers that are part of a name tell symbols apart', async () => {
  expect(await changes(sized({ sha256: 9 }), sized({ sha512: 9 }))).toHaveLength(2);
  expect(stableName('v1.2x')).toBe('v1.2x');
});

test('rows that share a key are summed', async () => {
  const older = sized({ 'count.0': 4, 'count.1': 8 });
  expect(await changes(older, sized({ 'count.5': 8, 'count.6': 4, 'count.7': 2 }))).toEqual([
    'grown count 12 14 2',
  ]);
});

test('which alias carries the bytes is no change', async () => {
  const older = [
    { name: 'b', size: 50 },
    { name: 'c', aliasOf: 0, binding: 'weak' },
  ];
  const swapped = [
    { name: 'b', size: 50, binding: 'weak' },
    { name: 'c', aliasOf: 0 },
  ];
  expect(await changes(older, swapped)).toEqual([]);
  expect(await changes(older, [...older, { name: 'a', aliasOf: 0 }])).toEqual([]);
  expect(await changes([...older, { name: 'a', aliasOf: 0 }], older)).toEqual([]);
});

test('folding two functions into one is a change', async () => {
  const folded = [
    { name: 'f', size: 50 },
    { name: 'g', aliasOf: 0 },
  ];
  expect(await changes(sized({ f: 50, g: 50 }), folded)).toEqual(['shrunk g 50 0 -50']);
});

test('a name that leaves its aliases takes none of their bytes', async () => {
  for (const leaving of ['a', 'b', 'c']) {
    const [first, second] = ['a', 'b', 'c'].filter((name) => name !== leaving);
    const together = [{ name: 'a', size: 50 }, ...['b', 'c'].map((name) => ({ name, aliasOf: 0 }))];
    for (const size of [50, 70]) {
      const apart = [...sized({ [first]: 50, [leaving]: size }), { name: second, aliasOf: 0 }];
      expect(await changes(together, apart)).toEqual([`grown ${leaving} 0 ${size} ${size}`]);
      expect(await changes(apart, together)).toEqual([`shrunk ${leaving} ${size} 0 -${size}`]);
    }
  }
});

test('an alias that moves to a new function leaves the old one as it was', async () => {
  const older = [...sized({ kept: 12 }), { name: 'a_start', aliasOf: 0 }];
  const newer = [
    ...sized({ added: 60, kept: 12 }),
    { name: 'a_start', aliasOf: 0, binding: 'weak' },
  ];
  expect(await changes(older, newer)).toEqual(['added added 0 60 60']);
});

describe('statics of one name', () => {
  /** Each entry is a file's name, or null for none, and the size of its `buffer`. */
  const statics = (...entries) =>
    entries.flatMap(([file, size]) => [
      ...(file ? [{ name: file, type: 'file', binding: 'local', defined: false }] : []),
      { name: 'buffer', type: 'data', binding: 'local', size },
    ]);
  const older = statics(['net.c', 80], ['ui.c', 10]);

  // prettier-ignore
  test.each([
    ['trade sizes', statics(['net.c', 10], ['ui.c', 80]), ['shrunk buffer 80 10 -70', 'grown buffer 10 80 70']],
    ['are linked in another order', statics(['ui.c', 10], ['net.c', 80]), []],
    ['have a file renamed', statics(['network.c', 80], ['ui.c', 10]), []],
    ['gain a third', statics(['fs.c', 10], ['net.c', 80], ['ui.c', 10]), ['added buffer 0 10 10']],
    ['lose one and gain another', statics(['net.c', 80], ['fs.c', 4]), ['removed buffer 10 0 -10', 'added buffer 0 4 4']],
    ['lose their file symbols', statics([null, 80], [null, 12]), ['grown buffer 10 12 2']],
  ])('%s', async (_, newer, expected) => {
    expect(await changes(older, newer)).toEqual(expected);
  });

  test.each(['util.c', null])('pair in the order of linking when each file is %s', async (file) => {
    const build = (...sizes) => statics(...sizes.map((size) => [file, size]));
    expect(await changes(build(80, 10), build(40, 50))).toEqual([
      'shrunk buffer 80 40 -40',
      'grown buffer 10 50 40',
    ]);
    expect(await changes(build(80, 10), build(7, 80, 10))).toEqual(['added buffer 0 7 7']);
  });

  test('stay one row when they are copies of a Rust function', async () => {
    const name = '_ZN3app3run17h0123456789abcdefE';
    const copies = (size) => [1, 2].map(() => ({ name, size, binding: 'local' }));
    expect(await changes(copies(5), copies(6))).toEqual(['grown app::run 10 12 2']);
  });
});

test('members and sections lose their hashes', () => {
  const member = 'app-0123456789abcdef.app.9f8e7d6c5b4a3921-cgu.07.rcgu.o';
  expect(stableMember(member)).toBe('app.rcgu.o');
  expect(stableMember('0123456789abcdef-sqlite3.o')).toBe('sqlite3.o');
  expect(['.text._Z1fv', '.data.rel.ro.x', '.data.rel.ro', '.init'].map(stableSection)).toEqual([
    '.text',
    '.data.rel.ro',
    '.data.rel.ro',
    '.init',
  ]);
});

test('deltas and remainders add up to the change of the sections', () => {
  const property = fc.asyncProperty(randomSymbols, randomSymbols, async (older, newer) => {
    const diff = DiffTable.between(
      await tableOf(older, { gap: 2 }),
      await tableOf(newer, { gap: 5 }),
    );
    const { before, after, remainderDelta } = diff.summary;
    const [was, is] = [diff.older, diff.newer].map(({ sizes }) =>
      sizes.remainder.reduce((a, b) => a + b),
    );
    expect(remainderDelta).toBe(is - was);
    expect(totalsOf(diff, diff.all()).size + remainderDelta).toBe(after - before);
    expect(await changes(older, older.toReversed())).toEqual([]);
  });
  return fc.assert(property, SEEDED);
});
