const HASH = '17h0123456789abcdefE';

/** A legacy name from its escaped segments. */
export function legacy(...segments) {
  return `_ZN${segments.map((segment) => segment.length + segment).join('')}${HASH}`;
}

/** Compiled by rustc 1.97, with the features that structural constants and pattern types need. */
const COMPILED = [
  ['_RNvCs5a42DAGlD6v_1a2go', 'a::go'],
  ['_RINvCs5a42DAGlD6v_1a1aKAh1_h2_EEB2_', 'a::a::<{[1, 2]}>'],
  ['_RINvCs5a42DAGlD6v_1a1eKVNtNtB2_1E1AUEB2_', 'a::e::<{a::E::A}>'],
  ['_RINvCs5a42DAGlD6v_1a1eKVNtNtB2_1E1BTan3_EEB2_', 'a::e::<{a::E::B(-3)}>'],
  ['_RINvCs5a42DAGlD6v_1a1pKVNtB2_1PS1xh1_1yb1_EEB2_', 'a::p::<{a::P { x: 1, y: true }}>'],
  ['_RINvCs5a42DAGlD6v_1a1rKRAh7_EEB2_', 'a::r::<{&[7]}>'],
  ['_RINvCs5a42DAGlD6v_1a1sKRe6822c3a90a_EB2_', 'a::s::<"h\\"é\\n">'],
  ['_RINvCs5a42DAGlD6v_1a1tKTh1_c78_EEB2_', "a::t::<{(1, 'x')}>"],
  ['_RINvCs5a42DAGlD6v_1a2tyC4f128EB2_', 'a::ty::<f128>'],
  [
    '_RINvCs5a42DAGlD6v_1a2tyDG_INtNtNtCs8NwYtU1Mohg_4core3ops8function2FnTRL0_hEEp6OutputRL0_eNtNtBv_6marker4SendEL_EB2_',
    "a::ty::<dyn for<'a> core::ops::function::Fn<(&'a u8,), Output = &'a str> + core::marker::Send>",
  ],
  ['_RINvCs5a42DAGlD6v_1a2tyDNtB2_2Trp1NKj3_EL_EB2_', 'a::ty::<dyn a::Tr<N = 3>>'],
  [
    '_RINvCs5a42DAGlD6v_1a2tyFUK8C_unwindhvEzEB2_',
    'a::ty::<unsafe extern "C-unwind" fn(u8, ...) -> !>',
  ],
  ['_RINvCs5a42DAGlD6v_1a2tyWPhuEB2_', 'a::ty::<*const u8 is !null>'],
  ['_RINvCs5a42DAGlD6v_1a2tyWaORan80_an1_Ra1_a7f_EEB2_', 'a::ty::<i8 is -128..=-1 | 1..=127>'],
  ['_RINvCs5a42DAGlD6v_1a2tyWmRm1_m5_EB2_', 'a::ty::<u32 is 1..=5>'],
];

