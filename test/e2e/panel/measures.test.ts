// Whose every byte is, and why it is there.
import { readFileSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { FIRMWARE, FIRMWARE_2, NEW, OLD } from '../../support/measures';
import { useVSCode } from '../harness';
import { fixture, PanelDriver } from './driver';
import { elfOf } from './elf';

const code = useVSCode({
  viewport: { width: 1400, height: 800 },
  files: {
    'new.elf': readFileSync(NEW),
    'libbox.so': fixture('libbox.so'),
    'client.so': fixture('client.so'),
    'maps/fw.map': readFileSync(FIRMWARE.replace(/elf$/, 'map')),
    // Bytes after its end make it large.
    'large.elf': Buffer.concat([readFileSync(NEW), Buffer.alloc(3 << 20, 1)]),
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

const fact = (title) =>
  panel.view.locator('.fact', { has: panel.view.getByText(title, { exact: true }) });

test('a file opens on what is shipped, by component, and a row lists its parts', async () => {
  await panel.openAsIs('new.elf');
  expect(await panel.text('.facts')).toContain('of which stripping removes');
  expect(await panel.text('.count')).toMatch(/ shipped$/);
  expect(await panel.headings()).toEqual(['Name', 'Size', 'Share', 'Count']);
  expect(await panel.symbols()).toEqual(expect.arrayContaining(['assets', 'zip', 'net', 'ui']));
  await panel.filter('logo');
  await panel.view.locator('.row.symbol').click();
  await expect
    .poll(() => panel.text('.parts'))
    .toMatch(/^2\.0 KiB\sliteral\s"a line of the embedded picture/);
  await expect.poll(() => fact('Source').innerText()).toMatch(/app\.cpp:9$/);
  expect(await panel.violations()).toEqual([]);
  await panel.measure('Symbols');
  await expect.poll(() => panel.selectedNames()).toEqual(['logo()']);
});

test('the details say what keeps a group, and each entry leads to its row and back', async () => {
  await panel.openAsIs('new.elf');
  await panel.row('zip').click();
  await expect
    .poll(() => fact('Kept by').innerText())
    .toMatch(/entry point\s+_start\s+ui::draw\(\)\s+zip::inflate\(int\)/);
  await fact('Referred to by').getByRole('button', { name: 'ui::draw()', exact: true }).click();
  await expect.poll(() => panel.selectedNames()).toEqual(['draw()']);
  await expect.poll(() => fact('Refers to').innerText()).toContain('assets::logo()');
  await panel.button('Go Back').click();
  await expect.poll(() => panel.selectedNames()).toEqual(['zip']);
});

test('a rebuild says what grew, who brought it in, and in which sections', async () => {
  code.write('app.elf', readFileSync(OLD));
  await panel.openAsIs('app.elf');
  code.write('app.elf', readFileSync(NEW));
  await panel.button(/^\+2\.\d KiB since the last build$/).click();
  await expect.poll(() => panel.text('.banners')).toMatch(/\+2\.\d KiB shipped/);
  await panel.row('step(int)').click();
  await expect
    .poll(() => fact('Brought in by').innerText())
    .toMatch(/ui::draw\(\)\s+zip::inflate\(int\)/);
  await panel.button('Sections').click();
  await expect
    .poll(() => panel.view.getByRole('row', { name: /^\.rodata/ }).innerText())
    .toMatch(/\+2\.0 KiB/);
});

test('firmware has a bar for each region, from a map that is chosen, and its growth in each', async () => {
  code.write('fw.elf', readFileSync(FIRMWARE));
  await panel.openAsIs('fw.elf');
  expect(await panel.text('.regions')).toContain('An estimate');
  await panel.button('Choose Map or Script…').click();
  await panel.choosePath('Choose the Linker Map or Script', 'maps/fw.map');
  await panel.button(/^FLASH 7\.8 of 256 KiB, 3%/).waitFor();
  expect((await panel.headings()).slice(0, 3)).toEqual(['Name', 'Flash', 'RAM']);
  expect(await panel.violations()).toEqual([]);
  await panel.button(/^RAM 5\.0 of 64 KiB/).click();
  await expect.poll(() => panel.text('.count')).toMatch(/5\.0 KiB of RAM$/);
  expect(await panel.names()).toContain('erase');
  await panel.button('Go Back').click();
  await expect.poll(() => panel.text('.count')).toMatch(/7\.8 KiB of flash$/);
  code.write('fw.elf', readFileSync(FIRMWARE_2));
  await panel.button('Flash +800 B, RAM -800 B since the last build').waitFor();
});

test('a needed library leads to its imports, and a missing name to those near it', async () => {
  await panel.openAsIs('client.so');
  await panel.view.locator('.needs .link').last().click();
  await expect.poll(() => panel.filterBox.inputValue()).toMatch(/^library:\S+ version:/);
  await expect
    .poll(() => panel.view.locator('.row.symbol .tag').first().innerText())
    .toBe('undefined');
  await code.closeAll();
  await panel.openAsIs('new.elf');
  await panel.filter('_ZN3zip7inflateEl');
  await panel.button('zip::inflate(int)').click();
  await expect.poll(() => panel.selectedNames()).toEqual(['inflate(int)']);
});

test('a large file shows its symbols, and then all its bytes', async () => {
  await panel.openAsIs('large.elf');
  await expect.poll(() => panel.text('.count')).toMatch(/ · 3\.0 MiB shipped$/);
  expect(await panel.symbols()).toContain('assets');
});

test('the picker of keys starts with those that say most, and a C file gets no hint of crates', async () => {
  await panel.openAsIs('libbox.so');
  expect(await panel.filterBox.getAttribute('placeholder')).not.toContain('crate');
  await panel.groupBy();
  await panel.view.getByRole('button', { name: 'Add a Field' }).click();
  const labels = code.page.locator('.quick-input-list .label-name');
  await expect
    .poll(async () => (await labels.allTextContents()).slice(0, 4))
    .toEqual(['component', 'crate', 'namespace', 'file']);
  await panel.keys('Escape');
});

test('groups are exported for people as they show, with no group for one symbol', async () => {
  await panel.openAsIs('new.elf');
  await panel.groupBy('component', 'generic');
  await panel.row('zip').click();
  await panel.button('Export').click();
  await panel.pick('Groups');
  await panel.pick('Markdown');
  await panel.choosePath('Export', 'groups.md');
  await code.notification('Exported').waitFor();
  expect(readFileSync(code.path('groups.md'), 'utf8')).toMatch(
    /`assets` \| 2\.\d KiB.*`zip`.*`· zip::inflate\(int\)`/s,
  );
});

test('colours tell parts apart, and a kind has its own in every file', async () => {
  const colors = (legend) =>
    panel.view
      .locator(`${legend} li`)
      .evaluateAll((items) =>
        Object.fromEntries(
          items.map((item) => [item.textContent, item.firstChild.style.background]),
        ),
      );
  const kinds = [];
  for (const name of ['new.elf', 'libbox.so']) {
    await panel.openAsIs(name);
    const parts = Object.values(await colors('.overview [aria-label="Parts"]'));
    expect(new Set(parts).size).toBe(Math.max(5, parts.length));
    await panel.button('Treemap').click();
    await panel.button('Kind').click();
    await expect.poll(() => colors('.key-line')).toHaveProperty('function');
    kinds.push(await colors('.key-line'));
    await code.closeAll();
  }
  expect(kinds[1].function).toBe(kinds[0].function);
  expect(Object.values(kinds[0]).filter((color) => color === kinds[0].none)).toHaveLength(1);
});

test('a size of over a thousand KiB reads in MiB', async () => {
  code.write('mebibyte.o', elfOf({ nearly: 1019 * 1024 }));
  await panel.open('mebibyte.o');
  expect(await panel.column('size')).toEqual(['1.0 MiB']);
});
