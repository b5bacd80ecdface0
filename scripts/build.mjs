// Bundles the product into dist/. Usage: node scripts/build.mjs [BUNDLE...]
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const node = { platform: 'node', format: 'cjs', target: 'node18' };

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
};

const root = fileURLToPath(new URL('..', import.meta.url));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUNDLES);

await Promise.all(
  names.map((name) => {
    const { entry, ...options } = BUNDLES[name];
    if (!existsSync(`${root}/${entry}`)) return undefined;
    return build({
      absWorkingDir: root,
      entryPoints: { [name]: entry },
      outdir: 'dist',
      bundle: true,
      minifySyntax: true,
      minifyWhitespace: true,
      logLevel: 'warning',
      ...options,
    });
  }),
);
