// Makes the README's media/screenshot.png in a real VS Code: a table, a treemap and a hover.
// Usage: node scripts/screenshot.mjs [FILE]   (default: the running node executable)
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';
import { hoverOver } from './lib/workbench/pointer.mjs';
import { mainOffline, withVSCode } from './lib/workbench/standalone.mjs';

const WINDOW = {
  viewport: { width: 1440, height: 840 },
  settings: {
    'breadcrumbs.enabled': false,
    'editor.hover.above': false,
    'editor.occurrencesHighlight': 'off',
    'workbench.activityBar.location': 'hidden',
    'workbench.statusBar.visible': false,
  },
};
const LAYOUT = {
  orientation: 0,
  groups: [{ size: 0.55 }, { size: 0.45, groups: [{ size: 0.68 }, { size: 0.32 }] }],
};
const FILTER = 'kind:function crate:*';

function largestFunctions(file) {
  const query = ['--where', FILTER, '--sort=-size', '--limit', '9', '--format', 'json'];
  const cli = join(ROOT, 'dist', 'cli.js');
  return JSON.parse(execFileSync(process.execPath, [cli, 'symbols', file, ...query]));
}

async function openIn(code, column, name) {
  await code.host(
    (vscode, path, column) =>
      vscode.commands.executeCommand(
        'vscode.openWith',
        vscode.Uri.file(path),
        'symscope.symbolTable',
        column,
      ),
    code.path(name),
    column,
  );
  const panel = code.panel(column - 1);
  const filter = panel.getByRole('combobox', { name: 'Filter' });
  await filter.fill(FILTER);
  await filter.blur();
  await settled(panel);
  return panel;
}

function settled(panel) {
  return panel.locator('[data-main][aria-busy="false"]').waitFor();
}

/** Passes over some groups of each level, so that they stay in view above the symbols. */
async function drillDown(panel) {
  for (let line = 1, step = 2; ; line += step++) {
    const row = panel.locator(`.row[data-line="${line}"]`);
    const expanded = await row.getAttribute('aria-expanded');
    if (expanded !== 'true') await row.click();
    if (expanded === null) return;
    await row.and(panel.locator('[aria-expanded="true"]')).waitFor();
    await settled(panel);
  }
}

await mainOffline(async () => {
  const file = process.argv[2] ?? process.execPath;
  const name = basename(file);
  buildVsix();
  const functions = largestFunctions(file);
  await withVSCode(WINDOW, async (code) => {
    copyFileSync(file, code.path(name));
    code.write('largest.txt', functions.map((symbol) => symbol.name).join('\n'));
    await code.command('workbench.action.closeSidebar');
    await code.command('vscode.setEditorLayout', LAYOUT);
    const table = await openIn(code, 1, name);
    const treemap = await openIn(code, 2, name);
    await treemap.getByText('Treemap', { exact: true }).click();
    await treemap.getByRole('button', { name: 'Hide Details' }).click();
    await settled(treemap);
    await drillDown(table);
    await code.command('workbench.action.focusThirdEditorGroup');
    await code.open('largest.txt');
    await hoverOver(code, functions[0].name.slice(0, 12), 'Reveal');
    const path = join(ROOT, 'media', 'screenshot.png');
    await code.page.locator('.part.editor').screenshot({ path, animations: 'disabled' });
  });
});
