// Makes the README's media/screenshot.png in a real VS Code.
// Usage: node scripts/screenshot.mjs [FILE]   (default: the running node executable)
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';
import { mainOffline, withVSCode } from './lib/workbench/standalone.mjs';

const WINDOW = {
  viewport: { width: 1200, height: 700 },
  settings: {
    'breadcrumbs.enabled': false,
    'window.commandCenter': false,
    'workbench.activityBar.location': 'hidden',
    'workbench.statusBar.visible': false,
  },
};

/** How many levels of the largest groups are opened. */
const LEVELS = 1;

await mainOffline(async () => {
  const file = process.argv[2] ?? process.execPath;
  buildVsix();
  await withVSCode(WINDOW, async (code) => {
    copyFileSync(file, code.path(basename(file)));
    await code.command('workbench.action.closeSidebar');
    const panel = await code.openPanel(basename(file));
    const row = (line) => panel.locator(`.row[data-line="${line}"]`);
    for (let level = 0; level < LEVELS; level++) {
      await row(level).click();
      await row(level).and(panel.locator('[aria-expanded="true"]')).waitFor();
    }
    await row(LEVELS + 2).click();
    await panel.getByRole('button', { name: /^Copy/ }).first().waitFor();
    await code.command('notifications.clearAll');
    await code.page.mouse.move(0, 0);
    await code.page
      .locator('.part.editor')
      .screenshot({ path: join(ROOT, 'media', 'screenshot.png') });
  });
});
