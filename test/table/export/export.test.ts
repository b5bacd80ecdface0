import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { describe, expect, test } from 'vitest';
import { KVITable, layout } from '../../../src/kvitable/library';
import { FIELDS } from '../../../src/symbols/fields';
import { exportPivot, exportSheet } from '../../../src/table/export';

const column = (name) => ({ name, ...FIELDS[name] });

const FORMATS = ['csv', 'json', 'jsonl', 'markdown', 'ascii', 'html', 'sql'] as const;
const AWKWARD = [
  '-[View init]',
  '=1+1',
  "'); DROP TABLE symbols; --",
  '<img src=x onerror=alert(1)>',
  'a,"b"\r\nc',
  'nul\0after',
  '\x1b]0;title\x07\x9b2J\u202e',
  '',
];
const sqlite = await initSqlJs();

function sheetOf(names, more = {}) {
  const columns = [column('name'), column('address'), column('size'), column('defined')];
  const rows = names.map((name, i) =>
    i % 2 ? [name, null, null, false] : [name, '0xffffffff81000010', 2048, true],
  );
  return { name: 'symbols', columns, rows: () => rows, ...more };
}
const text = (sheet, format) => [...exportSheet(sheet, format)].join('');

function load(sql) {
  const database = new sqlite.Database();
  database.exec(sql);
  return database;
}

test.each(FORMATS)('%s holds nothing that acts on a terminal', (format) => {
  const sheet = sheetOf(AWKWARD, { title: AWKWARD.join(), notes: AWKWARD });
  expect(text(sheet, format).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

test.each(FORMATS.filter((format) => format !== 'ascii'))('%s streams', (format) => {
  let drawn = 0;
  function* rows() {
    for (; drawn < 1e6; drawn++) yield ['name', null, drawn, true];
  }
  exportSheet(sheetOf([], { rows }), format).next();
  expect(drawn).toBeGreaterThan(0);
  expect(drawn).toBeLessThan(10_000);
});

test('JSON, JSON Lines and SQL give back any name exactly', () => {
  const names = fc.array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary' })));
  const property = fc.property(names, (list) => {
    const sheet = sheetOf(list);
    expect(JSON.parse(text(sheet, 'json')).map(Object.values)).toEqual(sheet.rows());
    const lines = text(sheet, 'jsonl').split('\n').slice(0, -1);
    expect(lines.map((line) => JSON.parse(line).name)).toEqual(list);
    const database = load(text(sheet, 'sql'));
    const stored = database.exec('SELECT hex(name), typeof(name) FROM symbols')[0]?.values ?? [];
    database.close();
    expect(stored).toEqual(
      list.map((name) => [Buffer.from(name).toString('hex').toUpperCase(), 'text']),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test('SQL has the types and NOT NULLs of the schema', () => {
  const database = load(text(sheetOf(['a', 'b']), 'sql'));
  const query = (sql) => database.exec(sql)[0].values;
  expect(query(`SELECT name, type, "notnull" FROM pragma_table_info('symbols')`)).toEqual([
    ['name', 'TEXT', 1],
    ['address', 'TEXT', 0],
    ['size', 'INTEGER', 0],
    ['defined', 'INTEGER', 1],
  ]);
  expect(query('SELECT * FROM symbols')).toEqual([
    ['a', '0xffffffff81000010', 2048, 1],
    ['b', null, null, 0],
  ]);
});

test('CSV quotes, and defuses formulas but not negative numbers', () => {
  const rows = () => [
    ['-[View init]', -8],
    ['=1+1', 0],
    ['a,"b"', null],
    ['', 1],
    [null, 2],
  ];
  expect(text({ name: 'x', columns: [column('crate'), column('delta')], rows }, 'csv')).toBe(
    `crate,delta\n'-[View init],-8\n'=1+1,0\n"a,""b""",\n"",1\n,2\n`,
  );
});

describe('documents', () => {
  const document = {
    title: 'a <b>_c',
    totals: [null, null, 4096, null],
    notes: ['Done.'],
    readable: true,
  };

  test('Markdown puts names in code spans', () => {
    expect(
      text(sheetOf(['operator|(@me)', '`a``', 'x\\|y'], document), 'markdown').split('\n'),
    ).toEqual([
      '### a \\<b\\>\\_c',
      '',
      '| name | address | size | defined |',
      '| --- | ---: | ---: | --- |',
      '| `operator\\|(@me)` | `0xffffffff81000010` | 2.0 KiB | true |',
      '| ``` `a`` ``` |  |  | false |',
      '| `x\\x5c\\|y` | `0xffffffff81000010` | 2.0 KiB | true |',
      '| **Total** |  | **4.0 KiB** |  |',
      '',
      'Done.',
      '',
    ]);
  });

  test('ASCII aligns wide characters', () => {
    expect(text(sheetOf(['日本語', 'b'], document), 'ascii')).toBe(`a <b>_c

| name   |            address |    size | defined |
+--------+--------------------+---------+---------+
| 日本語 | 0xffffffff81000010 | 2.0 KiB | true    |
| b      |                    |         | false   |
+--------+--------------------+---------+---------+
| Total  |                    | 4.0 KiB |         |

Done.
`);
  });

  test('one huge name stays whole and does not widen the other lines', () => {
    const lines = text(sheetOf(['x'.repeat(5000), 'b']), 'ascii').split('\n');
    expect(lines[2]).toContain('x'.repeat(5000));
    expect(lines[3].length).toBeLessThan(200);
  });

  test('the HTML page escapes names, loads nothing and keeps exact sizes', () => {
    const html = text(sheetOf(AWKWARD, document), 'html');
    expect(html).toContain('&lt;img src=x onerror=alert(1)&gt;');
    expect(html).not.toMatch(/<(img|b|script|link)\b/);
    expect(html).toContain("default-src 'none'");
    expect(html).toContain('<td title="2048 bytes">2.0 KiB</td>');
  });
});

describe('a pivot', () => {
  const cells = KVITable.fromList([
    [
      [
        ['crate', 'core'],
        ['section', 'total'],
      ],
      1,
    ],
    [
      [
        ['crate', 'core'],
        ['section', 'Crate'],
      ],
      2,
    ],
    [
      [
        ['crate', 'std'],
        ['section', '=x"'],
      ],
      4,
    ],
  ]);
  const pivot = (format, options = {}) => {
    const grid = layout(cells, { colStackAt: 'section', total: (a, b) => a + b, ...options });
    return [...exportPivot({ layout: grid, valueType: 'bytes' }, format)].join('');
  };

  test('gets distinct column names', () => {
    expect(pivot('csv')).toBe(`crate,total,Crate (3),"'=x""",total (5)\ncore,1,2,,3\nstd,,,4,4\n`);
    expect(load(pivot('sql')).exec('SELECT "=x""" FROM pivot')[0].values).toEqual([[null], [4]]);
  });

  test.each(['ascii', 'markdown', 'html'])('says in %s what is left out', (format) => {
    expect(pivot(format, { maxCols: 1 })).toContain('2 more columns not shown');
  });
});
