import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HANDLERS } from '../../src/worker/handlers';
import { Session } from '../../src/worker/session';
import { FIXTURES } from '../cli/harness';
import { cxx, makeElf } from '../support/make-elf.mjs';
import { PROGRAM, randomSymbols, SEEDED } from '../support/tables';

const VIEW = {
  baseline: null,
  filter: '',
  groupBy: ['crate', 'namespace'],
  sort: { by: 'size', descending: true },
  expanded: [],
};

const fileOf = (symbols) => ({ path: 'test.elf', bytes: makeElf(symbols) });

async function open(symbols) {
  const session = new Session();
  const ask = async (method, params) => HANDLERS[method](session, params);
  await ask('open', { file: fileOf(symbols), print: {} });
  return ask;
}

const page = (ask, view, start = 0, count = 2000) =>
  ask('rows', { view, fields: ['counted'], start, count });

async function expandAll(ask, view) {
  const { rows } = await page(ask, view);
  const closed = rows.filter((row) => row.type === 'group' && !row.expanded).map((row) => row.key);
  return closed.length > 0
    ? expandAll(ask, { ...view, expanded: [...view.expanded, ...closed] })
    : view;
}

const sketch = ({ rows }) =>
  rows.map(
    (row) =>
      '  '.repeat(row.depth) +
      (row.type === 'group' ? `[${row.label}] ${row.size} in ${row.count}` : row.values.demangled),
  );

describe('the tree', () => {
  test('opens namespaces level by level, with the largest line first', async () => {
    const ask = await open(PROGRAM);
    expect(sketch(await page(ask, await expandAll(ask, { ...VIEW, filter: '-Window' })))).toEqual([
      '[app] 13726 in 5',
      '  [ui] 5030 in 2',
      '    app::ui::draw(int)',
      '    app::ui::draw(double)',
      '  app::run()',
      '  [net::http] 4196 in 2',
      '    app::net::http::get()',
      '    app::net::http::put()',
      '[null] 1052 in 4',
      '  Buffer',
      '  main',
      '  _ZN3app6broken',
      '  puts',
      '[serde] 700 in 1',
      '  serde::de::parse',
    ]);
  });

  test('shows symbols without a namespace directly in the group without a crate', async () => {
    const ask = await open([
      { name: 'main', size: 20 },
      { name: '-[View draw]', size: 30 },
    ]);
    expect(sketch(await page(ask, await expandAll(ask, VIEW)))).toEqual([
      '[null] 50 in 2',
      '  -[View draw]',
      '  main',
    ]);
  });

  test('does not repeat a group with one that only says that its rows have no value', async () => {
    const ask = await open(PROGRAM);
    const view = { ...VIEW, filter: 'crate:serde', groupBy: ['crate', 'member'] };
    expect(sketch(await page(ask, await expandAll(ask, view)))).toEqual([
      '[serde] 700 in 1',
      '  serde::de::parse',
    ]);
  });

  test('opens every group when there are few rows, but not those closed by hand', async () => {
    const ask = await open(PROGRAM);
    const labels = async (view) =>
      (await page(ask, view)).rows.map((row) => row.label ?? row.values.base);
    const few = { ...VIEW, filter: 'crate:serde', expandUpTo: 1 };
    expect(await labels(few)).toEqual(['serde', 'parse']);
    const { rows } = await page(ask, few);
    expect(await labels({ ...few, collapsed: [rows[0].key] })).toEqual(['serde']);
    expect(await labels({ ...few, filter: 'crate:*' })).toEqual(['app', 'serde']);
  });

  test('sorts groups by name and by count', async () => {
    const ask = await open(PROGRAM);
    const labels = async (by, descending) =>
      (await page(ask, { ...VIEW, sort: { by, descending } })).rows.map((row) => row.label);
    expect(await labels('demangled', true)).toEqual(['serde', 'app', null]);
    expect(await labels('count', false)).toEqual(['serde', null, 'app']);
  });

  test('adds up, pages, locates and filters, for any grouping', () => {
    const groupBy = fc.shuffledSubarray(['crate', 'namespace', 'kind', 'generic', 'size']);
    const by = fc.constantFrom('size', 'demangled', 'count', 'address', 'namespace');
    const sort = fc.record({ by, descending: fc.boolean() });
    const property = fc.asyncProperty(
      randomSymbols,
      groupBy,
      sort,
      fc.nat(),
      async (symbols, groupBy, sort, pick) => {
        const ask = await open(symbols);
        const view = await expandAll(ask, { ...VIEW, groupBy, sort });
        const { rows, lineCount, totals } = await page(ask, view);
        expect(rows).toHaveLength(lineCount);
        const leaves = rows.filter((row) => row.type === 'symbol').map(({ row }) => row);
        expect(leaves.sort((a, b) => a - b)).toEqual(symbols.map((_, row) => row));
        const sizeUnder = (parent) =>
          rows
            .filter((row) => row.parent === parent)
            .reduce((sum, row) => sum + (row.size ?? row.values.counted), 0);
        expect(sizeUnder(-1)).toBe(totals.size);
        rows.forEach((row, line) => row.type === 'group' && expect(sizeUnder(line)).toBe(row.size));

        const line = pick % lineCount;
        const picked = rows[line];
        expect((await page(ask, view, line, 5)).rows).toEqual(rows.slice(line, line + 5));
        const target = picked.type === 'group' ? { key: picked.key } : { row: picked.row };
        expect((await ask('locate', { view, target })).line).toBe(line);
        if (picked.type === 'symbol') return;
        const filter = await ask('filterTerm', {
          target: { view, key: picked.key },
          exclude: false,
        });
        expect((await page(ask, { ...VIEW, filter })).totals).toEqual({
          count: picked.count,
          size: picked.size,
        });
      },
    );
    return fc.assert(property, { ...SEEDED, numRuns: 120 });
  });

  test('ignores stored keys and fields that mean nothing', async () => {
    const view = { ...VIEW, groupBy: ['delta', 'crate'], expanded: ['{', '[null]', '7'] };
    expect((await page(await open(PROGRAM), view)).lineCount).toBe(3);
  });
});

