import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aliasesOf } from '../../src/symbols/sizes/sizes';
import { read } from './helpers';
import { elfObject } from './writers';

const SEEDED = { seed: 4, numRuns: 200 };

/** Crowded sections: symbols share starts, overlap, and run past the end. */
const objects = fc
  .record({
    sizes: fc.array(fc.nat(100), { minLength: 3, maxLength: 3 }),
    symbols: fc.array(
      fc.record({
        section: fc.nat(2),
        offset: fc.nat(22).map((n) => 5 * n),
        size: fc.constantFrom(0, 1, 4, 5, 12, 40),
        type: fc.constantFrom('function', 'data', 'label'),
        binding: fc.constantFrom('local', 'global', 'weak'),
      }),
      { maxLength: 90, size: 'max' },
    ),
  })
  .map(({ sizes, symbols }) => ({
    sections: sizes.map((size, i) => ({ name: `.s${i}`, size })),
    symbols: symbols.map((symbol, i) => ({ ...symbol, name: `n${i}` })),
  }));

test('symbols count each byte that they cover once, and the remainder is the rest', () =>
  fc.assert(
    fc.asyncProperty(objects, async (object) => {
      const { rows, section } = await read(elfObject(object));
      for (const { size, counted } of rows) expect(counted >= 0 && counted <= size).toBe(true);
      object.sections.forEach(({ name, size }, index) => {
        const covered = new Uint8Array(size);
        for (const symbol of object.symbols) {
          if (symbol.section === index) covered.fill(1, symbol.offset, symbol.offset + symbol.size);
        }
        const bytes = covered.reduce((sum, bit) => sum + bit, 0);
        const counted = rows.reduce(
          (sum, row) => sum + (row.section === name ? row.counted : 0),
          0,
        );
        expect([counted, section(name)?.remainder ?? 0]).toEqual([bytes, size - bytes]);
      });
    }),
    SEEDED,
  ));

test('which alias carries the bytes does not depend on the order of the table', () => {
  const shuffled = objects.chain((object) =>
    fc
      .shuffledSubarray(object.symbols, { minLength: object.symbols.length })
      .map((symbols) => [object, { ...object, symbols }]),
  );
  const countedByName = async (object) =>
    Object.fromEntries((await read(elfObject(object))).rows.map((row) => [row.name, row.counted]));
  return fc.assert(
    fc.asyncProperty(shuffled, async ([a, b]) => {
      expect(await countedByName(b)).toEqual(await countedByName(a));
    }),
    SEEDED,
  );
});

function readSymbols(...symbols) {
  const complete = symbols.map((symbol) => ({ section: 0, offset: 0, size: 8, ...symbol }));
  return read(elfObject({ sections: [{ name: '.text', size: 32 }], symbols: complete }));
}

test.each([
  ['the larger', { binding: 'global' }, { size: 9, binding: 'local' }],
  ['a global before a weak one', { binding: 'weak' }, { binding: 'global' }],
  ['a weak before a local one', { binding: 'local' }, { binding: 'weak' }],
  ['a function before a label', { type: 'label' }, { type: 'function' }],
  ['the first name in byte order', { name: 'b' }, { name: 'B' }],
])('of two symbols that start together, %s carries the bytes', async (_, loser, winner) => {
  const { rows } = await readSymbols({ name: 'a', ...loser }, { name: 'z', ...winner });
  expect(rows.map(({ counted }) => counted)).toEqual([0, rows[1].size]);
});

test('an overlap belongs to the symbol that starts first', async () => {
  const { rows } = await readSymbols(
    { name: 'outer', size: 16 },
    { name: 'inner', offset: 4 },
    { name: 'straddles', offset: 12 },
    { name: 'overhangs', offset: 30 },
  );
  expect(rows.map(({ counted }) => counted)).toEqual([16, 0, 4, 2]);
});

test('aliases have the same start and size', async () => {
  const file = await readSymbols({ name: 'a' }, { name: 'b', size: 4 }, { name: 'c' });
  expect(aliasesOf(file.table.binary, 0)).toEqual([2]);
});
