import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Tile, Treemap } from '../../protocol';
import { printable } from '../../text';
import { QueryFailure } from '../banners';
import { runCommand } from '../commands';
import { Icon, Switch } from '../controls/buttons';
import { useSize } from '../controls/use-size';
import { menuContext } from '../host';
import { state, update } from '../store';
import { themeValue } from '../text/font';
import { formatSize, formatTotals, groupLabel } from '../text/labels';
import { useQuery } from '../use-query';
import { currentMeasure, currentView, select, setGroupOpen, setMode } from '../view';
import { colorTiles, type Coloring } from './colors';
import { drawTiles, HEADER_HEIGHT, onWholePixels } from './draw';
import { neighbour, pathTo, tileAt, tileLabel, type Direction } from './tiles';

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const EMPTY: Treemap = { tiles: [], breadcrumb: [], totals: { count: 0, size: 0 } };

export function TreemapView(): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(area);
  const { baseline, measure, filter, groupBy } = currentView();
  const topic = {
    baseline,
    measure,
    filter,
    groupBy,
    zoom: state.zoom,
    headerHeight: HEADER_HEIGHT,
  };
  const params = size.width > 0 ? { ...topic, ...size } : null;
  const { last, current, failure } = useQuery('treemap', params, topic);
  const map = last?.answer ?? EMPTY;
  const { tiles } = map;
  const isDiff = Boolean(last?.params.baseline);

  // Inside one crate, colouring by crate would tell nothing.
  const isOfCrates = ownerTitle() !== undefined && map.breadcrumb.length === 0;
  const colorBy = baseline ? 'growth' : (state.colorBy ?? (isOfCrates ? 'crate' : 'kind'));
  const coloring = useMemo(() => colorTiles(tiles, colorBy), [tiles, colorBy]);
  useLayoutEffect(() => {
    if (canvas.current && last) drawTiles(canvas.current, tiles, last.params, coloring, isDiff);
  }, [coloring, themeValue('editor-background'), themeValue('foreground')]);

  const [pointer, setPointer] = useState<{ x: number; y: number } | null>(null);
  const hovered = pointer ? tileAt(tiles, pointer.x, pointer.y) : undefined;
  const selected = tiles.find(isSelected);
  const tileOf = (event: MouseEvent): Tile | undefined =>
    current ? tileAt(tiles, event.offsetX, event.offsetY) : undefined;

  const onClick = (event: MouseEvent): void => {
    const tile = event.detail < 2 ? tileOf(event) : undefined;
    const target = tile?.type === 'rest' ? tiles[tile.parent] : tile;
    if (!target) return tile && showInTable(map);
    selectTile(target);
    if (target.key !== null) update({ zoom: target.key });
  };

  return (
    <>
      {failure && <QueryFailure failure={failure} />}
      <Breadcrumb map={map} isDiff={isDiff} />
      <div
        ref={area}
        class="treemap"
        role="application"
        aria-roledescription="treemap"
        aria-label="Treemap. Arrow keys move, Enter zooms in and Backspace zooms out."
        aria-busy={!current}
        tabIndex={0}
        data-main
        data-vscode-context={menuContext(menuSection(hovered ?? selected))}
        onKeyDown={(event) => current && onKeyDown(event, map, selected)}
        onClick={onClick}
        onDblClick={() =>
          hovered === selected && hovered?.type === 'symbol' && runCommand('goToSource')
        }
        onContextMenu={(event) => event.button === 2 && selectTile(tileOf(event))}
        onPointerMove={(event) => setPointer({ x: event.offsetX, y: event.offsetY })}
        onPointerLeave={() => setPointer(null)}
      >
        <canvas ref={canvas} />
        {hovered && <Outline tile={hovered} style="hovered" />}
        {selected && <Outline tile={selected} style="selected" />}
        {hovered && pointer && (
          <Tooltip path={pathTo(tiles, hovered)} at={pointer} room={size} isDiff={isDiff} />
        )}
        {last && tiles.length === 0 && (
          <p class="dim">These symbols take no bytes. The table lists them.</p>
        )}
        <span class="unseen" aria-live="polite">
          {selected && `${tileLabel(selected)}, ${formatTotals(selected, isDiff)}`}
        </span>
      </div>
      <Legend coloring={coloring} colorBy={colorBy} />
    </>
  );
}

/** What a tile's `crate` is; undefined when no tile has one. */
function ownerTitle(): string | undefined {
  if (currentMeasure() !== 'symbols') return 'Component';
  return state.status?.file?.hasCrates ? 'Crate' : undefined;
}

