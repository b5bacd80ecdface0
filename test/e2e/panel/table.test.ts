import { afterEach, describe, expect, test } from 'vitest';
import { useVSCode } from '../harness';
import { fixture, fixturePath, PanelDriver } from './driver';
import { elfOf, elfWith } from './elf';

const LONG = `_ZN4deep6nestedI${'St6vectorIiSaIiEE'.repeat(12)}E9keep_thisEv`;

const code = useVSCode({
  files: {
    'shapes.elf': fixture('shapes.elf'),
    'odd.o': elfOf({
      [LONG]: 90,
      '<img src=x onerror=alert(1)>': 80,
      'evil\u202egnp.exe\x1b[2J': 70,
      _ZN6broken: 60,
      [`${'a'.repeat(60)}!`]: 50,
    }),
    'many.o': elfWith(3000, (i) => [`v${i}`, 3000 - i]),
    'notes.txt': '',
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

async function openFlat(name = 'shapes.elf', filter = '') {
  await panel.open(name);
  await panel.groupBy();
  await panel.filter(filter);
}

describe('grouping and sorting', () => {
  test('opens by crate, largest first, and namespaces open level by level', async () => {
    await panel.open('shapes.elf');
    expect((await panel.names()).slice(0, 2)).toEqual(['geometry', '(no crate)']);
    expect(await panel.text('.facts')).toMatch(/^ELF 64 x86-64.* · 50 symbols$/);
    await panel.row('geometry').click();
    await panel.row('detail').click();
    await expect
      .poll(async () => (await panel.names()).slice(0, 5))
      .toEqual(['geometry', 'detail', 'scratch', 'primes', 'Square']);
    expect(await panel.row('detail').textContent()).toMatch(/^detail4\.0 KiB\d\d\.\d%2$/);
    expect(await panel.row('scratch').getAttribute('aria-level')).toBe('3');
    await panel.button('Collapse All').click();
    await expect.poll(() => panel.names()).not.toContain('detail');
    await panel.button('Expand All').click();
    await expect.poll(() => panel.names()).toContain('primes');
  });

  test('groups by any fields, in any order', async () => {
    await panel.open('shapes.elf');
    await panel.groupBy('kind', 'crate');
    await panel.row('data').click();
    await expect.poll(async () => (await panel.names()).slice(0, 2)).toEqual(['data', 'geometry']);
    await panel.button('crate').press('Shift+ArrowLeft');
    await expect.poll(async () => (await panel.names())[0]).toBe('geometry');
    await panel.button('kind').dragTo(panel.button('crate'));
    await expect.poll(async () => (await panel.names())[0]).toBe('data');

    await panel.groupBy('generic');
    expect(await panel.row('geometry::Stack::push').textContent()).toMatch(/push80 B.*%2$/);
  });

  test('groups by folder and file, from the debug data', async () => {
    await panel.open(fixturePath('../dwarf/bin/clang-v5.elf'));
    await panel.groupBy('directory', 'file');
    await panel.row('/fixtures').click();
    await expect.poll(() => panel.names()).toEqual(['/fixtures', 'main.c', 'lib']);
  });

  test('sorts by a column, either way, with never a frame without rows', async () => {
    await openFlat('shapes.elf', 'geometry::detail::');
    await panel.grid.evaluate((grid) => {
      const count = () => grid.ownerDocument.querySelectorAll('.row[data-line]').length;
      window.counts = new Set();
      new MutationObserver(() => window.counts.add(count())).observe(document.body, {
        subtree: true,
        childList: true,
        attributes: true,
      });
    });
    expect(await panel.column('size')).toEqual(['4.0 KiB', '32 B']);
    await panel.sortBy('Size');
    expect(await panel.column('size')).toEqual(['32 B', '4.0 KiB']);
    await panel.sortBy('Name');
    await panel.sortBy('Name');
    expect(await panel.names()).toEqual(['geometry::detail::scratch', 'geometry::detail::primes']);
    expect(await panel.view.locator('[aria-sort="descending"]').textContent()).toBe('Name');
    expect(await panel.grid.evaluate(() => [...window.counts])).toEqual([2]);
  });
});

describe('the filter', () => {
  test('shows, highlights and counts its matches', async () => {
    await panel.open('shapes.elf');
    await panel.filter('twice');
    expect(await panel.view.locator('mark').allTextContents()).toEqual(['twice', 'twice']);
    expect(await panel.text('.count')).toBe('2 of 50 · 36 B');
    await panel.filter('no_such_name');
    await panel.view.locator('.placeholder').getByRole('button', { name: 'Clear Filter' }).click();
    await expect.poll(() => panel.text('.count')).toMatch(/^50 symbols/);
  });

  test('completes fields and values', async () => {
    await openFlat();
    const options = () => panel.view.locator('#suggestions .label').allTextContents();
    await panel.filterBox.pressSequentially('kin');
    await expect.poll(options).toEqual([expect.stringMatching(/^kind/)]);
    await panel.keys('Tab');
    await expect.poll(options).toContain('vtable');
    await panel.filterBox.pressSequentially('gu');
    await expect.poll(options).toEqual(['guard']);
    expect(await panel.violations()).toEqual([]);
    await panel.keys('ArrowDown', 'Enter');
    await expect.poll(() => panel.names()).toEqual(['guard variable for util::counter()::calls']);
    expect((await panel.filterBox.inputValue()).trim()).toBe('kind:guard');
  });

  test('marks a bad term with its reason, and applies the rest', async () => {
    await openFlat();
    await panel.filterBox.fill('primes size>lots');
    await expect.poll(() => panel.text('.problems')).toMatch(/"lots" is not a number.*ignored/);
    expect(await panel.view.locator('.bad').textContent()).toBe('size>lots');
    expect(await panel.names()).toEqual(['geometry::detail::primes']);
    await panel.keys('Escape');
    await expect.poll(() => panel.text('.count')).toMatch(/^50 symbols/);
    expect(await panel.filterBox.getAttribute('aria-expanded')).toBe('false');
  });

  test('a runaway regular expression can be cancelled, and else is stopped', async () => {
    await panel.open('odd.o');
    // The button is there only until the worker gives up, so the page itself presses it.
    await panel.view.locator('.count').evaluate((count) => {
      const observer = new MutationObserver(() => {
        const cancel = count.querySelector('button');
        if (cancel) observer.disconnect();
        cancel?.click();
      });
      observer.observe(count, { childList: true, subtree: true });
    });
    await panel.filterBox.fill('/^(a+)+$/');
    await expect.poll(() => panel.text('.rows .banner')).toMatch(/^Cancelled/);
    await panel.filterBox.blur();
    await panel.button('Try Again').click();
    await expect.poll(() => panel.text('.rows .banner')).toMatch(/takes too long/);
    await panel.filter('broken');
    await expect.poll(() => panel.names()).toContain('_ZN6broken');
  });
});

describe('names', () => {
  test('stay text, show their controls, and keep their base name', async () => {
    await openFlat('odd.o');
    const [long, markup, bidi] = await panel.names();
    expect(long).toMatch(/^deep::nested<.*…>::keep_this\(\)$/);
    expect(markup).toBe('<img src=x onerror=alert(1)>');
    expect(bidi).toBe('evil\\u202egnp.exe\\x1b[2J');
    expect(await panel.view.locator('img').count()).toBe(0);
    const isClipped = (text) => text.scrollWidth > text.clientWidth;
    expect(await panel.view.locator('.name .text').first().evaluate(isClipped)).toBe(false);

    await panel.row(long).click();
    await expect.poll(() => panel.text('.signature')).toMatch(/^deep::nested<\n {2}std::vector</);
  });

  test('that fail are counted, and the count filters to them', async () => {
    await openFlat('odd.o');
    await panel.button('1 name fails to demangle').click();
    await expect.poll(() => panel.names()).toEqual(['_ZN6broken']);
    await panel.row('_ZN6broken').click();
    await expect.poll(() => panel.text('.failure')).toMatch(/expected .* at offset 10/);
  });

  test('follow the print settings at once', async () => {
    await openFlat('shapes.elf', 'area kind:function crate:geometry');
    expect(await panel.names()).toEqual(['geometry::Square::area() const']);
    await code.setSetting('symscope.demangle.noParams', true);
    await expect.poll(() => panel.names()).toEqual(['geometry::Square::area']);
    await code.setSetting('symscope.demangle.noParams');
    await expect.poll(() => panel.names()).toEqual(['geometry::Square::area() const']);
  });
});

describe('rows', () => {
  test('the details show what tells something, and lead to the aliases', async () => {
    await openFlat('shapes.elf', 'name:total_area');
    await panel.row('total_area').click();
    await expect
      .poll(() => panel.text('.details dl'))
      .toMatch(
        /^(?!.*(Defined|inferred))Size\s165 B.*Section\s\.text\sAddress\s0x650.*Source\sshapes\.cpp:\d+.*Raw name\stotal_area/s,
      );
    await panel.button('area_sum').click();
    await expect.poll(() => panel.selectedNames()).toEqual(['area_sum']);
    expect(await panel.row('area_sum').textContent()).toContain('(165 B)');
  });

  test('a double click, the menu and the details each ask for the source', async () => {
    await panel.open('many.o');
    await panel.row('v1').dblclick();
    await code.notification('No source is known for v1.').waitFor();
    await panel.menu(panel.row('v2'), 'Go to Source');
    await code.notification('No source is known for v2.').waitFor();
    await code.command('notifications.clearAll');
    await panel.row('v3').click();
    await expect.poll(() => panel.text('.signature')).toBe('v3');
    await panel.button('Go to Source').click();
    await code.notification('No source is known for v3.').waitFor();
  });

  test('columns can be chosen and resized', async () => {
    await openFlat('shapes.elf', 'primes');
    await panel.menu(panel.grid.getByRole('columnheader').first(), 'Choose Columns…');
    await panel.pick('Address');
    await panel.pick('Kind');
    await code.page.getByRole('button', { name: 'OK' }).click();
    await expect
      .poll(() => panel.headings())
      .toEqual(['Name', 'Size', 'Share', 'Section', 'Address']);
    await expect.poll(() => panel.column('address')).toEqual(['0x9e0']);

    const heading = panel.view.locator('.header [data-column="address"]');
    const { x, y, width } = await heading.boundingBox();
    await code.page.mouse.move(x, y + 10);
    await code.page.mouse.down();
    await code.page.mouse.move(x - 50, y + 10, { steps: 3 });
    await code.page.mouse.up();
    await heading.getByRole('button').press('Shift+ArrowRight');
    await expect.poll(async () => (await heading.boundingBox()).width).toBe(width + 50 + 16);
  });

  test('the context menu copies in each form', async () => {
    await openFlat('shapes.elf', 'area kind:function crate:geometry');
    for (const [entry, text] of [
      ['Copy Signature', 'geometry::Square::area() const'],
      ['Copy Qualified Name', 'geometry::Square::area'],
      ['Copy Base Name', 'area'],
      ['Copy Mangled Name', '_ZNK8geometry6Square4areaEv'],
      ['Copy Address', '0x570'],
      ['Copy Rows', 'geometry::Square::area() const\t21\tfunction\t.text'],
    ]) {
      await panel.menu(panel.row('geometry::Square::area() const'), entry);
      await expect.poll(async () => (await code.clipboard()).split('\n').at(-1)).toBe(text);
    }
  });

  test('the context menu filters to a group or a value, or excludes it', async () => {
    await panel.open('shapes.elf');
    await panel.menu(panel.row('geometry'), 'Exclude This');
    await expect.poll(() => panel.filterBox.inputValue()).toBe('-crate:geometry');
    await panel.groupBy();
    await panel.menu(panel.view.locator('.cell', { hasText: /^guard$/ }), 'Filter to This');
    await expect.poll(() => panel.filterBox.inputValue()).toBe('-crate:geometry kind:guard');
    await expect.poll(() => panel.text('.count')).toBe('1 of 50 · 8 B');
  });

  test('several can be selected, and copied with the command', async () => {
    await panel.open('many.o');
    await panel.row('v1').click();
    await panel.row('v4').click({ modifiers: ['Shift'] });
    await panel.row('v2').click({ modifiers: ['ControlOrMeta'] });
    await panel.row('v7').click({ modifiers: ['ControlOrMeta'] });
    expect(await panel.selectedNames()).toEqual(['v1', 'v3', 'v4', 'v7']);
    await code.palette('Symscope: Copy Demangled Signature');
    await expect.poll(() => code.clipboard()).toBe('v1\nv3\nv4\nv7');
  });

  test('the keyboard does it all', async () => {
    await panel.open('shapes.elf');
    await panel.keys(
      'ArrowDown',
      'ArrowRight',
      'ArrowRight',
      'Enter',
      'ArrowDown',
      'Shift+ArrowDown',
    );
    await expect.poll(() => panel.selectedNames()).toEqual(['scratch', 'primes']);
    const active = await panel.grid.getAttribute('aria-activedescendant');
    expect(await panel.row('primes').getAttribute('id')).toBe(active);
    await panel.keys('ControlOrMeta+c');
    await expect
      .poll(() => code.clipboard())
      .toBe('geometry::detail::scratch\ngeometry::detail::primes');
    await panel.keys('Shift+F10');
    await panel.pickInMenu('Copy Base Name');
    await expect.poll(() => code.clipboard()).toBe('scratch\nprimes');

    await panel.grid.focus();
    await panel.keys('ArrowLeft', 'ArrowLeft');
    await expect.poll(() => panel.row('detail').getAttribute('aria-expanded')).toBe('false');
    await panel.keys('ControlOrMeta+f');
    await code.page.keyboard.type('twice');
    await panel.keys('Enter', 'End');
    await expect.poll(() => panel.selectedNames()).toEqual(['int util::twice<int>(int)']);
    await panel.keys('ControlOrMeta+a');
    await expect.poll(() => panel.selectedNames()).toHaveLength(3);
  });

  test('scrolling reaches the last of 2.6 million, and the wheel skips none', async () => {
    code.write(
      'huge.o',
      elfWith(2_600_000, (i) => [`v${i}`, 1]),
    );
    await panel.open('huge.o');
    await panel.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
    await expect.poll(async () => (await panel.names()).at(-1)).toBe('v2599999');
    expect((await panel.names()).length).toBeLessThan(40);
    await panel.grid.hover();
    await code.page.mouse.wheel(0, -66);
    await expect.poll(async () => (await panel.names()).at(-1)).toBe('v2599996');
    await panel.grid.press('Home');
    await expect.poll(() => panel.selectedNames()).toEqual(['v0']);
  });
});

test('the view survives hiding the tab and reloading the window', async () => {
  await panel.open('many.o');
  await panel.groupBy('section');
  await panel.filter('size>100');
  await panel.sortBy('Size');
  await panel.button('Size').press('Shift+ArrowRight');
  await panel.row('.text').click();
  await panel.keys('End', 'PageUp', 'PageUp');
  await expect
    .poll(async () => Number((await panel.selectedNames())[0]?.slice(1)))
    .toBeGreaterThan(30);
  const look = async () => ({
    filter: await panel.filterBox.inputValue(),
    names: await panel.names(),
    selected: await panel.selectedNames(),
    columns: await panel.view.locator('.window').getAttribute('style'),
  });
  const before = await look();

  await code.open('notes.txt');
  await code.openPanel('many.o');
  await expect.poll(look).toEqual(before);
  await code.reload();
  await expect.poll(look).toEqual(before);
});
