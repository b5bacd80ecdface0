// For scripts that use the workbench outside the test runner.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from '../browser.mjs';
import { ensureHost } from '../host.mjs';
import { loopbackOnly } from '../loopback.mjs';
import { main, run } from '../run.mjs';
import { prepareExtensions } from './session.mjs';
import { VSCode } from './vscode.mjs';

/** `main`, for a script that opens a browser: it fetches what is missing, then runs offline. */
export function mainOffline(body) {
  return main(() => {
    if (process.env.SYMSCOPE_OFFLINE) return body();
    ensureHost();
    ensureBrowser();
    const env = { ...process.env, SYMSCOPE_OFFLINE: '1' };
    return run(loopbackOnly(process.argv), { cwd: process.cwd(), env });
  });
}

/** Runs `action(code)` in a new VS Code with symscope.vsix installed. */
export async function withVSCode(options, action) {
  const profile = mkdtempSync(join(tmpdir(), 'symscope-'));
  const code = new VSCode();
  try {
    await code.start({ ...options, extensions: await prepareExtensions(profile) });
    return await action(code);
  } catch (error) {
    if (code.page)
      console.error(`The window is saved as ${await code.screenshot('failed-script')}`);
    throw error;
  } finally {
    await code.stop();
    rmSync(profile, { recursive: true, force: true });
  }
}
