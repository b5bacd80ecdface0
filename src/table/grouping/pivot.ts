import { KVITable, type KeySpec, type KeyVals } from '../../kvitable';
import type { Rows, Table } from '../table';
import { isChange } from '../schema';
import { Grouping, groupRows } from './group';

export interface PivotShape {
  readonly rowKeys: readonly string[];
  readonly columnKeys: readonly string[];
  readonly value: 'size' | 'count';
}

/** The rows and columns that the pivot would have. This takes no memory for its cells. */
export function pivotSize(
  table: Table,
  rows: Rows,
  shape: PivotShape,
): [rows: number, columns: number] {
  const combinations = (fields: readonly string[]): number => Grouping.of(table, rows, fields).size;
  table.expect([...shape.rowKeys, ...shape.columnKeys]);
  return [combinations(shape.rowKeys), combinations(shape.columnKeys)];
}

/**
 * Sizes or counts by row keys and then column keys, with each key's values largest first. Lay it
 * out with `colStackAt` set to the first column key.
 */
export function pivotTable(table: Table, rows: Rows, shape: PivotShape): KVITable<number> {
  const fields = [...shape.rowKeys, ...shape.columnKeys];
  const repeated = fields.find((field, index) => fields.indexOf(field) !== index);
  if (repeated) throw new Error(`${repeated} can be a key only once.`);
  const weights = fields.map(() => new Map<string, number>());
  const groups = groupRows(table, rows, fields).entries();
  const entries = Array.from(groups, ([spec, group]): [KeySpec, number] => {
    const amount = group[shape.value];
    spec.forEach(([, text], i) =>
      weights[i].set(text, (weights[i].get(text) ?? 0) + Math.abs(amount)),
    );
    return [spec, amount];
  });
  const keyVals: KeyVals = fields.map((field, index) => [
    field,
    [...weights[index]].sort((a, b) => b[1] - a[1]).map(([text]) => text),
  ]);
  const valueName =
    shape.value === 'size' && isChange(table.schema) ? table.schema.amount : shape.value;
  return KVITable.fromList(entries, { keyVals, valueName });
}
