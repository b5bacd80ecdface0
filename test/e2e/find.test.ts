// From a linker's message to its explanation: in the terminal, in a hover and as a quick fix.
import { afterEach, expect, test } from 'vitest';
import { hoverOver, pointAt } from '../../scripts/lib/workbench/pointer.mjs';
import { showText, shownText } from './editor/helpers';
import { useVSCode } from './harness';
import { PanelDriver, fixture } from './panel/driver';

const file = (name: string) => fixture(`../find/${name}`);
const code = useVSCode({
  files: {
    '.gitignore': 'build/\n',
    'build/libshop.so': file('libshop.so'),
    'build/cut.so': file('libshop.so').subarray(0, 40),
    'build/libshapes.a': fixture('libshapes.a'),
    ...Object.fromEntries(
      ['lib.cpp', 'main.cpp', 'mismatches.txt', 'count.so', 'count.map'].map((name) => [
        name,
        file(name),
      ]),
    ),
  },
});
const panel = new PanelDriver(code);
const results = async () =>
  (await shownText(code.page.locator('.quick-input-list'))).replace(/\s+/g, ' ');

afterEach(() => code.closeAll());

test("a linker's message in the terminal leads to the explanation, and to the row", async () => {
  await code.host((vscode) => {
    const terminal = vscode.window.createTerminal();
    terminal.show();
    terminal.sendText('echo; echo; head -4 mismatches.txt');
  });
  await hoverOver(code, 'shop::label', 'Find definition in binaries', '.xterm-rows > div');
  await pointAt(code, 'shop::label', '.xterm-rows > div');
  await code.page.keyboard.down('Control');
  await code.page.mouse.down();
  await code.page.mouse.up();
  await code.page.keyboard.up('Control');
  await expect
    .poll(results)
    .toMatch(/build\/libshop\.so ?abi.*old string ABI.*1 file could not be read/);
  await code.screenshot('find-results');
  await code.pick('libshop.so');
  await expect
    .poll(() => panel.selectedNames())
    .toEqual([expect.stringContaining('label(std::string const&)')]);
  await code.command('workbench.action.closePanel');
});

test("the hover's link names the member, and opens its row", async () => {
  await showText(code, '\n\n\n\n\n\n\ncall _ZN4util7counterEv');
  const hover = await hoverOver(code, '_ZN4util', 'Find definition');
  await hover.getByText('Find definition').click();
  await expect.poll(results).toMatch(/libshapes\.a\(\S+\.o\) ?exact/);
  await code.pick('libshapes.a');
  await expect.poll(() => panel.selectedNames()).toEqual([expect.stringContaining('counter()')]);
});

test("a linker's diagnostic has a quick fix, whose result opens the source", async () => {
  await code.open('main.cpp');
  await code.host((vscode) => {
    const editor = vscode.window.activeTextEditor;
    const range = new vscode.Range(8, 2, 8, 10);
    const diagnostic = new vscode.Diagnostic(
      range,
      "undefined reference to `shop::Cart::add(int)'",
    );
    vscode.languages.createDiagnosticCollection('ld').set(editor.document.uri, [diagnostic]);
    editor.selection = new vscode.Selection(range.start, range.start);
  });
  await code.page.locator('.squiggly-error').waitFor();
  await code.command('editor.action.codeAction', { kind: 'quickfix', apply: 'first' });
  await expect.poll(results).toContain('defined shop::Cart::add(«long»)');
  await code.page.locator('.quick-input-list .codicon-go-to-file').click();
  const place = () =>
    code.host(
      ({ window: { activeTextEditor: editor } }) =>
        editor?.document.lineAt(editor.selection.active.line).text,
    );
  await expect.poll(place).toContain('void Cart::add(long)');
});

test('a C name in a map has its size, once its binary is open', async () => {
  await panel.open('count.so');
  await code.open('count.map', 'default');
  await code.host(({ window: { activeTextEditor: editor } }) => {
    const { document } = editor;
    const at = document.positionAt(document.getText().indexOf('    count\n'));
    editor.revealRange(document.lineAt(at.line).range, 1);
  });
  const hover = await hoverOver(code, '  count', 'Reveal');
  expect(await shownText(hover)).toMatch(/\d+ B in .*\.text.* of .*count\.so/);
});
