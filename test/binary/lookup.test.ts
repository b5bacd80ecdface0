import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ascending, distinctAscending, StartIndex, viewOf } from '../../src/binary';
import { hashBytes } from '../../src/binary/io/string-table';
import { SEEDED } from '../support/tables';

/** Even, or crowded at one end so that buckets overflow again and again. */
const lists = fc.oneof(
  fc
    .array(fc.integer({ min: -1, max: 50 }), { size: 'large' })
    .map((list) => Int32Array.from(list)),
  fc
    .array(fc.tuple(fc.nat(52), fc.nat(100)), { minLength: 500, maxLength: 2000 })
    .map((list) => Float64Array.from(list, ([power, more]) => 2 ** power + more)),
);

test('ascending is a stable sort', () => {
  const property = fc.property(lists, (values) => {
    const expected = [...values.keys()].sort((a, b) => values[a] - values[b]);
    expect([...ascending(values)]).toEqual(expected);
    expect([...distinctAscending(values)]).toEqual([...new Set(expected.map((i) => values[i]))]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test('a start index finds the last start at or before a place', () => {
  const property = fc.property(lists, (values) => {
    const starts = values.filter((value) => value >= 0).sort();
    const index = new StartIndex(starts);
    for (const near of [0, ...values.subarray(0, 40)]) {
      for (const place of [near - 1, near, near + 1]) {
        expect(index.find(place)).toBe(starts.findLastIndex((start) => start <= place));
        expect(index.has(place)).toBe(starts.includes(place));
      }
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 30 });
});

test('names that differ only at their end fall into many buckets', () => {
  const buckets = new Set();
  for (let last = 0; last < 256; last++)
    buckets.add(hashBytes(viewOf(Uint8Array.of(97, 98, 99, last)), 0, 4, 0) & 0xff);
  expect(buckets.size).toBeGreaterThan(128);
});
