// Runs the extension-host suite in desktop VS Code, which is downloaded into .vscode-test/.
// Usage: node scripts/test-desktop.mjs [VERSION | oldest]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { testOnDesktop } from './lib/desktop.mjs';
import { main, ROOT } from './lib/run.mjs';
import { buildProduct } from './lib/vsix.mjs';

function oldestSupported() {
  const { engines } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return engines.vscode.replace('^', '');
}

await main(async () => {
  const version = process.argv[2] ?? 'stable';
  buildProduct();
  await testOnDesktop(version === 'oldest' ? oldestSupported() : version);
});
