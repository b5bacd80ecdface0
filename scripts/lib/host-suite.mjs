import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './run.mjs';

/** Bundles the mocha suite that runs inside the extension host, and returns the bundle's path. */
export async function buildHostSuite() {
  const outfile = join(ROOT, '.cache', 'host-suite.cjs');
  await build({
    entryPoints: [join(ROOT, 'test', 'e2e', 'host', 'index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
    logLevel: 'warning',
  });
  return outfile;
}
