import { expect, it } from 'vitest';
import { countUpToFrom } from '../../src/binary';
import { largest, runsOf } from '../../src/table';

const numbers = (count, range) =>
  Array.from({ length: count }, (_, i) => (Math.imul(i + 7, 0x9e3779b1) >>> 9) % range);

it.each([1, 7, 900, 1e6])('makes ordered, stable runs of keys below %i', (range) => {
  const keys = Uint32Array.from(numbers(1000, range));
  const given = [...keys.keys()].filter((row) => row % 3 > 0).reverse();
  const { rows, starts, ends } = runsOf(Uint32Array.from(given), [keys]);
  const distinct = [...new Set(given.map((row) => keys[row]))].sort((a, b) => a - b);
  expect(Array.from(starts, (start, i) => [...rows.subarray(start, ends[i])])).toEqual(
    distinct.map((key) => given.filter((row) => keys[row] === key)),
  );
});

it.each([1, 10, 5000, Infinity])('finds the %d largest, with ties in order', (most) => {
  const values = Float64Array.from(numbers(9000, 3000));
  const sorted = [...values.keys()].sort((a, b) => values[b] - values[a]);
  expect([...largest(values, most)]).toEqual(sorted.slice(0, most));
});

it('counts up to a limit from any start', () => {
  const values = Float64Array.from(numbers(40, 30)).sort();
  for (let limit = -1; limit <= 30; limit++) {
    const count = values.filter((value) => value <= limit).length;
    for (let near = 0; near <= values.length; near++)
      expect(countUpToFrom(values, limit, near)).toBe(count);
  }
});
