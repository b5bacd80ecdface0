// What the panel waits for: the worker's answers, without VS Code around it.
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT } from '../../scripts/lib/run.mjs';
import { median, printTable } from './measure.mjs';

const OPENING = {
  baseline: null,
  filter: '',
  measure: 'shipped',
  groupBy: ['component', 'namespace'],
  sort: { by: 'size', descending: true },
  expanded: [],
};
const SYMBOLS = { measure: 'symbols', groupBy: ['crate', 'namespace'] };
const SCROLL_INTERVAL_MS = 100;
const flatBy = (by) => ({ groupBy: [], sort: { by, descending: false } });

/** Each is asked once, so nothing is left over from an earlier answer to the same. */
const CHANGES = {
  'first search, "a"': { filter: 'a' },
  'search, "vector"': { filter: 'vector' },
  'search that finds nothing': { filter: 'no such text' },
  'regular expression': { filter: '/get.*value/' },
  'size>1k kind:function': { filter: 'size>1k kind:function' },
  'sort by size': flatBy('size'),
  'sort by name': flatBy('demangled'),
  'sort by address': flatBy('address'),
  'group by kind': { groupBy: ['kind'] },
  'group by namespace': { groupBy: ['namespace'] },
  'group by base': { groupBy: ['base'] },
  'group by generic': { groupBy: ['generic'] },
};

async function loadClient(scratch) {
  const outfile = join(scratch, 'client.mjs');
  const entryPoints = [join(ROOT, 'src', 'worker', 'client.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });
  return (await import(pathToFileURL(outfile))).TableClient;
}

/** Waits until this process, and so the worker, has stopped using the processor. */
async function idle() {
  for (let used = Infinity; used > 20_000;) {
    const before = process.cpuUsage();
    await sleep(500);
    used = process.cpuUsage(before).user;
  }
}

async function session(TableClient, path) {
  const times = {};
  const client = new TableClient(join(ROOT, 'dist', 'worker.js'), () => {});
  const rows = (change) => {
    const view = { ...OPENING, ...change };
    return client.request('rows', { view, fields: ['size', 'section'], start: 0, count: 100 });
  };
  const time = async (title, work) => {
    const start = performance.now();
    await work();
    times[title] = performance.now() - start;
  };
  await time('open, to the first rows', async () => {
    await client.request('open', { file: { path }, print: {} });
    await rows(SYMBOLS);
  });
  const waits = [];
  await time('then counting every byte', async () => {
    let isCounted = false;
    const counting = rows({}).finally(() => (isCounted = true));
    while (!isCounted) {
      const start = performance.now();
      await rows(SYMBOLS);
      waits.push(performance.now() - start);
      await Promise.race([counting, sleep(SCROLL_INTERVAL_MS)]);
    }
    await counting;
  });
  times['  a page of symbols meanwhile, median'] = median(waits);
  times['  and at worst'] = Math.max(...waits);
  await time('then idle after', idle);
  for (const [title, change] of Object.entries(CHANGES)) await time(title, () => rows(change));
  const canvas = { zoom: null, width: 1400, height: 800, headerHeight: 16 };
  await time('treemap', () => client.request('treemap', { ...OPENING, ...canvas }));
  const keys = { rowKeys: ['component'], columnKeys: ['kind'], value: 'size' };
  await time('pivot', () => client.request('pivot', { ...OPENING, ...keys }));
  await client.dispose();
  return times;
}

export async function queries({ files, runs, scratch }) {
  const TableClient = await loadClient(scratch);
  const columns = [];
  for (const file of files) {
    const sessions = [];
    while (sessions.length < runs) sessions.push(await session(TableClient, file));
    columns.push(sessions);
  }
  const rows = Object.keys(columns[0][0]).map((title) => [
    title,
    ...columns.map((sessions) => `${median(sessions.map((times) => times[title])).toFixed(0)} ms`),
  ]);
  printTable("The worker's answers", [['', ...files.map((file) => basename(file))], ...rows]);
}
