// What the panel says where a figure, a file or a filter is not what it seems.
import { afterEach, expect, test } from 'vitest';
import { makeElf } from '../../support/make-elf.mjs';
import { thinArchive } from '../../support/thin-archive';
import { useVSCode } from '../harness';
import { fixture, PanelDriver } from './driver';

const code = useVSCode({
  trusted: false,
  files: {
    'shapes.elf': fixture('shapes.elf'),
    'shapes.fat': fixture('shapes.fat'),
    'stripped.dylib': fixture('../guesses/bin/stripped.dylib'),
    'lld.so': fixture('../guesses/bin/lld.so'),
    'zeros.elf': makeElf([{ name: 'pool', size: 50 * 2 ** 20, type: 'data' }]),
    'objects/inside.o': fixture('library.o'),
    '../private/outside.o': fixture('kinds-i686.o'),
    'out/thin.a': thinArchive(['../objects/inside.o', '../../private/outside.o']),
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

const tags = (text) =>
  panel.view
    .locator('.name', { has: panel.view.getByText(text, { exact: true }) })
    .locator('.text')
    .allTextContents();

test('a row says that it is undefined, or that its size is doubtful', async () => {
  await panel.open('stripped.dylib');
  await panel.groupBy();
  await expect.poll(() => tags('size doubtful')).toEqual(['_oid']);
  expect(await tags('undefined')).toContain('make()');
  expect(await tags('undefined')).not.toContain('Shape::area()');
  await panel.row('size doubtful').click();
  await expect.poll(() => panel.text('.details')).toMatch(/may be nameless data/);
  expect(await panel.violations()).toEqual([]);
  await code.screenshot('doubtful-rows');
});

test('a file that only a file symbol suggests is shown as a guess', async () => {
  await panel.open('lld.so');
  await panel.filter('file:first.c second');
  await panel.row('in_second').click();
  await expect.poll(() => panel.text('.details')).toMatch(/first\.c \(a guess\)/);
  await panel.keys('Enter');
  await code.notification(/The file has no debug data.*The source may be first\.c/).waitFor();
  await panel.groupBy('file');
  await expect.poll(() => tags('file guessed')).toEqual(['in_second']);
});

test('the filter reads spaced operators, and names the nearest value', async () => {
  await panel.open('shapes.elf');
  await panel.filter('kind:function size>30');
  const count = await panel.text('.count');
  await panel.filter('section:text');
  await expect.poll(() => panel.text('.placeholder')).toContain('The nearest is section:.text');
  await panel.filter('kind = function AND size > 30');
  await expect.poll(() => panel.text('.count')).toBe(count);
  await panel.filter('-crate:utl');
  await expect.poll(() => panel.text('.banner')).toContain('The nearest is crate:util');
  await code.screenshot('filter-remark');
});

test('the overview keeps memory apart from the file, and a slice from its neighbours', async () => {
  await panel.open('zeros.elf');
  expect(await panel.text('.overview')).not.toContain('MiB');
  await panel.measure('RAM');
  expect(await panel.text('.count')).toBe('1 symbol · 50.0 MiB of RAM');
  await code.closeAll();
  await panel.open('shapes.fat');
  expect(await panel.text('.overview p')).toMatch(/The file is .*, and its arm64 slice /);
  await panel.button('Sections').click();
  const bytesOf = async (name) => {
    const cell = panel.view.getByRole('row', { name }).locator('td.numeric').first();
    return Number((await cell.getAttribute('title')).replace(/\D/g, ''));
  };
  // The universal table gives the size of its second slice, arm64, at this offset.
  const slice = fixture('shapes.fat').readUInt32BE(40);
  expect(await bytesOf(/^Other slices \(x86_64\)/)).toBe(fixture('shapes.fat').length - slice);
  expect(await bytesOf(/^Total/)).toBe(fixture('shapes.fat').length);
  await code.screenshot('universal-sections');
});

// Trust cannot be taken back without a reload, so this comes last.
test('paths that lead out of the workspace are followed once it is trusted', async () => {
  // As long as the recorded `/fixtures`.
  const moved = fixture('../dwarf/bin/clang-v5.elf')
    .toString('latin1')
    .replaceAll('/fixtures', '../beyond');
  code.write('moved.elf', Buffer.from(moved, 'latin1'));
  code.write('../beyond/main.c', fixture('../dwarf/src/main.c'));
  const jump = async () => {
    await panel.open('moved.elf');
    await panel.row('starts_inlined').dblclick();
  };
  await jump();
  await code.notification('needs a trusted workspace').waitFor();
  await code.closeAll();

  await panel.open('out/thin.a');
  expect(await panel.text('.banners')).toMatch(/1 of 2 members.*outside\.o.*trusted workspace/);
  await code.screenshot('thin-restricted');
  const count = await panel.text('.count');
  await code.command('workbench.trust.manage');
  await code.page
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await expect.poll(() => code.host((vscode) => vscode.workspace.isTrusted)).toBe(true);
  await code.page.keyboard.press('Escape');
  await code.openPanel('out/thin.a');
  await expect.poll(() => panel.text('.banners')).toBe('');
  expect(await panel.text('.count')).not.toBe(count);
  expect(await panel.text('.title-bar')).not.toContain('last build');

  await jump();
  await expect
    .poll(() => code.host((vscode) => vscode.window.activeTextEditor?.document.uri.fsPath))
    .toBe(code.path('../beyond/main.c'));
});
