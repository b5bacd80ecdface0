import { describe, expect, test } from 'vitest';
import { fieldsOf, PartTable, type FieldName } from '../../src/analysis';
import { openTable } from '../../src/node';
import { Grouping, groupRows, sum, type Table } from '../../src/table';
import { bytesByPart, isSameForOwner, OwnerTable } from '../../src/worker/owner-table';
import { ViewCache } from '../../src/worker/view-cache';
import { FIRMWARE, NEW } from '../support/measures';

describe.each([
  ['shipped', NEW],
  ['file', NEW],
  ['flash', FIRMWARE],
  ['ram', FIRMWARE],
] as const)('under %s', async (measure, path) => {
  const program = await openTable(path);
  const fields = fieldsOf(program.schema);
  await program.load(fields);
  const parts = await PartTable.of(program, measure, true);
  const owners = OwnerTable.of(parts);
  const lines = Grouping.byOwner(parts, parts.all());

  test('a row has the bytes of one line, part by part', () => {
    expect(owners.count).toBe(lines.size);
    expect(owners.count).toBeLessThan(parts.count);
    for (let row = 0; row < owners.count; row++) {
      const own = lines.rowsOf(row);
      expect(owners.labelOf(row)).toBe(parts.labelOf(own[0]));
      expect(bytesByPart(owners, Uint32Array.of(row))).toEqual(bytesByPart(parts, own));
      for (const field of ['counted', 'flash', 'ram']) {
        expect(owners.value(field, row)).toBe(sum(parts.numbers(field), own, 0, own.length));
      }
    }
  });

  test.each(fields.filter(isSameForOwner))('the groups by %s are those of the parts', (field) => {
    const groups = (table: Table) => {
      const grouping = groupRows(table, table.all(), [field]);
      const all = Array.from({ length: grouping.size }, (_, i) => grouping.at(i));
      return new Map(all.map(({ values, ...totals }) => [values[0], totals]));
    };
    expect(groups(owners)).toEqual(groups(parts));
  });

  test('a view that tells parts apart is of the parts', () => {
    const views = new ViewCache(parts);
    const tableOf = (filter: string, ...keys: FieldName[]) => views.coarsest(filter, keys).table;
    expect(tableOf('main size>1', 'component', 'kind')).toBeInstanceOf(OwnerTable);
    expect(tableOf('-part:code')).toBe(parts);
    expect(tableOf('', 'component', 'section')).toBe(parts);
  });
});
