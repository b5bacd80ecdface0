import { expect, test } from 'vitest';
import { readImports } from '../../src/binary';
import { highestVersions } from '../../src/binary/imports/versions';
import { hasGnu, llvm, workshop } from '../find/workshop';
import { bytesOf, read } from './helpers';
import { wasm } from './writers';

async function importsOf(input) {
  const { table, rows } = await read(input);
  const { libraries, library, needs } = await table.withFiles((files) =>
    readImports(table.binary, files),
  );
  const from = Object.fromEntries(
    rows.flatMap(({ name }, row) => (library[row] ? [[name, libraries[library[row]]]] : [])),
  );
  return { needs, from };
}

test.each(['client.so', 'client-no-sections.so'])('%s needs a version', async (name) => {
  expect(await importsOf(name)).toEqual({
    needs: [{ library: 'libbox.so', versions: ['BOX_2'] }],
    from: { open_box: 'libbox.so' },
  });
});

test('PE imports by name, by ordinal and on first use', async () => {
  expect((await importsOf('host.exe')).from).toEqual({
    plugin_run: 'plugin.dll',
    'plugin.dll#9': 'plugin.dll',
    later: 'later.dll',
  });
});

test("wasm names a module, but an object's env is only a placeholder", async () => {
  expect((await importsOf('features.wasm')).from).toMatchObject({ log: 'host', limit: 'host' });
  expect(await importsOf('shapes-wasm.o')).toEqual({ needs: [], from: {} });
});

test("a component's modules name theirs, however deep they lie", async () => {
  const inner = wasm.component(wasm.section(1, bytesOf('features.wasm')));
  const imports = await importsOf(wasm.component(wasm.section(4, inner)));
  expect(imports.from).toMatchObject({ log: 'host', limit: 'host' });
  expect(imports).toEqual(await importsOf('features.wasm'));
});

test('damaged version needs cost only the versions', async () => {
  const bytes = bytesOf('client.so');
  const { sections } = await read(bytes);
  bytes.writeUInt32LE(
    0xffffff,
    sections.find(({ name }) => name === '.gnu.version_r').fileOffset + 8,
  );
  expect(await importsOf(bytes)).toEqual({
    needs: [{ library: 'libbox.so', versions: [] }],
    from: {},
  });
});

test('the highest version of each family is found by number', () => {
  const all = [
    'GLIBC_2.9',
    'GLIBC_2.34',
    'GLIBC_2.2.5',
    'GLIBC_PRIVATE',
    'CXXABI_1.3',
    'CXXABI_1.3.9',
    'CXXABI_TM_1',
    'SSL_1_1_0d',
    'SSL_1_1_0',
  ];
  expect(highestVersions(all)).toEqual([
    'CXXABI_1.3.9',
    'CXXABI_TM_1',
    'GLIBC_2.34',
    'GLIBC_PRIVATE',
    'SSL_1_1_0d',
  ]);
});

const SOURCES = {
  'a.c': 'int a(void) { return 0; }',
  'b.c': 'int b(void) { return 0; }',
  'user.c': 'int a(void), b(void), c(void); int user(void) { return a() + b() + c(); }',
  script: 'V_1 { *; };',
};

test.skipIf(!hasGnu)('two ELF libraries may have one version name', async () => {
  const shop = workshop(SOURCES);
  shop.build(`link="gcc -shared -fPIC -nostdlib"
    for x in a b; do $link $x.c -Wl,--version-script=script -o lib$x.so; done; $link user.c -L. -la -lb -o user.so`);
  expect((await importsOf(shop.path('user.so'))).from).toEqual({ a: 'liba.so', b: 'libb.so' });
});

test.skipIf(!llvm('clang') || !llvm('ld64.lld'))(
  "Mach-O's ordinals count weak libraries too",
  async () => {
    const shop = workshop(SOURCES);
    shop.build(`${llvm('clang')} -target arm64-apple-macos11 -c a.c b.c user.c
    link="${llvm('ld64.lld')} -arch arm64 -platform_version macos 11 11 -dylib"
    for x in a b; do $link $x.o -install_name @rpath/lib$x.dylib -o lib$x.dylib; done
    $link user.o -L. -weak-lb -la -undefined dynamic_lookup -o user.dylib`);
    expect((await importsOf(shop.path('user.dylib'))).from).toEqual({
      _a: 'liba.dylib',
      _b: 'libb.dylib',
    });
  },
);
