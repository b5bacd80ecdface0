import { describe, expect, test } from 'vitest';
import { demangle, demangleText, tryDemangle } from '../../src/demangle/library';
import { SAMPLES } from './samples';
import { stableText } from './stable-text';

const PREFIXES = [
  '__imp_',
  '__imp_aux_',
  '__cfi_',
  '__pfx_',
  '__wrap_',
  '__emutls_v.',
  '__device_stub_',
  '.',
  '.L',
  '.text.',
  '.text$',
  '.text.unlikely.',
  '.rela.data.rel.ro.',
  '.gcc_except_table.',
  'DW.ref.',
];
const COMPILER_SUFFIXES = ['.cold', '.isra.0', '.0.0', '.part.1.cold', '$tlv$init', '$got'];
const LINKER_SUFFIXES = ['@plt', '@@GLIBCXX_3.4.21', '@LIB-1.0'];

describe.each(SAMPLES)('%s', (name, text) => {
  const facts = { status: 'ok', crate: 'shop', namespace: 'shop', base: 'buy' };

  test('may have an extra underscore', () => {
    expect(tryDemangle(`_${name}`)).toMatchObject({ ...facts, text });
  });

  test.each(PREFIXES)('keeps the prefix %s', (prefix) => {
    expect(tryDemangle(prefix + name)).toMatchObject({ ...facts, prefix, text: prefix + text });
  });

  test.each(COMPILER_SUFFIXES)('shows the suffix %s, unless asked not to', (suffix) => {
    expect(tryDemangle(name + suffix)).toMatchObject({ ...facts, suffix });
    expect(demangle(name + suffix).slice(text.length)).toContain(suffix);
    expect(demangle(name + suffix, { noClones: true })).toBe(text);
  });

  test.each(LINKER_SUFFIXES)('always keeps %s', (suffix) => {
    expect(tryDemangle(name + suffix)).toMatchObject({ ...facts, suffix, text: text + suffix });
    expect(demangle(`${name}.cold${suffix}`, { noClones: true })).toBe(text + suffix);
  });

  test('takes several decorations at once', () => {
    expect(tryDemangle(`.text._${name}.llvm.123@plt`)).toMatchObject({
      ...facts,
      suffix: '.llvm.123@plt',
    });
  });

  test('has a stable text that ignores the numbers in suffixes', () => {
    const stable = (suffix) => stableText(name + suffix);
    expect(stable('.llvm.123')).toBe(text);
    expect(stable('.isra.1.llvm.123.cold')).toBe(stable('.isra.2.llvm.456.cold'));
    expect(stable('.cold')).not.toBe(text);
  });
});

test.each([
  ['_Z1fv.isra.0', 'f() (.isra.0)'],
  ['_Z1fv.llvm.123', 'f() (.llvm.123)'],
  ['_Z1fv.cold@plt', 'f() (.cold)@plt'],
  ['_RNvC1m1f.0.0', 'm::f.0.0'],
  ['_RNvC1m1f.llvm.123', 'm::f'],
  ['_RNvC1m1f.cold.llvm.123', 'm::f.cold'],
  ['_RNvC1m1f.llvm.123.cold', 'm::f.llvm.123.cold'],
])("%s shows its suffix as the language's own tool does", (name, text) => {
  expect(demangle(name)).toBe(text);
});

test.each(['main.cold', '.text.main', '__imp_main', 'puts@plt', '__imp_', '.', '.text.'])(
  'decorations do not make %s a mangled name',
  (name) => {
    expect(tryDemangle(name)).toEqual({ status: 'not-mangled' });
  },
);

describe("PTX's parameters", () => {
  test.each([
    ['_Z4fillPfi', 'fill(float*, int)'],
    ['_ZN4shop5scaleIdEEvPT_', 'void shop::scale<double>(double*)'],
    ['_RNvC1mu7caf_dma', 'm::café'],
    ['_ZN1m8a$u20$bc17h0123456789abcdefE', 'm::a bc'],
  ])('keep their suffix after %s', (name, text) => {
    const parameter = `${name}_param_12`;
    expect(tryDemangle(parameter, { noClones: true })).toMatchObject({
      text: `${text}_param_12`,
      suffix: '_param_12',
    });
    expect(demangleText(`ld.param.u64 %rd1, [${parameter}+8];`)).toBe(
      `ld.param.u64 %rd1, [${text}_param_12+8];`,
    );
  });

  test('are not taken out of an identifier', () => {
    expect(tryDemangle('_Z9a_param_0')).toMatchObject({ text: 'a_param_0', suffix: '' });
  });

  test.each(['_Z1fv_param_', '_Z1fv_param_0x', '_ZN1f_param_0'])('do not mend %s', (name) => {
    expect(tryDemangle(name).status).toBe('malformed');
  });
});
