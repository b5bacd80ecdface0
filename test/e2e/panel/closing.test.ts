// What is left when a tab or its window is closed during an export.
import { readdirSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { useVSCode } from '../harness';
import { PanelDriver } from './driver';
import { elfOf, elfWith } from './elf';

const MANY = elfWith(1_000_000, (i) => [`v${i}`, 1]);

const code = useVSCode({
  files: { 'busy/small.o': elfOf({ alpha: 1 }), 'dies/many.o': MANY, 'reloads/many.o': MANY },
});
const panel = new PanelDriver(code);
beforeEach(() =>
  code.host(() => {
    const workers = (globalThis.workers = new Set());
    process.on('worker', (worker) =>
      workers.add(worker.once('exit', () => workers.delete(worker))),
    );
  }),
);
afterEach(() => code.closeAll());

const workerCount = () => code.host(() => globalThis.workers.size);
const cancel = () => code.notification('Exporting').getByRole('button', { name: 'Cancel' }).click();
const closeTab = () => code.command('workbench.action.closeActiveEditor');

async function startExport(name: string) {
  await panel.button('Export').click();
  await panel.pick('JSON Lines');
  await panel.choosePath('Export', name);
}

test.each([
  ['cancelled and then closed', [cancel, closeTab]],
  ['closed and then cancelled', [closeTab, cancel]],
])('a worker that never answers ends when its export is %s', async (_, steps) => {
  await panel.open('busy/small.o');
  // To its client, a worker that gets no message is one that is in a loop with no checkpoint.
  await code.host(() => globalThis.workers.forEach((worker) => (worker.postMessage = () => {})));
  await startExport('busy/out.jsonl');
  await code.notification('Exporting').waitFor();
  expect(await workerCount()).toBe(1);
  for (const step of steps) await step();
  await expect.poll(workerCount).toBe(0);
  expect(readdirSync(code.path('busy'))).toEqual(['small.o']);
});

test('no part of an export is left when its worker dies', async () => {
  await panel.open('dies/many.o');
  await startExport('dies/out.jsonl');
  await expect.poll(() => readdirSync(code.path('dies'))).toHaveLength(2);
  await code.host(() => [...globalThis.workers][0].terminate());
  expect(readdirSync(code.path('dies'))).toEqual(['many.o']);
});

test('nor when its window is reloaded', async () => {
  await panel.open('reloads/many.o');
  await startExport('reloads/out.jsonl');
  const temporaries = () => readdirSync(code.path('reloads')).filter((name) => /tmp$/.test(name));
  await expect.poll(temporaries).toHaveLength(1);
  await code.reload();
  await expect.poll(temporaries).toEqual([]);
});
