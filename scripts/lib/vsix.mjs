import { join } from 'node:path';
import { ROOT, run, tool } from './run.mjs';

export const VSIX = join(ROOT, 'symscope.vsix');

export function buildProduct() {
  run([process.execPath, join(ROOT, 'scripts', 'build.mjs')]);
}

/** Builds the product and packs what .vscodeignore allows into `VSIX`. */
export function buildVsix() {
  buildProduct();
  run([
    ...tool('@vscode/vsce', 'vsce'),
    'package',
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    // README.md is for a clone: its picture and its links lead to files that are not packed.
    ...['--readme-path', 'media/extension-page.md'],
    ...['--out', VSIX],
  ]);
}
