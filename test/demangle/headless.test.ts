import { describe, expect, test } from 'vitest';
import { Accept, Outcome, parseName } from '../../src/demangle/engine';
import { demangle, parseTree, printTree, tryDemangle } from '../../src/demangle/library';
import { demangleText, findNames } from '../../src/demangle/scan';

const SWIFT = 's4shop5totalSiyF';
const ITANIUM = 'ZN4shop4Cart5totalEv';

describe.each([
  ['_', ITANIUM],
  ['_', `${ITANIUM}.cold`],
  ['_', 'ZNSolsEi'],
  ['_', 'ZSt9terminatev'],
  ['_', 'ZZN4shop3buyEvENKUlvE_clEv'],
  ['_', 'ZThn8_N4shop4CartD1Ev'],
  ['_', 'ZTVN4shop4CartE'],
  ['$', SWIFT],
  ['$', `${SWIFT}.cold`],
  ['$', 's4shop1AVN'],
  ['$', 's4shopMXM'],
  ['$', 'sSS5countSivg'],
  ['$', 'ss5ErrorMp'],
])('without its %s, %s', (first, name) => {
  const whole = tryDemangle(first + name);

  test('has the text, facts and tree of the whole name', () => {
    expect(whole.status).toBe('ok');
    expect(tryDemangle(name)).toEqual(whole);
    expect(printTree(parseTree(name))).toBe(whole.text);
  });

  test('is found on a line of its own', () => {
    expect(demangleText(`a\n\t${name} \r\nb`)).toBe(`a\n\t${whole.text} \r\nb`);
  });

  test('is a plain name in a symbol table', () => {
    expect(parseName(Buffer.from(name), 0, name.length, Accept.Readable)).toBe(Outcome.NotMangled);
  });
});

test.each([
  [`#3 app.exe!${ITANIUM}+0x1c`, '#3 app.exe!shop::Cart::total()+0x1c'],
  [`in ‘${ITANIUM}’`, 'in ‘shop::Cart::total()’'],
  [`${ITANIUM}.cold...`, 'shop::Cart::total() (.cold)...'],
  [`${ITANIUM}.cold._Z1fv`, 'shop::Cart::total() (.cold).f()'],
])('a C++ name is found within %j', (line, text) => {
  expect(demangleText(line)).toBe(text);
});

test.each([`see ${SWIFT}`, `${SWIFT} = 1`, `a.${SWIFT}`])(
  'no Swift name is found in %j',
  (line) => {
    expect(findNames(line)).toEqual([]);
    expect(demangleText(line, { types: true })).toContain(SWIFT);
  },
);

test.each([
  ...['ZStandard', 'Z3AstRef', 'Z3_solver', 'ZNEAR_PLANE', 'ZN4shop4Ca', 'ZN1aE', 'ZN1aE.text'],
  ...['s3_client', 's2i_ASN1_INTEGER', 's4shop4CartV', 's4shop5tot', 's4gFCNTa', 'sSiN', 'syntax'],
])('%s is a word, and not a broken name', (word) => {
  expect(tryDemangle(word)).toEqual({ status: 'not-mangled' });
  expect(findNames(word)).toEqual([]);
});

test('what is found in a line is a name that demangles alone', () => {
  const found = findNames(`é ${ITANIUM}\n  ${SWIFT}`);
  expect(found.map(({ start, name }) => [start, demangle(name)])).toEqual([
    [2, 'shop::Cart::total()'],
    [25, 'shop.total() -> Swift.Int'],
  ]);
});
