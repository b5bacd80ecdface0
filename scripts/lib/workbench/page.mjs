import { chromium } from 'playwright-core';
import { ensureBrowser } from '../browser.mjs';

const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A blank page in a new browser, which keeps its files in `home` and resolves no host name. */
export async function openBrowser(
  home,
  { viewport = { width: 1280, height: 800 }, scale = 1 } = {},
) {
  const { executablePath, env } = ensureBrowser();
  const browser = await chromium.launch({
    executablePath,
    args: FLAGS,
    env: { ...process.env, ...env, HOME: home },
  });
  const context = await browser.newContext({
    viewport,
    deviceScaleFactor: scale,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(60_000);
  return { browser, page: await context.newPage() };
}
