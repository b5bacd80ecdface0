// `table --columns`: the pivot, whole or fitted to a terminal.
import { displayWidth, layout, type Layout, type LayoutRow } from '../kvitable';
import {
  exportPivot,
  pivotSize,
  pivotTable,
  type PivotShape,
  type PivotSheet,
  type Rows,
  type Table,
} from '../table';
import { printable } from '../text';
import type { Report } from './report';
import { shorten } from './shorten';
import { terminalWidth } from './terminal';

/** More would take gigabytes, and no spreadsheet or browser would open it. */
const MOST_CELLS = 3_000_000;
/** SQLite's limit is 2,000. */
const MOST_COLUMNS = 1900;
/** A size and the bar beside it. */
const NARROWEST_COLUMN = 6;

export function pivotOf(table: Table, rows: Rows, shape: PivotShape, report: Report): PivotSheet {
  const { onTerminal, readable } = report;
  if (!onTerminal) checkSize(table, rows, shape, report.limit());
  const grid = layout(pivotTable(table, rows, shape), {
    colStackAt: shape.columnKeys[0],
    rowRepeat: !report.isDocument,
    total: (a, b) => a + b,
    maxCols: onTerminal ? Math.ceil(terminalWidth() / NARROWEST_COLUMN) : MOST_COLUMNS,
    maxRows: report.limit(),
    maxCells: MOST_CELLS,
  });
  const valueType = shape.value === 'size' ? 'bytes' : 'integer';
  if (onTerminal) return fitted({ layout: grid, valueType, readable }, terminalWidth());
  return { layout: grid, valueType };
}

function checkSize(table: Table, rows: Rows, shape: PivotShape, limit: number): void {
  const [rowCount, columnCount] = pivotSize(table, rows, shape);
  if (columnCount <= MOST_COLUMNS && Math.min(rowCount, limit) * columnCount <= MOST_CELLS) return;
  throw new Error(
    `a pivot of ${rowCount} rows and ${columnCount} columns is above the limit of ` +
      `${MOST_COLUMNS} columns or ${MOST_CELLS} cells; use --where, or --by for all keys`,
  );
}

function fitted(pivot: PivotSheet, width: number): PivotSheet {
  const { rowKeys, columnKeys } = pivot.layout;
  const widthOf = (candidate: Layout<number>): number => {
    const [start] = exportPivot({ ...pivot, layout: candidate }, 'ascii');
    return Math.max(...start.split('\n', columnKeys.length).map(displayWidth));
  };
  let grid = withShortLabels(pivot.layout, Math.max(12, Math.floor(width / 3 / rowKeys.length)));
  while (grid.columns.length > 1 && widthOf(grid) > width) grid = withoutLastColumn(grid);
  const hints = [
    ...(grid.omittedRows > 0 ? ['--limit 0 shows all rows.'] : []),
    ...(grid.omittedColumns > 0 ? ['A pipe or a file gets all columns.'] : []),
  ];
  return { ...pivot, layout: grid, notes: hints.length > 0 ? [hints.join(' ')] : [] };
}

function withShortLabels(grid: Layout<number>, width: number): Layout<number> {
  const fit = (row: LayoutRow<number>): LayoutRow<number> => ({
    ...row,
    labels: row.labels.map((label) => ({ ...label, text: shorten(printable(label.text), width) })),
  });
  return { ...grid, rows: grid.rows.map(fit) };
}

function withoutLastColumn(grid: Layout<number>): Layout<number> {
  return {
    ...grid,
    headings: grid.headings.map((line) =>
      line
        .map((heading, i) =>
          i < line.length - 1 ? heading : { ...heading, span: heading.span - 1 },
        )
        .filter((heading) => heading.span > 0),
    ),
    columns: grid.columns.slice(0, -1),
    rows: grid.rows.map((row) => ({ ...row, cells: row.cells.slice(0, -1) })),
    totals: grid.totals && { ...grid.totals, cells: grid.totals.cells.slice(0, -1) },
    omittedColumns: grid.omittedColumns + 1,
  };
}
