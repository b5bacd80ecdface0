import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { useVSCode } from '../harness';
import { fixture, fixturePath, PanelDriver } from './driver';
import { elfOf, elfWith } from './elf';
import { mountMemory } from './memory-files';

const SMALL = elfOf({ alpha: 300, beta: 200, gamma: 100 });

// The workspace is in Restricted Mode, where everything has to work as well.
const code = useVSCode({
  trusted: false,
  files: {
    program: SMALL,
    'small.o': SMALL,
    'libshapes.so.1.2': fixture('shapes.elf'),
    'libshapes.a': fixture('libshapes.a'),
    'shapes.wasm': fixture('shapes.wasm'),
    'shapes.fat': fixture('shapes.fat'),
    'stripped.elf': fixture('shapes-stripped.elf'),
    'away/stripped.debug': fixture('shapes-stripped.debug'),
    'away/other.debug': fixture('inventory.elf'),
    'addon.node': fixture('shapes.elf'),
    'libmixed.a': fixture('libmixed.a'),
    'empty.o': elfOf({}),
    'libc.so': 'GROUP ( /lib/libc.so.6 )\n',
    'cut.elf': fixture('shapes.elf').subarray(0, 40),
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

describe('opening', () => {
  test.each(['libshapes.so.1.2', 'libshapes.a', 'shapes.wasm'])(
    '%s opens by default',
    async (name) => {
      await code.open(name);
      await expect.poll(() => panel.names()).toContain('geometry');
    },
  );

  test('a file with no extension opens from the Explorer, the picker, its tab and Reopen With', async () => {
    const tabMenu = async (entry: string) => {
      await code.open('program');
      await code.page.getByText('Open Anyway').waitFor();
      await panel.menu(code.page.getByRole('tab', { name: /^program/ }), entry);
    };
    const ways = [
      () => panel.menu(code.page.getByRole('treeitem', { name: 'program' }), 'Open Symbol Table'),
      async () => {
        await code.palette('Symscope: Open Symbol Table');
        await code.page.locator('.quick-input-list').getByText('addon.node').waitFor();
        await panel.pick('Browse…');
        await panel.choosePath('Open Symbol Table', 'program');
      },
      () => tabMenu('Open Symbol Table'),
      async () => {
        await tabMenu('Reopen Editor With...');
        await code.pick('Symbol Table');
      },
    ];
    for (const open of ways) {
      await open();
      await expect.poll(() => panel.symbols()).toEqual(['alpha', 'beta', 'gamma']);
      await code.closeAll();
      await code.page.locator('iframe.webview').waitFor({ state: 'detached' });
    }
  });

  test('a linker script is offered the text editor', async () => {
    await code.open('libc.so');
    await expect.poll(() => panel.text('.placeholder')).toMatch(/has no symbols.*linker script/s);
    expect(await panel.violations()).toEqual([]);
    await panel.button('Open in Text Editor').click();
    await code.page.locator('.view-line', { hasText: 'GROUP' }).waitFor();
  });

  test.each(['Dockerfile.debug', '.env.debug', 'config.debug', 'mesh.node', 'cube.obj'])(
    '%s is text, and opens as text',
    async (name) => {
      code.write(name, 'plain words\n');
      await code.open(name);
      await code.page.locator('.view-line', { hasText: 'plain' }).waitFor();
      await expect.poll(() => code.page.getByRole('tab', { name }).count()).toBe(1);
    },
  );

  test.each(['away/stripped.debug', 'addon.node'])(
    '%s is a binary, and opens here',
    async (name) => {
      await code.open(name);
      await expect.poll(() => panel.names()).toContain('geometry');
    },
  );

  test('a damaged file says what is wrong, and shows once it is whole', async () => {
    await code.open('cut.elf');
    await expect.poll(() => panel.text('.placeholder')).toMatch(/Cannot read cut.elf.*cut short/is);
    code.write('cut.elf', SMALL);
    await expect.poll(() => panel.symbols()).toEqual(['alpha', 'beta', 'gamma']);
  });

  test('the page runs no script but its own', async () => {
    await panel.open('small.o');
    const ran = await panel.grid.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'ran = 1' }));
      return 'ran' in window;
    });
    expect(ran).toBe(false);
  });

  test('a file of a virtual file system opens, reloads and exports to the workspace', async () => {
    const memory = await mountMemory(code, 'memory', { 'lib.so': SMALL });
    await memory.open('lib.so');
    await panel.measure('Symbols');
    await expect.poll(() => panel.names()).toEqual(['alpha', 'beta', 'gamma']);
    await memory.write('lib.so', elfOf({ delta: 1 }));
    await expect.poll(() => panel.names()).toEqual(['delta']);

    await panel.button('Export').click();
    await panel.pick('JSON');
    const dialog = code.page.locator('.quick-input-box input');
    await expect.poll(() => dialog.inputValue()).toBe(code.path('lib.so.json'));
    await panel.choosePath('Export', 'lib.so.json');
    await code.notification('Exported').waitFor();
    const rows = JSON.parse(readFileSync(code.path('lib.so.json'), 'utf8'));
    expect(rows).toMatchObject([{ name: 'delta', size: 1 }]);
  });

  test('a dSYM bundle opens from the Explorer', async () => {
    const bundle = 'shapes-stripped.macho.dSYM';
    cpSync(fixturePath(bundle), code.path(bundle), { recursive: true });
    await panel.menu(code.page.getByRole('treeitem', { name: bundle }), 'Open Symbol Table');
    await expect.poll(() => panel.names()).toContain('geometry');
  });
});

