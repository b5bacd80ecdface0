import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isFieldName } from '../../analysis';
import type { Params, RowsPage, View } from '../../protocol';
import { goToSource } from '../commands';
import { useSize } from '../controls/use-size';
import { menuContext } from '../host';
import { attempt, state, update } from '../store';
import { useQuery, type Query } from '../use-query';
import { currentLayout, currentView, setGroupOpen, shapeOf } from '../view';
import { chosenColumns, fieldsOf, layOutColumns } from './columns';
import { HeaderRow } from './header';
import { hasLine } from './line-ranges';
import { NO_MODIFIERS, rowAt, selectLine, subjectOf, useReveal, useTableKeys } from './navigation';
import { rowId, TableRow } from './row';
import { clamp, measure, pageAround, ROW_HEIGHT } from './scroll';
import { useScroller } from './use-scroller';

const HEADER_HEIGHT = 26;

/** The rows in and around the window. One answer also brings the filter's count and problems. */
export function usePage(): Query<'rows'> {
  const page = pageOf(currentView(), state.top);
  return useQuery('rows', page, { view: page.view, fields: page.fields });
}

export function pageOf(view: View, top: number): Params<'rows'> {
  const fields = fieldsOf(chosenColumns(currentLayout(), shapeOf(view)));
  return { view, fields, ...pageAround(top, window.innerHeight) };
}

interface Props {
  readonly page: RowsPage;
  /** The view that `page` is of. While `current` is false, that of the state is another. */
  readonly view: View;
  readonly current: boolean;
}

export function Table({ page, view, current }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(element);
  const geometry = measure(page.lineCount, height - HEADER_HEIGHT);
  const scrolling = useScroller(element, geometry, current);
  const onKeyDown = useTableKeys({ page, geometry }, current);
  useReveal(geometry);

  const cursorRow = current && !state.revealing ? rowAt(page, state.cursor) : undefined;
  useLayoutEffect(() => {
    if (cursorRow) update({ subject: subjectOf(cursorRow) });
  }, [cursorRow]);

  // Until the rows at the new position arrive, the nearest that are at hand stay on show.
  const drawnTop = useRef(0);
  const pageEnd = page.start + page.rows.length;
  const lastTop = pageEnd - geometry.visibleLines;
  const top = clamp(current ? state.top : drawnTop.current, page.start, lastTop);
  drawnTop.current = top;
  const first = Math.floor(top);
  const end = Math.min(pageEnd, Math.ceil(top + geometry.visibleLines));

  const layout = view.baseline ? state.changes : state.symbols;
  const columns = layOutColumns(layout, shapeOf(view), state.widths, width);
  const hasCursor = state.cursor >= first && state.cursor < end;

  return (
    <div
      ref={element}
      class="table"
      role="treegrid"
      aria-label={view.baseline ? 'Changes' : 'Symbols'}
      aria-rowcount={page.lineCount + 1}
      aria-multiselectable
      aria-busy={!current}
      aria-activedescendant={hasCursor ? rowId(state.cursor) : undefined}
      tabIndex={0}
      data-main
      data-vscode-context={menuContext(cursorRow?.type ?? 'none')}
      onKeyDown={(event) => openMenuByKey(event) || onKeyDown(event)}
      {...scrolling}
      {...(current && pointerHandlers(page))}
    >
      <div
        class="window"
        style={{
          height: `${height}px`,
          '--columns': columns.map((column) => `${column.width}px`).join(' '),
        }}
      >
        <HeaderRow columns={columns} view={{ ...view, sort: layout.sort }} />
        <div
          role="rowgroup"
          style={{ transform: `translateY(${Math.round((first - top) * ROW_HEIGHT)}px)` }}
        >
          {page.rows.slice(first - page.start, end - page.start).map((row, i) => (
            <TableRow
              key={first + i}
              row={row}
              line={first + i}
              columns={columns}
              matches={page.highlights[first + i - page.start]}
              groupBy={view.groupBy}
              selected={hasLine(state.lines, first + i)}
              focused={state.cursor === first + i}
            />
          ))}
        </div>
      </div>
      <div style={{ height: `${geometry.travel}px` }} />
    </div>
  );
}

function pointerHandlers(page: RowsPage): Record<string, (event: MouseEvent) => void> {
  const data = (event: MouseEvent, name: string): string | undefined =>
    (event.target as Element).closest<HTMLElement>(`[data-${name}]`)?.dataset[name];
  return {
    onClick(event) {
      const line = Number(data(event, 'line'));
      const row = rowAt(page, line);
      if (!row) return;
      selectLine(line, event);
      const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey && event.detail < 2;
      if (row.type === 'group' && isPlain) setGroupOpen(row.key, !row.expanded);
    },
    onDblClick(event) {
      const row = rowAt(page, Number(data(event, 'line')));
      if (row?.type === 'symbol') attempt(goToSource(row));
    },
    onContextMenu(event) {
      const line = Number(data(event, 'line'));
      const row = rowAt(page, line);
      if (!row) return;
      if (!hasLine(state.lines, line)) selectLine(line, NO_MODIFIERS);
      const field = data(event, 'column') ?? '';
      const isValue = row.type === 'symbol' && isFieldName(field) && field !== 'demangled';
      const menuCell = isValue ? { field, value: row.values[field] ?? null } : null;
      update({ cursor: line, menuCell });
    },
  };
}

/** Left to the browser, the menu would open in the middle of the table and not at the row. */
function openMenuByKey(event: KeyboardEvent): boolean {
  const isMenuKey = event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey);
  const row = isMenuKey ? document.getElementById(rowId(state.cursor)) : null;
  if (!row) return false;
  event.preventDefault();
  event.stopPropagation();
  const { left, bottom } = row.getBoundingClientRect();
  const place = { clientX: Math.max(0, left) + 48, clientY: bottom };
  row.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, ...place }));
  return true;
}
