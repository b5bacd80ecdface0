import { readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './run.mjs';

/** Set by .vscode/tasks.json, so that F5 has breakpoints, and by whoever wants names in a profile. */
const FOR_DEBUGGING = process.env.SYMSCOPE_SOURCEMAP === '1';

const node = {
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  // Where there is a `fetch`, zstddec decodes its own base64 with it, which loads an HTTP client.
  define: { fetch: 'undefined' },
};

/** So that the tables of `symscope/symbols` are instances of the class in `symscope/kvitable`. */
const sharedKvitable = {
  name: 'shared-kvitable',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/table$/ }, ({ resolveDir }) =>
      resolveDir.endsWith('kvitable') ? { path: './kvitable.js', external: true } : undefined,
    );
  },
};

/**
 * One `require('vscode')` for the bundle. Each makes the host resolve a real path, and with
 * `import *` it also copies the whole API, which together were most of the time of activation.
 */
const sharedVscode = {
  name: 'shared-vscode',
  setup({ onResolve, onLoad }) {
    const namespace = 'shared-vscode';
    onResolve({ filter: /^vscode$/ }, (from) =>
      from.namespace === namespace ? undefined : { path: 'vscode', namespace },
    );
    onLoad({ filter: /^vscode$/, namespace }, () => ({ contents: "export * from 'vscode'" }));
  },
};

/** Each command is a bundle of its own, which cli.js loads with its saved bytecode. */
const separateCommands = {
  name: 'separate-commands',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]cli[\\/]commands[\\/]\w+\.ts$/ }, ({ path }) => ({
      contents: `module.exports = require('../code-cache').requireBundle(
        require('node:path').join(__dirname, 'commands', '${basename(path, '.ts')}.js'))`,
    }));
  },
};

/** esbuild escapes all but regular expressions. Node reads ASCII in a fraction of the time. */
const onlyAscii = {
  name: 'only-ascii',
  setup({ onEnd }) {
    const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
    onEnd(({ metafile }) => {
      for (const output of Object.keys(metafile?.outputs ?? {})) {
        const path = resolve(ROOT, output);
        writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escape));
      }
    });
  },
};

/** Node's `assert` is slow to load, and elfy calls it only in a method that goes unused. */
const lazyAssert = {
  name: 'lazy-assert',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^assert$/ }, ({ path, importer }) =>
      importer.includes('elfy') ? { path, namespace: 'lazy' } : undefined,
    );
    onLoad({ filter: /^assert$/, namespace: 'lazy' }, () => ({
      contents: `exports.equal = (...args) => require('node:assert').equal(...args)`,
    }));
  },
};

const BUNDLES = {
  cli: {
    ...node,
    entry: 'src/cli/main.ts',
    banner: { js: '#!/usr/bin/env node' },
    plugins: [separateCommands],
    // `require` starts sooner than Node's module loader does.
    supported: { 'dynamic-import': false },
  },
  commands: {
    ...node,
    entryPoints: ['src/cli/commands/*.ts'],
    entryNames: 'commands/[name]',
    banner: { js: '(function(exports,require,module){' },
    footer: { js: '})' },
    // Shorter names make both the text and its saved bytecode quicker to load.
    minifyIdentifiers: !FOR_DEBUGGING,
    plugins: [onlyAscii, lazyAssert],
  },
  extension: {
    ...node,
    entry: 'src/extension/extension.ts',
    external: ['vscode', './demangler.js'],
    plugins: [sharedVscode],
  },
  demangler: { ...node, entry: 'src/extension/demangler/bundle.ts' },
  worker: { ...node, entry: 'src/worker/main.ts' },
  webview: {
    platform: 'browser',
    format: 'iife',
    target: 'chrome114',
    entry: 'src/webview/main.tsx',
    // Entry files lead to the ELF reader's imports, although none of that code is kept.
    external: ['assert', 'util'],
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  },
  demangle: { ...node, entry: 'src/demangle/library/index.ts' },
  kvitable: { ...node, entry: 'src/kvitable/library.ts' },
  symbols: { ...node, entry: 'src/node/library.ts', plugins: [sharedKvitable] },
};

export const BUNDLE_NAMES = Object.keys(BUNDLES);

/** Writes a bundle into `outdir`, and gives the files that went into it. */
export async function bundle(name, outdir = 'dist') {
  const { entry, ...options } = BUNDLES[name];
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: entry },
    outdir,
    bundle: true,
    minifySyntax: true,
    minifyWhitespace: true,
    metafile: true,
    sourcemap: FOR_DEBUGGING,
    logLevel: 'warning',
    ...options,
  });
  return Object.keys(metafile.inputs);
}
