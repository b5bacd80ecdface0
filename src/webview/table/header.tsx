import type { JSX } from 'preact';
import type { View } from '../../protocol';
import { Icon } from '../controls/buttons';
import { trackDrag } from '../controls/drag';
import { menuContext } from '../host';
import { state, update } from '../store';
import { setLayout } from '../view';
import { nextSort, type Column } from './columns';
import { clamp } from './scroll';

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -16, ArrowRight: 16 };

function resize({ id }: Column, width: number | undefined): void {
  const widths = { ...state.widths, [id]: width && Math.round(clamp(width, 40, 2000)) };
  if (width === undefined) delete widths[id];
  update({ widths });
}

export function HeaderRow({ columns, view }: { columns: Column[]; view: View }): JSX.Element {
  return (
    <div
      class="row header"
      role="row"
      aria-rowindex={1}
      data-vscode-context={menuContext('header')}
    >
      {columns.map((column) => (
        <HeaderCell key={column.id} column={column} view={view} />
      ))}
    </div>
  );
}

function HeaderCell({ column, view }: { column: Column; view: View }): JSX.Element {
  const next = nextSort(column, view.sort, view.baseline);
  // In a comparison, the share sorts as the delta does, which then has the arrow.
  const isSorted = next.by === view.sort.by && !(view.baseline && column.id === 'share');
  const isName = column.id === 'demangled';

  const onKeyDown = (event: KeyboardEvent): void => {
    if (isName || !event.shiftKey || !(event.key in KEY_STEPS)) return;
    event.preventDefault();
    resize(column, column.width + KEY_STEPS[event.key]);
  };

  return (
    <div
      class={column.numeric ? 'cell numeric' : 'cell'}
      role="columnheader"
      aria-sort={isSorted ? (view.sort.descending ? 'descending' : 'ascending') : undefined}
      data-column={column.id}
    >
      <button
        title={column.description}
        onClick={() => setLayout({ sort: next })}
        onKeyDown={onKeyDown}
      >
        <span class="label">{column.title}</span>
        {isSorted && <Icon name={view.sort.descending ? 'arrow-down' : 'arrow-up'} />}
      </button>
      {/* The name takes up the slack, so it is a column's left edge that follows the pointer. */}
      {!isName && (
        <div
          class="resizer"
          onPointerDown={(event) => trackDrag(event, (dx) => resize(column, column.width - dx))}
          onDblClick={() => resize(column, undefined)}
        />
      )}
    </div>
  );
}
