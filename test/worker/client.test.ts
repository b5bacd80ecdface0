// The real worker thread, through its client.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, watch, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { TableClient } from '../../src/worker/client';
import { makeElf } from '../support/make-elf.mjs';
import { PROGRAM } from '../support/tables';

const folder = mkdtempSync(join(tmpdir(), 'symscope-worker-'));
const script = join(folder, 'worker.js');
await build({
  entryPoints: ['src/worker/main.ts'],
  outfile: script,
  bundle: true,
  platform: 'node',
});
afterAll(() => rmSync(folder, { recursive: true }));

async function open(symbols) {
  const client = new TableClient(script, () => expect.unreachable());
  onTestFinished(() => client.dispose());
  const file = { path: 'test.elf', bytes: new Uint8Array(makeElf(symbols)) };
  return { client, info: await client.request('open', { file, print: {} }) };
}

function rows(client, filter, options = undefined) {
  const view = {
    baseline: null,
    filter,
    groupBy: [],
    sort: { by: 'size', descending: true },
    expanded: [],
  };
  return client.request('rows', { view, fields: [], start: 0, count: 10 }, options);
}

test('opens a file, and reports why another does not open', async () => {
  const { client, info } = await open(PROGRAM);
  expect(info).toMatchObject({ symbolCount: 13, malformedCount: 1, hasCrates: true, growth: null });
  const file = { path: join(folder, 'absent') };
  await expect(client.request('open', { file, print: {} })).rejects.toMatchObject({
    code: 'unreadable',
  });
  expect((await rows(client, '')).lineCount).toBe(13);
});

test('a runaway regular expression is stopped, and the table stays open', async () => {
  const { client } = await open([{ name: `${'a'.repeat(60)}b`, size: 1 }]);
  await expect(rows(client, '/^(a+)+$/')).rejects.toMatchObject({ code: 'slow-regex' });
  expect((await rows(client, '/^a+b$/')).lineCount).toBe(1);
});

test('a cancelled request is rejected, and the next is answered', async () => {
  const { client } = await open(PROGRAM);
  const controller = new AbortController();
  const first = rows(client, 'draw', { signal: controller.signal });
  controller.abort();
  await expect(first).rejects.toMatchObject({ code: 'cancelled' });
  expect((await rows(client, 'http')).lineCount).toBe(2);
});

describe('while every byte is counted', () => {
  /** Too large for counting to be a part of opening. */
  const LARGE = Array.from({ length: 100_000 }, (_, i) => ({ name: `v${i}`, size: 1 }));

  /** Sends them all before the worker has started. Gives the answers, in the order of their arrival. */
  async function afterCount(requests) {
    const client = new TableClient(script, () => expect.unreachable());
    onTestFinished(() => client.dispose());
    const file = { path: 'test.elf', bytes: new Uint8Array(makeElf(LARGE)) };
    const answers = new Map();
    const all = { open: ['open', { file, print: {} }], count: ['count', null], ...requests };
    await Promise.all(
      Object.entries<[never, never]>(all).map(async ([name, request]) =>
        answers.set(name, await client.request(...request)),
      ),
    );
    return answers;
  }

  function page(measure) {
    const sort = { by: 'demangled', descending: true };
    const view = { baseline: null, measure, filter: 'v777', groupBy: [], sort, expanded: [] };
    return ['rows', { view, fields: [], start: 0, count: 1 }];
  }

  test('the symbols are answered for, and what needs the count waits', async () => {
    const answers = await afterCount({ parts: page('shipped'), symbols: page('symbols') });
    expect([...answers.keys()]).toEqual(['open', 'symbols', 'count', 'parts']);
    expect(answers.get('symbols').lineCount).toBe(111);
    expect(answers.get('symbols').rows[0].values.demangled).toBe('v77799');
    expect(answers.get('count').census).not.toBeNull();
  });

  test('no query passes a request that may change its answer', async () => {
    const print = ['setPrintOptions', { print: { noParams: true } }];
    const answers = await afterCount({ print, symbols: page('symbols') });
    expect([...answers.keys()]).toEqual(['open', 'count', 'print', 'symbols']);
  });
});

test('a worker that dies fails its requests and says so', async () => {
  const dying = join(folder, 'dying.js');
  writeFileSync(dying, 'throw new Error("out of luck")');
  const deaths = [];
  const client = new TableClient(dying, (failure) => deaths.push(failure.message));
  await expect(rows(client, '')).rejects.toMatchObject({ code: 'died' });
  await client.dispose();
  expect(deaths).toEqual(['The worker stopped: out of luck']);
});

describe('an export', () => {
  const MANY = Array.from({ length: 200_000 }, (_, i) => ({ name: `v${i}`, size: 1 }));

  function exportTo(client, path) {
    const view = { baseline: null, filter: '', groupBy: [], sort: { by: 'size' }, expanded: [] };
    const subject = { type: 'rows', view, fields: ['name', 'size', 'address'] };
    return client.request('export', { subject, format: 'jsonl', path });
  }

  test('that is stopped with its worker leaves the folder as it was', async () => {
    const { client } = await open(MANY);
    const target = mkdtempSync(join(folder, 'stopped-'));
    writeFileSync(join(target, 'out'), 'earlier');
    const watcher = watch(target);
    onTestFinished(() => watcher.close());
    const outcome = exportTo(client, join(target, 'out')).catch((error) => error.code);
    await once(watcher, 'change');
    await client.dispose();
    expect(await outcome).toBe('cancelled');
    expect(readdirSync(target)).toEqual(['out']);
    expect(readFileSync(join(target, 'out'), 'utf8')).toBe('earlier');
  });

  test('that has finished outlasts its worker', async () => {
    const { client } = await open(PROGRAM);
    const target = mkdtempSync(join(folder, 'finished-'));
    await exportTo(client, join(target, 'out'));
    await client.dispose();
    expect(readFileSync(join(target, 'out'), 'utf8').trim().split('\n')).toHaveLength(13);
  });

  test.skipIf(process.platform === 'win32')('to a pipe is refused', async () => {
    const { client } = await open(PROGRAM);
    spawnSync('mkfifo', [join(folder, 'pipe')]);
    await expect(exportTo(client, join(folder, 'pipe'))).rejects.toThrow('a pipe or a device');
  });
});
