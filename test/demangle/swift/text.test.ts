import { describe, expect, test } from 'vitest';
import { output, outputLength } from '../../../src/demangle/core/output';
import { Style } from '../../../src/demangle/core/scheme';
import { Accept, parseName, printName } from '../../../src/demangle/engine';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import { NAMES } from './names';

function stable(name) {
  const bytes = new TextEncoder().encode(name);
  parseName(bytes, 0, bytes.length, Accept.Mangled);
  printName(Style.Stable);
  return new TextDecoder().decode(output.subarray(0, outputLength));
}

test.each(NAMES)('%s', (name, text) => {
  expect(demangle(name)).toBe(text);
});

test.each([
  ['_$s4shop3runyyF', 'shop.run() -> ()'],
  ['__TtC4main3Foo', 'main.Foo'],
  ['$s4shop3runyyF$got', 'shop.run() -> () with unmangled suffix "$got"'],
  ['$s4shop3runyyF@plt', 'shop.run() -> ()@plt'],
  ['.text.$s4shop3runyyF', '.text.shop.run() -> ()'],
])('decorated: %s', (name, text) => {
  expect(demangle(name)).toBe(text);
});

test('a name inside an identifier has its own words and substitutions', () => {
  const inner = '$s7outsideA2A0A4TypeVSgvg';
  const name = `$s4shop3runyyF${inner.length}${inner}Tf3pf_nAA0A4CartV_Tg5`;
  expect(demangle(name)).toBe(
    'generic specialization <shop.shopCart> of function signature specialization <Arg[0] = ' +
      '[Constant Propagated Function : outside.outside.getter : Swift.Optional<outside.outsideType>]>' +
      ' of shop.run() -> ()',
  );
});

describe('styles', () => {
  test.each([
    ['$s4shop4CartV3add_5countyAA4ItemV_SitF', 'shop.Cart.add'],
    ['$s4shop4Cart5_A1B2LLV5totalSdvgZ', 'shop.Cart.total.getter'],
    ['$s4shop5StoreCACyc5_A1B2Llfc', 'shop.Store.init'],
    ['$sSa4shopSQRzlE6uniqueSayxGyF', 'Swift.Array.unique'],
    ['$s4shop3runyyFySicfU0_', 'closure #2 in shop.run'],
    ['$s4shop3runyyFTf4d_n', 'function signature specialization of shop.run'],
    ['$s4shop1fyyxlFSi_Tg5', 'generic specialization <Swift.Int> of shop.f'],
    ['_TFC4shop5Store3runfT_T_', 'shop.Store.run'],
  ])('no parameters: %s', (name, text) => {
    expect(demangle(name, { noParams: true })).toBe(text);
  });

  test.each([
    ['$s4shop3BoxV3LidVySi_SSGN', 'type metadata for shop.Box.Lid'],
    ['$s4shop1fyySayxGSQRzlFSi_Tg5', 'generic specialization of shop.f(Swift.Array) -> ()'],
    ['$s4shop3BoxVyxGSQAASQRzlWP', 'protocol witness table for shop.Box : Swift.Equatable in shop'],
  ])('no generic arguments: %s', (name, text) => {
    expect(demangle(name, { noTemplateArgs: true })).toBe(text);
  });

  test.each(['$s4shop3runyyF.1', '_TF4shop3runFT_T__clone1'])('no suffix: %s', (name) => {
    expect(demangle(name, { noClones: true })).toBe('shop.run() -> ()');
  });

  test('verbose text has no sugar', () => {
    expect(demangle('$sSaySiSgGD', { verbose: true })).toBe(
      'Swift.Array<Swift.Optional<Swift.Int>>',
    );
  });

  test('stable text has no private discriminators, even in a propagated closure', () => {
    expect(stable('$s4shop4Cart5_A1B2LLV4open5_C3D4LLyyF')).toBe('shop.Cart.open() -> ()');
    expect(stable('$s4shop5StoreCACyc5_A1B2Llfc')).toBe('shop.Store.init() -> shop.Store');
    const closure = '$s4shop1g5_A1B2LLyyFyycfU_';
    expect(stable(`$s4shop1fyyF${closure.length}${closure}Tf1c_n`)).toContain(
      'Closure Propagated : closure #1 () -> () in shop.g() -> (),',
    );
  });
});

describe('names that are not demangled', () => {
  test.each(
    (
      '_TIFFmalloc _TIFFSetField _Tcl_Init __TMC_END__ _TMSize _TSS _Ttest _T0CON _TFind _T ' +
      '$s $start $end $ex $self $S1 $SG1234 @plt'
    ).split(' '),
  )('%s is plain', (name) => {
    expect(tryDemangle(name)).toEqual({ status: 'not-mangled' });
  });

  test.each([
    ['$s4shop9Cart', 8, '9 more characters'],
    ['$s4shop4Cart', 12, 'an operator that completes the name'],
    ['$s4shop', 7, 'an operator that completes the name'],
    ['$s4shopV', 8, 'a context before this operator'],
    ['$s4shopAZV', 9, 'a substitution that has been defined'],
    ['$s4shop0Z0V', 9, 'a word that has been defined'],
    ['$s4shop4CartVMy', 13, 'an operator'],
    ['$s4shop4CartVySi_SiGN', 20, 'a context for each list of generic arguments'],
    ['$s4shop4CartVySiS!GN', 17, 'a standard type'],
    ['$s4shop003a_ZyyF', 13, 'valid Punycode'],
    ['$s4shop1boiyyF', 11, 'an operator'],
    ['_TtC4shop', 9, 'a number'],
  ])('%s is malformed', (name, offset, expected) => {
    expect(tryDemangle(name)).toEqual({ status: 'malformed', offset, expected });
  });
});

describe('limits', () => {
  const CART = '$s4shop4CartV';

  test('deep nesting is refused, although the parser does not recurse', () => {
    expect(demangle(`${CART}${'Sg'.repeat(200)}D`)).toBe(`shop.Cart${'?'.repeat(200)}`);
    expect(tryDemangle(`${CART}${'Sg'.repeat(50_000)}D`)).toMatchObject({
      status: 'malformed',
      expected: expect.stringContaining('levels of nesting'),
    });
  });

  test('a huge repeat count is refused', () => {
    expect(tryDemangle(`${CART}_S999999999itD`).status).toBe('malformed');
    expect(tryDemangle('$sxS999999999itD').status).toBe('not-mangled');
  });

  test('text that doubles at each step is cut, and the facts remain', () => {
    // Substitution C is Cart, and each dictionary of two of the last becomes the next.
    const doublings = Array.from('CDEFGHIJKLMNOPQRSTUVWX', (letter) => `SDyA2${letter}G`).join('');
    const result = tryDemangle(`${CART}_${doublings}tACSHAAWl`);
    expect(result).toMatchObject({ cut: true, crate: 'shop', namespace: 'shop.Cart' });
  });
});
