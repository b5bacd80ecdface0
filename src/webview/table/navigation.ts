// What clicks and keys do in the table.
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { GroupRow, RowsPage, SymbolRow } from '../../protocol';
import { goToSource, runCommand, targetOf } from '../commands';
import { call } from '../host';
import { attempt, state, update, type Subject } from '../store';
import { groupLabel } from '../text/labels';
import { currentView, setFilter, setGroupOpen } from '../view';
import { linesBetween, toggleLine } from './line-ranges';
import { clamp, topShowing, type Geometry } from './scroll';

type Modifiers = Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

export const NO_MODIFIERS: Modifiers = { shiftKey: false, ctrlKey: false, metaKey: false };

export function rowAt(page: RowsPage, line: number): GroupRow | SymbolRow | undefined {
  return page.rows[line - page.start];
}

export function subjectOf(row: GroupRow | SymbolRow): Subject {
  if (row.type === 'symbol') return { row: row.row };
  const { key, count, size, before, after, byPart } = row;
  const title = groupLabel(row.value, row.field) + (row.isGuess ? ' (a guess)' : '');
  return { key, title, totals: { count, size, before, after }, byPart };
}

/** Shift selects a range, and Ctrl or Cmd adds a line to the selection or takes it out. */
export function selectLine(line: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void {
  const anchor = shiftKey && state.anchor >= 0 ? state.anchor : line;
  const toggles = !shiftKey && (ctrlKey || metaKey);
  const lines = toggles ? toggleLine(state.lines, line) : linesBetween(anchor, line);
  update({ cursor: line, anchor, lines, menuCell: null, revealing: false });
}

interface Grid {
  readonly page: RowsPage;
  readonly geometry: Geometry;
}

function moveTo(line: number, { page, geometry }: Grid, event: Modifiers): void {
  if (page.lineCount === 0) return;
  const cursor = clamp(line, 0, page.lineCount - 1);
  if ((event.ctrlKey || event.metaKey) && !event.shiftKey && state.lines.length > 0) {
    update({ cursor });
  } else selectLine(cursor, event);
  update({ top: topShowing(cursor, state.top, geometry) });
}

type Action = (grid: Grid, event: KeyboardEvent, row: GroupRow | SymbolRow | undefined) => void;

const pageLines = ({ geometry }: Grid): number =>
  Math.max(1, Math.floor(geometry.visibleLines) - 1);

const toggle = (row: GroupRow): void => {
  selectLine(state.cursor, NO_MODIFIERS);
  setGroupOpen(row.key, !row.expanded);
};

const KEYS: Readonly<Record<string, Action>> = {
  ArrowDown: (grid, event) => moveTo(state.cursor + 1, grid, event),
  ArrowUp: (grid, event) => moveTo(state.cursor - 1, grid, event),
  PageDown: (grid, event) => moveTo(state.cursor + pageLines(grid), grid, event),
  PageUp: (grid, event) => moveTo(state.cursor - pageLines(grid), grid, event),
  Home: (grid, { shiftKey }) => moveTo(0, grid, { ...NO_MODIFIERS, shiftKey }),
  End: (grid, { shiftKey }) => moveTo(Infinity, grid, { ...NO_MODIFIERS, shiftKey }),
  ArrowRight(grid, _event, row) {
    if (row?.type !== 'group') return;
    if (row.expanded) moveTo(state.cursor + 1, grid, NO_MODIFIERS);
    else toggle(row);
  },
  ArrowLeft(grid, _event, row) {
    if (row?.type === 'group' && row.expanded) toggle(row);
    else if (row && row.parent >= 0) moveTo(row.parent, grid, NO_MODIFIERS);
  },
  Enter(_grid, _event, row) {
    if (row?.type === 'group') toggle(row);
    else if (row) attempt(goToSource(row));
  },
  ' '(_grid, event, row) {
    if (row?.type === 'group' && !event.ctrlKey && !event.metaKey) toggle(row);
    else if (row) selectLine(state.cursor, event);
  },
  'Ctrl+a': ({ page }) => update({ lines: [[0, page.lineCount]] }),
  'Ctrl+c': () => runCommand('copySignature'),
  Escape: () => update({ lines: [], cursor: -1, anchor: -1, subject: null }),
};

function actionFor(event: KeyboardEvent): Action | undefined {
  const isCommand = event.ctrlKey || event.metaKey;
  // These belong to VS Code: Alt for its history and menus, Ctrl+Page Down for the next tab.
  if (event.altKey || (isCommand && event.key.startsWith('Page'))) return undefined;
  const chord = isCommand && !event.shiftKey ? KEYS[`Ctrl+${event.key}`] : undefined;
  return chord ?? KEYS[event.key];
}

/** Keys that come while the rows are on their way wait for them, so fast typing loses nothing. */
export function useTableKeys(grid: Grid, current: boolean): (event: KeyboardEvent) => void {
  const queue = useRef<KeyboardEvent[]>([]);
  const drawn = state;

  const runNext = (): void => {
    if (!current || state !== drawn || queue.current.length === 0) return;
    const row = rowAt(grid.page, state.cursor);
    if (!row && state.cursor >= 0 && state.cursor < grid.page.lineCount) {
      const top = topShowing(state.cursor, state.top, grid.geometry);
      if (top !== state.top) update({ top });
      return;
    }
    const event = queue.current.shift()!;
    actionFor(event)?.(grid, event, row);
    update({});
  };
  useLayoutEffect(runNext);

  return (event) => {
    if (event.target !== event.currentTarget || !actionFor(event)) return;
    if (event.key === 'Escape' && state.slow.length > 0) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat || queue.current.length === 0) queue.current.push(event);
    runNext();
  };
}

/** Moves the cursor to a subject that was selected elsewhere: in a hover, a tile or the details. */
export function useReveal({ visibleLines }: Geometry): void {
  const subject = state.revealing && visibleLines > 0 ? state.subject : null;
  useLayoutEffect(() => {
    if (subject) attempt(reveal(subject, visibleLines));
  }, [subject]);
}

async function reveal(subject: Subject, visibleLines: number): Promise<void> {
  const view = { ...currentView(), collapsed: [] };
  const place = await call('locate', { view, target: targetOf(subject) });
  if (state.subject !== subject || !state.revealing) return;
  if (place) {
    const top = Math.max(0, place.line - (state.revealAt ?? Math.floor(visibleLines / 2)));
    update({ expanded: [...new Set(place.expanded)], collapsed: [], top });
    selectLine(place.line, NO_MODIFIERS);
  } else if (state.filter !== '') {
    setFilter('');
    update({ subject: { ...subject } });
  } else if (
    'row' in subject &&
    view.measure !== 'symbols' &&
    !view.baseline &&
    state.revealAt === null
  ) {
    // It takes no bytes under this measure, as an alias or a zero-filled variable may not.
    update({ measure: 'symbols', subject: { ...subject } });
  } else update({ revealing: false });
}