test('finds a symbol, and gives its details and aliases', async () => {
  const ask = await open(PROGRAM);
  expect(await ask('find', { name: 'main@plt' })).toEqual({
    row: 9,
    size: 20,
    section: '.text',
    defined: true,
    sizeInferred: false,
    sizeDoubtful: false,
  });
  expect(await ask('find', { name: 'puts' })).toMatchObject({ defined: false });
  expect(await ask('find', { name: 'mai' })).toBeNull();
  const { values, aliases } = await ask('details', { baseline: null, row: 5 });
  expect(values).toMatchObject({ variant: 'base', namespace: 'app::ui::Window' });
  expect(aliases.map(({ row }) => row)).toEqual([6]);
  expect(await ask('failures', { limit: 5 })).toMatchObject([
    { name: '_ZN3app6broken', offset: 14 },
  ]);
});

test('copies in each form, and follows the print options', async () => {
  const ask = await open([PROGRAM[2], { name: '=cmd', size: 1 }]);
  const view = { ...VIEW, groupBy: [] };
  const copy = (form) =>
    ask('copyText', { view, lines: [[0, 2]], form, fields: ['demangled', 'size'] });
  expect(await copy('signature')).toBe('app::ui::draw(int)\n=cmd');
  expect(await copy('qualified')).toBe('app::ui::draw\n=cmd');
  expect(await copy('base')).toBe('draw\n=cmd');
  expect(await copy('address')).toBe('0x400000\n0x401388');
  expect(await copy('rows')).toBe("app::ui::draw(int)\t5000\n'=cmd\t1");
  await ask('setPrintOptions', { print: { noParams: true } });
  expect((await page(ask, { ...view, filter: '(int)' })).lineCount).toBe(0);
});

test('a pivot has totals, and each cell leads to its symbols', async () => {
  const ask = await open(PROGRAM);
  const spec = {
    baseline: null,
    filter: '',
    rowKeys: ['crate'],
    columnKeys: ['section'],
    value: 'size',
  };
  const { header, rows, columns, total } = await ask('pivot', spec);
  expect(header[0].map(({ label }) => label)).toEqual(['.text', '.bss', null]);
  expect(rows.map(({ labels, cells, total }) => [...labels, ...cells, total])).toEqual([
    ['app', 13790, 40, null, 13830],
    [null, 28, 1024, 0, 1052],
    ['serde', 700, null, null, 700],
  ]);
  expect(total).toBe(15582);
  const filter = `${rows[1].filter} ${columns[1].filter}`;
  expect(sketch(await page(ask, { ...VIEW, groupBy: [], filter }))).toEqual(['Buffer']);
});

