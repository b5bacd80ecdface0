import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { beforeAll, afterEach, describe, expect, test } from 'vitest';
import { useVSCode } from '../harness';
import { eventually, fixture, PanelDriver } from './driver';
import { elfOf } from './elf';

const SMALL = elfOf({ alpha: 300, beta: 200, gamma: 100 });

const code = useVSCode({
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
    'libc.so': 'GROUP ( /lib/libc.so.6 )\n',
    'cut.elf': fixture('shapes.elf').subarray(0, 40),
  },
});
const panel = new PanelDriver(code);
beforeAll(() => code.page.setDefaultTimeout(45_000)); // TEMP
afterEach(({ task }) => code.screenshot(`panel-${task.name}`).then(() => code.closeAll()));

const activeEditor = () =>
  code.host((vscode) => vscode.window.tabGroups.activeTabGroup.activeTab?.input.viewType ?? 'text');

describe('opening', () => {
  test.each(['libshapes.so.1.2', 'libshapes.a', 'shapes.wasm'])(
    '%s opens by default',
    async (name) => {
      await code.open(name);
      await eventually(() => panel.names()).toContain('geometry');
    },
  );

  test('a file with no extension opens from the Explorer, the picker and Reopen With', async () => {
    await panel.menu(code.page.getByRole('treeitem', { name: 'program' }), 'Open Symbol Table');
    await eventually(() => panel.names()).toEqual(['alpha', 'beta', 'gamma']);
    await code.closeAll();

    await code.palette('Symscope: Open Symbol Table');
    await panel.choosePath('Open Symbol Table', 'program');
    await eventually(activeEditor).toBe('symscope.symbolTable');
    await code.closeAll();

    await code.open('program');
    expect(await activeEditor()).toBe('text');
    await code.palette('Reopen Editor With...');
    await code.pick('Symbol Table');
    await eventually(() => panel.names()).toEqual(['alpha', 'beta', 'gamma']);
  });

  test('a linker script is offered the text editor', async () => {
    await code.open('libc.so');
    await eventually(() => panel.text('.placeholder')).toMatch(/is a text file.*linker script/s);
    expect(await panel.violations()).toEqual([]);
    await panel.button('Open in Text Editor').click();
    await code.page.locator('.view-line', { hasText: 'GROUP' }).waitFor();
  });

  test('a damaged file says what is wrong, and shows once it is whole', async () => {
    await code.open('cut.elf');
    await eventually(() => panel.text('.placeholder')).toMatch(/Cannot read cut.elf.*cut short/is);
    code.write('cut.elf', SMALL);
    await eventually(() => panel.names()).toEqual(['alpha', 'beta', 'gamma']);
  });

  test('the page runs no script but its own', async () => {
    await panel.open('small.o');
    const ran = await panel.grid.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'ran = 1' }));
      return 'ran' in window;
    });
    expect(ran).toBe(false);
  });

  test('a file of a virtual file system opens, reloads and exports', async () => {
    await code.host((vscode, base64) => {
      const changed = new vscode.EventEmitter();
      const files = (globalThis.memory = new Map([['/lib.so', Buffer.from(base64, 'base64')]]));
      vscode.workspace.registerFileSystemProvider('memory', {
        onDidChangeFile: changed.event,
        watch: () => ({ dispose() {} }),
        stat(uri) {
          if (uri.path !== '/' && !files.has(uri.path)) throw vscode.FileSystemError.FileNotFound();
          return { type: uri.path === '/' ? 2 : 1, ctime: 0, mtime: 0, size: 0 };
        },
        readDirectory: () => [...files.keys()].map((path) => [path.slice(1), 1]),
        readFile: (uri) => files.get(uri.path),
        writeFile(uri, bytes) {
          files.set(uri.path, bytes);
          changed.fire([{ type: vscode.FileChangeType.Changed, uri }]);
        },
      });
      return vscode.commands.executeCommand(
        'symscope.openSymbolTable',
        vscode.Uri.parse('memory:/lib.so'),
      );
    }, SMALL.toString('base64'));
    await eventually(() => panel.names()).toEqual(['alpha', 'beta', 'gamma']);

    await code.host(
      (vscode, base64) =>
        vscode.workspace.fs.writeFile(
          vscode.Uri.parse('memory:/lib.so'),
          Buffer.from(base64, 'base64'),
        ),
      elfOf({ delta: 1 }).toString('base64'),
    );
    await eventually(() => panel.names()).toEqual(['delta']);

    await panel.button('Export').click();
    await panel.pick('JSON');
    await code.page.locator('.quick-input-list', { hasText: 'lib.so' }).waitFor();
    await code.page.getByRole('button', { name: 'OK' }).click();
    await code.notification('Exported').waitFor();
    const text = await code.host(() =>
      Buffer.from(globalThis.memory.get('/lib.so.json')).toString(),
    );
    expect(JSON.parse(text)).toMatchObject([{ name: 'delta', size: 1 }]);
  });
});

