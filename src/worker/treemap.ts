// Lays out one level at a time, and opens a group only when its tile has room for children. The
// work therefore follows the size of the canvas, and not that of the table.
import { isMostlyGuessed, PieceTable, type FieldName } from '../analysis';
import type { NamedTable } from '../symbols';
import { hierarchy, treemap as layout } from 'd3-hierarchy';
import type { Tile, Treemap, TreemapSpec } from '../protocol';
import {
  largestOf,
  pathToKey,
  totalsOf,
  type Group,
  type Level,
  type Rows,
  type Totals,
} from '../table';
import { guessed } from '../text';
import type { Session } from './session';
import type { Waiting } from './waiting';

/** In square pixels. Smaller tiles are merged into one. */
const SMALLEST_TILE = 36;
/** On a large canvas the smallest tile grows, so that there are no more than about this many. */
const MOST_TILES = 8000;
/** In pixels, both ways, for the space inside a group. */
const SMALLEST_INSIDE = 28;
const BORDER = 2;

type Box = Pick<Tile, 'x' | 'y' | 'width' | 'height'>;

interface Piece {
  /** A group, the rows of one symbol, or the totals of what is too small. */
  readonly item: Group | Rows | Totals;
  readonly weight: number;
  readonly children?: Piece[];
}

export function* treemap(session: Session, spec: TreemapSpec): Waiting<Treemap> {
  const views = yield* session.linesOf(spec);
  const root = views.tree(spec.filter, spec.groupBy);
  const path = (spec.zoom === null ? undefined : pathToKey(root, spec.zoom)) ?? [];
  const zoomed = path.at(-1);
  const { totals, weight } = zoomed ?? views.filter(spec.filter);
  const tiles: Tile[] = [];
  const smallest = Math.max(SMALLEST_TILE, (spec.width * spec.height) / MOST_TILES);

  const fill = (level: Level, allWeight: number, box: Box, parent: number): void => {
    const children = visiblePieces(level, (smallest * allWeight) / (box.width * box.height));
    const top = hierarchy<Piece>({ item: totals, weight: 0, children }).sum(
      (piece) => piece.weight,
    );
    for (const node of layout<Piece>().size([box.width, box.height])(top).children ?? []) {
      const [x, y] = [box.x + node.x0, box.y + node.y0];
      const [width, height] = [node.x1 - node.x0, node.y1 - node.y0];
      const inside = {
        x: x + BORDER,
        y: y + spec.headerHeight,
        width: width - 2 * BORDER,
        height: height - spec.headerHeight - BORDER,
      };
      const { item } = node.data;
      const open = isGroup(item) && Math.min(inside.width, inside.height) >= SMALLEST_INSIDE;
      tiles.push({ ...describe(views.table, item), x, y, width, height, parent, open });
      if (open) fill(item.level, item.weight, inside, tiles.length - 1);
    }
  };
  const { width, height } = spec;
  if (width > 0 && height > 0)
    fill(zoomed?.level ?? root, weight, { x: 0, y: 0, width, height }, -1);
  return {
    tiles,
    breadcrumb: path.map(({ key, block, label }) => ({
      key,
      field: block.field as FieldName,
      label,
    })),
    totals,
  };
}

function isGroup(item: Piece['item']): item is Group {
  return 'block' in item;
}

/** Largest first, and then one piece for all that weighs less than `least`. */
function visiblePieces(level: Level, least: number): Piece[] {
  const { leaves } = level;
  const sizes = level.sums();
  const counts = level.counts();
  const pieces: Piece[] = [];
  const rest = { count: 0, size: 0 };
  let restWeight = 0;
  const isVisible = (weight: number, count: number, size: number): boolean => {
    if (weight > 0 && weight >= least) return true;
    rest.count += count;
    rest.size += size;
    restWeight += weight;
    return false;
  };
  level.weights().forEach((weight, index) => {
    if (!isVisible(weight, counts[index], sizes[index])) return;
    pieces.push({ item: level.at(index), weight });
  });
  leaves.amounts().forEach((size, index) => {
    const weight = Math.abs(size);
    if (isVisible(weight, 1, size))
      pieces.push({ item: leaves.rowsOf(leaves.rows[index]), weight });
  });
  pieces.sort((a, b) => b.weight - a.weight);
  return restWeight > 0 ? [...pieces, { item: rest, weight: restWeight }] : pieces;
}

function describe(
  table: NamedTable,
  item: Piece['item'],
): Omit<Tile, keyof Box | 'parent' | 'open'> {
  const blank = { label: null, key: null, field: null, row: null, kind: '', crate: null };
  if ('count' in item) return { ...blank, type: 'rest', ...item };
  const { owners } = table;
  const row = largestOf(table, isGroup(item) ? item.rows : item);
  const crate = table.value(owners ? 'component' : 'crate', row) as string | null;
  const coloured = { ...blank, kind: table.value('kind', row), crate };
  if (isGroup(item)) {
    const { totals, label, key, block, rows } = item;
    const field = block.field as FieldName;
    const isGuess = label !== null && field === 'component' && isMostlyGuessed(table, rows);
    return {
      ...coloured,
      type: 'group',
      ...totals,
      label: isGuess ? guessed(label) : label,
      key,
      field,
    };
  }
  const nameless = table instanceof PieceTable && table.labelOf(row);
  const label = nameless ? `(${nameless})` : table.peek('base', row);
  return {
    ...coloured,
    type: 'symbol',
    ...totalsOf(table, item),
    label,
    row: owners?.ids[row] ?? row,
  };
}
