// Each error is made by a real linker or loader, and explained from its message.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findOnPath } from '../../scripts/lib/run.mjs';
import { hasGnu, llvm, workshop } from './workshop';

const LIBRARY = `namespace shop {
struct Cart { int total(); void add(long); };
int Cart::total() { return 1; }
void Cart::add(long) {}
static void audit() {}
void pay() { audit(); }
inline namespace v2 { void ship() {} }
template <class T> T twice(T x) { return x; }
template long twice(long);
}
extern "C" int checksum(int x) { return x; }
int hash(int x) { return x; }
extern "C" int plain() { return 0; }`;
const PROGRAM = `namespace shop {
struct Cart { int total() const; void add(int); static int open; };
void audit(), pay();
inline namespace v1 { void ship(); }
template <class T> T twice(T);
}
int checksum(int);
extern "C" int hash(int), plain();
int main() {
  shop::Cart cart;
  cart.add(1); shop::audit(); shop::pay(); shop::ship();
  return cart.total() + checksum(1) + hash(2) + plain() + shop::twice(3) + shop::Cart::open;
}`;
const EXPECTED = {
  add: 'signature',
  audit: 'not-exported',
  checksum: 'linkage',
  hash: 'linkage',
  open: '',
  pay: 'exact',
  plain: 'exact',
  ship: 'abi',
  total: 'signature',
  twice: 'signature',
};
const SOURCES = { 'lib.cpp': LIBRARY, 'main.cpp': PROGRAM };
const fixture = (name) => readFileSync(new URL(`../fixtures/find/${name}`, import.meta.url));

function byBase({ findings }) {
  const base = (text) => Object.keys(EXPECTED).find((word) => text.includes(word)) ?? text;
  return Object.fromEntries(
    findings.map(({ demangled, definitions }) => [
      base(demangled),
      definitions.map(({ match }) => match).join(),
    ]),
  );
}

const clang = llvm('clang');
const ELF = 'x86_64-linux-gnu';
const MACOS = '-arch arm64 -platform_version macos 11 11';

const compiled = new Map();

function objectsFor(target) {
  if (!compiled.has(target)) {
    const { build, path } = workshop(SOURCES);
    build(`${clang} -target ${target} -fintegrated-cc1 -c lib.cpp main.cpp`);
    compiled.set(
      target,
      ['lib.o', 'main.o'].map((name) => [name, readFileSync(path(name))]),
    );
  }
  return Object.fromEntries(compiled.get(target));
}

describe.each([
  ['GNU ld', process.arch === 'x64' && hasGnu && 'ld.bfd', ELF, '-e main', '--no-demangle'],
  ['gold', process.arch === 'x64' && findOnPath('ld.gold'), ELF, '-e main', '--no-demangle'],
  ['lld', llvm('ld.lld'), ELF, '-e main', '--no-demangle'],
  ['mold', findOnPath('mold'), ELF, '-e main', '--no-demangle'],
  ['ld64.lld', llvm('ld64.lld'), 'arm64-apple-macos11', MACOS, '-demangle'],
  ['wasm-ld', llvm('wasm-ld'), 'wasm32', '--entry main -o app', '--no-demangle'],
  ['lld-link for x64', llvm('lld-link'), 'x86_64-pc-windows-msvc', '/entry:main', '/demangle:no'],
  ['lld-link for x86', llvm('lld-link'), 'i686-pc-windows-msvc', '/entry:main', '/demangle:no'],
])('%s', (_, linker, target, flags, otherSpelling) => {
  test.skipIf(!clang || !linker)('has each mismatch explained, in either spelling', async () => {
    const shop = workshop(objectsFor(target));
    const logs = ['', otherSpelling].map((more) => shop.fail(`${linker} ${flags} ${more} main.o`));
    expect(logs[0]).not.toBe(logs[1]);
    for (const log of logs) expect(byBase(await shop.explain(log)), log).toEqual(EXPECTED);
  });
});

