import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { BuildLog } from '../../../src/extension/binaries/builds';
import { FIRST_LOOK, FULL_SCAN, scanFolders } from '../../../src/extension/binaries/scan';
import { sniff } from '../../../src/extension/binaries/sniff';

const fixture = (name) => fileURLToPath(new URL(`../../fixtures/bin/${name}`, import.meta.url));
const PROGRAM = fs.readFileSync(fixture('static-pie.elf'));

/** Each file is newer than the one before it. */
function workspace(files) {
  const root = fs.mkdtempSync(join(tmpdir(), 'symscope-scan-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  Object.entries(files).forEach(([name, content], i) => {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), content);
    fs.utimesSync(join(root, name), 1000 + i, 1000 + i);
  });
  return root;
}

async function found(root, limits = FULL_SCAN) {
  const { binaries, isComplete } = await scanFolders([root], limits);
  return {
    paths: binaries.map(({ path }) => relative(root, path).replaceAll('\\', '/')),
    isComplete,
  };
}

test.each([
  [
    'program',
    ['shapes.elf', 'static-pie.elf', 'shapes.macho', 'shapes.fat', 'shapes.wasm', 'host.exe'],
  ],
  [
    'library',
    [
      'libbox.so',
      'libkinds.dylib',
      'exports-ppc.dylib',
      'libshapes.a',
      'libthin.a',
      'libkinds-fat.a',
      'plugin-x86_64.dll',
      'module.ko',
    ],
  ],
  ['object', ['shapes.o', 'shapes-macho.o', 'kinds-mips.o']],
])('knows a %s by its first bytes', async (kind, names) => {
  for (const name of names) expect(await sniff(fixture(name)), name).toBe(kind);
});

test('lists what was built, the newest first, and no intermediate or look-alike', async () => {
  const root = workspace({
    'target/debug/app': PROGRAM,
    'target/debug/.fingerprint/app': '',
    'target/debug/deps/app-0123456789abcdef': PROGRAM,
    'target/debug/build/ring-1/out/libring.a': PROGRAM,
    'target/debug/examples/demo-0123456789abcdef': PROGRAM,
    'build/CMakeFiles/3.25/CompilerIdC/a.out': PROGRAM,
    'build/tool-1.2': PROGRAM,
    'build/object': fs.readFileSync(fixture('shapes.o')),
    '.pio/build/uno/firmware.elf': PROGRAM,
    '.git/objects/ab': PROGRAM,
    'node_modules/x/x.node': PROGRAM,
    'text.so': 'GROUP ( libc.so.6 )',
    empty: '',
    'MZ notes': 'MZ'.padEnd(100, 'z'),
    java: Buffer.from('cafebabe00000034', 'hex'),
    'a.deb': '!<arch>\ndebian-binary',
  });
  const paths = ['.pio/build/uno/firmware.elf', 'build/tool-1.2', 'target/debug/app'];
  expect(await found(root)).toEqual({ paths, isComplete: true });
});

test.skipIf(process.platform === 'win32')('links make no second entry, and no loop', async () => {
  const root = workspace({ 'bin/libx.so.1': PROGRAM });
  fs.linkSync(join(root, 'bin/libx.so.1'), join(root, 'bin/libx-again.so'));
  fs.symlinkSync('libx.so.1', join(root, 'bin/libx.so'));
  fs.symlinkSync('..', join(root, 'bin/build'));
  fs.symlinkSync(workspace({ app: PROGRAM }), join(root, 'bazel-bin'));
  expect((await found(root)).paths).toEqual(['bazel-bin/app', 'bin/libx.so.1']);
});

test('a scan that is cut short says so, and has looked in the build folders', async () => {
  const sources = Array.from({ length: 60 }, (_, i) => [`s${i}/notes`, '']);
  const root = workspace({ ...Object.fromEntries(sources), 'target/arm/release/app': PROGRAM });
  const paths = ['target/arm/release/app'];
  for (const limit of [{ folders: 12 }, { files: 8 }]) {
    expect(await found(root, { ...FULL_SCAN, ...limit })).toEqual({ paths, isComplete: false });
  }
  expect(await found(root, FIRST_LOOK)).toEqual({ paths, isComplete: false });
});

test('a build is compared with the last whole one, in the next window too', () => {
  let stored;
  const memento = {
    get: () => stored,
    update: (_, value) => (stored = JSON.parse(JSON.stringify(value))),
  };
  const build = (mtime, size) => ({ path: '/app', kind: 'program', mtime, size });
  const log = new BuildLog(memento);
  log.note([build(1000, 500)], 9000);
  expect(log.before(build(1000, 500))).toBeUndefined();
  log.note([build(10_000, 20)], 10_010);
  log.note([], 10_020);
  for (const now of [20_000, 30_000]) log.note([build(10_500, 596)], now);
  expect(new BuildLog(memento).before(build(10_500, 596))).toEqual({ mtime: 1000, size: 500 });
});
