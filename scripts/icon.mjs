// Renders media/icon.svg as media/icon.png, because an extension's icon may not be an SVG.
// Usage: node scripts/icon.mjs
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './lib/run.mjs';
import { openBrowser } from './lib/workbench/page.mjs';
import { mainOffline } from './lib/workbench/standalone.mjs';

const SIZE = 256;

await mainOffline(async () => {
  const home = mkdtempSync(join(tmpdir(), 'symscope-'));
  const { browser, page } = await openBrowser(home, { viewport: { width: SIZE, height: SIZE } });
  try {
    const svg = readFileSync(join(ROOT, 'media', 'icon.svg'), 'utf8');
    await page.setContent(`<body style="margin: 0; display: grid">${svg}</body>`);
    await page.screenshot({ path: join(ROOT, 'media', 'icon.png'), omitBackground: true });
  } finally {
    await browser.close();
    rmSync(home, { recursive: true, force: true });
  }
});
