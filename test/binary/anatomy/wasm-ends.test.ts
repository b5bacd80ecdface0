import { describe, expect, test } from 'vitest';
import { wasm } from '../writers';
import { dissect } from './formats-helpers';

const { section, list, body } = wasm;
const BASE = 0x12340;
const SIZE = 512;

/** A linker leaves five bytes; an optimiser leaves three here. */
const number = (value, length) =>
  Array.from(
    { length },
    (_, i) => (Math.floor(value / 128 ** i) & 0x7f) | (i < length - 1 ? 0x80 : 0),
  );

/** Function `fN` indexes from the address at the Nth offset into data that is neither text nor pointers. */
async function usersOf(offsets, size, length = 5) {
  const file = await dissect(
    wasm.module(
      section(1, list([0x60, 0, 0])),
      section(3, list(...offsets.map(() => 0))),
      section(10, list(...offsets.map((at) => body(0x41, number(BASE + at, length), 0x6a)))),
      section(11, list([0, 0x41, number(BASE, 3), 0x0b, number(size, 3), Array(size).fill(0x99)])),
      section(0, 'name', section(1, list(...offsets.map((_, i) => [i, `f${i}`])))),
    ),
  );
  return offsets.map((_, i) => file.bytesOf({ owner: `f${i}`, part: 'literal' }));
}

describe('where a table ends in linked wasm', () => {
  const aligned = [0, 1, 2, 3].map((i) => i * SIZE);
  const last = 4 * SIZE;

  test('among aligned tables, one that is entered past its start is not owned', async () => {
    const sizes = await usersOf([...aligned, last, last + 72], last + 4096);
    expect(sizes).toEqual([SIZE, SIZE, SIZE, SIZE, 72, 8]);
  });

  test('an embedded file is owned wherever it starts', async () => {
    expect((await usersOf([...aligned, last + 3], last + 3 + 70_000)).at(-1)).toBe(70_000);
  });

  test('where tables are not aligned, each is owned', async () => {
    expect(await usersOf([4, 4 + SIZE], 4 + 2 * SIZE)).toEqual([SIZE, SIZE]);
  });

  test('a short number that may be the next table ends the one before', async () => {
    expect(await usersOf([0, 76_000 - BASE], 4096, 3)).toEqual([76_000 - BASE, 0]);
  });
});

test('a vtable ends with its segment, although the zeros past it would be slot 0', async () => {
  const file = await dissect(
    wasm.module(
      section(1, list([0x60, 0, 0])),
      section(3, list(0, 0)),
      section(4, list([0x70, 0, 2])),
      section(9, list([0, 0x41, 0, 0x0b, list(0, 1)])),
      section(10, list(body(0x41, number(BASE, 5), 0x1a), body(0x01))),
      section(11, list([0, 0x41, number(BASE, 3), 0x0b, 8, [1, 0, 0, 0, 1, 0, 0, 0]])),
      section(0, 'name', section(1, list([0, 'user'], [1, 'method']))),
    ),
  );
  expect(file.bytesOf({ owner: 'user', part: 'literal' })).toBe(8);
});