test.skipIf(!clang || !llvm('lld-link'))('Windows: conventions, imports and exports', async () => {
  const shop = workshop({
    'lib.cpp': `struct Box {}; extern "C" int __stdcall wide(int, int) { return 0; }
      extern "C" int turn(int) { return 0; } int __stdcall spin(int) { return 0; }
      int fixed(int) { return 0; } void put(Box *) {}`,
    'dll.c':
      '__declspec(dllexport) int shared; __declspec(dllexport) int __stdcall served(int x) { return x; } int kept(void) { return 0; }',
    'main.cpp': `class Box; extern "C" { int __stdcall wide(int); int __fastcall turn(int); int kept(); extern int shared; }
      extern "C" __declspec(dllimport) int __stdcall served(int);
      int spin(int); __declspec(dllimport) int fixed(int); void put(Box *);
      int main() { put(0); return wide(1) + turn(1) + spin(1) + fixed(1) + kept() + shared + served(1); }`,
  });
  shop.build(`${clang} -target i686-pc-windows-msvc -c lib.cpp main.cpp dll.c
    ${llvm('lld-link')} /dll /noentry /debug:symtab dll.o; rm dll.o`);
  const { matches, said } = await shop.explain(shop.fail(`${llvm('lld-link')} /entry:main main.o`));
  expect(matches).toEqual({
    'void __cdecl put(class Box *)': 'signature lib.o',
    '_wide@4': 'signature lib.o',
    '@turn@4': 'signature lib.o',
    'int __cdecl spin(int)': 'signature lib.o',
    '__declspec(dllimport) int __cdecl fixed(int)': 'linkage lib.o',
    _kept: 'not-exported dll.dll',
    _shared: 'exact dll.dll',
    '__declspec(dllimport) _served@4': 'exact dll.dll, exact dll.lib(dll.dll)',
  });
  expect(said['int __cdecl spin(int)']).toContain(
    'wanted int «__cdecl» spin(int), defined int «__stdcall» spin(int)',
  );
  expect(said['void __cdecl put(class Box *)']).toContain('class where the other says struct');
  expect(
    (await shop.explain('lld-link: error: undefined symbol: _shared', ['dll.lib'])).matches,
  ).toEqual({ _shared: 'linkage dll.lib(dll.dll)' });
});

