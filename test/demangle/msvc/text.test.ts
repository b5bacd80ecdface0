import { describe, expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import { NAMES } from './names';

test.each(NAMES)('%s', (name, text) => {
  expect(demangle(name)).toBe(text);
});

test.each([
  [{ noParams: true }, '?total@Cart@shop@@QEBANXZ', 'shop::Cart::total'],
  [{ noParams: true }, '?limit@Cart@shop@@2HB', 'shop::Cart::limit'],
  [{ noParams: true }, '??BCart@shop@@QEBA_NXZ', 'shop::Cart::operator bool'],
  [{ noParams: true }, '??$pick@$$A6AHH@Z@@YAXXZ', 'pick<int __cdecl(int)>'],
  [{ noTemplateArgs: true }, '??$pick@H@@YAXU?$Box@H@@@Z', 'void __cdecl pick(struct Box)'],
  [{ noClones: true }, '?buy@shop@@YAXH@Z.resume', 'void __cdecl shop::buy(int)'],
  [{ types: true }, '.H', "int `RTTI Type Descriptor Name'"],
])('%j: %s', (options, name, text) => {
  expect(demangle(name, options)).toBe(text);
});

describe('names that are not demangled', () => {
  test.each(['?', '?what', '?!@', '.H', '.PHONY', '.PAGE', '_f@8', '@f@8', '$unwind$main'])(
    '%s is plain',
    (name) => expect(tryDemangle(name)).toEqual({ status: 'not-mangled' }),
  );

  test.each([
    ['?buy@shop', 9, '"@"'],
    ['?buy@shop@@', 11, 'a function or a variable'],
    ['?buy@shop@@YAXH', 15, 'a type'],
    ['?buy@shop@@YAXH@Zx', 17, 'the end of the name'],
    ['?buy@shop@@YAX0@Z', 14, 'the number of an earlier parameter type'],
    ['?buy@shop@@YAXU2@@Z', 15, 'the number of an earlier name'],
    ['?buy@shop@@YAXU7@@Z', 15, 'the number of an earlier name'],
    ['?f@@YAXP$01EAH@Z', 12, 'a handle'],
    ['??0@QEAA@XZ', 4, 'a class'],
  ])('%s is malformed', (name, offset, expected) => {
    expect(tryDemangle(name)).toEqual({ status: 'malformed', offset, expected });
  });
});

describe('limits', () => {
  test('deep nesting is refused', () => {
    const pointers = (count) => `?f@@YAX${'PEA'.repeat(count)}H@Z`;
    expect(demangle(pointers(200))).toBe(`void __cdecl f(int ${'*'.repeat(200)})`);
    expect(tryDemangle(pointers(50_000)).expected).toContain('levels of nesting');
  });

  test('interfaces that nest too deep are refused', () => {
    expect(tryDemangle(`?f@${'?QI@'.repeat(50_000)}`).expected).toContain('levels of nesting');
  });

  test('text that doubles at each step is cut, and the facts remain', () => {
    let type = 'UItem@@';
    for (let i = 0; i < 40; i++) type = `U?$Pair@${type}U1@@@`;
    expect(tryDemangle(`?buy@shop@@YAX${type}@Z`)).toMatchObject({
      cut: true,
      crate: 'shop',
      base: 'buy',
    });
  });

  test('variable templates that nest, each read twice, are refused', () => {
    let name = '?v@@3HA';
    for (let i = 0; i < 60; i++) name = `??$v@H@?1?${name}@3HA`;
    expect(tryDemangle(name).expected).toContain('steps');
  });
});
