import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KVITable, layout, renderAscii, renderHtml } from '../../src/kvitable/library';
import { displayWidth } from '../../src/kvitable/text';

function tableOf(keys, rows, options = {}) {
  const entries = rows.map((row) => [keys.map((key, i) => [key, row[i]]), row.at(-1)]);
  return KVITable.fromList<number>(entries, { keys, ...options });
}

const SIZES = tableOf(
  ['crate', 'binding', 'kind', 'section'],
  [
    ['core', 'global', 'function', '.text', 10240],
    ['core', 'global', 'data', '.rodata', 512],
    ['core', 'local', 'function', '.init', 24],
    ['core', 'local', 'function', '.text', 2048],
    ['core', 'local', 'data', '.bss', 8],
    ['serde', 'local', 'function', '.text', 4096],
    ['serde', 'local', 'data', '.rodata', 64],
  ],
  { keyVals: [['section', ['.init', '.text', '.bss']]] },
);
const SMALL = tableOf(
  ['os', 'cpu'],
  [
    ['linux', 'x86', 1],
    ['linux', 'arm', 20000],
    ['mac', 'arm', 3],
  ],
  { keyVals: [['cpu', ['x86', 'ppc']]] },
);
const add = (a, b) => a + b;
const ascii = (table, options) => '\n' + renderAscii(table, options);

describe('ASCII', () => {
  test('stacked columns', () => {
    expect(ascii(SIZES, { colStackAt: 'kind', rowRepeat: false, equisizedCols: false })).toBe(`
| crate | binding | __ function __ | ____ data ____ | <- kind
|       |         | .init |  .text | .bss | .rodata | <- section
+-------+---------+-------+--------+------+---------+
|  core |  global |       |  10240 |      |     512 |
|       |   local |    24 |   2048 |    8 |         |
| serde |   local |       |   4096 |      |      64 |
`);
  });

  test('a caption, groups and blank rows', () => {
    expect(ascii(SMALL, { caption: 'Runs', rowGroup: ['os'], hideBlankRows: false })).toBe(`
Runs
|    os | cpu | Value |
+-------+-----+-------+
| linux | x86 |     1 |
| linux | ppc |       |
| linux | arm | 20000 |
+-------+-----+-------+
|   mac | x86 |       |
|   mac | ppc |       |
|   mac | arm |     3 |
+-------+-----+-------+
`);
  });

  test('the rule of an inner group starts at its key', () => {
    const lines = renderAscii(SIZES, { colStackAt: 'section', rowGroup: ['binding'] }).split('\n');
    expect(lines[4]).toMatch(/^\| {7}\+-{9}\+-/);
  });

  test('blank columns, of equal width', () => {
    expect(ascii(SMALL, { colStackAt: 'cpu', hideBlankCols: false })).toBe(`
|    os |   x86 |   ppc |   arm | <- cpu
+-------+-------+-------+-------+
| linux |     1 |       | 20000 |
|   mac |       |       |     3 |
`);
  });

  test('sorting comes before the cut, and totals take in what is cut', () => {
    const reversed = (keyVals) => keyVals.map(([key, values]) => [key, values.reverse()]);
    const sortKeyVals = (rows, columns) => [reversed(columns), reversed(rows)];
    const options = { colStackAt: 'cpu', sortKeyVals, maxCols: 1, maxCells: 1, total: add };
    expect(ascii(SMALL, options)).toBe(`
|   cpu |   mac | Total | <- os
+-------+-------+-------+
|   arm |     3 | 20003 |
+-------+-------+-------+
| Total |     3 | 20004 |
(1 more row and 1 more column not shown)
`);
  });

  test('wide and combining characters align, and controls are spelled out', () => {
    const table = tableOf(
      ['k'],
      ['日本語', 'e\u0301', '\x1b[m'].map((key) => [key, 1]),
    );
    expect(renderAscii(table).split('\n').slice(2, 5)).toEqual([
      '| 日本語 |     1 |',
      '|      e\u0301 |     1 |',
      '| \\x1b[m |     1 |',
    ]);
  });

  test('tables without keys or entries', () => {
    expect(ascii(KVITable.fromList([[[], 7]]), {})).toBe('\n| Value |\n+-------+\n|     7 |\n');
    expect(ascii(tableOf(['a', 'b'], []), { colStackAt: 'b' })).toBe('\n| a | <- b\n+---+\n');
  });
});

