import type { Tile } from '../../protocol';
import { fileName, plural } from '../../text';
import { groupLabel } from '../text/labels';

export function tileLabel({ type, count, label, field }: Tile): string {
  if (type === 'rest') return plural(count, 'small symbol');
  return groupLabel(label && field === 'file' ? fileName(label) : label, field ?? undefined);
}

/** The innermost tile at a point. A tile comes after those around it. */
export function tileAt(tiles: readonly Tile[], x: number, y: number): Tile | undefined {
  return tiles.findLast((t) => x >= t.x && x < t.x + t.width && y >= t.y && y < t.y + t.height);
}

/** The tiles around a tile, outermost first, and then itself. */
export function pathTo(tiles: readonly Tile[], tile: Tile): Tile[] {
  return tile.parent < 0 ? [tile] : [...pathTo(tiles, tiles[tile.parent]), tile];
}

export type Direction = readonly [dx: number, dy: number];

/** The nearest tile of the same group that lies that way. Those straight ahead come first. */
export function neighbour(
  tiles: readonly Tile[],
  from: Tile,
  [dx, dy]: Direction,
): Tile | undefined {
  const along = (t: Tile): [number, number] => (dx ? [t.x, t.x + t.width] : [t.y, t.y + t.height]);
  const across = (t: Tile): [number, number] => (dx ? [t.y, t.y + t.height] : [t.x, t.x + t.width]);
  const [start, end] = along(from);
  const [left, right] = across(from);
  let best: Tile | undefined;
  let bestCost = Infinity;
  for (const tile of tiles) {
    const gap = dx + dy > 0 ? along(tile)[0] - end : start - along(tile)[1];
    if (tile === from || tile.parent !== from.parent || tile.type === 'rest' || gap < -1) continue;
    const [tileLeft, tileRight] = across(tile);
    const aside = Math.max(0, tileLeft - right + 1, left - tileRight + 1);
    const cost = gap + aside * 100 + Math.abs(tileLeft - left) / 100;
    if (cost < bestCost) [best, bestCost] = [tile, cost];
  }
  return best;
}
