import fc from 'fast-check';
import { expect, test } from 'vitest';
import { identity, radixSortNumbers } from '../../src/table/sorting/radix-sort';
import { SEEDED } from '../support/tables';

test('numbers sort stably, with NaN last', () => {
  const number = fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -3, max: 3 }), fc.constant(NaN));
  const numbers = fc.array(number, { maxLength: 200, size: 'max' });
  const property = fc.property(numbers, fc.boolean(), (values, descending) => {
    const key = (row) =>
      Number.isNaN(values[row]) ? Infinity : (descending ? -1 : 1) * values[row];
    const rows = identity(values.length);
    const expected = [...rows].sort((a, b) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0));
    radixSortNumbers(rows, new Float64Array(values), descending);
    expect([...rows]).toEqual(expected);
  });
  fc.assert(property, { ...SEEDED, numRuns: 200 });
});
