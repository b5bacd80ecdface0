import { describe, expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import { legacy, NAMES } from './names';

test.each(NAMES)('%s', (mangled, text) => {
  expect(tryDemangle(mangled)).toMatchObject({ text, language: 'rust' });
});

describe('facts', () => {
  const qualified = (type, trait) => `_$LT$${type}$u20$as$u20$${trait}$GT$`;

  test.each([
    ['_RINvNtC4shop4cart3addhEC3app', 'shop', 'shop::cart', 'add', null, 'app'],
    ['_RNvXC3appINtC4shop4CarthENtC4core4Hash4hash', 'app', 'shop::Cart', 'hash', null, null],
    ['_RNvXC4coreRQNtC4shop4CartNtB2_4Hash4hash', 'core', 'shop::Cart', 'hash', null, null],
    ['_RNvMC4coreSh4sort', 'core', '[T]', 'sort', null, null],
    ['_RNvMC4coreAhj2_3map', 'core', '[T; N]', 'map', null, null],
    ['_RNvMC4coreDNtB2_3AnyEL_2is', 'core', 'core::Any', 'is', null, null],
    ['_RNvYNtC4shop4CartNtC4core4Hash4hash', 'core', 'core::Hash', 'hash', null, null],
    ['_RNvYmNtC4core4Hash4hash', 'core', 'core::Hash', 'hash', null, null],
    ['_RNvYNtC4shop4CartINtC4core3AddhE3add', 'core', 'core::Add', 'add', null, null],
    ['_RNCNvYNtC4shop4CartNtC1m1T1f0', 'm', 'm::T::f', '{closure#0}', 'closure', null],
    ['_RNSNvYNtC4shop4CartNtC1m1T1f6vtable', 'm', 'm::T', 'f', 'thunk', null],
    ['_RNCINvC4shop3buyhE0', 'shop', 'shop::buy', '{closure#0}', 'closure', null],
    ['_RNSNvC4shop3buy5reify', 'shop', 'shop', 'buy', 'thunk', null],
    ['_RNcNtC4shop4Cart0', 'shop', 'shop', 'Cart', 'constructor', null],
  ])('v0 %s', (name, crate, namespace, base, kind, instantiatedBy) => {
    expect(tryDemangle(name)).toMatchObject({ crate, namespace, base, kind, instantiatedBy });
  });

  test.each([
    [['shop', 'Cart$LT$T$GT$', 'add'], 'shop', 'shop::Cart', 'add', null],
    [['core', 'drop$LT$shop..Cart$GT$'], 'core', 'core', 'drop', null],
    [[qualified('shop..Cart$LT$T$GT$', 'core..Hash'), 'f'], 'shop', 'shop::Cart', 'f', null],
    [[qualified('$RF$mut$u20$shop..Cart', 'core..Hash'), 'f'], 'shop', 'shop::Cart', 'f', null],
    [[qualified('u32', 'core..Hash'), 'f'], 'core', 'u32', 'f', null],
    [[qualified('$u5b$shop..Cart$u5d$', 'core..Hash'), 'f'], 'core', '[T]', 'f', null],
    [[qualified('$u5b$A$u3b$$u20$2$u5d$', 'core..Hash'), 'f'], 'core', '[T; N]', 'f', null],
    [[qualified('$LP$A$C$B$RP$', 'core..Hash'), 'f'], 'core', '(T, ...)', 'f', null],
    [[qualified('fn$LP$A$RP$', 'core..Hash'), 'f'], 'core', 'fn', 'f', null],
    [[qualified('$LT$a..B$u20$as$u20$c..D$GT$..E', 'f..G'), 'h'], 'a', 'a::B::E', 'h', null],
    [['_$LT$dyn$u20$core..Any$GT$', 'is'], 'core', 'core::Any', 'is', null],
    [['app', '_$LT$impl$u20$a..B$u20$for$u20$shop..Cart$GT$', 'f'], 'app', 'shop::Cart', 'f', null],
    [['m', 'f', '_$u7b$$u7b$closure$u7d$$u7d$'], 'm', 'm::f', '{{closure}}', 'closure'],
    [['m', 'f$u7b$$u7b$vtable.shim$u7d$$u7d$'], 'm', 'm', 'f', 'thunk'],
  ])('legacy and half-decoded %j', (segments, crate, namespace, base, kind) => {
    const facts = { crate, namespace, base, kind };
    expect(tryDemangle(legacy(...segments))).toMatchObject(facts);
    expect(tryDemangle(`${segments.join('::')}::h0123456789abcdef`)).toMatchObject(facts);
  });
});

describe('options', () => {
  test.each([
    ['_RINvXC1mINtB3_1ThEINtB3_1UhE1fhE', '<m::T as m::U>::f'],
    ['_RNvMC1mDINtB2_1ThEp1AhEL_1f', '<dyn m::T>::f'],
    [legacy('_$LT$m..T$LT$A$GT$$u20$as$u20$m..U$LT$B$GT$$GT$', 'f$LT$C$GT$'), '<m::T as m::U>::f'],
    [legacy('m', '_$LT$impl$u20$$u5b$m..T$LT$A$GT$$u5d$$GT$', 'f'), 'm::<impl [m::T]>::f'],
  ])('no template arguments: %s', (name, text) => {
    expect(demangle(name, { noTemplateArgs: true })).toBe(text);
  });

  test.each([
    ['_RINvCsz_1m1fKj3_E', 'm[25]::f::<3usize>'],
    [`${legacy('m', 'f')}.llvm.1`, 'm::f::h0123456789abcdef.llvm.1'],
    ['m::f::h0123456789abcdef', 'm::f::h0123456789abcdef'],
  ])('verbose: %s', (name, text) => {
    expect(demangle(name, { verbose: true })).toBe(text);
  });
});

describe('other names', () => {
  test.each([
    '_RC4',
    '_RC4_set_key',
    '_RC4_core',
    '_RC4Init',
    '_RC5_32_encrypt',
    '_RIPEMD160',
    '_RNG_init',
    '_RX_Buffer',
    '_RYAN',
    'RNvM_Init',
    'ZN1a',
  ])('%s is not mangled', (name) => {
    expect(tryDemangle(name)).toEqual({ status: 'not-mangled' });
  });

  test.each([
    '_ZN4shop5countE',
    '_ZN4shop17h0123456789abcdefEv',
    '_ZN4shop17h0123456789abcdegE',
    '_ZN4shop17h0123456789abcdef1xE',
    '_ZN4shop3$_01xE',
    'shop::h0123456789abcdef(int)',
  ])('%s is not Rust', (name) => {
    expect(tryDemangle(name).language).not.toBe('rust');
  });
});

test.each([
  ['_RNvC4shop3bu', 11, '3 more characters'],
  ['_RNv!', 4, 'a path'],
  ['_RNvB_1f', 5, 'a back reference to an earlier path'],
  ['_RNvBz_1f', 5, 'a back reference to an earlier path'],
  ['_RINvC1m1fhNtB7_1xE', 14, 'a back reference to an earlier path'],
  ['_RINvC1m1fhKB7_E', 13, 'a back reference to an earlier constant'],
  ['_RINvC1m1fBzzzzzzzzzzzzz_E', 15, 'a smaller number'],
  ['_RINvC1m1fRL0_hE', 14, 'a lifetime that a binder has bound'],
  ['_RINvC1m1fKcd800_E', 17, 'a Unicode scalar value'],
  ['_RINvC1m1fKb2_E', 14, '0 or 1 for a bool'],
  ['_RINvC1m1fKhn1_E', 12, 'a hexadecimal digit or "_"'],
  ['_RINvC1m1fkE', 10, 'a type'],
])('%s is malformed', (name, offset, expected) => {
  expect(tryDemangle(name)).toEqual({ status: 'malformed', offset, expected });
});

test('a back reference cannot reach into the name before', () => {
  expect(demangle('_RINvC1m1fhhE')).toBe('m::f::<u8, u8>');
  expect(tryDemangle('_RINvC1m4wxyzB8_E').status).toBe('malformed');
});

test.each([100, 10_000])('a legacy name nested %i deep is still Rust', (depth) => {
  expect(tryDemangle(legacy('m', 'a$LT$'.repeat(depth) + '$GT$'.repeat(depth)))).toMatchObject({
    text: `m::${'a<'.repeat(depth)}${'>'.repeat(depth)}`,
    language: 'rust',
  });
});
