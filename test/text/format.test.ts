import { expect, test } from 'vitest';
import { formatBytes, formatCount, formatDelta, parseSize, plural } from '../../src/text/format';

test('sizes take the unit in which they are below 1024', () => {
  expect([0, 1023, 1024, 9626, 2 ** 20 - 1, 5 * 2 ** 30].map(formatBytes)).toEqual([
    '0 B',
    '1023 B',
    '1.0 KiB',
    '9.4 KiB',
    '1.0 MiB',
    '5.0 GiB',
  ]);
  expect([12698, -8, -2048, 0].map(formatDelta)).toEqual(['+12.4 KiB', '-8 B', '-2.0 KiB', '0 B']);
  expect([999, 56710, -1234567].map(formatCount)).toEqual(['999', '56,710', '-1,234,567']);
});

test('a noun agrees with its count', () => {
  expect([0, 1, 1200].map((n) => plural(n, 'name'))).toEqual(['0 names', '1 name', '1,200 names']);
  expect([1, 2].map((n) => plural(n, 'binary', 'binaries'))).toEqual(['1 binary', '2 binaries']);
});

test('sizes are read with powers of 1024', () => {
  const texts = ['4k', '1.5M', '2KiB', '0x1b', '-0x10', '-1k', '12', '4x', ''];
  expect(texts.map(parseSize)).toEqual([
    4096,
    1572864,
    2048,
    27,
    -16,
    -1024,
    12,
    undefined,
    undefined,
  ]);
});

test('from a thousand of a unit on, the next unit is used', () => {
  expect([999.9, 1019.8].map((kib) => formatBytes(kib * 1024))).toEqual(['999.9 KiB', '1.0 MiB']);
});