const V0 = [
  ['_RC4shop', 'shop'],
  ['RNvCs1_4shop3buy', 'shop::buy'],
  ['_RNvC4shop4__tmp', 'shop::_tmp'],
  ['_RNvMs_C4shopNtB4_4Cart3add', '<shop::Cart>::add'],
  ['_RNvXC4shopRSlNtB2_5Price5total', '<&[i32] as shop::Price>::total'],
  ['_RNvYNtC4shop4CartNtC4core4Hash5slice', '<shop::Cart as core::Hash>::slice'],
  ['_RNCNCNvC4shop3buy0s0_0', 'shop::buy::{closure#0}::{closure#2}'],
  ['_RNSNvC4shop3buy6vtable', 'shop::buy::{shim:vtable#0}'],
  ['_RNKNvC4shop3buys_0', 'shop::buy::{K#1}'],
  ['_RNcNtC4shop4Cart0', 'shop::Cart'],
  ['_RNvC4shopu7caf_dma', 'shop::café'],
  ['_RNvC4shopu4a_99', 'shop::punycode{a-99}'],
  ['_RINvC1m1fAQej4_OPuTETbEE', 'm::f::<[&mut str; 4], *mut *const (), (), (bool,)>'],
  [
    '_RINvC1m1fFG0_KCQL1_hEFG_RL2_hRL0_hEuL_E',
    `m::f::<for<'a, 'b> extern "C" fn(&'a mut u8) -> for<'c> fn(&'a u8, &'c u8), '_>`,
  ],
  ['_RINvC1m1fFG_DNtB2_1TEL0_EuE', "m::f::<for<'a> fn(dyn m::T + 'a)>"],
  ['_RINvC1m1fKxnff_KB8_KpKb0_E', 'm::f::<-255, -255, _, false>'],
  [
    '_RINvC1m1fKy20000000000001_Ko1ffffffffffffffff_E',
    'm::f::<9007199254740993, 0x1ffffffffffffffff>',
  ],
  ['_RINvC1m1fKc1b_Kc301_Kc20_Kc3bb_Kc0_E', "m::f::<'\\u{1b}', '\\u{301}', ' ', 'λ', '\\0'>"],
  ['_RINvC1m1fKe27_KQTh1_EE', `m::f::<{*"'"}, {&mut (1,)}>`],
  ['_RINvC1m1fWOhNE', 'm::f::<*mut u8 is !null>'],
];

const LEGACY = [
  [legacy('shop', 'buy'), 'shop::buy'],
  [legacy('shop', 'buy').slice(1), 'shop::buy'],
  [legacy('shop', 'Cart$LT$T$C$A$GT$', 'add'), 'shop::Cart<T,A>::add'],
  [legacy('shop', 'caf$ue9$', '_$u7b$$u7b$closure$u7d$$u7d$'), 'shop::café::{{closure}}'],
  [legacy('shop', 'buy$u7b$$u7b$reify.shim$u7d$$u7d$'), 'shop::buy{{reify.shim}}'],
  [
    legacy('_$LT$$RF$mut$u20$shop..Cart$LT$T$GT$$u20$as$u20$core..Add$LT$u8$GT$$GT$', 'add'),
    '<&mut shop::Cart<T> as core::Add<u8>>::add',
  ],
  [
    legacy('shop', '_$LT$impl$u20$shop..Price$u20$for$u20$$u5b$T$u3b$$u20$N$u5d$$GT$', 'total'),
    'shop::<impl shop::Price for [T; N]>::total',
  ],
  [legacy('shop', '_$LT$impl$u20$$BP$const$u20$T$GT$', 'f'), 'shop::<impl *const T>::f'],
  [legacy('m', 'f$LT$fn$LP$u8$C$i8$RP$$u20$.$GT$$u20$$u21$$GT$'), 'm::f<fn(u8,i8) .> !>'],
  [legacy('m', 'a$SP$b$GT$'), 'm::a@b>'],
  [legacy('m', 'a$LT$$XX$$GT$'), 'm::a<$XX$$GT$'],
  [legacy('m', 'a$u1b$'), 'm::a$u1b$'],
  ['_ZN13_$LT$m..T$GT$1fE', '<m::T>::f'],
];

const HALF_DECODED = [
  ['shop::buy::h0123456789abcdef', 'shop::buy'],
  ['shop::buy::h0123456789abcdef.7', 'shop::buy.7'],
  ['shop::buy::h0123456789abcdef (.llvm.42)', 'shop::buy'],
  ['shop::buy::h0123456789abcdef (.cold)', 'shop::buy.cold'],
  ['shop::buy::_$u7b$$u7b$closure$u7d$$u7d$::h0123456789abcdef', 'shop::buy::{{closure}}'],
  ['_$LT$m..T$u20$as$u20$m..U$GT$::f::h0123456789abcdef', '<m::T as m::U>::f'],
  ['_$LT$m..T$GT$::f', '<m::T>::f'],
  ['<m::T<A, B> as m::U>::f::h0123456789abcdef', '<m::T<A, B> as m::U>::f'],
];

export const NAMES = [...COMPILED, ...V0, ...LEGACY, ...HALF_DECODED];
