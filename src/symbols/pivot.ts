import { KVITable, type KeySpec, type KeyVals } from '../kvitable';
import type { FieldName } from './fields';
import { keyText, listGroups, partition } from './group';
import type { Rows, Table } from './table';

export interface PivotShape {
  readonly rowKeys: readonly FieldName[];
  readonly columnKeys: readonly FieldName[];
  readonly value: 'size' | 'count';
}

/** The rows and columns that the pivot would have. This takes no memory for its cells. */
export function pivotSize(
  table: Table,
  rows: Rows,
  shape: PivotShape,
): [rows: number, columns: number] {
  const combinations = (fields: readonly FieldName[]): number => {
    let count = 0;
    partition(
      rows.slice(),
      fields.map((field) => table.categories(field).ids),
      () => count++,
    );
    return count;
  };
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
  const entries = listGroups(table, rows, fields).map((group): [KeySpec, number] => {
    const amount = group[shape.value];
    const spec = fields.map((field, index): [string, string] => {
      const text = keyText(group.values[index]);
      weights[index].set(text, (weights[index].get(text) ?? 0) + Math.abs(amount));
      return [field, text];
    });
    return [spec, amount];
  });
  const keyVals: KeyVals = fields.map((field, index) => [
    field,
    [...weights[index]].sort((a, b) => b[1] - a[1]).map(([text]) => text),
  ]);
  const valueName = shape.value === 'size' && table.measure === 'delta' ? 'delta' : shape.value;
  return KVITable.fromList(entries, { keyVals, valueName });
}
