import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { firstView } from '../../src/protocol';
import { HANDLERS } from '../../src/worker/handlers';
import { Session } from '../../src/worker/session';
import { FIRMWARE, FIRMWARE_2, LOGO_BYTES, NEW, OLD } from '../support/measures';

async function open(path) {
  const session = new Session();
  const ask = async (method, params) => HANDLERS[method](session, params);
  const file = await ask('open', { file: { path }, print: {} });
  const view = firstView(file);
  const page = (change = {}, fields = ['size']) =>
    ask('rows', { view: { ...view, ...change }, fields, start: 0, count: 200 });
  const line = async (filter, change = {}) =>
    (await page({ filter, groupBy: [], ...change })).rows[0];
  return { ask, file, view, page, line };
}

async function rebuilt(older, newer) {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-rebuilt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'app');
  copyFileSync(older, path);
  const panel = await open(path);
  copyFileSync(newer, path);
  return { ...panel, file: await panel.ask('open', { file: { path }, print: {}, rebuilt: true }) };
}

test('the first screen is what is shipped, by component, and its rows add up', async () => {
  const { view, page } = await open(NEW);
  expect(view).toMatchObject({ measure: 'shipped', groupBy: ['component', 'namespace'] });
  const { rows, totals } = await page();
  expect(rows[0]).toMatchObject({ label: 'assets', mostly: 'assets::logo', count: 1 });
  expect(rows.reduce((sum, row) => sum + row.size, 0)).toBe(totals.size);
});

test('a symbol is one line, and the same row, under every measure', async () => {
  const { ask, view, line } = await open(NEW);
  const [shipped, own] = [await line('logo'), await line('logo', { measure: 'symbols' })];
  expect(shipped.row).toBe(own.row);
  expect(shipped.values.size).toBeGreaterThan(LOGO_BYTES + own.values.size);
  expect(await ask('locate', { view, target: { row: own.row } })).toMatchObject({ line: 1 });
});

test('the details have the parts, with the start of a literal as text', async () => {
  const { ask, view, line } = await open(NEW);
  const { parts } = await ask('details', { ...view, row: (await line('logo')).row });
  expect(parts[0]).toMatchObject({ part: 'literal', size: LOGO_BYTES });
  expect(parts[0].text).toMatch(/^"a line of the embedded picture\. .*"…$/);
  const shared = await line('part:literal name:null');
  const details = await ask('details', { ...view, row: shared.row });
  expect(details.label).toBe('shared literals in .rodata');
  expect(details.parts[0].text).toBe('"hello from the network, at some length"');
});

test('a symbol with no shipped bytes is offered', async () => {
  const { page } = await open(NEW);
  expect(await page({ filter: 'scratch' })).toMatchObject({ lineCount: 0, emptySymbols: 1 });
});

test('a mangled name that is not there is answered with those near it', async () => {
  const { page } = await open(NEW);
  const { nearMatches } = await page({ filter: '_ZN3zip7inflateEl' });
  expect(nearMatches.map(({ name }) => name)).toEqual(['zip::inflate(int)']);
});

test('a group has links, as a symbol does', async () => {
  const { ask, view, page } = await open(NEW);
  const group = (await page()).rows.find(({ label }) => label === 'zip');
  const links = await ask('links', { view, target: { key: group.key } });
  expect(links.retained).toBe(group.size);
  expect(links.keptBy.links.map(({ name }) => name)).toEqual([
    '_start',
    'ui::draw()',
    'zip::inflate(int)',
  ]);
});

test('after a rebuild, an added symbol says which changed function brought it in', async () => {
  const { ask, view, file, line, page } = await rebuilt(OLD, NEW);
  const changes = { baseline: 'previous' };
  expect((await page(changes)).totals.size).toBe(file.census.growth.shipped);
  const { row } = await line('zip::step', changes);
  const { broughtInBy } = await ask('links', { view: { ...view, ...changes }, target: { row } });
  expect(broughtInBy.links.map(({ name }) => name)).toEqual(['ui::draw()', 'zip::inflate(int)']);
});

test('firmware has RAM beside flash, and the growth of each', async () => {
  const { ask, file, view, page } = await rebuilt(FIRMWARE, FIRMWARE_2);
  expect(view.measure).toBe('flash');
  expect(file.census.growth).toMatchObject({ flash: 800, ram: -800 });
  const { rows } = await page({ groupBy: ['region'] }, ['ram']);
  expect(rows.reduce((sum, row) => sum + row.sums.ram, 0)).toBe(5072 - 800);
  expect((await ask('diffInfo', { baseline: 'previous', measure: 'flash' })).memory).toEqual({
    flash: 800,
    ram: -800,
  });
});

test('groups exported for people look like the view', async () => {
  const { ask, view, page } = await open(NEW);
  const [assets] = (await page()).rows;
  const subject = { type: 'groups', view: { ...view, expanded: [assets.key] } };
  const text = new TextDecoder().decode(
    await ask('export', { subject, format: 'markdown', path: null }),
  );
  expect(text).toMatch(
    /\| `assets` \| 2\.\d KiB \| [\d.]+% \| 1 \|\n\| `· assets::logo\(\)` \| 2\.\d KiB/,
  );
  expect(text).not.toContain('net::greet');
});

test('sections are exported with their addresses and regions', async () => {
  const { ask, view } = await open(FIRMWARE);
  const bytes = await ask('export', {
    subject: { type: 'sections', view },
    format: 'json',
    path: null,
  });
  const data = JSON.parse(new TextDecoder().decode(bytes)).find(
    ({ section }) => section === '.data',
  );
  expect(data).toMatchObject({
    region: 'RAM',
    address: expect.stringMatching(/^0x2000/),
    loadAddress: expect.stringMatching(/^0x800/),
  });
});
