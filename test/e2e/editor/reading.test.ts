// The features that show names where they stand: hover, inlay hints and terminal links.
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { hoverOver, pointAt } from '../../../scripts/lib/workbench/pointer.mjs';
import { useVSCode } from '../harness';
import { select, showText, shownText } from './helpers';

const NAME = '_ZN2ns6Widget4drawEi';
const SIGNATURE = 'ns::Widget::draw(int)';
const LONG_NAME =
  '_ZN5store5IndexINSt3__112basic_stringIcNS1_11char_traitsIcEENS1_9allocatorIcEEEEmE6insertERKS7_mb';
const RUST_NAME = '_RNvMNtCs1_5shelf5stackNtB2_5Stack4push';

/** A name that has to survive a URI inside a command link. */
const BINARY = 'shapes (100%).elf';
const SYMBOL = '_ZN4util7counterEv';

const ASSEMBLY = `\t.globl\t${NAME}
${NAME}:
\tcall\t${RUST_NAME}@PLT
\tcall\t${LONG_NAME}
\tret
\t.size\t${NAME}, .-${NAME}
`;

const code = useVSCode({
  files: {
    'link.txt': `${'\n'.repeat(18)}undefined reference to \`${NAME}'
in ${RUST_NAME}+0x1c
at _ZN2ns6WidgetD0Ev.cold
from ${LONG_NAME}
and _ZN2ns6Widget4dr`,
    [BINARY]: readFileSync(new URL('../../fixtures/bin/shapes.elf', import.meta.url)),
    'shapes.macho': readFileSync(new URL('../../fixtures/bin/shapes.macho', import.meta.url)),
    'old.txt': `call _Z6beforev\n`,
    'new.txt': `call _Z5afterv\n`,
    'draw.s': ASSEMBLY,
    'draw.txt': ASSEMBLY,
    'draw.ll': `call void @"${NAME}"(i32 1)`,
    'draw.map': `0x1c .text.${NAME}`,
  },
});

afterEach(() => code.closeAll());

async function inBothThemes(name: string, prepare) {
  for (const theme of ['light', 'dark'] as const) {
    await code.setTheme(theme);
    await prepare();
    await code.screenshot(`${name}-${theme}`);
  }
}

