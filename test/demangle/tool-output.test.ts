// What real tools print about our own programs must come out with no mangled name left.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { demangleText } from '../../src/demangle/library';

const CPP = `
namespace shop {
int missing(const char *);
struct Cart { virtual ~Cart(); virtual int total() const; };
template <class F> struct Sale : Cart { F f; Sale(F f) : f(f) {} int total() const { return f(); } };
int café() { static int calls = missing(__func__); return calls; }
}
int main() { auto f = [] { return shop::café(); }; return (new shop::Sale<decltype(f)>(f))->total(); }
`;
const RUST = `
struct Cart<T>(T);
impl<T> Drop for Cart<T> { fn drop(&mut self) { [1].iter().for_each(|_| panic!()) } }
fn main() { Cart(1u8); }
`;
const MANGLED = /\w*(_Z\w|_R[NI]|::h[0-9a-f]{16}|\$LT\$|\[[0-9a-f]{10,}\]).*/;
const CLANG = ['clang++-22', 'clang++'].find(isInstalled) ?? 'clang++';
const LINK = 'shop.cpp -Wl,--no-demangle';
const BACKTRACE = 'shop.rs && RUST_BACKTRACE=full ./shop';

const folder = mkdtempSync(join(tmpdir(), 'symscope-tools-'));
writeFileSync(join(folder, 'shop.cpp'), CPP);
writeFileSync(join(folder, 'shop.rs'), RUST);
afterAll(() => rmSync(folder, { recursive: true }));

function isInstalled(tool) {
  return process.platform === 'linux' && spawnSync(tool, ['--version']).status === 0;
}

test.for([
  ['ld', ['g++'], `g++ ${LINK}`, "undefined reference to `shop::missing(char const*)'"],
  [
    'lld',
    [CLANG, CLANG.replace('clang++', 'ld.lld')],
    `${CLANG} -fuse-ld=lld ${LINK}`,
    'symbol: shop::missing(char const*)',
  ],
  ['objdump', ['g++', 'objdump'], 'g++ -c shop.cpp && objdump -drt shop.o', '<shop::café()>:'],
  ['assembly', ['g++'], 'g++ -O2 -fPIC -S shop.cpp -o -', 'shop::missing(char const*)'],
  ['LLVM IR', [CLANG], `${CLANG} -g -S -emit-llvm shop.cpp -o -`, '@"shop::café()"'],
  ['a Rust backtrace', ['rustc'], `rustc ${BACKTRACE}`, ' - shop::main\n'],
  ['a v0 one', ['rustc'], `rustc -Csymbol-mangling-version=v0 ${BACKTRACE}`, '<shop::Cart<u8> as'],
])('%s', ([, tools, command, sample], { skip }) => {
  skip(!tools.every(isInstalled), `needs ${tools.join(' and ')} on Linux`);
  const { stdout } = spawnSync('sh', ['-c', `(${command}) 2>&1`], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(MANGLED);
  // The random names of temporary files could look mangled.
  const text = demangleText(
    stdout.replaceAll(folder, '.').replace(/\/cc\w{6}\.o/g, '/temporary.o'),
  );
  expect(MANGLED.exec(text)?.[0]).toBeUndefined();
  expect(text).toContain(sample);
});
