import { expect, test } from 'vitest';
import { Anatomy, memorySource } from '../../src/binary';
import { claimGoLineTable } from '../../src/binary/anatomy/go';
import { openTable } from '../../src/node/open';
import { GO_VERSIONS, makeGoProgram, TEXT } from '../support/go-table.mjs';

const FUNCTIONS = [
  { name: 'runtime.main', size: 40 },
  { name: 'encoding/json.(*encoder).run', size: 7 },
  { name: 'main.main', size: 40 },
];
const ROWS = [
  ['runtime.main', TEXT, 40, 'runtime'],
  ['encoding/json.(*encoder).run', TEXT + 64, 7, 'encoding/json'],
  ['main.main', TEXT + 96, 40, 'main'],
];

async function rowsOf(bytes) {
  const table = await openTable('app', {}, bytes);
  return Array.from(table.all(), (row) => {
    const { name, address, size, crate } = table.record(row, ['name', 'address', 'size', 'crate']);
    return [name, Number(address), size, crate];
  });
}

test.each(GO_VERSIONS)('the line table of Go %s names the functions', async (version) => {
  expect(await rowsOf(makeGoProgram(FUNCTIONS, version))).toEqual(ROWS);
});

test('a table with no section of its own is found, and so is code whose start the header leaves open', async () => {
  const options = { section: '.data.rel.ro', before: 256 };
  expect(await rowsOf(makeGoProgram(FUNCTIONS, '1.20', options))).toEqual(ROWS);
});

test('the notice says what is named and what is not', async () => {
  const { binary } = await openTable('app', {}, makeGoProgram(FUNCTIONS, '1.18'));
  expect(binary.notices).toEqual([
    { code: 'stripped', message: expect.stringContaining('its 3 Go functions are named') },
  ]);
});

test('a function owns its entry, record and name, and its values unless it shares them', async () => {
  const bytes = makeGoProgram(FUNCTIONS, '1.18');
  const { binary } = await openTable('app', {}, bytes);
  const out = new Anatomy(binary);
  claimGoLineTable({ image: binary.images[0], source: memorySource(bytes), out, progress() {} });
  const { count, owner, size } = out.claims;
  const ownedAt = (offset) =>
    size
      .subarray(0, count)
      .reduce((sum, bytes, i) => sum + (owner[i] === out.places.of(0, offset) ? bytes : 0), 0);
  const fixed = 8 + 40 + 1;
  expect([0, 64, 96].map(ownedAt)).toEqual([fixed + 12, fixed + 28 + 3, fixed + 9]);
});
