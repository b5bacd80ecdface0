// What the renderers share.
import type { Cell, Layout, LayoutOptions } from './layout';
import type { Alignment } from './text';

export interface RenderOptions<V> extends LayoutOptions<V> {
  /** The text of a value. Default: `String`. */
  readonly format?: (value: V) => string;
  /** ASCII only: give all value columns one width. Default: true. */
  readonly equisizedCols?: boolean;
  /** ASCII only: the side on which the rows' labels line up. Default: `right`. */
  readonly alignLabels?: Alignment;
}

export const TOTAL = 'Total';

/** The value cells of a line, then its total where that says more than its one cell does. */
export function cellTexts<V>(
  { columnKeys }: Layout<V>,
  line: { cells: Cell<V>[]; total: Cell<V> | undefined },
  format: (value: V) => string = String,
): string[] {
  const cells = line.total && columnKeys.length > 0 ? [...line.cells, line.total] : line.cells;
  return cells.map(({ value }) => (value === undefined ? '' : format(value)));
}

export function hasTotalColumn<V>({ totals, columnKeys }: Layout<V>): boolean {
  return totals !== undefined && columnKeys.length > 0;
}

/** Such as "12 more rows and 1 more column not shown"; undefined for a whole table. */
export function omissionNote<V>({ omittedRows, omittedColumns }: Layout<V>): string | undefined {
  const part = (count: number, noun: string): string[] =>
    count > 0 ? [`${count} more ${noun}${count === 1 ? '' : 's'}`] : [];
  const parts = [...part(omittedRows, 'row'), ...part(omittedColumns, 'column')];
  return parts.length > 0 ? `${parts.join(' and ')} not shown` : undefined;
}
