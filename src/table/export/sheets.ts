// Rows and their groups as sheets.
import { valueAt } from '../columns/shapes';
import type { Grouping } from '../grouping/group';
import type { Totals } from '../grouping/totals';
import { isChange } from '../schema';
import type { Rows, Table } from '../table';
import type { SheetColumn, Sheet } from './sheet';

/** So many rows are quicker to work out one by one than to wait for the whole table. */
const FEW_ROWS = 200;

function columnsOf({ schema }: Table, fields: readonly string[]): SheetColumn[] {
  return fields.map((name) => {
    const { type, nullable, isSigned } = schema.fields[name];
    return { name, type: isSigned ? 'delta' : type, nullable };
  });
}

export function rowSheet(table: Table, rows: Rows, fields: readonly string[]): Sheet {
  return {
    name: table.schema.name,
    columns: columnsOf(table, fields),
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

const COUNT: SheetColumn = { name: 'count', type: 'integer', nullable: false };
const SIZE: SheetColumn = { name: 'size', type: 'bytes', nullable: false };

/** The first groups: their keys, `count` and `size`; of changes, `before`, `after` and the amount. */
export function groupSheet(groups: Grouping, limit?: number): Sheet {
  const { table } = groups;
  const changes = isChange(table.schema);
  const sums = [
    COUNT,
    ...(changes ? columnsOf(table, ['before', 'after', table.schema.amount]) : [SIZE]),
  ];
  const amounts = ({ count, size, before = 0, after = 0 }: Totals): number[] =>
    changes ? [count, before, after, size] : [count, size];
  const keys = columnsOf(table, groups.fields).map((key) => {
    const clashes = sums.some(({ name }) => name === key.name);
    return clashes ? { ...key, name: `${key.name}Each` } : key;
  });
  return {
    name: 'totals',
    columns: [...keys, ...sums],
    *rows() {
      for (const [, group] of groups.entries(limit)) yield [...group.values, ...amounts(group)];
    },
  };
}
