import type { Tile } from '../../protocol';
import { themeValue } from '../text/font';
import { formatSize } from '../text/labels';
import type { Coloring } from './colors';
import { tileLabel } from './tiles';

export const HEADER_HEIGHT = 17;
const PADDING = 4;
const LINE_HEIGHT = 14;
const MIN_LABEL_WIDTH = 30;
/** The palette is light in every theme. */
const INK = '#111111';

export function drawTiles(
  canvas: HTMLCanvasElement,
  tiles: readonly Tile[],
  { width, height }: { width: number; height: number },
  coloring: Coloring,
  isDiff: boolean,
): void {
  const scale = window.devicePixelRatio;
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(scale, scale);
  context.font = `11px ${themeValue('font-family')}`;
  context.textBaseline = 'middle';
  const [background, foreground] = [themeValue('editor-background'), themeValue('foreground')];

  for (const tile of tiles.map(onWholePixels)) {
    const fill = (color: string, alpha: number): void => {
      context.fillStyle = color;
      context.globalAlpha = alpha;
      // A pixel is left for the line between two tiles.
      context.fillRect(tile.x, tile.y, Math.max(1, tile.width - 1), Math.max(1, tile.height - 1));
      context.globalAlpha = 1;
    };
    fill(background, 1);
    if (tile.open) {
      context.strokeStyle = background;
      context.strokeRect(tile.x - 0.5, tile.y - 0.5, tile.width, tile.height);
    }
    fill(coloring.colorOf(tile), tile.open ? 0.2 : tile.type === 'rest' ? 0.4 : 1);
    context.fillStyle = tile.open || tile.type === 'rest' ? foreground : INK;
    drawLabel(context, tile, formatSize(tile.size, isDiff));
  }
}

/** Edges between pixels would be blurred. */
export function onWholePixels(tile: Tile): Tile {
  const [x, y] = [Math.round(tile.x), Math.round(tile.y)];
  const [right, bottom] = [Math.round(tile.x + tile.width), Math.round(tile.y + tile.height)];
  return { ...tile, x, y, width: right - x, height: bottom - y };
}

function drawLabel(context: CanvasRenderingContext2D, tile: Tile, size: string): void {
  const room = tile.width - 2 * PADDING;
  if (room < MIN_LABEL_WIDTH || tile.height < LINE_HEIGHT) return;
  const label = tileLabel(tile);
  const fits = (text: string): boolean => context.measureText(text).width <= room;
  const write = (text: string, line: number): void => {
    const top = Math.min(HEADER_HEIGHT, tile.height) / 2;
    context.fillText(text, tile.x + PADDING, tile.y + top + line * LINE_HEIGHT);
  };
  if (tile.open) return write([`${label}  ${size}`].find(fits) ?? cut(label, room, fits), 0);
  write(cut(label, room, fits), 0);
  if (tile.height >= HEADER_HEIGHT + LINE_HEIGHT && fits(size)) write(size, 1);
}

function cut(text: string, room: number, fits: (text: string) => boolean): string {
  // No character is narrower than two pixels, which bounds the work on a huge name.
  let length = Math.min(text.length, Math.floor(room / 2));
  if (length === text.length && fits(text)) return text;
  while (length > 0 && !fits(`${text.slice(0, length)}…`)) length -= Math.ceil(length / 16);
  return `${text.slice(0, length)}…`;
}
