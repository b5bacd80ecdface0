import { expect, test } from 'vitest';
import { colorTiles, PALETTE } from '../../src/webview/treemap/colors';
import { neighbour, pathTo, tileAt } from '../../src/webview/treemap/tiles';

function tile(label, [x, y, width, height], more = {}) {
  return { type: 'symbol', label, x, y, width, height, parent: -1, open: false, ...more };
}

const TILES = [
  tile('left', [0, 0, 60, 100], { type: 'group', open: true }),
  tile('inner', [2, 20, 56, 78], { parent: 0 }),
  tile('upper', [60, 0, 40, 70]),
  tile('lower', [60, 70, 40, 30]),
];

test('a point leads to the innermost tile, and that to its groups', () => {
  expect(tileAt(TILES, 10, 5).label).toBe('left');
  expect(pathTo(TILES, tileAt(TILES, 10, 50)).map(({ label }) => label)).toEqual(['left', 'inner']);
  expect(tileAt(TILES, 100, 5)).toBeUndefined();
});

test.each([
  [0, [1, 0], 'upper'],
  [2, [0, 1], 'lower'],
  [3, [-1, 0], 'left'],
  [3, [0, 1], undefined],
  [1, [1, 0], undefined],
])('from tile %i, direction %j leads to %s', (from, direction, label) => {
  expect(neighbour(TILES, TILES[from], direction)?.label).toBe(label);
});

test('the largest values get a colour each, and the others share one', () => {
  const tiles = Array.from({ length: 12 }, (_, i) =>
    tile('f', [0, 0, 1, 1], { crate: `c${i}`, size: i + 1 }),
  );
  const { legend, colorOf } = colorTiles(tiles, 'crate');
  expect(legend.map(({ label }) => label).join(' ')).toBe('c11 c10 c9 c8 c7 c6 c5 c4 other');
  expect(legend.map(({ color }) => color)).toEqual(PALETTE);
  expect(colorOf(tiles[11])).toBe(PALETTE[0]);
  expect(colorOf(tiles[0])).toBe(PALETTE.at(-1));
});

test('small symbols count towards the colour of their group', () => {
  const box = [0, 0, 1, 1];
  const tiles = [
    tile('many', box, { type: 'group', open: true, crate: 'many', size: 9 }),
    tile(null, box, { type: 'rest', parent: 0, crate: null, size: 9 }),
    tile('f', box, { crate: 'one', size: 5 }),
  ];
  const { legend, colorOf } = colorTiles(tiles, 'crate');
  expect(legend.map(({ label }) => label)).toEqual(['many', 'one']);
  expect(colorOf(tiles[1])).toBe(legend[0].color);
});

test.each([
  [0, 8, 'added'],
  [4, 8, 'grown'],
  [8, 4, 'shrunk'],
  [8, 0, 'removed'],
])('a change from %i to %i bytes has the colour of "%s"', (before, after, label) => {
  const { legend, colorOf } = colorTiles([], 'growth');
  const color = colorOf({ before, after, size: after - before });
  expect(legend.find((entry) => entry.color === color).label).toBe(label);
});

test('a kind has one colour in every file, and no value is not "other"', () => {
  const tile = (kind, size) => ({ type: 'symbol', kind, size, open: false });
  const colorIn = (tiles) => colorTiles(tiles, 'kind').colorOf(tile('data', 1));
  expect(colorIn([tile('data', 9), tile('function', 1)])).toBe(
    colorIn([tile('data', 1), tile('function', 9)]),
  );
  const { legend } = colorTiles([tile(null, 2), tile('tag', 1)], 'kind');
  expect(legend.map(({ label }) => label)).toEqual(['other', 'none']);
  expect(legend[0].color).not.toBe(legend[1].color);
});
