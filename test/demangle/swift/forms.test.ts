// Every row of the grammar's tables must be reachable: no other operator may shadow its code.
import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';
import { Operand } from '../../../src/demangle/swift/grammar/form';
import { FORMS } from '../../../src/demangle/swift/grammar/forms';
import { KNOWN_TYPES } from '../../../src/demangle/swift/grammar/known-types';
import { ROLES, Takes } from '../../../src/demangle/swift/grammar/roles';
import { Kind } from '../../../src/demangle/swift/kinds';

const SAMPLES = {
  [Operand.Type]: 'Si',
  [Operand.SecondType]: 'Si',
  [Operand.Types]: 'SiSS',
  [Operand.TypeRun]: 'SiSS',
  [Operand.TypeList]: 'Si_SS',
  [Operand.GenericArguments]: 'ySi',
  [Operand.Protocol]: 'SQ',
  [Operand.Module]: '4shop',
  [Operand.Context]: '4shop',
  [Operand.Global]: '4shop3runyyF',
  [Operand.OptionalGlobal]: '4shop3runyyF',
  [Operand.Identifier]: '4name',
  [Operand.DeclName]: '4name',
  [Operand.OptionalDiscriminator]: '4fileLl',
  [Operand.OptionalSignature]: 'l',
  [Operand.Requirements]: 'SQRz_',
  [Operand.AssociatedName]: '4Item',
  [Operand.AssociatedPath]: '4Item_',
  [Operand.Variables]: '4name_',
  [Operand.Conformance]: 'SiSQs',
  [Operand.ConformanceReference]: 'SQHP',
  [Operand.ConformancePath]: 'xSQHD1_',
  [Operand.ConformancePaths]: 'xSQHD1__',
  [Operand.Index]: '0_',
  [Operand.Ordinal]: '0_',
  [Operand.ConformanceIndex]: '1_',
  [Operand.Width]: '8_',
  [Operand.IndexSet]: 'SUp',
  [Operand.Bridge]: 'mn_',
  [Operand.Serialized]: 'q',
  [Operand.ReadOnly]: 'r',
};

/** These cannot be a whole name; names.ts has them in place. */
const PARTS = [Kind.ConformanceReference, Kind.RetroactiveConformance];

function sample(operands) {
  return operands.map((operand) => SAMPLES[operand]).join('');
}

test('no two forms share a code', () => {
  expect(new Set(FORMS.map(({ code }) => code)).size).toBe(FORMS.length);
});

test.each(FORMS.filter(({ code, kind }) => code[0] !== ' ' && !PARTS.includes(kind)))(
  'form $code',
  ({ code, operands, text }) => {
    const before = sample(operands.filter((operand) => operand < Operand.Index));
    const after = sample(operands.filter((operand) => operand >= Operand.Index));
    const result = tryDemangle(`$s${before}${code}${after}${before === '' ? 'D' : ''}`);
    expect(result.status).toBe('ok');
    for (const words of text.split(/\{.*?\}+/)) expect(result.text).toContain(words);
  },
);

const ENTITY_SAMPLES = {
  [Takes.Nothing]: ['', ''],
  [Takes.Index]: ['', '_'],
  [Takes.TypeAndIndex]: ['yyc', '_'],
  [Takes.Signature]: ['4nameyy', ''],
  [Takes.NameAndType]: ['4nameSi', ''],
  [Takes.LabeledType]: ['ySiSic', ''],
};

test.each(ROLES)('entity $code', ({ code, takes, classWord }) => {
  const [before, after] = ENTITY_SAMPLES[takes];
  const { text } = tryDemangle(`$s4shop5StoreC${before}${code}${after}`);
  expect(text).toContain('shop.Store');
  expect(text).toContain(classWord);
});

test.each(KNOWN_TYPES)('standard type %s', (code, name) => {
  const mangled = code[0] === '-' ? `_T0S${code[1]}N` : `$sS${code}N`;
  expect(tryDemangle(mangled).text).toBe(`type metadata for Swift.${name}`);
});