test('a notice names the members that were skipped, and can be dismissed', async () => {
  await panel.open('libmixed.a');
  expect(await panel.text('.banners')).toMatch(/bitcode/);
  await panel.button('Dismiss').click();
  await expect.poll(() => panel.text('.banners')).toBe('');
});

test('a file with no symbols leads to its sections', async () => {
  await code.openPanel('empty.o');
  await panel.measure('Symbols');
  await expect.poll(() => panel.text('.placeholder h2')).toBe('This file has no symbols');
  expect(await panel.violations()).toEqual([]);
  await panel.button('Show Sections').click();
  await panel.view.getByRole('rowheader', { name: '.symtab' }).waitFor();
});

test('a universal file has an architecture picker, and the choice is kept', async () => {
  await panel.open('shapes.fat');
  const picker = () => panel.view.getByRole('combobox', { name: 'Architecture' });
  const first = await picker().inputValue();
  const other = (await picker().locator('option').allTextContents()).find((arch) => arch !== first);
  const before = await panel.text('.count');
  await picker().selectOption(other);
  await expect.poll(() => panel.text('.count')).not.toBe(before);
  await code.closeAll();
  await panel.open('shapes.fat');
  expect(await picker().inputValue()).toBe(other);
});

test('a stripped file takes its own debug file, and no other', async () => {
  await code.openPanel('stripped.elf');
  await panel.measure('Symbols');
  await panel.button('Choose Debug File…').first().click();
  await panel.choosePath('Choose the Debug File', 'away/other.debug');
  await expect.poll(() => panel.text('.banner.error')).toMatch(/match|another/);
  expect(await panel.violations()).toEqual([]);
  await panel.button('Choose Debug File…').first().click();
  await panel.choosePath('Choose the Debug File', 'away/stripped.debug');
  await expect.poll(() => panel.text('.count')).toMatch(/^50 symbols/);
  expect(await panel.view.locator('.banner').count()).toBe(0);
});

test('a file outside the workspace reloads with its view, and outlives a clean build', async () => {
  code.write('../out/app.o', SMALL);
  await panel.open('../out/app.o');
  await panel.filter('-beta');
  await panel.sortBy('Size');
  code.write('../out/app.o', elfOf({ alpha: 300, beta: 200, gamma: 100 + 12_698 }));
  await expect.poll(() => panel.names()).toEqual(['alpha', 'gamma']);
  await panel.button('+12.4 KiB since the last build').click();
  await expect.poll(() => panel.column('delta')).toEqual(['+12.4 KiB']);
  await panel.button('Close Comparison').click();

  code.write('../out/app.o', SMALL.subarray(0, 40));
  await expect.poll(() => panel.text('.banners')).toMatch(/changed and cannot be read/);
  rmSync(code.path('../out'), { recursive: true });
  await expect.poll(() => panel.text('.banners')).toMatch(/was deleted/);
  await panel.sortBy('Size');
  expect(await panel.names()).toEqual(['gamma', 'alpha']);
  code.write('../out/app.o', SMALL);
  await expect.poll(() => panel.names()).toEqual(['alpha', 'gamma']);
  expect(await panel.text('.banners')).toBe('');
});

test('a touch keeps the last build, and a file that is moved back is there again', async () => {
  const [path, away] = [code.path('moved.o'), code.path('moved.away')];
  code.write('moved.o', SMALL);
  await panel.open('moved.o');
  code.write('moved.o', elfOf({ alpha: 300, beta: 200, gamma: 150 }));
  const growth = panel.button('+50 B since the last build');
  await growth.waitFor();
  for (const touch of [false, true]) {
    renameSync(path, away);
    await expect.poll(() => panel.text('.banners')).toMatch(/was deleted/);
    if (touch) utimesSync(away, 1, 1);
    renameSync(away, path);
    await expect.poll(() => panel.text('.banners')).toBe('');
    expect(await growth.count()).toBe(1);
  }
});

test('a file that is rebuilt behind another tab is up to date on return', async () => {
  code.write('hidden.o', SMALL);
  await panel.open('hidden.o');
  await code.open('libc.so', 'default');
  code.write('hidden.o', elfOf({ delta: 1 }));
  await code.openPanel('hidden.o');
  await expect.poll(() => panel.names()).toEqual(['delta']);
});