describe('the hover', () => {
  test('shows the highlighted signature, its language and its crate', async () => {
    await code.open('link.txt');
    const hover = await hoverOver(code, RUST_NAME, '<shelf::stack::Stack>::push');
    expect(await shownText(hover)).toMatch(/Rust.* · crate shelf/);
    const colours = () =>
      hover
        .locator('.monaco-tokenized-source span')
        .evaluateAll((spans) => new Set(spans.map((span) => getComputedStyle(span).color)).size);
    await expect.poll(colours).toBeGreaterThan(1);
  });

  test.each([
    ['Copy', SIGNATURE],
    ['Copy qualified name', 'ns::Widget::draw'],
    ['Copy base name', 'draw'],
  ])('has a link "%s", for the hovered name and not the cursor', async (label, text) => {
    await code.open('link.txt');
    await select(code, [19, 10]);
    const hover = await hoverOver(code, NAME, SIGNATURE);
    await hover.getByText(label, { exact: true }).click();
    await expect.poll(() => code.clipboard()).toBe(text);
  });

  test('names the variant and the suffix', async () => {
    await code.open('link.txt');
    await inBothThemes('hover-suffix', async () => {
      const hover = await hoverOver(code, 'D0Ev', '~Widget');
      expect(await shownText(hover)).toMatch(/deleting destructor.*\n\.cold: rarely run part/);
    });
  });

  test('indents a long signature, under a short one and the links', async () => {
    await code.open('link.txt');
    await inBothThemes('hover-long', async () => {
      const hover = await hoverOver(code, LONG_NAME, />::insert\(/);
      expect(await shownText(hover)).toMatch(
        /^store::Index::insert[^]*Copy[^]*\n {2}unsigned long,\n {2}bool\n\)/,
      );
    });
  });

  test('says why a name fails, and copies a report', async () => {
    await code.open('link.txt');
    const hover = await hoverOver(
      code,
      'and _ZN2ns6Widget4dr',
      /does not demangle.* at offset \d+/,
    );
    await code.screenshot('hover-malformed');
    await hover.getByText('Copy report').click();
    await expect.poll(() => code.clipboard()).toMatch(/^_ZN2ns6Widget4dr\n {2}expected /m);
  });

  test('shows markup in a name as text', async () => {
    const markup = '```[x](command:workbench.action.files.newUntitledFile)`<b>y</b>$(bug)';
    const escaped = `a${markup.replace(/\W/g, (char) => `$u${char.charCodeAt(0).toString(16)}$`)}`;
    await showText(code, `_ZN${escaped.length}${escaped}1f17h0123456789abcdefE`);
    const hover = await hoverOver(
      code,
      '_ZN',
      '[x](command:workbench.action.files.newUntitledFile)',
    );
    expect(await hover.locator('a').allInnerTexts()).toEqual([
      'Copy',
      'Copy qualified name',
      'Copy base name',
      'Find definition',
    ]);
    expect(await hover.locator('b, .codicon-bug').count()).toBe(0);
  });

  test('copies the whole of a name that is too long to show', async () => {
    const identifier = 'x'.repeat(60_000);
    await showText(code, `_Z${identifier.length}${identifier}v`);
    const hover = await hoverOver(code, '_Z6', 'Copy base name');
    await hover.getByText('Copy', { exact: true }).click();
    await expect.poll(async () => (await code.clipboard()) === `${identifier}()`).toBe(true);
  });

  test('works on both sides of a diff', async () => {
    await code.host(
      (vscode, ...paths) =>
        vscode.commands.executeCommand('vscode.diff', ...paths.map(vscode.Uri.file)),
      code.path('old.txt'),
      code.path('new.txt'),
    );
    expect(await shownText(await hoverOver(code, '_Z6beforev', 'C++'))).toContain('before()');
    expect(await shownText(await hoverOver(code, '_Z5afterv', 'C++'))).toContain('after()');
  });

  test('works in the Output view', async () => {
    await code.host((vscode, name) => {
      const channel = vscode.window.createOutputChannel('Build');
      channel.appendLine(`undefined symbol: ${name}`);
      channel.show();
    }, NAME);
    expect(await shownText(await hoverOver(code, NAME, 'C++'))).toContain(SIGNATURE);
    await code.command('workbench.action.closePanel');
  });

  test('works in a read-only document of another scheme', async () => {
    await code.host(async (vscode, name) => {
      vscode.workspace.registerTextDocumentContentProvider('fixed', {
        provideTextDocumentContent: () => name,
      });
      await vscode.window.showTextDocument(vscode.Uri.parse('fixed:/names'));
    }, NAME);
    expect(await shownText(await hoverOver(code, NAME, 'C++'))).toContain(SIGNATURE);
  });

  test('gives both kernel CFI ids of a function type', async () => {
    await showText(code, `${'\n'.repeat(9)}!0 = !{i64 0, !"_ZTSFvvE"}`);
    const hover = await hoverOver(code, '_ZTSFvvE', 'Kernel CFI');
    expect(await shownText(hover)).toContain('0xa540670c with Clang · 0x40e0d3c8 with GCC');
    await code.screenshot('hover-kcfi');
  });

  test('adds what an open panel knows, and reveals the row', async () => {
    const panel = await code.openPanel(BINARY);
    await panel.getByRole('row').nth(1).waitFor();
    await showText(code, `${'\n'.repeat(9)}call ${SYMBOL}@plt`);
    const hover = await hoverOver(code, SYMBOL, 'Reveal');
    expect(await shownText(hover)).toContain(`72 B in .text of ${BINARY}`);
    await code.screenshot('hover-panel');
    await hover.getByText('Reveal').click();
    await panel.getByRole('row', { selected: true }).getByText('counter').waitFor();
  });

  test.each([
    ['with its Mach-O underscore', `_${SYMBOL}`],
    ['without it', SYMBOL],
  ])('finds a symbol of a Mach-O panel %s', async (_, name) => {
    const panel = await code.openPanel('shapes.macho');
    await panel.getByRole('row').nth(1).waitFor();
    await showText(code, name);
    expect(await shownText(await hoverOver(code, name, 'Reveal'))).toMatch(
      /~\d+ B in .*__text of shapes.macho/,
    );
  });

  test('says that a file only refers to a name that it imports', async () => {
    const name = '_ZTVN10__cxxabiv117__class_type_infoE';
    await (await code.openPanel(BINARY)).getByRole('row').nth(1).waitFor();
    await showText(code, `${'\n'.repeat(9)}${name}`);
    const text = await shownText(await hoverOver(code, name, 'Reveal'));
    expect(text).toContain(`Undefined in ${BINARY}, which only refers to it`);
    await code.screenshot('hover-undefined');
  });

  test('is switched off by its setting', async () => {
    const count = () =>
      code.host(async (vscode) => {
        const call = [vscode.window.activeTextEditor.document.uri, new vscode.Position(0, 5)];
        return (await vscode.commands.executeCommand('vscode.executeHoverProvider', ...call))
          .length;
      });
    await showText(code, NAME);
    await code.setSetting('symscope.hover.enabled', false);
    await expect.poll(count).toBe(0);
    await code.setSetting('symscope.hover.enabled');
    await expect.poll(count).toBe(1);
  });

  test('follows the print options at once', async () => {
    await showText(code, NAME);
    await code.setSetting('symscope.demangle.noParams', true);
    expect(await shownText(await hoverOver(code, NAME, 'C++'))).toContain('ns::Widget::draw\n');
    await code.setSetting('symscope.demangle.noParams');
    expect(await shownText(await hoverOver(code, NAME, 'C++'))).toContain(SIGNATURE);
  });
});

