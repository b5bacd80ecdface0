// Forms for the parts of a symbol: types, contexts, conformances and propagated constants.
import { Kind } from '../kinds';
import { forms, Operand, type Form, type Row } from './form';

function parts(kind: Kind, operands: Operand[], rows: Row[]): Form[] {
  return forms({ kind, operands }, rows);
}

/** Types that have no declaration to take a path from. */
function structural(kind: Kind, operands: Operand[], rows: Row[]): Form[] {
  return forms({ kind, operands, subject: -1 }, rows);
}

const BUILTINS: Row[] = [
  ['BA', 'ImplicitActor'],
  ['Bb', 'BridgeObject'],
  ['BB', 'UnsafeValueBuffer'],
  ['Bc', 'RawUnsafeContinuation'],
  ['BD', 'DefaultActorStorage'],
  ['Bd', 'NonDefaultDistributedActorStorage'],
  ['Be', 'Executor'],
  ['BI', 'IntLiteral'],
  ['Bj', 'Job'],
  ['BO', 'UnknownObject'],
  ['Bo', 'NativeObject'],
  ['BP', 'PackIndex'],
  ['Bp', 'RawPointer'],
  ['BT', 'TheTupleType'],
  ['Bt', 'SILToken'],
  ['Bw', 'Word'],
];

const SIZED_BUILTINS: Row[] = [
  ['Bf', 'FPIEEE{0}'],
  ['Bi', 'Int{0}'],
];

const MODIFIERS: Row[] = [
  ['z', 'inout {0}'],
  ['h', '__shared {0}'],
  ['n', '__owned {0}'],
  ['Yi', 'isolated {0}'],
  ['Yk', '@noDerivative {0}'],
  ['Yt', '_const {0}'],
  ['Yg', '@const {0}'],
  ['Yu', 'sending {0}'],
  ['Xo', 'unowned {0}'],
  ['Xu', 'unowned(unsafe) {0}'],
  ['Xw', 'weak {0}'],
];

const WRAPPERS: Row[] = [
  ['Xb', '@box {0}'],
  ['XD', 'Self'],
  ['XSq', '{(0)}?'],
  ['XSa', '[{0}]'],
  ['XSp', '({0})'],
];

const SUGARED_PAIRS: Row[] = [
  ['XSD', '[{0} : {1}]'],
  ['XSA', '[{0} of {1}]'],
];

const PACKS: Row[] = [
  ['QP', 'Pack{{{0}}}'],
  ['QSd', '@direct Pack{{{0}}}'],
  ['QSi', '@indirect Pack{{{0}}}'],
];

const FIRST_OPAQUE_RESULTS: Row[] = [
  ['Qr', 'some'],
  ['Qu', 'some'],
];

const LATER_OPAQUE_RESULTS: Row[] = [
  ['QR', 'some'],
  ['QU', 'some'],
];

/** Children: attributes, signature, pattern, parameters, sending, results and two substitutions. */
const LOWERED_FUNCTION =
  '{0} {|1| }{@substituted |2| }({3}) -> {sending |4|}({5}){ for <|6|>}{ for <|7|>}';

const TYPES = [
  structural(Kind.Builtin, [], BUILTINS),
  structural(Kind.Builtin, [Operand.Width], SIZED_BUILTINS),
  structural(Kind.Builtin, [Operand.Type, Operand.Type], [['BV', 'FixedArray<{0}, {1}>']]),
  parts(Kind.CompoundType, [Operand.Type], MODIFIERS),
  parts(Kind.SimpleType, [Operand.Type], WRAPPERS),
  structural(Kind.SimpleType, [Operand.Type, Operand.Type], SUGARED_PAIRS),
  structural(Kind.SimpleType, [], [['Xe', '<ERROR TYPE>']]),
  structural(Kind.SimpleType, [Operand.TypeList], PACKS),
  structural(Kind.CompoundType, [Operand.Type, Operand.Type], [['Qp', 'repeat {0}']]),
  parts(Kind.CompoundType, [Operand.Type, Operand.Index], [['Qe', '/* level: {1} */ each {0}']]),
  parts(Kind.CompoundType, [Operand.Type, Operand.Requirements], [['XP', 'any {0}<{1}>']]),
  structural(Kind.CompoundType, [], FIRST_OPAQUE_RESULTS),
  structural(Kind.CompoundType, [Operand.Index], LATER_OPAQUE_RESULTS),
  forms(
    {
      kind: Kind.CompoundType,
      operands: [Operand.Global, Operand.GenericArguments, Operand.Index],
      substitutable: true,
    },
    [['Qo', '{0}.{2}']],
  ),
  structural(Kind.SimpleType, [], [[' archetype', '(archetype {0} of {1})']]),
  structural(Kind.LoweredFunction, [], [[' lowered', LOWERED_FUNCTION]]),
].flat();