describe('HTML', () => {
  test('spans, groups and the note', () => {
    const options = { colStackAt: 'kind', rowRepeat: false, rowGroup: ['crate'], maxCells: 8 };
    const html = renderHtml(SIZES, options);
    expect(html).toContain('<th scope="col" colspan="2" title="kind">function</th>');
    expect(html).toContain('<th scope="row" rowspan="2">core</th>');
    expect(html).toContain('<tr class="group-end"><th scope="row">local</th><td>24</td>');
    expect(html).toContain('<td colspan="6">1 more row not shown</td>');
  });

  test('everything is escaped', () => {
    const bad = '"><script>';
    const table = tableOf([bad, `${bad}2`], [[bad, bad, bad]], { valueName: bad });
    for (const colStackAt of [undefined, `${bad}2`]) {
      const html = renderHtml(table, { caption: bad, colStackAt });
      expect(html).not.toContain('<script');
      expect(html).toContain('<td>&quot;&gt;&lt;script&gt;</td>');
    }
  });
});

describe('layout', () => {
  test('under any options, cells know their keys, lines align and nothing is lost', () => {
    const keys = ['a', 'b', 'c'];
    const label = fc.constantFrom('', 'x', '広い', 'a long label');
    const rows = fc.array(fc.tuple(label, label, label, fc.nat(1e6)), { minLength: 1 });
    const options = fc.record(
      {
        hideBlankRows: fc.boolean(),
        hideBlankCols: fc.boolean(),
        equisizedCols: fc.boolean(),
        rowRepeat: fc.boolean(),
        colStackAt: fc.constantFrom(...keys),
        rowGroup: fc.subarray(keys),
        maxCells: fc.nat(40),
        maxCols: fc.nat(8),
        maxRows: fc.nat(12),
      },
      { requiredKeys: [] },
    );
    const property = fc.property(rows, options, (list, given) => {
      const table = tableOf(keys, list);
      const grid = structuredClone(layout(table, { ...given, total: add }));
      const cells = grid.rows.flatMap((row) => row.cells);
      for (const cell of cells) expect(cell.value).toBe(table.lookup(cell.keys));
      expect(cells.length).toBeLessThanOrEqual(given.maxCells ?? Infinity);
      expect(grid.rows.length).toBeLessThanOrEqual(given.maxRows ?? Infinity);
      expect(grid.totals.total.value).toBe(table.fold(add, 0));
      if (grid.omittedRows + grid.omittedColumns === 0) {
        expect(cells.filter((cell) => cell.value !== undefined)).toHaveLength(table.size);
      }
      const lines = renderAscii(table, { ...given, total: add }).match(/^[|+].*[|+]/gm);
      expect(new Set(lines.map(displayWidth)).size).toBe(1);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });

  test('of a trillion blank rows, only those shown are made', () => {
    const values = Array.from({ length: 1000 }, (_, i) => String(i));
    const table = KVITable.empty({ keyVals: ['a', 'b', 'c', 'd'].map((key) => [key, values]) });
    const grid = layout(table, { hideBlankRows: false, maxCells: 10 });
    expect([grid.rows.length, grid.omittedRows]).toEqual([10, 1e12 - 10]);
  });

  test('sortKeyVals may not lose a key', () => {
    expect(() => layout(SMALL, { sortKeyVals: (rows) => [rows.slice(1), []] })).toThrow(/os, cpu/);
  });
});
