// At home in a workspace: finding a binary, keeping its view, sizes in its source, and the first impression.
import { linkSync, mkdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { select, shownText, showText } from './editor/helpers';
import { useVSCode } from './harness';
import { PanelDriver } from './panel/driver';

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/workspace/${name}`, import.meta.url));
const [FIRST, NEXT] = [fixture('bin/lens-first.elf'), fixture('bin/lens-next.elf')];

const code = useVSCode({
  viewport: { width: 1280, height: 900 },
  files: {
    '.gitignore': 'target\n',
    'src/lens.cpp': fixture('src/lens.cpp'),
    'vendor/lens.cpp': fixture('src/lens.cpp'),
    'small.o': fixture('bin/model.o'),
    'objects/plain.o': fixture('bin/model-no-debug.elf'),
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

const texts = async (selector: string) =>
  (await code.page.locator(selector).allTextContents()).map((text) => text.replaceAll('\xa0', ' '));
const picks = () =>
  texts('.quick-input-list .label-name').then((all) => all.map((it) => it.trim()));
const tab = (name: string) => code.page.getByRole('tab', { name: new RegExp(`^${name}`) });
const focused = () => panel.view.locator('body').evaluate(() => document.activeElement.ariaLabel);

/** With SYMSCOPE_SCREENSHOTS set, saves the window in light and dark. */
async function look(name: string) {
  for (const theme of process.env.SYMSCOPE_SCREENSHOTS ? ['light', 'dark'] : []) {
    await code.setTheme(theme);
    await code.screenshot(`${name}-${theme}`);
  }
}

/** As cargo does it: under a name with a hash, and then a hard link to that. */
function build(bytes: Uint8Array) {
  const [linked, app] = ['target/debug/deps/app-0123456789abcdef', 'target/debug/app'];
  for (const name of [linked, app]) rmSync(code.path(name), { force: true });
  code.write(linked, bytes);
  linkSync(code.path(linked), code.path(app));
}

test('the Binaries view appears with the first build, follows the next, and opens a table', async () => {
  const header = code.page.locator('.pane-header', { hasText: 'Binaries' });
  const rows = () => texts('.customview-tree .monaco-list-row .monaco-icon-label');
  await code.page.getByRole('treeitem', { name: 'small.o' }).waitFor();
  expect(await header.count()).toBe(0);
  mkdirSync(code.path('build'));
  code.write('build/libold.so', NEXT);
  utimesSync(code.path('build/libold.so'), 1000, 1000);
  build(FIRST);
  utimesSync(code.path('target/debug/app'), 2000, 2000);
  await header.click();
  await expect.poll(rows).toEqual(['app4.4 KiB · target/debug', 'libold.so3.9 KiB · build']);
  build(NEXT);
  await expect.poll(rows).toContain(`app3.9 KiB · ${NEXT.length - FIRST.length} B · target/debug`);
  await code.page.locator('.customview-tree .monaco-list-row').first().click();
  await panel.view.getByRole('heading', { name: 'app', exact: true }).waitFor();
  await look('binaries');
  await header.click();
});

test('Open Symbol Table offers the active tab, recent files, the workspace, then Browse', async () => {
  build(FIRST);
  code.write('build/libold.so', NEXT);
  await panel.open('small.o');
  await panel.filter('alone');
  await code.open('target/debug/app');
  await code.page.getByText('Open Anyway').waitFor();
  await code.palette('Symscope: Open Symbol Table');
  await expect.poll(picks).toEqual(['app', 'small.o', 'libold.so', 'Browse…']);
  await code.screenshot('open-symbol-table');
  await panel.keys('Enter');
  await panel.view.getByRole('heading', { name: 'app', exact: true }).waitFor();
});

test('using a table pins its tab, and reopening the file brings back its view', async () => {
  const isPreview = () =>
    code.host((vscode) => vscode.window.tabGroups.activeTabGroup.activeTab.isPreview);
  await code.page.getByRole('treeitem', { name: 'small.o' }).click();
  await panel.grid.waitFor();
  expect(await isPreview()).toBe(true);
  await panel.filterBox.click();
  await expect.poll(isPreview).toBe(false);
  await panel.filter('-report -"<b>%\'é"');
  await panel.groupBy();
  await panel.sortBy('Size');
  const shown = async () => (await panel.names()).join(' ').match(/alone|report|run/g);
  await expect.poll(shown).toEqual(['alone', 'run']);
  await code.page.getByRole('treeitem', { name: '.gitignore' }).click();
  await tab('.gitignore').waitFor();
  await tab('small.o').click({ button: 'middle' });
  await code.page.locator('iframe.webview').waitFor({ state: 'detached' });

  await code.reload();
  await panel.open('small.o');
  expect(await panel.filterBox.inputValue()).toBe('-report -"<b>%\'é"');
  await expect.poll(shown).toEqual(['alone', 'run']);
});

test('commands switch the view, and they and its buttons give it the keyboard', async () => {
  await panel.open('small.o');
  for (const view of ['Pivot', 'Sections', 'Treemap', 'Table']) {
    await code.palette(`Symscope: Show ${view}`);
    await expect.poll(() => panel.button(view).getAttribute('aria-pressed')).toBe('true');
    await panel.view.locator('[data-main]:focus').waitFor();
  }
  await panel.button('Treemap').press('Enter');
  await expect.poll(focused).toMatch(/^Treemap\./);
});

test('sizes in the source follow rebuilds, open their rows, and step back', async () => {
  const lenses = () => texts('.codelens-decoration a');
  const lensCount = (name: string) =>
    code.host(async (vscode, path) => {
      const { uri } = await vscode.workspace.openTextDocument(path);
      return (await vscode.commands.executeCommand('vscode.executeCodeLensProvider', uri)).length;
    }, code.path(name));
  build(FIRST);
  await panel.open('target/debug/app');
  await code.command('workbench.action.newGroupRight');
  await code.open('src/lens.cpp');
  // It has the name and the text, but its path ends less like the recorded one.
  await lensCount('vendor/lens.cpp');
  await expect
    .poll(lenses)
    .toEqual(['160 B · 4 instantiations', '23 B', '15 B', '12 B', '14 B', '19 B', '61 B']);

  build(NEXT);
  const rebuilt = [
    '120 B · 3 instantiations · -40 B',
    '23 B',
    '15 B',
    '34 B · +22 B',
    '14 B',
    '51 B · -10 B',
  ];
  await expect.poll(async () => (await lenses()).sort()).toEqual(rebuilt.sort());
  expect(await lensCount('vendor/lens.cpp')).toBe(0);
  await code.page.locator('.codelens-decoration a', { hasText: 'instantiations' }).click();
  const functions = async () =>
    (await panel.names()).filter((name) => name.includes('(int)')).sort();
  await expect.poll(functions).toEqual([1, 2, 3].map((n) => `int repeat<${n}>(int)`));
  expect(await tab('app').count()).toBe(1);
  await look('lenses');

  await tab('lens.cpp').click();
  await code.palette("Symscope: Show This File's Symbols");
  await expect.poll(() => panel.filterBox.inputValue()).toBe('file:/fixtures/src/lens.cpp');
  await expect.poll(functions).toContain('steady(int)');

  await code.setSetting('symscope.codeLens.enabled', false);
  await expect.poll(lenses).toEqual([]);
  await code.setSetting('symscope.codeLens.enabled');
  await expect.poll(lenses).toHaveLength(6);
  await tab('lens.cpp').click();
  await code.command('type', { text: ' ' });
  await expect.poll(lenses).toEqual([]);
  await code.command('workbench.action.files.save');
  await lensCount('src/lens.cpp');
  // Answered after the reading that the line above started.
  await code.command('symscope.showFileSymbols');
  expect(await lensCount('src/lens.cpp')).toBe(0);
  build(NEXT);
  await expect.poll(lenses).toHaveLength(6);
});

test('legacy Rust instantiations are told apart, or the flag that would is named', async () => {
  await panel.open('small.o');
  await panel.filter('report');
  const named = ['<(u8, u32)>', '<u32>', '<u8>'].map((it) =>
    expect.stringContaining(`report${it}`),
  );
  await expect.poll(() => panel.names()).toEqual(expect.arrayContaining(named));
  await code.closeAll();
  await panel.open('objects/plain.o');
  await panel.filter('report');
  await panel.view.locator('.row[data-line]:not([aria-expanded])').first().click();
  await panel.view.getByText('-C symbol-mangling-version=v0').waitFor();
});

test('Demangle Selection is offered only where there is a name to replace', async () => {
  const title = 'Symscope: Demangle Selection in Place';
  const isOffered = async () => {
    await code.command('workbench.action.quickOpen', '>Symscope: Demangle');
    await expect.poll(picks).toContain('Symscope: Demangle a Name…');
    const offered = (await picks()).includes(title);
    await code.command('workbench.action.closeQuickOpen');
    return offered;
  };
  await showText(code, 'plain _Z1av St9exception');
  await expect.poll(isOffered).toBe(false);
  await select(code, [0, 1], [0, 8]);
  await expect.poll(isOffered).toBe(true);
  await select(code, [0, 1]);
  await expect.poll(isOffered).toBe(false);
  await select(code, [0, 12, 0, 24]);
  await expect.poll(isOffered).toBe(true);
  await code.command('symscope.openDemangledCopy');
  await code.command('editor.action.selectAll');
  await expect.poll(isOffered).toBe(false);
});

test("the walkthrough's pictures load, and its sample opens with sizes in its source", async () => {
  // A narrow editor hides the pictures.
  await code.command('workbench.action.closeSidebar');
  await code.command('workbench.action.openWalkthrough', 'symscope.symscope#start');
  for (const step of ['table', 'compare', 'source']) {
    await code.page.locator(`.getting-started-step[data-step-id$="#${step}"] .step-title`).click();
    const picture = code.page.locator(`.getting-started-media img[srcset*="${step}-dark"]`);
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(400);
  }
  await look('walkthrough');
  await code.page.getByRole('button', { name: "Open the Sample's Source" }).click();
  await expect.poll(() => texts('.codelens-decoration a')).toContain('286 B · 3 instantiations');
  await expect.poll(() => panel.text('h1')).toBe('weather.elf');
});

test('the page in the Extensions view is for someone who has installed it', async () => {
  await code.command('extension.open', 'symscope.symscope');
  const page = code.panel().locator('body');
  await page.getByText('Sizes in your source').waitFor();
  expect(await shownText(page)).not.toMatch(/npm|clone/);
  // The page cannot load a file of the package, and there is no site to link to.
  expect(await page.locator('img, a[href]:not([href^="#"])').count()).toBe(0);
  await code.screenshot('extension-page');
});
