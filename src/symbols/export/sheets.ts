// Symbols, changes and their groups as sheets.
import { valueAt } from '../columns';
import { FIELDS, type FieldName } from '../fields';
import type { KeyedTotals, Totals } from '../group';
import type { Rows, Table } from '../table';
import type { Column, Sheet } from './sheet';

/** So many rows are quicker to demangle one by one than to wait for the whole table. */
const FEW_ROWS = 200;

function columnOf(field: FieldName): Column {
  return field === 'delta' ? { ...FIELDS.delta, type: 'delta' } : FIELDS[field];
}

export function rowSheet(table: Table, rows: Rows, fields: readonly FieldName[]): Sheet {
  return {
    name: table.measure === 'delta' ? 'changes' : 'symbols',
    columns: fields.map(columnOf),
    *rows() {
      if (rows.length <= FEW_ROWS) {
        for (const row of rows) yield fields.map((field) => table.peek(field, row));
        return;
      }
      table.expect(fields);
      const columns = fields.map((field) => table.column(field));
      for (const row of rows) yield columns.map((column) => valueAt(column, row));
    },
  };
}

const COUNT: Column = { name: 'count', type: 'integer', nullable: false };
const SIZE: Column = { name: 'size', type: 'bytes', nullable: false };

/** The key fields, then `count` and `size`; in a diff, `count`, `before`, `after` and `delta`. */
export function groupSheet(
  table: Table,
  groups: readonly KeyedTotals[],
  fields: readonly FieldName[],
): Sheet {
  const isDiff = table.measure === 'delta';
  const sums = [
    COUNT,
    ...(isDiff ? (['before', 'after', 'delta'] as const).map(columnOf) : [SIZE]),
  ];
  const amounts = ({ count, size, before = 0, after = 0 }: Totals): number[] =>
    isDiff ? [count, before, after, size] : [count, size];
  const keys = fields.map(columnOf).map((key) => {
    const clashes = sums.some(({ name }) => name === key.name);
    return clashes ? { ...key, name: `${key.name}Each` } : key;
  });
  return {
    name: 'totals',
    columns: [...keys, ...sums],
    *rows() {
      for (const group of groups) yield [...group.values, ...amounts(group)];
    },
  };
}
