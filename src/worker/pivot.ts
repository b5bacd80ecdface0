import type { FieldName } from '../analysis';
import { layout, type KeySpec, type KVITable } from '../kvitable';
import type { Pivot, PivotSpec } from '../protocol';
import { keyValue, pivotSize, pivotTable, writeTerm } from '../table';
import { formatCount } from '../text';
import type { Session } from './session';
import type { Waiting } from './waiting';

/** What a page can draw at once and a person can read. Exports hold every cell. */
const MAX_CELLS = 6000;
const MAX_COLUMNS = 40;

/** With `mostCells`, a larger pivot is refused before any of it is made. */
export function* pivotOf(
  session: Session,
  spec: PivotSpec,
  mostCells?: number,
): Waiting<KVITable<number>> {
  const views = yield* session.linesOf({ ...spec, groupBy: [...spec.rowKeys, ...spec.columnKeys] });
  const rowKeys = views.known(spec.rowKeys);
  const columnKeys = views.known(spec.columnKeys).filter((field) => !rowKeys.includes(field));
  const { rows } = views.filter(spec.filter);
  const shape = { rowKeys, columnKeys, value: spec.value };
  if (mostCells && pivotSize(views.table, rows, shape).reduce((a, b) => a * b) > mostCells) {
    throw new Error(
      `The pivot has more than ${formatCount(mostCells)} cells. Filter it, or export its groups.`,
    );
  }
  return pivotTable(views.table, rows, shape);
}

/** The first key of the pivot that is not a row key. */
export function firstColumnKey(table: KVITable<number>, spec: PivotSpec): string | undefined {
  return table.keys.find((key) => !spec.rowKeys.includes(key as FieldName));
}

function termsOf(keys: KeySpec): string {
  return keys.map(([field, text]) => writeTerm(field as FieldName, keyValue(text))).join(' ');
}

export function* pivot(session: Session, spec: PivotSpec): Waiting<Pivot> {
  const table = yield* pivotOf(session, spec);
  const { headings, columns, rows, totals, omittedRows, omittedColumns } = layout(table, {
    colStackAt: firstColumnKey(table, spec),
    total: (a, b) => a + b,
    maxCells: MAX_CELLS,
    maxCols: MAX_COLUMNS,
  });
  return {
    header: headings.map((line) => line.map(({ text, span }) => ({ label: keyValue(text), span }))),
    columns: columns.map((keys, index) => ({
      filter: termsOf(keys),
      total: totals?.cells[index].value ?? 0,
    })),
    rows: rows.map(({ labels, cells, total }) => ({
      labels: labels.map(({ text }) => keyValue(text)),
      filter: termsOf(total?.keys ?? []),
      cells: cells.map((cell) => cell.value ?? null),
      total: total?.value ?? 0,
    })),
    total: totals?.total.value ?? 0,
    omittedRows,
    omittedColumns,
  };
}
