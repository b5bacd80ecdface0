import { expect, test } from 'vitest';
import { nearMatches } from '../../src/analysis';
import { usualCause } from '../../src/analysis/find/causes';
import { linkNameOf } from '../../src/analysis/find/link-name';
import { Sieve } from '../../src/analysis/find/sieve';
import { openTable } from '../../src/node';
import { pathOf } from '../binary/helpers';
import { randomIntegers } from '../fuzz/random';

const shop = await openTable(pathOf('../find/libshop.so'));

/** A table with one defined function of this name. */
function tableOf(name) {
  const names = Buffer.from(name);
  const symbols = {
    count: 1,
    names,
    nameStart: [0],
    nameLength: [names.length],
    flags: [1],
    binding: [1],
    version: [0],
  };
  return { binary: { ...shop.binary, symbols }, monitor() {} };
}

const NEW_STRING = 'NSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE';
const LIBCXX_STRING = 'NSt3__112basic_stringIcNS_11char_traitsIcEENS_9allocatorIcEEEE';

// prettier-ignore
test.each([
  ['f(std::basic_string<char, std::char_traits<char>, std::allocator<char> >)', '_Z1fSs', 'exact'],
  ['ns::f(const char *, decltype(nullptr))', '_ZN2ns1fEPKcDn', 'exact'],
  ['std::basic_ostream<char, std::char_traits<char> >::operator<<(int)', '_ZNSolsEi', 'exact'],
  ['operator new[](unsigned long)', '_Znam', 'exact'],
  ['non-virtual thunk to A::~A()', '_ZThn8_N1AD1Ev', 'exact'],
  ['TLS init function for ns::x', '_ZTHN2ns1xE', 'exact'],
  ['typeinfo for char const*', '_ZTIPKc', 'exact'],
  ['A::operator bool() const', '_ZNK1AcvbEv', 'exact'],
  ['shop::pay()', '?pay@shop@@YAXXZ', 'exact'],
  ['shelf::push::h0123456789abcdef', '_ZN5shelf4push17h0123456789abcdefE', 'exact'],
  ['void call<&A::f>()', '_Z4callIXadL_ZN1A1fEiEEEvv', 'exact'],
  ['größe(int)', '_Z7größei', 'exact'],
  [`${'𝑥'.repeat(8)}_(int)`, `_Z33${'𝑥'.repeat(8)}_i`, 'exact'],
  [`_Z1f${NEW_STRING}`, '_Z1fSs', 'abi', /definition .* old string ABI/],
  ['_Z1fSs', `_Z1f${NEW_STRING}`, 'abi', /definition .* new string ABI/],
  [`_Z1f${NEW_STRING}`, `_Z1f${LIBCXX_STRING}`, 'abi', /definition was built with libc\+\+, and its user with libstdc/],
  ['_ZN2ns4nameB5cxx11Ev', '_ZN2ns4nameEv', 'abi', /old string ABI .* or libc\+\+/],
  ['title[abi:cxx11]', 'title', 'abi', /old string ABI/],
  ['_Z1fB2v2v', '_Z1fv', 'abi', /ABI tag differs \(wanted \[abi:v2\], defined none\)/],
  ['fmt::v9::run()', '_ZN3fmt3v103runEv', 'abi', /wanted v9, defined v10/],
  ['f(absl::lts_20230125::Cord)', '_Z1fN4absl12lts_202401164CordE', 'abi', /inline namespace/],
  ['icu_72::Locale::get()', '_ZN6icu_746Locale3getEv', 'abi', /wanted icu_72, defined icu_74/],
  ['shop::pay()', '_ZN4shop6stable3payEv', 'abi', /inside shop::stable, which may be/],
  ['_ZN5shelf4push17h0123456789abcdefE', '_ZN5shelf4push17hfedcba9876543210E', 'abi', /rustc/],
  ['shelf::push::h0123456789abcdef', '_ZN5shelf4push17hfedcba9876543210E', 'abi', /rustc/],
  ['_Z1fPKc', '_Z1fPc', 'signature', /differs in const \(wanted f\(char «const»\*\), defined f\(char\*\)\)/],
  ['_Z1fii', '_Z1fi', 'signature', /takes 1 parameter, not 2/],
  ['_ZN1AC1Ev', '_ZN1AC2Ev', 'signature', /variant/],
  ['?f@@YAHXZ', '?f@@YAJXZ', 'signature', /result type differs/],
  ['?x@@3HA', 'x', 'linkage', /defined with C linkage/],
  ['shop::Cart::open', 'open', undefined],
  ['shop::Cart::add(int)', '_ZN4shop3Bag3addEi', undefined],
  ['shop::pay()', '_ZN4shop6detail3payEv', undefined],
  ['shop::pay()', '_ZN5other4shop3payEv', undefined],
  ['vtable for A', '_ZTI1A', undefined],
  ['operator==(A const&, A const&)', '_ZeqRK1BS1_', undefined],
  ['exit', '_exit', undefined],
  ['_exit', 'exit', undefined],
])('%s, given %s: %s', (wanted, defined, match, explanation = /./) => {
  const [found] = nearMatches(tableOf(defined), wanted, 5);
  expect(found?.match).toBe(match);
  if (match) expect(found.explanation).toMatch(explanation);
});

test('a near match names its row', () => {
  const [{ row, match }] = nearMatches(shop, '_ZNK4shop4Cart5totalEv', 5);
  expect([shop.value('name', row), match]).toEqual(['_ZN4shop4Cart5totalEv', 'signature']);
});

test.each(['shapes.elf', 'shapes.macho', 'shapes.obj', 'shapes.wasm', 'inventory.elf'])(
  'each definition in %s is found by its name and by its text',
  async (fixture) => {
    const table = await openTable(pathOf(fixture));
    for (let row = 0; row < Math.min(table.count, 25); row++) {
      if (!table.isDefined(row) || /^$|^\?\?_C/.test(table.value('name', row))) continue;
      for (const name of [table.value('name', row), table.value('demangled', row)]) {
        const found = nearMatches(table, name, Infinity).find((each) => each.row === row);
        expect(['exact', 'not-exported'], name).toContain(found?.match);
      }
    }
  },
);

test.each([
  ['vtable for A', /key function/],
  ['_ZTI1A', /-fno-rtti/],
  ['shop::Cart::open', /static data member/],
  ['int twice<int>(int)', /template/],
  ['Box<int>::put(int)', /template/],
  ['A::operator<(A const&)', /never defined/],
  ['vtable for __cxxabiv1::__class_type_info', /C\+\+ runtime/],
  ['sqrt', /-lm/],
])('the usual cause for %s', (name, cause) => expect(usualCause(linkNameOf(name))).toMatch(cause));

test('the sieve passes just the names that hold all words of a clue', () => {
  const random = randomIntegers(1);
  const text = (longest) =>
    Array.from({ length: 1 + random(longest) }, () => 'abc'[random(3)]).join('');
  for (let round = 0; round < 300; round++) {
    const clues = Array.from({ length: 1 + random(6) }, (_, owner) => ({
      owner,
      words: [text(4), text(3)],
    }));
    const sieve = new Sieve(clues);
    const names = [text(12), text(12)];
    const expected = names.map((name) =>
      clues
        .filter(({ words }) => words.every((word) => name.includes(word)))
        .map(({ owner }) => owner),
    );
    expect(
      names.map((name) => [...(sieve.ownersOf(Buffer.from(name), 0, name.length) ?? [])].sort()),
    ).toEqual(expected);
    expect(sieve.passesAny(Buffer.from(names.join('\0')))).toBe(expected.flat().length > 0);
  }
});
