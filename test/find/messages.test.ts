// Forms that linkers.test.ts cannot make. Those of Apple's and Microsoft's tools, of other systems'
// loaders and of older releases are written from their documented form, not captured.
import { expect, test } from 'vitest';
import { complaintIn, readLog } from '../../src/analysis';

// prettier-ignore
test.each([
  ['  "shop::Cart::total() const", referenced from:', 'shop::Cart::total() const'],
  ['  "_OBJC_CLASS_$_Cart", referenced from:', '_OBJC_CLASS_$_Cart'],
  ['  shop::add(int, long), referenced from:', 'shop::add(int, long)'],
  ['  vtable for shop::Cart, referenced from:', 'vtable for shop::Cart'],
  ['2026-01-02T03:04:05.6Z   "_pay", referenced from:', '_pay'],
  ['Undefined symbol: _pay', '_pay'],
  ['dyld[71]: Symbol not found: __ZN4shop3payEv', '__ZN4shop3payEv'],
  ['dyld[71]: Symbol not found: (_pay)', '_pay'],
  ["ImportError: dlopen(/a/m.so, 0x0002): symbol not found in flat namespace '_pay'", '_pay'],
  ['ImportError: dlopen(/a/m.so, 0x0002): symbol not found in flat namespace (_pay)', '_pay'],
  ['main.obj : error LNK2019: unresolved external symbol "void __cdecl shop::pay(void)" (?pay@shop@@YAXXZ) referenced in function main', '?pay@shop@@YAXXZ'],
  ['main.obj : error LNK2019: unresolved external symbol _pay@4 referenced in function "void __cdecl f(void)" (?f@@YAXXZ)', '_pay@4'],
  ['main.obj : error LNK2001: unresolved external symbol "__declspec(dllimport) int x" (__imp_?x@@3HA) [C:\\a\\app.vcxproj]', '__imp_?x@@3HA'],
  ['main.obj : error LNK2001: unresolved external symbol level [C:\\a\\app.vcxproj]', 'level'],
  ['main.obj : error LNK2019: Verweis auf nicht aufgelöstes externes Symbol ""void __cdecl f(void)" (?f@@YAXXZ)" in Funktion "main".', '?f@@YAXXZ'],
  ['The procedure entry point ?f@@YAXXZ could not be located in the dynamic link library a.dll.', '?f@@YAXXZ'],
  ['Error relocating /a/m.so: _Z3payv: symbol not found', '_Z3payv'],
  ['dlopen failed: cannot locate symbol "_Z3payv" referenced by "/a/m.so"...', '_Z3payv'],
  ['ld-elf.so.1: /a/m.so: Undefined symbol "pay@A_1"', 'pay@A_1'],
  ['./app: relocation error: ./app: symbol pay, version A_1 not defined in file liba.so with link time reference', 'pay@A_1'],
  ['./app: symbol lookup error: ./app: undefined symbol: shop::add(int, long), version A_2', 'shop::add(int, long)@A_2'],
  ["ImportError('/a/m.so: undefined symbol: _Z3payv')", '_Z3payv'],
  ['undefined symbol: _Z3payv\t(./liba.so)', '_Z3payv'],
  ['error: undefined symbol: pay (referenced by top-level compiled C/C++ code)', 'pay'],
  ["/usr/bin/ld: a.o: undefined reference to symbol 'cos@@GLIBC_2.2.5'", 'cos@@GLIBC_2.2.5'],
  ["a.c:(.text+0x9): more undefined references to `pay' follow", 'pay'],
  ["a.o:a.c:function main: error: undefined reference to 'pay', version 'A_1'", 'pay@A_1'],
  ["a.cpp:3: undefined reference to `operator\"\" _km(long double)'", 'operator"" _km(long double)'],
  ["/usr/bin/ld: app: hidden symbol `pay' in a.o is referenced by DSO", 'pay'],
  ['ld.lld: error: undefined hidden symbol: operator new(unsigned long)', 'operator new(unsigned long)'],
  ['ld.lld: error: liba.so: undefined reference to pay(int) [--no-allow-shlib-undefined]', 'pay(int)'],
  ['ld.lld: error: undefined reference: pay(int)', 'pay(int)'],
  ['mold: error: undefined symbol: main.o: shop::pay()', 'shop::pay()'],
  ["lld-link: error: undefined symbol: const Cart::`vftable'", "const Cart::`vftable'"],
  ['ERROR: modpost: "pay" [a/m.ko] undefined!', 'pay'],
])('%s', (line, name) => {
  const { start, end, name: found } = complaintIn(line);
  expect(found).toBe(name);
  expect([name, name.replace(/@A_\d$/, '')]).toContain(line.slice(start, end));
});

test.each([
  'collect2: error: ld returned 1 exit status',
  'Undefined symbols for architecture arm64:',
  'ld: symbol(s) not found for architecture arm64',
  'app.exe : fatal error LNK1120: 1 unresolved externals',
  'a.obj : error LNK2005: "int x" (?x@@3HA) already defined in b.obj',
  "ld: a.o: multiple definition of `pay'",
  'LaTeX Warning: There were undefined references.',
])('is no complaint: %s', (line) => expect(complaintIn(line)).toBeUndefined());

test('a log gives each name once, through colours and CRLF, with its target', () => {
  const { wanted } = readLog(
    [
      'Undefined symbols for architecture arm64:',
      '  "_a", referenced from:',
      "/opt/bin/aarch64-linux-gnu-ld: m.o: in function `main':",
      "m.c:(.text+0x9): undefined reference to `b'",
      "m.c:(.text+0x19): undefined reference to `b'",
      'wasm-ld: \x1b[0;31merror: \x1b[0mm.o: undefined symbol: c',
    ].join('\r\n'),
  );
  expect(wanted).toMatchObject([
    { name: '_a', formats: ['macho'], machine: 'arm64' },
    { name: 'b', machine: 'aarch64' },
    { name: 'c', formats: ['wasm'], stage: 'link' },
  ]);
});
