// Desktop VS Code, which @vscode/test-electron downloads into .vscode-test/.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
} from '@vscode/test-electron';
import { buildHostSuite } from './host-suite.mjs';
import { profileArguments, writeSettings } from './profile.mjs';
import { ROOT } from './run.mjs';

function download(version) {
  console.log('Using desktop VS Code from @vscode/test-electron. This path is untried.');
  return downloadAndUnzipVSCode({ version, cachePath: join(ROOT, '.vscode-test') });
}

/** The path of the downloaded VS Code's `code` command. */
export async function downloadedCode() {
  return resolveCliPathFromVSCodeExecutablePath(await download('stable'));
}

/** Runs the extension-host suite on the product in dist/. */
export async function testOnDesktop(version) {
  const profile = mkdtempSync(join(tmpdir(), 'symscope-'));
  try {
    writeSettings(profile, {});
    await runTests({
      vscodeExecutablePath: await download(version),
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: await buildHostSuite(),
      launchArgs: profileArguments(profile),
    });
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
