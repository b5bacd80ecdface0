// Makes the pictures in a real VS Code: the README's, of FILE, and the walkthrough's, of the sample.
// Usage: node scripts/screenshot.mjs [--only readme|walkthrough] [FILE]
//        (default: both, and the running node executable)
import { copyFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';
import { mainOffline, withVSCode } from './lib/workbench/standalone.mjs';

const WINDOW = {
  settings: {
    'breadcrumbs.enabled': false,
    'editor.occurrencesHighlight': 'off',
    'editor.stickyScroll.enabled': false,
    'workbench.activityBar.location': 'hidden',
    'workbench.statusBar.visible': false,
  },
};
const README_SIZE = { width: 1200, height: 720 };
const STEP_SIZE = { width: 760, height: 480 };
const WEBP_QUALITY = 0.85;

/** The walkthrough's pictures, by name. Each arranges the window. */
const STEPS = {
  async table(code) {
    await code.command('symscope.openSample');
    await settled(code.panel());
  },
  async compare(code) {
    await code.command('symscope.openSample', 'comparison');
    await code.panel().locator('.row[data-line] [data-column="delta"]').first().waitFor();
    await code.panel().getByRole('button', { name: 'Hide Details' }).click();
    await settled(code.panel());
  },
  async source(code) {
    await code.command('symscope.openSample', 'source');
    await code.command('workbench.action.joinAllGroups');
    await code.page.getByRole('tab', { name: /^weather\.cpp/ }).click();
    await code.page
      .locator('.codelens-decoration', { hasText: 'instantiations' })
      .first()
      .waitFor();
  },
};

async function settled(panel) {
  await panel.locator('[data-main][aria-busy="false"]').waitFor();
  await panel.getByText('still counting').waitFor({ state: 'detached' });
  await panel.getByRole('progressbar').waitFor({ state: 'detached' });
  await panel.locator('[aria-busy="true"]').waitFor({ state: 'detached' });
}

async function capture(code) {
  await code.page.mouse.move(0, 0);
  return code.page.locator('.part.editor').screenshot({ animations: 'disabled' });
}

/** The browser has the encoder. The result is about half the PNG's size. */
async function toWebp(page, png) {
  const url = await page.evaluate(
    async ([bytes, quality]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const { width, height } = image;
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.getContext('2d').drawImage(image, 0, 0);
      return canvas.toDataURL('image/webp', quality);
    },
    [[...png], WEBP_QUALITY],
  );
  return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
}

const PICTURES = {
  /** The first screen, with no filter. */
  async readme(code, file = process.execPath) {
    await code.page.setViewportSize(README_SIZE);
    await code.setTheme('dark');
    copyFileSync(file, code.path(basename(file)));
    await settled(await code.openPanel(basename(file)));
    writeFileSync(join(ROOT, 'media', 'screenshot.png'), await capture(code));
  },
  async walkthrough(code) {
    await code.page.setViewportSize(STEP_SIZE);
    for (const [name, arrange] of Object.entries(STEPS)) {
      await code.closeAll();
      await code.command('symscope.clearHistory');
      await code.page.locator('iframe.webview').waitFor({ state: 'detached' });
      await arrange(code);
      for (const theme of ['light', 'dark']) {
        await code.setTheme(theme);
        if (name !== 'source') await code.panel().locator(`body.vscode-${theme}`).waitFor();
        const path = join(ROOT, 'media', 'walkthrough', `${name}-${theme}.webp`);
        writeFileSync(path, await toWebp(code.page, await capture(code)));
      }
    }
  },
};

await mainOffline(async () => {
  const options = { only: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const names = Object.keys(PICTURES).filter((name) => name === (values.only ?? name));
  if (names.length === 0) throw new Error('--only takes readme or walkthrough');
  buildVsix();
  await withVSCode(WINDOW, async (code) => {
    await code.command('workbench.action.closeSidebar');
    for (const name of names) await PICTURES[name](code, positionals[0]);
  });
});