test('a rebuild can be compared with the previous build', async () => {
  const ask = await open(PROGRAM);
  const rebuilt = PROGRAM.with(0, { ...PROGRAM[0], size: 4000 }).with(9, {
    name: 'main',
    size: 220,
  });
  expect((await ask('open', { file: fileOf(rebuilt), print: {}, rebuilt: true })).growth).toBe(104);
  const view = { ...VIEW, baseline: 'previous', sort: { by: 'delta', descending: true } };
  expect(sketch(await page(ask, view))).toEqual(['[null] 200 in 1', '[app] -96 in 1']);
});

test('treemap tiles are large enough to see, and their areas follow their sizes', async () => {
  const small = Array.from({ length: 3000 }, (_, i) => ({ name: cxx(`app::f${i}`), size: 1 }));
  const ask = await open([...PROGRAM, ...small]);
  const spec = { ...VIEW, zoom: null, width: 400, height: 300, headerHeight: 16 };
  const { tiles, totals } = await ask('treemap', spec);
  for (const tile of tiles.filter(({ parent }) => parent === -1)) {
    expect((tile.width * tile.height) / (400 * 300)).toBeCloseTo(tile.size / totals.size);
  }
  expect(tiles.length).toBeLessThan(30);
  expect(tiles.find((tile) => tile.type === 'rest' && tile.parent === 0)).toMatchObject({
    count: 3000,
  });
  const { key } = tiles.find((tile) => tile.label === 'ui');
  const zoomed = await ask('treemap', { ...spec, zoom: key });
  expect(zoomed.breadcrumb.map(({ label }) => label)).toEqual(['app', 'ui']);
  expect(zoomed.totals.size).toBe(5134);
});

test('exports the rows, the groups or the pivot of a view', async () => {
  const ask = await open(PROGRAM);
  const view = { ...VIEW, filter: 'size>4k', groupBy: ['crate'] };
  const csv = async (subject) =>
    Buffer.from(await ask('export', { subject, format: 'csv', path: null }))
      .toString()
      .trim()
      .split(/\r?\n/);
  expect(await csv({ type: 'rows', view, fields: ['base', 'size'] })).toEqual([
    'crate,base,size',
    'app,draw,5000',
    'app,run,4500',
  ]);
  expect(await csv({ type: 'groups', view })).toEqual(['crate,count,size', 'app,2,9500']);
  const pivot = { ...view, rowKeys: ['crate'], columnKeys: ['kind'], value: 'count' };
  expect(await csv({ type: 'pivot', pivot })).toEqual(['crate,function,total', 'app,2,2']);
});

test('reading an unchanged file again keeps the build before it', async () => {
  const ask = await open([{ name: 'f', size: 10 }]);
  const reload = async (name, size) =>
    (await ask('open', { file: fileOf([{ name, size }]), print: {}, rebuilt: true })).growth;
  expect(await reload('f', 10)).toBeNull();
  expect(await reload('f', 30)).toBe(20);
  expect(await reload('f', 30)).toBe(20);
  expect(await reload('g', 30)).toBe(0);
});

test('a page marks imports, and remarks on a value that no row has', async () => {
  const ask = await open(PROGRAM);
  const flat = { ...VIEW, groupBy: [] };
  const { rows } = await page(ask, flat);
  expect(rows.filter((row) => !row.defined).map((row) => row.values.base)).toEqual(['puts']);
  expect((await page(ask, { ...flat, filter: 'section:text' })).remarks).toEqual([
    'No symbol has section:text. The nearest is section:.text.',
  ]);
});

describe('an export', () => {
  const exported = async (ask, subject) =>
    String(Buffer.from(await ask('export', { subject, format: 'markdown', path: null })));

  test("for people marks imports, and has both files' notices", async () => {
    const ask = await open(PROGRAM);
    const rows = (view) => ({ type: 'rows', view, fields: ['demangled'] });
    expect(await exported(ask, rows({ ...VIEW, groupBy: [] }))).toContain('`undefined` | `puts`');
    await ask('compare', { file: { path: join(FIXTURES, 'libmixed.a') } });
    expect(await exported(ask, rows({ ...VIEW, baseline: 'file' }))).toContain(
      'Note on the older file: 2 of 3 members could not be read',
    );
  });

  test('of a pivot with too many cells is refused', async () => {
    const ask = await open(Array.from({ length: 1500 }, (_, i) => ({ name: `f${i}`, size: 1 })));
    const pivot = { ...VIEW, rowKeys: ['base'], columnKeys: ['name'], value: 'size' };
    await expect(exported(ask, { type: 'pivot', pivot })).rejects.toThrow('2,000,000 cells');
  });
});
