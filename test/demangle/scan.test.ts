import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { demangleText, findNames } from '../../src/demangle/scan';
import { SAMPLES } from './samples';

/** `%` stands for the name. */
const SURROUNDINGS = [
  '%',
  "undefined reference to `%'",
  'undefined symbol: "%", referenced from',
  'in function ‘%’:',
  'see «%».',
  '関数%を参照',
  '\ufeff%\r\n',
  '🦀 é %',
  '%+0x1c/0x40',
  './app(%+0x1c) [0x4011d6]',
  '0000000000401136 <%>:',
  'call void @%(i32 1)',
  'call void @"%"()',
  'call void @"\\01%"()',
  'movl $%, eax',
  '%:',
  '.size %, .Lfunc_end0-%',
  '.type %,@function',
  'callq *%(,rax,8)',
  '__func__.%',
  'app!%',
  '"stack":"main\\n%\\n\\t%"',
  '\x1b[1;31m%\x1b[0m',
  '\x1b[01m\x1b[K%\x1b[m\x1b(B%',
  'It calls %. Or %? Or %... or %...no',
  'main;%;% 12',
  '% % %,%',
];

describe.each(SAMPLES)('%s', (name, text) => {
  test.each(SURROUNDINGS)('is found in %j', (surroundings) => {
    const line = surroundings.split('%').join(name);
    expect(demangleText(line)).toBe(surroundings.split('%').join(text));
    const start = surroundings.indexOf('%');
    expect(findNames(line)[0]).toEqual({ start, end: start + name.length, name, malformed: false });
  });

  test.each(['.text.%', '%.cold', '%@plt', '%@@V_1.2', '__imp_%'])('spans %s', (decorations) => {
    const decorated = decorations.split('%').join(name);
    expect(findNames(`at <${decorated}>.`).map((found) => found.name)).toEqual([decorated]);
  });
});

test.each([
  ['<??R<lambda_1>@@QEBAXXZ>', '<public: void __cdecl <lambda_1>::operator()(void) const>'],
  ['?f@@YAXW4<unnamed-enum-e>@@@Z.', 'void __cdecl f(enum <unnamed-enum-e>).'],
  ['type .?AVCart@@, and', "type class Cart `RTTI Type Descriptor Name', and"],
  ['$unwind$?f@@YAXXZ', '$unwind$void __cdecl f(void)'],
  ['<_TtC4shop4Cart: 0x600>', '<shop.Cart: 0x600>'],
  ['‘_Z5caféi’', '‘café(int)’'],
  ['call @"_Z5caf\\C3\\A9i"(i32 1)', 'call @"café(int)"(i32 1)'],
  ['C:\\DE\\_Z1fv\\DEBUG', 'C:\\DE\\f()\\DEBUG'],
  ['movl L__Z1fv-L0$pb(%eax)', 'movl Lf()-L0$pb(%eax)'],
  ['U $sSiN', 'U type metadata for Swift.Int'],
  ['‘_RNvC1m2é’ _RNvC1m2éx', '‘m::é’ _RNvC1m2éx'],
  ['_Z1fv._Z1gv', 'f().g()'],
  ['  3: 0x55d0 - m::f::{{closure}}::h0123456789abcdef', '  3: 0x55d0 - m::f::{{closure}}'],
  ['at <&T as m::U<A, B>>::f::h0123456789abcdef.', 'at <&T as m::U<A, B>>::f.'],
  ['(func $_$LT$m..T$GT$::f::h0123456789abcdef (type 0)', '(func $<m::T>::f (type 0)'],
  ['<a[0123456789abcdef]::T as b[123456789abcdef]::U>::f', '<a::T as b::U>::f'],
  ['$a[0123456789abcdef]::{closure#0}::<b[0123456789abcdef]::T>.', '$a::{closure#0}::<b::T>.'],
  ['<m::f::h0123456789abcdef> m::g::h0123456789abcdef', '<m::f> m::g'],
  ['\x1b[32m_$LT$m..T$GT$::f::h0123456789abcdef\x1b[0m', '\x1b[32m<m::T>::f\x1b[0m'],
])('%j', (line, text) => {
  expect(demangleText(line)).toBe(text);
});

test.each([
  'template <class _Tp, class _Res> _Tp _Rb_tree<_Key, _Tp>::_S_key(_Ty1 _Right, _Diff _Dest);',
  'my $self = $s . $sum1 . $e->{$size} . $S1 . $src2dst; echo "$s1_name $SHELL $sed $ex $STATE"',
  'x = a ?b:c; y = z?.w ??v; /^(?:a|b)?@x/; mail?to@example.org@ ?a4b@c5de',
  '_ZERO _Z _RC4_set_key _DYNAMIC _D3DFORMAT _T0 _T("text") _Tt _TIFFmalloc RC4 Reset',
  'my_Z3foov x_RNvC1m1f std::hash T[10]::x a[0123456789abcdef]:: m::h0123456789abcdef0 ::h0123456789abcdef',
])('nothing is found in %j', (line) => {
  expect(findNames(line)).toEqual([]);
});

test('a name that fails is flagged, and left as it is', () => {
  const line = 'cut short: _ZN4shop3bu and _RNvCs1_4sho.';
  expect(findNames(line)).toEqual([
    { start: 11, end: 22, name: '_ZN4shop3bu', malformed: true },
    { start: 27, end: 39, name: '_RNvCs1_4sho', malformed: true },
  ]);
  expect(demangleText(line)).toBe(line);
});

test("LLVM's escapes are in the range, and decoded in the name", () => {
  expect(findNames('@"_Z5caf\\C3\\A9i"')).toEqual([
    { start: 2, end: 15, name: '_Z5caféi', malformed: false },
  ]);
});

test('options apply', () => {
  expect(demangleText('_Z1fIiEvT_.cold', { noParams: true, noClones: true })).toBe('f<int>');
  expect(demangleText('got PKc, _Z1fv', { types: true })).toBe('got char const*, f()');
});

test('offsets are right among any characters', () => {
  const filler = fc.string({ unit: fc.constantFrom('a', 'é', '東', '🦀', '\ud800', '\n') });
  fc.assert(
    fc.property(fc.array(filler, { minLength: 2 }), (fillers) => {
      const text = fillers.join(' _Z1fv ');
      expect(findNames(text).map(({ name }) => name)).toEqual(fillers.slice(1).map(() => '_Z1fv'));
      expect(demangleText(text)).toBe(fillers.join(' f() '));
    }),
    { seed: 1 },
  );
});

// Each of these would outlast the test's timeout if the scanner were quadratic.
test.each([
  '_Z1fv.',
  '$s',
  '?',
  '<a',
  'é',
  '_Z.',
  '>::h0123456789abcdef ',
  '\x1b[',
  'a[0123456789]::',
])('a long line of %j does not hide the name after it', (piece) => {
  const line = `${piece.repeat(2_000_000 / piece.length)} _RNvC1m1f`;
  expect(findNames(line).at(-1).name).toBe('_RNvC1m1f');
});
