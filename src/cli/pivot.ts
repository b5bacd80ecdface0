// `table --columns`: the pivot, with its rows largest first and, on a terminal, fitted to it.
import { layout, type Layout, type LayoutRow } from '../kvitable';
import { displayWidth, printable } from '../kvitable/text';
import { exportPivot, type PivotSheet } from '../symbols/export';
import { pivotTable, type PivotShape } from '../symbols/pivot';
import type { Rows, Table } from '../symbols/table';
import type { Report } from './report';
import { shorten } from './shorten';
import { terminalWidth } from './terminal';

/** More would take gigabytes, and no spreadsheet or browser would open it. */
const MOST_CELLS = 5_000_000;
/** SQLite's limit is 2,000. */
const MOST_COLUMNS = 1900;

export function pivotOf(table: Table, rows: Rows, shape: PivotShape, report: Report): PivotSheet {
  const cells = pivotTable(table, rows, shape);
  const valueType = shape.value === 'size' ? 'bytes' : 'integer';
  const arrange = (maxCols: number, maxCells: number): Layout<number> =>
    layout(cells, {
      colStackAt: shape.columnKeys[0],
      rowRepeat: !report.isDocument,
      total: (a, b) => a + b,
      maxCols,
      maxCells,
    });

  const outline = arrange(MOST_COLUMNS, MOST_COLUMNS);
  const columnCount = outline.columns.length + outline.omittedColumns;
  const rowCount = Math.min(outline.rows.length + outline.omittedRows, report.limit());
  const withColumns = (count: number): Layout<number> => arrange(count, count * rowCount);
  if (!report.onTerminal) {
    if (columnCount > MOST_COLUMNS || columnCount * rowCount > MOST_CELLS) {
      throw new Error(
        `a pivot of ${rowCount} rows and ${columnCount} columns is above the limit of ` +
          `${MOST_COLUMNS} columns or ${MOST_CELLS} cells; use --where, or --by for all keys`,
      );
    }
    return { layout: withColumns(columnCount), valueType };
  }

  const width = terminalWidth();
  const labelWidth = Math.max(12, Math.floor(width / 3 / shape.rowKeys.length));
  for (let count = Math.min(columnCount, Math.floor(width / 8)); ; count--) {
    const grid = withShortLabels(withColumns(count), labelWidth);
    const pivot: PivotSheet = { layout: grid, valueType, readable: report.readable };
    const [heading] = exportPivot(pivot, 'ascii');
    const widest = Math.max(...heading.split('\n', shape.columnKeys.length).map(displayWidth));
    if (widest > width && count > 1) continue;
    const hints = [
      ...(grid.omittedRows > 0 ? ['--limit 0 shows all rows.'] : []),
      ...(grid.omittedColumns > 0 ? ['A pipe or a file gets all columns.'] : []),
    ];
    return { ...pivot, notes: hints.length > 0 ? [hints.join(' ')] : [] };
  }
}

function withShortLabels(grid: Layout<number>, width: number): Layout<number> {
  const fit = (row: LayoutRow<number>): LayoutRow<number> => ({
    ...row,
    labels: row.labels.map((label) => ({ ...label, text: shorten(printable(label.text), width) })),
  });
  return { ...grid, rows: grid.rows.map(fit) };
}
