import { describe, expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../src/demangle';
import { SAMPLES } from './samples';
import { stableText } from './stable-text';

const PREFIXES = [
  '__imp_',
  '__imp_aux_',
  '__cfi_',
  '__pfx_',
  '__wrap_',
  '__emutls_v.',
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
