import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openTable } from '../../src/node/open';
import { DiffTable, sizesByLine } from '../../src/symbols';
import { tableOf } from '../support/tables';

const open = (name) =>
  openTable(name, {}, readFileSync(new URL(`../fixtures/workspace/bin/${name}`, import.meta.url)));

async function sizesOf(table, older = undefined) {
  await table.loadSource();
  const rows = [...table.all()].filter((row) => table.value('section', row) === '.text');
  const lines = rows.map((row) => table.value('line', row));
  const sizes = sizesByLine(table, rows, lines, older && DiffTable.between(older, table));
  return sizes.map(({ line, name, size, count, delta }) => [line, name, size, count, delta]);
}

/** Each symbol is `[name, size, line]`. Gives `[size, count, counts, delta]` by line. */
async function made(now, before = undefined) {
  const tableFor = (list) =>
    tableOf(list.map(([name, size]) => ({ name, size, binding: 'local' })));
  const table = await tableFor(now);
  const lines = [...table.all()].map((row) => now[row][2]);
  const changes = before && DiffTable.between(await tableFor(before), table);
  const sizes = sizesByLine(table, table.all(), lines, changes);
  return Object.fromEntries(sizes.map((it) => [it.line, [it.size, it.count, it.counts, it.delta]]));
}

// The sizes are llvm-nm's.
test('sums instantiations, counts aliases once, and charges each change to its line', async () => {
  expect(await sizesOf(await open('lens-next.elf'), await open('lens-first.elf'))).toEqual([
    [4, 'repeat', 120, 3, -40],
    [14, 'Gauge', 23, 1, 0],
    [16, 'steady', 15, 1, 0],
    [18, 'grows', 34, 1, 22],
    // The overload that was removed is no change of this one.
    [25, 'scale', 14, 1, 0],
    [30, 'start', 51, 1, -10],
  ]);
});

test('legacy Rust instantiations are counted, and there is no change without an earlier build', async () => {
  expect(await sizesOf(await open('model.elf'))).toContainEqual([26, 'report', 57, 3, null]);
});

test('clones and thunks add bytes but no count, and a static in a header has copies', async () => {
  const symbols = [
    ...[
      ['f', 10, 1],
      ['f.cold', 5, 1],
      ['f.part.0', 1, 1],
    ],
    ...[
      ['_ZN1A1gEv', 20, 2],
      ['_ZThn8_N1A1gEv', 6, 2],
    ],
    ...[
      ['h', 4, 3],
      ['h', 4, 3],
    ],
    ...[
      ['get', 3, 4],
      ['set', 2, 4],
    ],
  ];
  expect(await made(symbols)).toEqual({
    1: [16, 1, 'copies', null],
    2: [26, 1, 'copies', null],
    3: [8, 2, 'copies', null],
    4: [5, 2, 'functions', null],
  });
});

test('a lost clone and a changed signature stay with their function', async () => {
  const before = [
    ['f', 10],
    ['f.cold', 5],
    ['_Z1gi', 30],
    ['_Z1gd', 7],
  ];
  const now = [
    ['f', 12, 1],
    ['_Z1gl', 34, 2],
    ['_Z1gd', 7, 3],
  ];
  expect(Object.values(await made(now, before)).map((it) => it[3])).toEqual([-3, 4, 0]);
});

test('a change that may belong to either of two lines is given to neither', async () => {
  const closure = (digit) => `_ZN1m1f28_$u7b$$u7b$closure$u7d$$u7d$17h${digit}123456789abcdefE`;
  const before = [
    [closure(1), 100],
    [closure(2), 20],
    ['_Z1tIcEvT_', 9],
  ];
  const now = [
    [closure(3), 100, 1],
    [closure(4), 28, 2],
    ['_Z1tIiEvT_', 5, 3],
    ['_Z1tIiEvT_S0_', 5, 4],
  ];
  expect(Object.values(await made(now, before)).map((it) => it[3])).toEqual([
    null,
    null,
    null,
    null,
  ]);
});