describe('export', () => {
  test('writes the filtered, sorted view', async () => {
    await panel.open('small.o');
    await panel.filter('-beta');
    await panel.sortBy('Size');
    await panel.button('Export').click();
    await panel.pick('CSV');
    await panel.choosePath('Export', 'out.csv');
    await code.notification('Exported as CSV').waitFor();
    const lines = readFileSync(code.path('out.csv'), 'utf8').trim().split('\n');
    expect(lines.map((line) => line.split(',')[0])).toEqual(['name', 'gamma', 'alpha']);
  });

  test('goes on when its tab is closed', async () => {
    code.write(
      'long/many.o',
      elfWith(300_000, (i) => [`v${i}`, 1]),
    );
    await panel.open('long/many.o');
    await panel.button('Export').click();
    await panel.pick('JSON Lines');
    await panel.choosePath('Export', 'long/many.jsonl');
    await expect.poll(() => readdirSync(code.path('long'))).toHaveLength(2);
    await code.command('workbench.action.closeActiveEditor');
    await code.notification('Exported').waitFor();
    expect(readdirSync(code.path('long')).sort()).toEqual(['many.jsonl', 'many.o']);
    expect(readFileSync(code.path('long/many.jsonl'), 'utf8').split('\n')).toHaveLength(300_001);
  });

  test('refuses the inspected file, under any name', async () => {
    mkdirSync(code.path('links'));
    symlinkSync(code.path('small.o'), code.path('links/alias.csv'));
    await panel.open('small.o');
    await panel.button('Export').click();
    await panel.pick('CSV');
    await panel.choosePath('Export', 'links/alias.csv');
    await code.page.getByText('already exists').waitFor();
    await code.page.getByRole('button', { name: 'OK' }).click();
    await expect.poll(() => panel.text('.banner.error')).toMatch(/being inspected/);
    expect(readFileSync(code.path('small.o')).equals(SMALL)).toBe(true);
  });
});

describe('workers', () => {
  /** Notes the workers that start in the extension host from now on. */
  const trackWorkers = () =>
    code.host(() => {
      const { running, seen } = (globalThis.workers = { running: new Set(), seen: [] });
      process.on('worker', (worker) => {
        running.add(worker.once('exit', () => running.delete(worker)));
        seen.push(new WeakRef(worker));
      });
    });
  const workerCount = () => code.host(() => globalThis.workers.running.size);

  test('one that dies shows an error, and Retry brings the view back', async () => {
    await trackWorkers();
    await panel.open('small.o');
    await panel.filter('beta');
    await code.host(() => [...globalThis.workers.running][0].terminate());
    await expect.poll(() => panel.text('.placeholder')).toMatch(/The worker stopped/);
    await panel.button('Retry').click();
    await expect.poll(() => panel.names()).toEqual(['beta']);
  });

  test('loading shows progress, and closing the tab ends it', async () => {
    await trackWorkers();
    await (await mountMemory(code, 'stalled', { 'slow.so': null })).open('slow.so');
    await panel.view.getByRole('progressbar').waitFor();
    expect(await panel.text('.placeholder')).toMatch(/Reading slow.so.*Close the tab to cancel/s);
    expect(await workerCount()).toBe(1);
    expect(await panel.violations()).toEqual([]);
    await code.closeAll();
    await expect.poll(workerCount).toBe(0);
  });

  test('50 panels leave no worker, watcher or table behind', async () => {
    const watchers = () =>
      code.host((_vscode, path) => {
        // All who watch a path share one watcher, so its listeners tell how many there are.
        const fs = process.getBuiltinModule('fs');
        const listener = () => {};
        const count = fs.watchFile(path, listener).listenerCount('change') - 1;
        fs.unwatchFile(path, listener);
        return count;
      }, code.path('small.o'));
    await trackWorkers();
    for (let i = 1; i < 50; i++) {
      await code.openPanel('small.o');
      await code.command('workbench.action.closeActiveEditor');
    }
    await panel.open('small.o');
    await expect.poll(async () => [await workerCount(), await watchers()]).toEqual([1, 1]);
    await code.closeAll();
    await expect.poll(async () => [await workerCount(), await watchers()]).toEqual([0, 0]);

    // A panel holds its table, and a table its worker, so neither outlives the worker's object.
    const retained = () =>
      code.host(() => {
        process.getBuiltinModule('v8').setFlagsFromString('--expose-gc');
        process.getBuiltinModule('vm').runInNewContext('gc')();
        const { seen } = globalThis.workers;
        return `${seen.filter((worker) => worker.deref()).length} of ${seen.length}`;
      });
    await expect.poll(retained).toBe('0 of 50');
  });
});
