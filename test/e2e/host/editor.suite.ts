// Through VS Code's API alone, so that it runs on every platform and on the oldest version.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commands, env, extensions, Position, Range, Selection, Uri, window } from 'vscode';

const NAME = '_ZN2ns6Widget4drawEi';
const SIGNATURE = 'ns::Widget::draw(int)';

const extension = extensions.getExtension('symscope.symscope');

const folder = mkdtempSync(join(tmpdir(), 'symscope-'));
let fileCount = 0;

/** Each text gets a new name, because VS Code keeps a closed document for a while. */
async function show(content, ending = 'txt') {
  const path = join(folder, `${++fileCount}.${ending}`);
  writeFileSync(path, content);
  const editor = await window.showTextDocument(Uri.file(path));
  await until(() => window.activeTextEditor === editor);
  return editor;
}

async function hoverText({ document }, line, character) {
  const position = new Position(line, character);
  const hovers = await commands.executeCommand(
    'vscode.executeHoverProvider',
    document.uri,
    position,
  );
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 20));
}

describe('Symscope in the extension host', () => {
  before(() => extension.activate());
  after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  afterEach(() => commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it('registers every command that it declares', async () => {
    const registered = await commands.getCommands();
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((id) => !registered.includes(id)),
      [],
    );
  });

  it('hovers over a name, and not over a word', async () => {
    const editor = await show(`undefined reference to ${NAME}`);
    assert.ok((await hoverText(editor, 0, 30)).includes(SIGNATURE));
    assert.equal(await hoverText(editor, 0, 3), '');
  });

  it("hovers over each of the walkthrough's names, and gives its language", async () => {
    const page = Uri.joinPath(extension.extensionUri, 'media', 'walkthrough', 'names.md');
    const [, names] = /```text\s+([^`]*)/.exec(readFileSync(page.fsPath, 'utf8'));
    const editor = await show(names.trim());
    const languages = [];
    for (let line = 0; line < editor.document.lineCount; line++) {
      languages.push(/```\n\n(\S+)/.exec(await hoverText(editor, line, 3))?.[1]);
    }
    assert.deepEqual(languages, ['C++', 'C++', 'Rust', 'Swift', 'D', 'C++']);
  });

  it('hovers in the middle of a line of two megabytes', async () => {
    const padding = '_Z5otherv,'.repeat(100_000);
    const editor = await show(`${padding}${NAME},${padding}`);
    assert.ok((await hoverText(editor, 0, padding.length + 5)).includes(SIGNATURE));
  });

  it('opens a binary in the symbol table, whose worker then answers the hover', async () => {
    const binary = Uri.joinPath(extension.extensionUri, 'test', 'fixtures', 'bin', 'shapes.elf');
    await commands.executeCommand('symscope.openSymbolTable', binary);
    const editor = await show('_ZN4util7counterEv');
    await until(async () => /\*\*\d+ B\*\* in .*shapes\.elf/.test(await hoverText(editor, 0, 5)));
    await commands.executeCommand('workbench.action.closeAllEditors');
  });

  it('copies the signature at the cursor', async () => {
    await show(NAME);
    await commands.executeCommand('symscope.copyDemangled');
    assert.equal(await env.clipboard.readText(), SIGNATURE);
  });

  it('gives hints for the range that is asked for', async () => {
    const { document } = await show(`${NAME}\n`.repeat(100), 'log');
    const range = new Range(10, 0, 12, 30);
    const hints = await commands.executeCommand(
      'vscode.executeInlayHintProvider',
      document.uri,
      range,
    );
    assert.deepEqual(
      hints.map(({ position, label }) => [position.line, label]),
      [10, 11, 12].map((line) => [line, SIGNATURE]),
    );
  });

  for (const [shape, separator] of [
    ['many CRLF lines', '\r\n'],
    ['one line', ' é '],
  ]) {
    it(`demangles a large selection of ${shape} in one undo step`, async () => {
      const original = `${NAME}${separator}`.repeat(20_000);
      const editor = await show(original);
      const { document } = editor;
      editor.selection = new Selection(new Position(0, 0), document.positionAt(original.length));
      await commands.executeCommand('symscope.demangleSelection');
      assert.ok(document.getText() === `${SIGNATURE}${separator}`.repeat(20_000));
      const { version } = document;
      await commands.executeCommand('undo');
      await until(() => document.version > version);
      assert.ok(document.getText() === original);
    });
  }

  it('demangles from the middle of one line to the middle of another', async () => {
    const editor = await show('_Z1av é _Z1bv\r\n\r\nplain\r\n_Z1cv _Z1dv');
    editor.selection = new Selection(0, 7, 3, 2);
    await commands.executeCommand('symscope.demangleSelection');
    assert.equal(editor.document.getText(), '_Z1av é b()\r\n\r\nplain\r\nc() _Z1dv');
  });

  it('opens a demangled copy with the same lines and language', async () => {
    await show(`${NAME}\n\n`.repeat(5000), 'log');
    await commands.executeCommand('symscope.openDemangledCopy');
    await until(() => window.activeTextEditor?.document.uri.scheme === 'symscope-demangled');
    const { document } = window.activeTextEditor;
    assert.ok(document.getText() === `${SIGNATURE}\n\n`.repeat(5000));
    assert.equal(document.languageId, 'log');
    await commands.executeCommand('workbench.action.closeActiveEditor');
  });
});
