import { expect, test } from 'vitest';
import { Binding, SymbolType } from '../../src/binary/model';
import { SymbolColumns } from '../../src/binary/reading/columns';
import { mergeSymbols, Merger } from '../../src/binary/reading/merge';

type Entry = [name: string, address: number, version?: number];

function tableOf(entries: Entry[]): SymbolColumns {
  const rows = new SymbolColumns();
  for (const [name, address, version = 0] of entries) {
    const row = rows.addNamed(name, SymbolType.Function, Binding.Global);
    rows.setAddress(row, address);
    rows.define(row, 0, address);
    rows.version[row] = version;
  }
  return rows;
}

test('a row that names its version gets that twin, and the other gets what is left', () => {
  const rows = tableOf([
    ['f', 16],
    ['f', 16, 1],
  ]);
  const extra = tableOf([
    ['f', 16, 1],
    ['f', 16, 2],
    ['f', 16, 3],
  ]);
  expect([...mergeSymbols(rows, 0, extra)]).toEqual([1, 0, 2]);
  expect([...rows.version.subarray(0, rows.count)]).toEqual([2, 1, 3]);
});

test('functions that were folded onto one address pair up by name, batch after batch', () => {
  const folded = Array.from({ length: 1000 }, (_, i): Entry => [`f${i}`, 16]);
  const rows = tableOf(folded);
  const merger = new Merger(rows, 0);
  merger.merge(tableOf([['new', 16], ...folded.slice(500)]));
  merger.merge(tableOf([...folded.slice(0, 500), ['f0', 32]]));
  const indexes = folded.map((_, i) => i);
  expect([...merger.merged]).toEqual([1000, ...indexes.slice(500), ...indexes.slice(0, 500), 1001]);
  expect(rows.count).toBe(1002);
});