describe('inlay hints', () => {
  /** The hints on screen, from the top. */
  const hints = () =>
    code.page.locator('.view-line').evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => [...line.querySelectorAll('[class*="dyn-rule"]')])
        .map((parts) =>
          parts
            .map((part) => part.textContent)
            .join('')
            .trim(),
        )
        .filter(Boolean),
    );
  const ALL = [
    SIGNATURE,
    SIGNATURE,
    '<shelf::stack::Stack>::push',
    'store::Index::insert',
    SIGNATURE,
  ];

  test('show short names in assembly, with the whole signature as a tooltip', async () => {
    await code.open('draw.s');
    await inBothThemes('hints', () => expect.poll(hints).toEqual(ALL));
    expect(await shownText(await hoverOver(code, 'Index::insert', 'C++'))).toContain('bool');
  });

  test('follow the settings at once', async () => {
    await code.open('draw.s');
    await expect.poll(hints).toEqual(ALL);
    await code.setSetting('symscope.demangle.noParams', true);
    await expect.poll(hints).toContain('ns::Widget::draw');
    await code.setSetting('symscope.inlayHints.enabled', false);
    await expect.poll(hints).toEqual([]);
    await code.setSetting('symscope.demangle.noParams');
    await code.setSetting('symscope.inlayHints.enabled');
    await expect.poll(hints).toEqual(ALL);
  });

  test('stand before the name and its sigil in LLVM IR and map files', async () => {
    const line = () => shownText(code.page.locator('.view-line').first());
    await code.open('draw.ll');
    await expect.poll(line).toMatch(/^call void ns::Widget::draw\(int\)\s?@"_ZN2ns/);
    await code.open('draw.map');
    await expect.poll(line).toMatch(/^0x1c ns::Widget::draw\(int\)\s?\.text\._ZN2ns/);
  });

  test('reach other files only through the setting', async () => {
    await code.open('draw.txt');
    const provided = await code.host((vscode) =>
      vscode.commands.executeCommand(
        'vscode.executeInlayHintProvider',
        vscode.window.activeTextEditor.document.uri,
        new vscode.Range(0, 0, 5, 0),
      ),
    );
    expect(provided).toEqual([]);
    await code.setSetting('symscope.inlayHints.files', ['**/draw.txt']);
    await expect.poll(hints).toEqual(ALL);
    await code.setSetting('symscope.inlayHints.files');
  });
});

test('a name in the terminal is a link, with the signature as its tooltip', async () => {
  await code.host((vscode) => {
    const terminal = vscode.window.createTerminal();
    terminal.show();
    terminal.sendText(
      String.raw`printf '\n\n\nundefined: \033[31m_Z%s\033[0m\n' N2ns3BoxIiE3putEPPc`,
    );
  });
  const [name, signature] = ['_ZN2ns3BoxIiE3putEPPc', 'ns::Box<int>::put(char**)'];
  await inBothThemes('terminal', () => hoverOver(code, name, signature, '.xterm-rows > div'));
  await pointAt(code, name, '.xterm-rows > div');
  await code.page.keyboard.down('Control');
  await code.page.mouse.down();
  await code.page.mouse.up();
  await code.page.keyboard.up('Control');
  await code.pick('Signature');
  await expect.poll(() => code.clipboard()).toBe(signature);
});

test("a terminal link's tooltip spells out invisible characters", async () => {
  const name = '_ZN1m8a$u202e$17h0123456789abcdefE';
  await code.host((vscode, name) => {
    for (const earlier of vscode.window.terminals) earlier.dispose();
    const terminal = vscode.window.createTerminal();
    terminal.show();
    terminal.sendText(String.raw`printf '\n\n\n_Z%s\n' '${name.slice(2)}'`);
  }, name);
  const hover = await hoverOver(code, name, 'm::a', '.xterm-rows > div');
  expect(await shownText(hover)).toContain('m::a\\u202e');
});
