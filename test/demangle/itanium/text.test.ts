import { describe, expect, test, vi } from 'vitest';
import { Style } from '../../../src/demangle/core/scheme';
import { outputText, parseString } from '../../../src/demangle/demangle';
import { printName } from '../../../src/demangle/engine';
import { Kind } from '../../../src/demangle/itanium/kinds';
import { demangle, parseTree, tryDemangle, walk } from '../../../src/demangle/library';
import { NAMES } from './names';

test.each(NAMES)('%s', (mangled, text) => {
  expect(tryDemangle(mangled)).toMatchObject({ text, language: 'c++', cut: false });
});

test('the names hold every kind of node', () => {
  const missing = new Set(Object.values(Kind).filter((kind) => typeof kind === 'string'));
  for (const [mangled] of NAMES) {
    walk(parseTree(mangled).root, (node) => void missing.delete(node.kind));
  }
  expect([...missing]).toEqual([]);
});

describe('a substitution', () => {
  test.each([
    ['_Z1fNDtgtLi1ELi2EE1aE1bIS0_E', 'f(decltype((1 > 2))::a, b<decltype(1 > 2)::a>)'],
    // `b<int>` is first printed in an empty expansion, whose text is taken back.
    ['_Z1fIJEEvDp1aIT_1bIiEE6longerS3_', 'void f<>(longer, b<int>)'],
    ['_Z1fIJicEEvDp1aIT_EDpS2_', 'void f<int, char>(a<int>, a<char>, a<int>, a<char>)'],
    ['_ZZ1fIiEv1aIT_EEN1b1gIcEEvS2_', 'void void f<int>(a<int>)::b::g<char>(a<char>)'],
  ])('prints what it means in each place: %s', (name, text) => {
    expect(demangle(name)).toBe(text);
  });

  test('takes no offset that an earlier name left for the mark of a kept text', async () => {
    // Marks count from the first name of a process.
    vi.resetModules();
    const { forgetTexts, keepText, repeatText } =
      await import('../../../src/demangle/itanium/print/repeats');
    const cells = Array.from({ length: 300 }, (_, i) => i);
    forgetTexts();
    for (let start = 0; start < 100; start++) keepText(3 * start, start);
    expect(repeatText(0)).toBe(true);
    forgetTexts();
    expect(cells.filter(repeatText)).toEqual([]);
  });
});

test('a name that is odd in every dialect is still read', () => {
  expect(demangle('_ZN1vMUlKiE_clES0_')).toBe("v::'lambda'(int const)::operator()(int const)");
});

describe('options', () => {
  const LAMBDA = '_ZZ1fIiEvT_ENKUlT_E_clIcEEDaS0_.cold';

  test.each([
    [{ noParams: true }, '_ZNK4shop3BoxIiE3getIcEET_i', 'shop::Box<int>::get<char>'],
    [{ noParams: true }, LAMBDA, "f<int>::'lambda'::operator()<char> (.cold)"],
    [{ noParams: true }, '_ZThn8_N1A1fEi', 'non-virtual thunk to A::f'],
    [{ noParams: true }, '_Z1fIFviEEvv', 'f<void (int)>'],
    [{ noTemplateArgs: true }, '_Z1fI1aIiEEvT_St6vectorIS2_E', 'void f(a, std::vector)'],
    [{ noTemplateArgs: true }, '_ZN1AcvT_IiEEv', 'A::operator int()'],
    [
      { noTemplateArgs: true },
      '_ZNSsC1ERKSs',
      'std::basic_string::basic_string(std::string const&)',
    ],
    [{ noTemplateArgs: true }, '_ZN1OlsIiEEvT_', 'void O::operator<<(int)'],
    [{ noParams: true, noTemplateArgs: true, noClones: true }, LAMBDA, "f::'lambda'::operator()"],
    [{ noClones: true }, '_Z1fv.isra.0.cold@plt', 'f()@plt'],
    [{ verbose: true }, '_Z1fRSo', 'f(std::basic_ostream<char, std::char_traits<char>>&)'],
    [{ verbose: true }, '_Z1fSaIcE', 'f(std::allocator<char>)'],
    [{ types: true }, 'PKc', 'char const*'],
    [{ types: true }, 'N4shop3BoxIS_EE', 'shop::Box<shop>'],
    [{ types: true }, '_Z1fv', 'f()'],
    [{ types: true }, 'T_', 'T_'],
    [{ types: true }, 'ii', 'ii'],
    [{}, 'PKc', 'PKc'],
  ])('%j %s', (options, name, text) => {
    expect(demangle(name, options)).toBe(text);
  });

  test.each([
    ['_ZZ4mainENK4$_12clEv', 'main::$_::operator()() const'],
    ['_ZN3$_43runEZ4mainENS_1aE', '$_4::run(main::$_::a)'],
    ['_ZNSt3__14swapB8ne180100Ev', 'std::__1::swap[abi:ne]()'],
    ['_Z4nameB5cxx11v', 'name[abi:cxx11]()'],
  ])('the stable text of %s has no numbers that change between builds', (name, text) => {
    parseString(name, {});
    printName(Style.Stable);
    expect(outputText()).toBe(text);
  });
});

describe('bad names', () => {
  test.each([
    '_Z',
    '_ZERO',
    '_ZSTD_compress',
    '_ZLONG_it',
    '_ZNEAR',
    '_ZGVbN2v_cos',
    '_GLOBAL_OFFSET_TABLE_',
  ])('%s is a C name', (name) => {
    expect(tryDemangle(name)).toEqual({ status: 'not-mangled' });
  });

  test.each([
    ['_ZN4shop3bu', 9, '3 more characters'],
    ['_ZN4shop3buy', 12, 'a name'],
    ['_Z1fP', 5, 'a type'],
    ['_Z1fS_', 5, 'a substitution for an earlier component'],
    ['_Z1fIiEvT0_', 11, 'a template parameter that has an argument'],
    ['_ZN1aC7Ev', 6, 'a constructor or destructor'],
    ['_Z1fIXzzEEvv', 6, 'an expression'],
    ['_Z1fvE', 5, 'the end of the name'],
    ['_Z4294967297f', 11, 'a smaller number'],
    ['___Z1fv', 7, '"_block_invoke"'],
    // The reading that gets furthest explains the fault: here GCC's.
    ['_Z1fIiEDTclsr1A1gfp_EET_S2_P', 28, 'a type'],
  ])('%s fails at offset %i, where it needs %s', (name, offset, expected) => {
    expect(tryDemangle(name)).toEqual({ status: 'malformed', offset, expected });
  });
});