function menuSection(tile: Tile | undefined): 'symbol' | 'group' | 'none' {
  return !tile || tile.type === 'rest' ? 'none' : tile.type;
}

function isSelected(tile: Tile): boolean {
  const { subject } = state;
  if (!subject || tile.type === 'rest') return false;
  return 'row' in subject ? tile.row === subject.row : tile.key === subject.key;
}

function selectTile(tile: Tile | undefined): void {
  if (!tile || tile.type === 'rest') return;
  const { row, key, count, size, before, after } = tile;
  if (key !== null) select({ key, title: tileLabel(tile), totals: { count, size, before, after } });
  else if (row !== null) select({ row });
}

/** For the symbols that are too small even when their group fills the canvas. */
function showInTable({ breadcrumb, totals }: Treemap): void {
  const group = breadcrumb.at(-1);
  if (group) {
    setGroupOpen(group.key, true);
    select({ key: group.key, title: groupLabel(group.label, group.field), totals });
  }
  setMode('table');
}

function onKeyDown(event: KeyboardEvent, map: Treemap, selected: Tile | undefined): void {
  const { tiles, breadcrumb } = map;
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.altKey || (isCommand && event.key !== 'c')) return;
  if (isCommand) runCommand('copySignature');
  else if (event.key in DIRECTIONS) {
    selectTile(selected ? neighbour(tiles, selected, DIRECTIONS[event.key]) : tiles[0]);
  } else if (event.key === 'Enter' && selected?.type === 'group') update({ zoom: selected.key });
  else if (event.key === 'Enter' && selected) runCommand('goToSource');
  else if (event.key === 'Backspace') update({ zoom: breadcrumb.at(-2)?.key ?? null });
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function Outline({ tile, style }: { tile: Tile; style: string }): JSX.Element {
  const { x, y, width, height } = onWholePixels(tile);
  const box = { left: x, top: y, width: width - 1, height: height - 1 };
  const pixels = Object.entries(box).map(([side, value]) => [side, `${value}px`]);
  return <div class={`outline ${style}`} style={Object.fromEntries(pixels)} />;
}

function Tooltip(props: {
  path: readonly Tile[];
  at: { x: number; y: number };
  room: { width: number; height: number };
  isDiff: boolean;
}): JSX.Element {
  const { path, at, room } = props;
  const tile = path[path.length - 1];
  // It opens towards the middle, where there is room.
  const place = {
    ...(at.x < room.width / 2
      ? { left: `${at.x + 12}px` }
      : { right: `${room.width - at.x + 8}px` }),
    ...(at.y < room.height / 2
      ? { top: `${at.y + 16}px` }
      : { bottom: `${room.height - at.y + 8}px` }),
  };
  return (
    <div class="tooltip" role="tooltip" style={place}>
      <div class="dim">{path.slice(0, -1).map(tileLabel).join(' › ')}</div>
      <code>{tileLabel(tile).slice(0, 300)}</code>
      <div>
        {tile.type === 'group'
          ? formatTotals(tile, props.isDiff)
          : formatSize(tile.size, props.isDiff)}
        {tile.type === 'symbol' && tile.kind && ` · ${tile.kind}`}
      </div>
    </div>
  );
}

function Breadcrumb({ map, isDiff }: { map: Treemap; isDiff: boolean }): JSX.Element {
  const steps = [{ key: null, label: 'All', field: undefined }, ...map.breadcrumb];
  return (
    <nav class="breadcrumb" aria-label="Zoom">
      {steps.map(({ key, label, field }, index) => (
        <>
          {index > 0 && <Icon name="chevron-right" />}
          <button
            aria-current={index === steps.length - 1 ? 'location' : undefined}
            onClick={() => update({ zoom: key })}
          >
            {groupLabel(label, field)}
          </button>
        </>
      ))}
      <span class="dim">{formatTotals(map.totals, isDiff)}</span>
    </nav>
  );
}

function Legend(props: { coloring: Coloring; colorBy: 'kind' | 'crate' | 'growth' }): JSX.Element {
  return (
    <div class="key-line">
      <ul class="legend" aria-label="Legend">
        {props.coloring.legend.map(({ label, color }) => (
          <li>
            <span class="swatch" style={{ background: color }} />
            {printable(label)}
          </li>
        ))}
      </ul>
      {props.colorBy !== 'growth' && ownerTitle() && (
        <Switch
          label="Color by"
          options={{ crate: ownerTitle(), kind: 'Kind' }}
          value={props.colorBy}
          onChange={(colorBy) => update({ colorBy })}
        />
      )}
    </div>
  );
}
