import { readFileSync, rmSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { at, fixturePath } from '../binary/dwarf/fixtures';
import { useVSCode } from './harness';
import { PanelDriver } from './panel/driver';

const read = (name) => readFileSync(fixturePath(name));
const lineOf = (file, text) => Number(at(file, text).split(':')[1]);
const RUST_LIBRARY = 'toolchains/stable/lib/rustlib/src/rust/library';

/** The program, as if it had been built in another folder of the same length as /fixtures. */
function builtIn(folder) {
  return Buffer.from(
    read('bin/clang-v5.elf').toString('latin1').replaceAll('/fixtures', folder),
    'latin1',
  );
}

const code = useVSCode({
  trusted: false,
  files: {
    'out/program.elf': read('bin/clang-v5.elf'),
    'out/windows.elf': builtIn('C:\\ci\\src'),
    'out/no-debug.elf': read('bin/no-debug.elf'),
    'out/folded.elf': read('bin/folded.elf'),
    'out/members.o': read('bin/members-gcc.o'),
    'out/rust.o': read('bin/rust-library.o'),
    'app/main.c': read('src/main.c'),
    'app/lib/other.c': read('src/lib/other.c'),
    'decoy/other.c': '',
    'one/twins.c': read('src/twins.c'),
    'two/twins.c': read('src/twins.c'),
    'names.txt': '_ZNK4shop4Till5totalEi\n',
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

/** The active text editor's file and line, and the word at its cursor. */
const cursor = () =>
  code.host((vscode) => {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return null;
    const { document, selection } = editor;
    const word = document.getText(document.getWordRangeAtPosition(selection.active));
    return [vscode.workspace.asRelativePath(document.uri), selection.active.line + 1, word];
  });

const tabs = () =>
  code.host((vscode) => vscode.window.tabGroups.activeTabGroup.tabs.map(({ label }) => label));

async function enterOn(file, name) {
  await panel.open(file);
  await panel.row(name).click();
  await panel.keys('Enter');
}

test('Enter on a function that starts with inlined code opens its own line', async () => {
  await enterOn('out/program.elf', 'starts_inlined');
  await expect
    .poll(cursor)
    .toEqual(['app/main.c', lineOf('main.c', 'starts_inlined('), 'starts_inlined']);
  await code.screenshot('source-jump');
});

test('a double click on a variable takes the closest match for a Windows path', async () => {
  await panel.open('out/windows.elf');
  await panel.row('per_thread').dblclick();
  await expect
    .poll(cursor)
    .toEqual(['app/lib/other.c', lineOf('lib/other.c', 'int per_thread'), 'per_thread']);
});

test('several candidates are offered, unless the source map settles it', async () => {
  const line = lineOf('twins.c', 'int right');
  await enterOn('out/folded.elf', 'right');
  await code.page.getByText('Which file is twins.c?').waitFor();
  await code.screenshot('source-pick');
  await code.pick('two/twins.c');
  await expect.poll(cursor).toEqual(['two/twins.c', line, 'right']);
  await code.closeAll();

  await code.setSetting('symscope.sourceMap', { '/fixtures': '${workspaceFolder}/one' });
  await enterOn('out/folded.elf', 'right');
  await expect.poll(cursor).toEqual(['one/twins.c', line, 'right']);
  await code.setSetting('symscope.sourceMap');
});

test('a file that is nowhere has its recorded path shown', async () => {
  await enterOn('out/folded.elf', 'entry');
  const place = at('entry.s', 'xorl');
  await code.notification(place).waitFor();
  await code.screenshot('source-not-found');
  await code.notification(place).getByRole('button', { name: 'Copy Path' }).click();
  await expect.poll(() => code.clipboard()).toBe(place);
});

test('without debug data it names the flag, and offers a symbol search', async () => {
  await enterOn('out/no-debug.elf', 'triple');
  await code
    .notification('Build with -g')
    .getByRole('button', { name: 'Search Workspace Symbols' })
    .click();
  await expect.poll(() => code.page.locator('.quick-input-box input').inputValue()).toBe('#triple');
  await code.closeAll();

  await enterOn('out/no-debug.elf', 'hidden');
  await expect.poll(cursor).toEqual(['app/main.c', lineOf('main.c', 'int hidden'), 'hidden']);
});

test("Rust's library is taken from the toolchain of the same commit", async () => {
  for (const [toolchain, commit] of [
    ['beta', '999999999'],
    ['stable', '012345678'],
  ]) {
    const folder = `rustup/toolchains/${toolchain}/lib/rustlib`;
    code.write(
      `${folder}/multirust-channel-manifest.toml`,
      `version = "1.0.0 (${commit} 2015-05-15)"`,
    );
    code.write(`${folder}/src/rust/library/twins.c`, read('src/twins.c'));
  }
  await code.host((_, home) => void (process.env.RUSTUP_HOME = home), code.path('rustup'));
  await enterOn('out/rust.o', 'right');
  await expect
    .poll(cursor)
    .toEqual([`rustup/${RUST_LIBRARY}/twins.c`, lineOf('twins.c', 'int right'), 'right']);
  await code.closeAll();

  // The project's files of that name are not the library's.
  rmSync(code.path('rustup'), { recursive: true });
  await enterOn('out/rust.o', 'right');
  await code.notification('rustup component add rust-src').waitFor();
});

/** A tree of files. While `globalThis.gate` is pending, no folder can be listed. */
function mountTree(vscode, contents) {
  const { Directory, File } = vscode.FileType;
  const typeOf = (path) => (path in contents ? File : Directory);
  const below = (path) =>
    Object.keys(contents).filter((file) => `${file}/`.startsWith(path.replace(/\/?$/, '/')));
  const provider = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => ({ dispose() {} }),
    stat({ path }) {
      if (below(path).length === 0) throw vscode.FileSystemError.FileNotFound();
      return { type: typeOf(path), ctime: 0, mtime: 0, size: 0 };
    },
    async readDirectory({ path }) {
      await globalThis.gate;
      const folder = path.replace(/\/?$/, '/');
      const names = new Set(below(path).map((file) => file.slice(folder.length).split('/')[0]));
      return [...names].map((name) => [name, typeOf(folder + name)]);
    },
    readFile: ({ path }) => Buffer.from(contents[path], 'base64'),
    ...Object.fromEntries(
      ['createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, () => {}]),
    ),
  };
  vscode.workspace.registerFileSystemProvider('tree', provider, { isReadonly: true });
}

test('a virtual file system is searched, with progress that can be cancelled', async () => {
  await code.host(mountTree, {
    '/program.elf': read('bin/clang-v5.elf').toString('base64'),
    '/deep/fixtures/main.c': read('src/main.c').toString('base64'),
  });
  await code.host((vscode) =>
    vscode.commands.executeCommand(
      'symscope.openSymbolTable',
      vscode.Uri.parse('tree:/program.elf'),
    ),
  );
  await code.host(
    () => void (globalThis.gate = new Promise((open) => (globalThis.openGate = open))),
  );
  await panel.filter('triple');
  await panel.row('triple').dblclick();
  await code.notification('Looking for the file').getByRole('button', { name: 'Cancel' }).click();
  await code.notification('Looking for the file').waitFor({ state: 'hidden' });
  await code.host(() => globalThis.openGate());

  await panel.filter('name:table');
  await panel.row('table').dblclick();
  await expect
    .poll(cursor)
    .toEqual(['/deep/fixtures/main.c', lineOf('main.c', 'int table'), 'table']);
  expect(await tabs()).toEqual(['program.elf', 'main.c']);
});

test('a table that is only previewed stays open', async () => {
  await code.host(
    (vscode, path) =>
      vscode.commands.executeCommand('vscode.open', vscode.Uri.file(path), { preview: true }),
    code.path('out/program.elf'),
  );
  await panel.filter('triple');
  await panel.row('triple').dblclick();
  await expect.poll(tabs).toEqual(['program.elf', 'other.c']);
});

test("the hover's link leads to the source of an open table's symbol", async () => {
  code.write('members.cpp', read('src/members.cpp'));
  await panel.open('out/members.o');
  await code.command('workbench.action.keepEditor');
  await code.open('names.txt');
  await code.command('editor.action.showHover');
  await code.page.locator('.monaco-hover:visible').getByText('Go to source').click();
  await expect.poll(cursor).toEqual(['members.cpp', lineOf('members.cpp', 'Till::total'), 'total']);
});
