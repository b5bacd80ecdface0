import { afterEach, describe, expect, test } from 'vitest';
import { pointAt } from '../../../scripts/lib/workbench/pointer.mjs';
import { makeElf } from '../../support/make-elf.mjs';
import { until, useVSCode } from '../harness';
import { activeText, select, showText, shownText } from './helpers';

const NAME = '_ZN2ns3BoxIiE3putEPKc';
const SIGNATURE = 'ns::Box<int>::put(char const*)';
const BROKEN = '_ZN2ns6Widget4dr';
const LOG = `ld: undefined symbol: ${NAME}
>>> referenced by _Z5startv+0x1c and ${BROKEN}
no name here
`;
const READABLE_LOG = LOG.replace(NAME, SIGNATURE).replace('_Z5startv', 'start()');

// Restricted Mode, to show that nothing here needs trust.
const code = useVSCode({
  files: {
    'build 100%.log': LOG,
    'broken.elf': makeElf([NAME, BROKEN].map((name) => ({ name, size: 8 }))),
  },
  trusted: false,
});

afterEach(() => code.closeAll());

const expectClipboard = () => expect.poll(() => code.clipboard());

describe('copying', () => {
  test.each([
    ['Copy Demangled Signature', SIGNATURE],
    ['Copy Qualified Name', 'ns::Box<int>::put'],
    ['Copy Base Name', 'put'],
  ])('"%s" takes the name at the cursor', async (title, text) => {
    await showText(code, LOG);
    await select(code, [0, 25]);
    await code.palette(`Symscope: ${title}`);
    await expectClipboard().toBe(text);
  });

  test('several cursors give a line for each name, in the order of the document', async () => {
    await showText(code, LOG);
    await select(code, [1, 20], [2, 1], [0, 25], [0, 30]);
    await code.command('symscope.copyDemangled');
    await expectClipboard().toBe(`${SIGNATURE}\nstart()`);
  });

  test('a selection gives its names whole, and warns of one that fails', async () => {
    await showText(code, LOG);
    await select(code, [0, 30, 2, 3]);
    await code.command('symscope.copyBaseName');
    await expectClipboard().toBe(`put\nstart\n${BROKEN}`);
    await code.notification('Copied without demangling: 1 name.').waitFor();
  });

  test('a selected type name is demangled', async () => {
    await showText(code, 'threw St9exception');
    await select(code, [0, 6, 0, 18]);
    await code.command('symscope.copyDemangled');
    await expectClipboard().toBe('std::exception');
  });

  test.each([
    [[2, 4], 'No mangled name at the cursor.'],
    [[2, 0, 2, 7], 'No mangled name in the selection.'],
    [[1, 42], /does not demangle \(expected .* at offset \d+\)/],
  ])('at %j it says why, and leaves the clipboard alone', async (selection, message) => {
    await code.setClipboard('kept');
    await showText(code, LOG);
    await select(code, selection);
    await code.command('symscope.copyDemangled');
    await code.notification(message).waitFor();
    expect(await code.clipboard()).toBe('kept');
  });

  test('the context menu offers it on a name only', async () => {
    await showText(code, LOG);
    const item = (name) => code.page.getByRole('menuitem', { name });
    const offeredOn = async (text) => {
      await code.page.keyboard.press('Escape');
      await pointAt(code, text);
      await code.page.mouse.down({ button: 'right' });
      await code.page.mouse.up({ button: 'right' });
      await item('Command Palette').waitFor();
      return item('Copy Demangled Signature').isVisible();
    };
    await expect.poll(() => offeredOn('_Z5startv')).toBe(true);
    await expect.poll(() => offeredOn('no name')).toBe(false);
    await code.page.keyboard.press('Escape');
  });

  test('the menu of the Output view copies from there, while a panel is the active editor', async () => {
    await code.openPanel('broken.elf');
    await code.host((vscode) => {
      const channel = vscode.window.createOutputChannel('Build');
      channel.appendLine('undefined symbol: _Z6outputv');
      channel.show();
    });
    const item = code.page.getByRole('menuitem', { name: 'Copy Demangled Signature' });
    await until(async () => {
      await code.page.keyboard.press('Escape');
      await pointAt(code, '_Z6outputv');
      await code.page.mouse.down({ button: 'right' });
      await code.page.mouse.up({ button: 'right' });
      await item.hover({ timeout: 3000 });
      return true;
    });
    await code.page.keyboard.press('Enter');
    await expectClipboard().toBe('output()');
    await code.command('workbench.action.closePanel');
  });
});

