// Bundles the product into dist/. Usage: node scripts/build.mjs [BUNDLE...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './lib/notices.mjs';
import { ROOT } from './lib/run.mjs';

const node = { platform: 'node', format: 'cjs', target: 'node18' };

/** So that the tables of `symscope/symbols` are instances of the class in `symscope/kvitable`. */
const sharedKvitable = {
  name: 'shared-kvitable',
  setup({ onResolve }) {
    onResolve({ filter: /\/kvitable$/ }, () => ({ path: './kvitable.js', external: true }));
  },
};

const BUNDLES = {
  cli: { ...node, entry: 'src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  extension: { ...node, entry: 'src/extension/extension.ts', external: ['vscode'] },
  worker: { ...node, entry: 'src/worker/main.ts' },
  webview: {
    platform: 'browser',
    format: 'iife',
    target: 'chrome114',
    entry: 'src/webview/main.tsx',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  },
  demangle: { ...node, entry: 'src/demangle/index.ts' },
  kvitable: { ...node, entry: 'src/kvitable/index.ts' },
  symbols: { ...node, entry: 'src/node/library.ts', plugins: [sharedKvitable] },
};

async function bundle(name) {
  const { entry, ...options } = BUNDLES[name];
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: entry },
    outdir: 'dist',
    bundle: true,
    minifySyntax: true,
    minifyWhitespace: true,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  return Object.keys(metafile.inputs);
}

const chosen = process.argv.slice(2);
const inputs = await Promise.all((chosen.length > 0 ? chosen : Object.keys(BUNDLES)).map(bundle));
if (chosen.length === 0) {
  writeFileSync(join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs.flat()));
}