describe.skipIf(!hasGnu)('with GCC', () => {
  test.skipIf(process.arch !== 'x64')('the string ABI, and a hidden function', async () => {
    const shop = workshop({ 'main.o': fixture('main.o'), 'libshop.so': fixture('libshop.so') });
    const log = shop.fail('g++ main.o -L. -lshop');
    const { findings } = await shop.explain(log);
    expect(findings.map(({ definitions }) => definitions[0]?.match)).toEqual([
      ...['signature', 'abi', 'not-exported', 'signature', 'linkage', undefined],
    ]);
    expect(findings[1].definitions[0].explanation).toMatch(
      /^The definition .* old string ABI .* user with the new/,
    );
    shop.build('strip libshop.so');
    const { matches, said } = await shop.explain(log);
    expect(matches).toMatchObject({ 'shop::audit()': '', 'checksum(int)': 'linkage libshop.so' });
    expect(said['shop::audit()']).toContain('stripped');
  });

  test("a library's own objects do not excuse what it hides", async () => {
    const shop = workshop({
      'a.c': 'int f(void) { return 0; }',
      'main.c': 'int f(void); int main(void) { return f(); }',
    });
    shop.build('gcc -c -fPIC -fvisibility=hidden a.c; gcc -shared a.o -o liba.so');
    const log = shop.fail('gcc main.c -L. -la');
    expect((await shop.explain(log)).matches).toEqual({
      f: 'not-exported liba.so, not-exported a.o',
    });
    expect((await shop.explain(log, ['a.o'])).matches).toEqual({ f: 'exact a.o' });
  });

  test('versions, from the linker and from the loader', async () => {
    const shop = workshop({
      'a.c': 'int f(void) { return 0; } int g(void) { return 0; }',
      'retired.c': 'int old(void) { return 0; } __asm__(".symver old, f@A_1");',
      'main.c': 'int f(void); int main(void) { return f(); }',
      new: 'A_1 { g; }; A_2 { f; };',
      moved: 'A_1 { f; }; A_2 { g; };',
      old: 'A_1 { f; g; };',
    });
    const library = (script, source = 'a.c') =>
      shop.build(`gcc -shared -fPIC ${source} -Wl,--version-script=${script} -o liba.so`);
    const run = () => shop.fail('LD_LIBRARY_PATH=. ./app');
    library('new');
    shop.build('gcc main.c -L. -la -o app');
    library('moved');
    const moved = await shop.explain(run());
    expect(moved.matches).toEqual({ 'f@A_2': 'version liba.so' });
    expect(moved.said['f@A_2']).toContain('has version A_1 here, not A_2');
    library('old');
    expect((await shop.explain(run())).said.A_2).toContain('its highest is A_1');
    library('old', 'retired.c');
    expect((await shop.explain(shop.fail('gcc main.c -L. -la -o other'))).matches).toEqual({
      f: 'version liba.so',
    });
  });

  test("ld.so, dlopen and Python's import", async () => {
    const shop = workshop({
      'plugin.cpp':
        'namespace app { extern int level; int run(int); } extern "C" int start() { return app::run(app::level); }',
      'host.cpp': `extern "C" { void *dlopen(const char *, int); char *dlerror(); int puts(const char *); }
        namespace app { int level; int run(int) { return 0; } }
        int main() { return dlopen("./plugin.so", 2) ? 0 : (puts(dlerror()), 1); }`,
      'main.c': 'int start(void); int main(void) { return start(); }',
      'module.cpp': 'void *PyInit_module() { return 0; }',
    });
    shop.build(`gcc -shared -fPIC plugin.cpp -o plugin.so; gcc host.cpp -ldl -o host
      gcc main.c ./plugin.so -Wl,--allow-shlib-undefined -o app; gcc -shared -fPIC module.cpp -o module.so`);
    const python = findOnPath('python3');
    for (const command of [
      './app',
      './host',
      ...(python ? ['python3 -SBc "import plugin"'] : []),
    ]) {
      const { matches, said } = await shop.explain(shop.fail(command));
      expect(matches, command).toEqual({ 'app::level': 'not-exported host' });
      expect(said['app::level']).toContain('-rdynamic');
    }
    expect((await shop.find('app::level')).matches).toEqual({ 'app::level': 'exact host' });
    if (!python) return;
    const { matches } = await shop.explain(shop.fail('python3 -SBc "import module"'));
    expect(matches).toEqual({ PyInit_module: 'linkage module.so' });
  });

  test('a library that the linker passes over, and another of its name', async () => {
    const shop = workshop({ 'a.c': 'int f(void) { return 0; }', 'b.c': 'int g;' });
    shop.build('gcc -c a.c b.c; mkdir good; ar rc good/liba.a a.o; ar rc liba.a b.o; rm *.o');
    const passingOver = (path) =>
      shop.explain(
        `ld: skipping incompatible ${path} when searching for -la\n` +
          "main.c:(.text+0x5): undefined reference to `f'",
      );
    expect((await passingOver('./liba.a')).matches).toEqual({ f: 'exact good/liba.a(a.o)' });
    for (const path of ['../good/liba.a', '.\\good\\liba.a']) {
      const { matches, said } = await passingOver(path);
      expect(matches, path).toEqual({ f: 'architecture good/liba.a(a.o)' });
      expect(said.f).toContain('the linker passed it over');
    }
  });

  test.skipIf(!clang)('a library for another machine', async () => {
    const shop = workshop({
      'a.c': 'int f(void) { return 0; }',
      'main.c': 'int f(void); int main(void) { return f(); }',
    });
    shop.build(
      `${clang} -target riscv64-linux-gnu -c a.c; ar rcS liba.a a.o; rm a.o; gcc -c main.c`,
    );
    const log = shop.fail('gcc main.o');
    const wrong = { f: 'architecture liba.a(a.o)' };
    expect((await shop.explain(log)).said.f).toMatch(
      /built for RISC-V 64 ELF, but main\.o, which refers to it, is for/,
    );
    expect((await shop.explain(log, ['liba.a'])).matches).toEqual(wrong);
    expect((await shop.find('f', ['liba.a'], { arch: 'arm64' })).matches).toEqual(wrong);
    expect((await shop.find('f', ['liba.a'], { arch: 'riscv64' })).matches).toEqual({
      f: 'exact liba.a(a.o)',
    });
    expect((await shop.find('f', ['liba.a'])).matches).toEqual({ f: 'exact liba.a(a.o)' });
  });
});