describe('demangling in place', () => {
  test('replaces the selected names, and one undo brings them back', async () => {
    await code.open('build 100%.log');
    await select(code, [0, 0, 3, 0]);
    // The palette lists it once the extension has heard of the selection.
    await until(async () => {
      await code.command('workbench.action.closeQuickOpen');
      await code.command('workbench.action.quickOpen', '>Symscope: Demangle');
      await rows().filter({ hasText: 'Demangle a Name' }).waitFor();
      return rows().filter({ hasText: 'Demangle Selection in Place' }).count();
    });
    await code.pick('Symscope: Demangle Selection in Place');
    await expect.poll(() => activeText(code)).toBe(READABLE_LOG);
    await code.notification('Could not demangle 1 name.').waitFor();
    await code.page.keyboard.press('Control+z');
    await expect.poll(() => activeText(code)).toBe(LOG);
  });

  test('without a selection, replaces the name at each cursor', async () => {
    await showText(code, '_Z1av _Z1bv _Z1cv');
    await select(code, [0, 1], [0, 3], [0, 17]);
    await code.command('symscope.demangleSelection');
    expect(await activeText(code)).toBe('a() _Z1bv c()');
  });

  test("spells out the invisible characters of a name, and leaves the user's own", async () => {
    await showText(code, '\t_ZN1m15a$u202e$$u200b$17h0123456789abcdefE\t\u200e');
    await code.command('editor.action.selectAll');
    await code.command('symscope.demangleSelection');
    expect(await activeText(code)).toBe('\tm::a\\u202e\\u200b\t\u200e');
  });
});

test('a demangled copy is read-only, and follows its source and the settings', async () => {
  await code.open('build 100%.log');
  await code.palette('Symscope: Open Demangled Copy of Document');
  await code.page.locator('.tab.active', { hasText: 'build 100% (demangled).log' }).waitFor();
  await expect.poll(() => activeText(code)).toBe(READABLE_LOG);
  await code.page.keyboard.type('x');
  await code.page.locator('.monaco-editor-overlaymessage', { hasText: 'read-only' }).waitFor();
  await code.screenshot('demangled-copy');

  await code.host(async (vscode, path) => {
    const edit = new vscode.WorkspaceEdit();
    edit.insert(vscode.Uri.file(path), new vscode.Position(3, 0), '_Z5laterv');
    await vscode.workspace.applyEdit(edit);
  }, code.path('build 100%.log'));
  await expect.poll(() => activeText(code)).toBe(`${READABLE_LOG}later()`);
  await code.setSetting('symscope.demangle.noTemplateArgs', true);
  await expect.poll(() => activeText(code)).toContain('ns::Box::put(char const*)');
  await code.setSetting('symscope.demangle.noTemplateArgs');
});

test('a demangled copy that is opened again has what was added in the meantime', async () => {
  code.write('growing.log', '_Z5firstv\n');
  await code.open('growing.log');
  await code.command('symscope.openDemangledCopy');
  await expect.poll(() => activeText(code)).toBe('first()\n');
  await code.command('workbench.action.closeActiveEditor');
  await code.open('growing.log');
  await code.host((vscode) =>
    vscode.window.activeTextEditor.edit((builder) =>
      builder.insert(new vscode.Position(1, 0), '_Z5laterv'),
    ),
  );
  await code.command('symscope.openDemangledCopy');
  await expect.poll(() => activeText(code)).toBe('first()\nlater()');
});

test('a reload leaves no broken tab of a demangled copy', async () => {
  await code.open('build 100%.log');
  await code.command('symscope.openDemangledCopy');
  await expect.poll(() => activeText(code)).toBe(READABLE_LOG);
  await code.reload();
  // VS Code either restores the copy or drops its tab, and so shows the source.
  await expect.poll(() => activeText(code)).toContain('ld: undefined symbol');
});

