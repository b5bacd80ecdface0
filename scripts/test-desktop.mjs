// Runs the extension-host suite in desktop VS Code, which is downloaded into .vscode-test/.
// Usage: node scripts/test-desktop.mjs [VERSION | oldest]
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { buildHostSuite } from './lib/host-suite.mjs';
import { profileArguments, writeSettings } from './lib/profile.mjs';
import { main, ROOT } from './lib/run.mjs';
import { buildProduct } from './lib/vsix.mjs';

function oldestSupported() {
  const { engines } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return engines.vscode.replace('^', '');
}

await main(async () => {
  const version = process.argv[2] ?? 'stable';
  buildProduct();
  const profile = mkdtempSync(join(tmpdir(), 'symscope-'));
  try {
    writeSettings(profile, {});
    await runTests({
      version: version === 'oldest' ? oldestSupported() : version,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: await buildHostSuite(),
      launchArgs: profileArguments(profile),
    });
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
