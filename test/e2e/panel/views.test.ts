import { readFileSync, rmSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { useVSCode } from '../harness';
import { fixture, PanelDriver } from './driver';
import { elfOf, elfWith } from './elf';

const code = useVSCode({
  // Revealing a file that has just opened would undo a selection of two.
  settings: { 'explorer.autoReveal': false },
  files: {
    'shapes.elf': fixture('shapes.elf'),
    'dust.o': elfWith(40_000, (i) => [`v${i}`, 1]),
    'new.o': elfOf({ same: 64, grows: 900, shrinks: 50, arrives: 300 }),
    'old.o': elfOf({ same: 64, grows: 100, shrinks: 150, leaves: 500 }),
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

/** The HTML table on show, as the texts of its cells. */
const sheet = () =>
  panel.view
    .getByRole('grid')
    .evaluate((table) => [...table.rows].map((row) => [...row.cells].map((c) => c.textContent)));

async function show(view: string) {
  await panel.button(view).click();
  await panel.view.locator('[data-main]').waitFor();
  await panel.settled();
}

describe('the pivot', () => {
  test('has totals, and a cell leads to its symbols and back', async () => {
    await panel.open('shapes.elf');
    await panel.filter('crate:util');
    await show('Pivot');
    await expect.poll(sheet).toEqual([
      ['crate', 'function', 'guard', 'data', 'Total'],
      ['util', '108 B', '8 B', '4 B', '120 B'],
      ['Total', '108 B', '8 B', '4 B', '120 B'],
    ]);
    await panel.view.getByRole('grid').focus();
    await panel.keys('ArrowDown', 'ArrowRight', 'Enter');
    await expect.poll(() => panel.names()).toEqual(['guard variable for util::counter()::calls']);
    await panel.button('Go Back').click();
    expect(await panel.filterBox.inputValue()).toBe('crate:util');
    await panel.view.getByRole('gridcell', { name: '4 B' }).first().click();
    await expect.poll(() => panel.names()).toEqual(['util::counter()::calls']);
  });

  test('stacks its columns, counts, and exports', async () => {
    await panel.open('shapes.elf');
    await panel.filter('crate:util');
    await show('Pivot');
    await panel.setKeys('Columns', 'section', 'binding');
    await panel.button('Count').click();
    await expect
      .poll(async () => (await sheet()).slice(0, 3))
      .toEqual([
        ['crate', '.text', '.bss', 'Total'],
        ['weak', 'global', 'local'],
        ['util', '2', '1', '2', '5'],
      ]);
    await panel.button('Export').click();
    await panel.pick('ASCII table');
    await panel.choosePath('Export', 'pivot.txt');
    await code.notification('Exported').waitFor();
    expect(readFileSync(code.path('pivot.txt'), 'utf8')).toMatch(/_ \.text _.*util/s);
  });
});

test('the sections give file and memory bytes, addresses and remainders, and RAM but no flash', async () => {
  await panel.open('shapes.elf');
  await show('Sections');
  const rows = await sheet();
  expect(rows[0].slice(0, 6)).toEqual([
    'Section',
    'Address',
    'File',
    'Memory',
    'In symbols',
    'No symbol',
  ]);
  expect(rows.find(([name]) => name === '.bss')).toEqual([
    ...['.bss', expect.stringMatching(/^0x/), '', '4.0 KiB', '4.0 KiB', '4 B', '3', ''],
  ]);
  expect(rows.at(-1).at(-1)).toBe('100.0%');
  expect(await panel.text('.footprint')).toMatch(/^(?!.*Flash).*RAM\s4\.\d KiB/s);
  await panel.view.getByRole('rowheader', { name: '.bss' }).click();
  await expect.poll(() => panel.column('section')).toEqual(['.bss', '.bss', '.bss']);
});

describe('the treemap', () => {
  const map = () => panel.view.getByRole('application');
  const crumbs = () => panel.view.locator('.breadcrumb button').allTextContents();
  const colorAt = (x, y) =>
    panel.view.locator('canvas').evaluate(
      (canvas, [x, y]) => {
        const [r, g, b] = canvas.getContext('2d').getImageData(x, y, 1, 1).data;
        return `rgb(${r}, ${g}, ${b})`;
      },
      [x, y],
    );
  const swatch = (label) =>
    panel.view
      .locator('.key-line li', { hasText: new RegExp(`^${label}$`) })
      .locator('.swatch')
      .evaluate((element) => element.style.background);

  test('has a legend and a tooltip, zooms, and shares its selection', async () => {
    await panel.open('shapes.elf');
    await show('Treemap');
    expect(await colorAt(200, 200)).toBe(await swatch('geometry'));
    await map().hover({ position: { x: 200, y: 200 } });
    await expect.poll(() => panel.text('.tooltip')).toMatch(/geometry › detail\sscratch\s4\.0 KiB/);

    await map().click({ position: { x: 200, y: 8 } });
    await expect.poll(crumbs).toEqual(['All', 'geometry']);
    await expect.poll(() => colorAt(200, 200)).toBe(await swatch('data'));
    await map().click({ position: { x: 200, y: 200 } });
    await expect.poll(() => panel.text('.signature')).toBe('geometry::detail::scratch');
    await show('Table');
    await expect.poll(() => panel.selectedNames()).toEqual(['scratch']);
    await panel.row('primes').click();
    await show('Treemap');
    await expect.poll(() => panel.text('.treemap .unseen')).toMatch(/^primes, 32 B/);
  });

  test('works from the keyboard', async () => {
    await panel.open('shapes.elf');
    await show('Treemap');
    await map().press('ArrowRight');
    await panel.keys('Enter');
    await expect.poll(crumbs).toEqual(['All', 'geometry']);
    await panel.keys('ArrowRight', 'ArrowRight');
    await expect.poll(() => panel.text('.treemap .unseen')).toMatch(/^Square, /);
    await panel.keys('Backspace');
    await expect.poll(crumbs).toEqual(['All']);
  });

  test('leaves symbols that are too small to see to the table', async () => {
    await panel.open('dust.o');
    await panel.groupBy('crate');
    await show('Treemap');
    await map().hover();
    await expect.poll(() => panel.text('.tooltip code')).toBe('40,000 small symbols');
    await map().click();
    await expect.poll(crumbs).toEqual(['All', '(no crate)']);
    await panel.settled();
    await map().click();
    await expect.poll(() => panel.names()).toContain('v0');
  });

  test('colours a comparison by growth', async () => {
    await compare();
    await show('Treemap');
    expect(await colorAt(100, 100)).toBe(await swatch('grown'));
  });
});

async function compare(older = 'old.o') {
  await panel.open('new.o');
  await panel.button('Compare').click();
  await panel.choosePath('Choose the Older File', older);
  await expect.poll(() => panel.column('delta')).toHaveLength(4);
}

describe('a comparison', () => {
  test('lists the changes, largest first, and survives a reload', async () => {
    await compare();
    expect(await panel.names()).toEqual(['grows', 'leaves', 'arrives', 'shrinks']);
    expect(await panel.column('delta')).toEqual(['+800 B', '-500 B', '+300 B', '-100 B']);
    await expect.poll(() => panel.text('.banners')).toMatch(/Compared with old\.o: \+50\d B/);
    await panel.groupBy('change');
    await panel.filter('delta<0');
    await expect.poll(() => panel.names()).toEqual(['removed', 'leaves', 'shrunk', 'shrinks']);
    await code.reload();
    await expect.poll(() => panel.names()).toEqual(['removed', 'leaves', 'shrunk', 'shrinks']);
  });

  test('has a pivot, and exports its changes', async () => {
    await compare();
    await panel.button('Export').click();
    await panel.pick('JSON');
    await panel.choosePath('Export', 'changes.json');
    await code.notification('Exported').waitFor();
    const [first] = JSON.parse(readFileSync(code.path('changes.json'), 'utf8'));
    expect(first).toMatchObject({ demangled: 'grows', before: 100, after: 900, delta: 800 });
    await show('Pivot');
    await expect.poll(async () => (await sheet())[1]).toEqual(['.text', '+500 B', '+500 B']);
  });

  test('says so when its older file is gone after a reload', async () => {
    code.write('gone.o', readFileSync(code.path('old.o')));
    await compare('gone.o');
    rmSync(code.path('gone.o'));
    await code.reload();
    await expect.poll(() => panel.text('.banners')).toMatch(/^Cannot compare with gone\.o/);
    await expect.poll(() => panel.names()).toEqual(['grows', 'arrives', 'same', 'shrinks']);
  });

  test('starts from two files in the Explorer, and can be swapped', async () => {
    const item = (name) => code.page.getByRole('treeitem', { name });
    await item('old.o').click();
    await expect.poll(() => panel.names()).toContain('leaves');
    await item('new.o').click({ modifiers: ['ControlOrMeta'] });
    await panel.menu(item('new.o'), 'Compare Symbol Tables');
    await expect.poll(async () => (await panel.column('delta'))[0]).toBe('+800 B');
    await panel.button('Swap').click();
    await expect.poll(async () => (await panel.column('delta'))[0]).toBe('-800 B');
  });

  test('of a file with itself says that nothing changed', async () => {
    await panel.open('new.o');
    await code.palette('Symscope: Compare Symbol Tables');
    await panel.choosePath('Choose the Older File', 'new.o');
    await expect.poll(() => panel.text('.placeholder h2')).toBe('No symbol changed');
  });
});

test.each(['light', 'high-contrast', 'high-contrast-light', 'dark'])(
  'axe-core finds nothing in the %s theme',
  async (theme) => {
    await code.setTheme(theme);
    await panel.open('shapes.elf');
    await panel.filter('area');
    await panel.row('total_area').click();
    await panel.button('area_sum').waitFor();
    expect(await panel.violations()).toEqual([]);
    for (const view of ['Pivot', 'Treemap', 'Sections']) {
      await show(view);
      expect(await panel.violations(), view).toEqual([]);
    }
    await compare();
    expect(await panel.violations(), 'comparison').toEqual([]);
  },
);

test('everything fits in 500 pixels', async () => {
  await code.command('workbench.action.closeSidebar');
  await code.page.setViewportSize({ width: 548, height: 700 });
  await panel.open('shapes.elf');
  const overflowing = () =>
    panel.view
      .locator('main')
      .evaluate((main) =>
        [
          ...main.querySelectorAll(
            ':is(.title-bar, .toolbar, .details, .key-line, .sections) *, .cell',
          ),
        ]
          .filter((element) => element.getBoundingClientRect().right > main.clientWidth)
          .map((element) => element.outerHTML),
      );
  expect(await panel.view.locator('main').evaluate((main) => main.clientWidth)).toBeLessThanOrEqual(
    500,
  );
  await panel.filter('push');
  await panel.view.locator('.row.symbol').first().click();
  expect(await panel.headings()).toEqual(['Name', 'Size', 'Share']);
  for (const view of ['Table', 'Pivot', 'Treemap', 'Sections']) {
    await show(view);
    expect(await overflowing(), view).toEqual([]);
  }
});