test('the walkthrough opens, and its link runs a command', async () => {
  // A narrow editor hides the pages of the steps.
  await code.command('workbench.action.closeSidebar');
  await code.command('workbench.action.openWalkthrough', 'symscope.symscope#start');
  await code.page.getByText('Read a mangled name', { exact: true }).click();
  await code.panel().getByText('Names to try').waitFor();
  await code.screenshot('walkthrough');
  await code.page.getByRole('button', { name: 'Demangle a Name', exact: true }).click();
  await code.page.locator('.quick-input-title', { hasText: 'Demangle' }).waitFor();
});

const rows = () => code.page.locator('.quick-input-list .monaco-list-row');
const firstRow = () => expect.poll(() => shownText(rows().first()));

async function typeInto(title: string, text: string) {
  await code.page.locator('.quick-input-title', { hasText: title }).waitFor();
  await code.page.locator('.quick-input-box input').fill(text);
}

describe('the input box', () => {
  test('previews what is typed, and Enter copies it', async () => {
    await code.setClipboard('');
    await code.palette('Symscope: Demangle a Name');
    await typeInto('Demangle', NAME.slice(0, 9));
    await firstRow().toMatch(/Does not demangle: expected .* at offset \d+/);
    await code.page.keyboard.type(NAME.slice(9));
    await firstRow().toContain(SIGNATURE);
    for (const theme of ['light', 'dark'] as const) {
      await code.setTheme(theme);
      await code.screenshot(`input-${theme}`);
    }
    await code.page.keyboard.press('Enter');
    await expectClipboard().toBe(SIGNATURE);
  });

  test('previews the clipboard, and keeps its lines', async () => {
    await code.setClipboard(LOG);
    await code.palette('Symscope: Demangle a Name');
    await firstRow().toContain('Whole text · from the clipboard');
    await code.screenshot('input-clipboard');
    await code.page.keyboard.press('Enter');
    await expectClipboard().toBe(READABLE_LOG.trim());
  });
});

describe('the kernel CFI command', () => {
  test('gives the ids and name of a selected prototype, and Enter copies the first', async () => {
    await showText(code, 'int printk(const char *format, // any\n  ...);');
    await select(code, [0, 0, 1, 7]);
    await code.palette('Symscope: Compute Kernel CFI Type Id');
    await firstRow().toMatch(/0xff4ef75c\s+Clang/);
    expect(await shownText(rows().nth(1))).toMatch(/0x[\da-f]{8}\s+GCC/);
    expect(await shownText(rows().nth(2))).toContain('_ZTSFiPKczE');
    await code.screenshot('kcfi');
    await code.page.keyboard.press('Enter');
    await expectClipboard().toBe('0xff4ef75c');
  });

  test('names an unknown typedef', async () => {
    await code.command('symscope.kcfi');
    await typeInto('Kernel CFI', 'void (widget_t *)');
    await firstRow().toMatch(/No type id\s.*widget_t/);
  });
});

describe('the failure report', () => {
  test('lists each failing name of the document once', async () => {
    await showText(code, LOG + LOG);
    await code.palette('Symscope: Copy Report of Names That Fail');
    await expectClipboard().toMatch(
      /cannot demangle 1 name\n\nSymscope \d.*\n\n```text\n_ZN2ns6Widget4dr\n {2}expected .* at offset \d+\n```/,
    );
  });

  test('lists the failing names of the active panel', async () => {
    await code.setClipboard('');
    const panel = await code.openPanel('broken.elf');
    await panel.getByText('1 name fails to demangle').waitFor();
    await code.command('symscope.copyFailureReport');
    await expectClipboard().toMatch(/cannot demangle 1 name\n[^]*\n_ZN2ns6Widget4dr\n/);
  });

  test('says when there is nothing to report', async () => {
    await code.setClipboard('kept');
    await showText(code, NAME);
    await code.command('symscope.copyFailureReport');
    await code.notification('Nothing to report').waitFor();
    expect(await code.clipboard()).toBe('kept');
  });
});