const ATTACHED_MACROS = Object.entries({
  a: 'accessor',
  r: 'memberAttribute',
  m: 'member',
  p: 'peer',
  c: 'conformance',
  e: 'extension',
  q: 'preamble',
  b: 'body',
}).map(([code, role]): Row => [`fM${code}`, `${role} macro @{2} expansion #{3} of {1} in {0}`, 1]);

const CONTEXTS = [
  parts(Kind.OtherContext, [Operand.Global], [['QO', '<<opaque return type of {0}>>']]),
  parts(
    Kind.OtherContext,
    [Operand.Context, Operand.Identifier, Operand.TypeList],
    [['XZ', '{0}.(unknown context at {1}){<|2|>}']],
  ),
  parts(
    Kind.OtherContext,
    [Operand.Module, Operand.Identifier, Operand.Index, Operand.Index],
    [['fMX', 'module {0} file {1} line {2} column {3}']],
  ),
  parts(
    Kind.MacroExpansion,
    [Operand.Context, Operand.DeclName, Operand.Identifier, Operand.Ordinal],
    ATTACHED_MACROS,
  ),
  parts(
    Kind.MacroExpansion,
    [Operand.Context, Operand.OptionalDiscriminator, Operand.Identifier, Operand.Ordinal],
    [
      ['fMf', 'freestanding macro expansion #{3} of {2}{1} in {0}', 2],
      ['fMu', 'unique name #{3} of {2}{1} in {0}', 2],
    ],
  ),
].flat();

const CONFORMANCES = [
  parts(
    Kind.ConformanceReference,
    [Operand.Protocol],
    [
      ['HP', "protocol conformance ref (type's module) {0}"],
      ['Hp', "protocol conformance ref (protocol's module) {0}"],
    ],
  ),
  parts(
    Kind.ConformanceReference,
    [Operand.Protocol, Operand.Module],
    [[' retroactive', 'protocol conformance ref (retroactive) {0} in {1}']],
  ),
  parts(
    Kind.ConformancePath,
    [Operand.Type, Operand.ConformanceReference, Operand.ConformancePaths],
    [['HC', 'concrete protocol conformance {0} to {1}{ with conditional requirements: (|2|)}']],
  ),
  parts(
    Kind.ConformancePath,
    [Operand.Type, Operand.Protocol, Operand.ConformanceIndex],
    [['HD', 'dependent root protocol conformance {#|2| }{0} to {1}']],
  ),
  parts(
    Kind.ConformancePath,
    [Operand.ConformancePath, Operand.Protocol, Operand.ConformanceIndex],
    [['HI', 'dependent inherited protocol conformance {#|2| }{0} to {1}']],
  ),
  parts(
    Kind.ConformancePath,
    [Operand.ConformancePath, Operand.Type, Operand.Protocol, Operand.ConformanceIndex],
    [['HA', 'dependent associated protocol conformance {#|3| }{0} to {1}: {2}']],
  ),
  parts(
    Kind.ConformancePath,
    [Operand.ConformancePath, Operand.Type],
    [['HO', 'opaque result conformance {0} of {1}']],
  ),
  parts(
    Kind.ConformancePath,
    [Operand.ConformancePaths],
    [['HX', 'pack protocol conformance ({0})']],
  ),
  parts(
    Kind.RetroactiveConformance,
    [Operand.ConformancePath, Operand.Index],
    [['g', 'retroactive @ {1} {0}']],
  ),
].flat();

const PROPAGATED = structural(
  Kind.Propagated,
  [],
  [
    // The outer bracket is never closed in `swift demangle`'s text.
    [' closure', '[Closure Propagated : {0}, Argument Types : [{1}]'],
    [' function', '[Constant Propagated Function : {0}]'],
    [' global', '[Constant Propagated Global : {0}]'],
    [' integer', '[Constant Propagated Integer : {0}]'],
    [' float', '[Constant Propagated Float : {0}]'],
    [' string', "[Constant Propagated String : {0}'{1}']"],
    [' key path', '[Constant Propagated KeyPath : {0}<{1},{2}>]'],
    [' struct', '[Constant Propagated Struct : {0}]'],
    [' same', '[Same As Argument {0}]'],
    [' signature', 'Signature = {0}'],
    [' conforming', '{0}{ with |1|}'],
  ],
);

export const TYPE_FORMS: readonly Form[] = [...TYPES, ...CONTEXTS, ...CONFORMANCES, ...PROPAGATED];