test('a universal file has an architecture picker, and the choice is kept', async () => {
  await panel.open('shapes.fat');
  const picker = () => panel.view.getByRole('combobox', { name: 'Architecture' });
  const first = await picker().inputValue();
  const other = (await picker().locator('option').allTextContents()).find((arch) => arch !== first);
  const before = await panel.text('.count');
  await picker().selectOption(other);
  await eventually(() => panel.text('.count')).not.toBe(before);
  await code.closeAll();
  await panel.open('shapes.fat');
  expect(await picker().inputValue()).toBe(other);
});

test('a stripped file takes its own debug file, and no other', async () => {
  await code.openPanel('stripped.elf');
  await panel.button('Choose Debug File…').first().click();
  await panel.choosePath('Choose the Debug File', 'away/other.debug');
  await eventually(() => panel.text('.banner.error')).toMatch(/match|another/);
  expect(await panel.violations()).toEqual([]);
  await panel.button('Choose Debug File…').first().click();
  await panel.choosePath('Choose the Debug File', 'away/stripped.debug');
  await eventually(() => panel.text('.count')).toMatch(/^50 symbols/);
  expect(await panel.view.locator('.banner').count()).toBe(0);
});

test('a file outside the workspace reloads with its view, and outlives a clean build', async () => {
  code.write('../out/app.o', SMALL);
  await panel.open('../out/app.o');
  await panel.filter('-beta');
  await panel.sortBy('Size');
  code.write('../out/app.o', elfOf({ alpha: 300, beta: 200, gamma: 100 + 12_698 }));
  await eventually(() => panel.names()).toEqual(['alpha', 'gamma']);
  await panel.button('+12.4 KiB since the last build').click();
  await eventually(() => panel.column('delta')).toEqual(['+12.4 KiB']);
  await panel.button('Close Comparison').click();

  code.write('../out/app.o', SMALL.subarray(0, 40));
  await eventually(() => panel.text('.banners')).toMatch(/changed and cannot be read/);
  rmSync(code.path('../out'), { recursive: true });
  await eventually(() => panel.text('.banners')).toMatch(/was deleted/);
  await panel.sortBy('Size');
  expect(await panel.names()).toEqual(['gamma', 'alpha']);
  code.write('../out/app.o', SMALL);
  await eventually(() => panel.names()).toEqual(['alpha', 'gamma']);
  expect(await panel.text('.banners')).toBe('');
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

  test('refuses the inspected file, under any name', async () => {
    mkdirSync(code.path('links'));
    symlinkSync(code.path('small.o'), code.path('links/alias.csv'));
    await panel.open('small.o');
    await panel.button('Export').click();
    await panel.pick('CSV');
    await panel.choosePath('Export', 'links/alias.csv');
    await code.page.getByText('already exists').waitFor();
    await code.page.getByRole('button', { name: 'OK' }).click();
    await eventually(() => panel.text('.banner.error')).toMatch(/being inspected/);
    expect(readFileSync(code.path('small.o')).equals(SMALL)).toBe(true);
  });
});

describe('workers', () => {
  /** Notes the workers that start in the extension host from now on, until they end. */
  const trackWorkers = () =>
    code.host(() => {
      const workers = (globalThis.workers = new Set());
      process.on('worker', (worker) => {
        workers.add(worker.once('exit', () => workers.delete(worker)));
      });
    });
  const workerCount = () => code.host(() => globalThis.workers.size);

  test('one that dies shows an error, and Retry brings the view back', async () => {
    await trackWorkers();
    await panel.open('small.o');
    await panel.filter('beta');
    await code.host(() => [...globalThis.workers][0].terminate());
    await eventually(() => panel.text('.placeholder')).toMatch(/The worker stopped/);
    await panel.button('Retry').click();
    await eventually(() => panel.names()).toEqual(['beta']);
  });

  test('loading shows progress, and closing the tab ends it', async () => {
    await trackWorkers();
    await code.host((vscode) => {
      vscode.workspace.registerFileSystemProvider('stalled', {
        onDidChangeFile: new vscode.EventEmitter().event,
        watch: () => ({ dispose() {} }),
        stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: 1 }),
        readFile: () => new Promise(() => {}),
      });
      const uri = vscode.Uri.parse('stalled:/slow.so');
      return vscode.commands.executeCommand('symscope.openSymbolTable', uri);
    });
    await panel.view.getByRole('progressbar').waitFor();
    expect(await panel.text('.placeholder')).toMatch(/Reading slow.so.*Close the tab to cancel/s);
    expect(await workerCount()).toBe(1);
    await code.closeAll();
    await eventually(workerCount).toBe(0);
  });

  test('50 panels leave no worker and no watcher behind', async () => {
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
    await eventually(async () => [await workerCount(), await watchers()]).toEqual([1, 1]);
    await code.closeAll();
    await eventually(async () => [await workerCount(), await watchers()]).toEqual([0, 0]);
  });
});
