// The npm package as a stranger gets it: installed outside the checkout.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT, tool } from '../../scripts/lib/run.mjs';

const INSTALL_TIMEOUT = 900_000;
const scratch = mkdtempSync(join(tmpdir(), 'symscope-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function run(cwd, program, ...args) {
  const shell = program === 'npm' && process.platform === 'win32';
  return execFileSync(program, args, {
    cwd,
    shell,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
}

/** The sources as they are now, committed or not, and nothing that was built from them. */
function copyOfSources(name) {
  const folder = join(scratch, name);
  const built = ['.git', '.vscode-test', 'dist', 'node_modules', 'test-results'];
  for (const entry of readdirSync(ROOT).filter((entry) => !built.includes(entry))) {
    cpSync(join(ROOT, entry), join(folder, entry), { recursive: true });
  }
  return folder;
}

const SOURCES = {
  'npm pack'() {
    const folder = copyOfSources('packed');
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    return join(folder, run(folder, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
  },
  'a git URL'() {
    const folder = copyOfSources('repository');
    const git = (...args) =>
      run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '-m', 'Sources');
    return `git+${pathToFileURL(folder)}`;
  },
};

const TYPED = `
import { demangle } from 'symscope/demangle';
import { KVITable } from 'symscope/kvitable';
import { readSymbols } from 'symscope/symbols';

export const text: string = demangle('_Z1fv');
export async function totals(): Promise<KVITable<{ size: number }>> {
  const symbols = await readSymbols('a.out');
  // @ts-expect-error A size is not text.
  symbols.where('size', '>', 'large');
  return symbols.totalsBy('crate').map(({ size }) => ({ size }));
}
`;

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = join(scratch, source.replaceAll(' ', '-'));
  const node = (...args) => run(project, process.execPath, ...args);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run(
      project,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      SOURCES[source](),
    );
  }, INSTALL_TIMEOUT);

  test('it brings no other package, and the command runs', () => {
    const installed = readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.');
    expect(installed).toEqual(['symscope']);
    expect(run(project, 'npm', 'exec', '--no', '--', 'symscope', 'demangle', '_ZN3foo3barEv')).toBe(
      'foo::bar()\n',
    );
  });

  test('the entry points have types, for import and for require', () => {
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) writeFileSync(join(project, file), TYPED);
    const tsc = tool('typescript', 'tsc')[1];
    expect(
      node(tsc, '--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', ...files),
    ).toBe('');
  });

  test('the entry points can be required, and share their classes', () => {
    const script = `
      const { KVITable } = require('symscope/kvitable');
      require('symscope/symbols').readSymbols(process.argv[1]).then((symbols) => {
        console.log(require('symscope/demangle').demangle('_Z1fv'), symbols.totalsBy('kind') instanceof KVITable);
      });`;
    expect(node('-e', script, join(ROOT, 'test/fixtures/bin/shapes.elf'))).toBe('f() true\n');
  });

  if (source !== 'npm pack') return;

  const pages = readdirSync(join(ROOT, 'docs')).filter((page) => page.startsWith('library-'));
  test.each(pages)('the examples of %s run', (page) => {
    const examples = [
      ...readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(/^```js\r?\n([^]*?)^```/gm),
    ];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, example] of examples) {
      writeFileSync(join(project, 'example.mjs'), example);
      expect(node('example.mjs'), example).not.toBe('');
    }
  });
});
