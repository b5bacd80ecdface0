// Symbols that are made for a function or a variable.
import { SymbolKind } from '../../core/facts';
import { Kind } from '../kinds';
import { forms, Operand, type Form, type Row } from './form';

function symbols(symbolKind: SymbolKind, operands: Operand[], rows: Row[], subject = 0): Form[] {
  return forms({ kind: Kind.Symbol, operands, symbolKind, subject }, rows);
}

function thunks(operands: Operand[], rows: Row[]): Form[] {
  return symbols(SymbolKind.Thunk, operands, rows);
}

/** Thunks between types, which belong to no declaration. */
function adapters(operands: Operand[], rows: Row[]): Form[] {
  return symbols(SymbolKind.Thunk, operands, rows, -1);
}

const THUNKS: Row[] = [
  ['Tj', 'dispatch thunk of {0}'],
  ['Tc', 'curry thunk of {0}'],
  ['TO', '@nonobjc {0}'],
  ['To', '@objc {0}'],
  ['TD', 'dynamic {0}'],
  ['Td', 'super {0}'],
  ['TE', 'distributed thunk {0}'],
  ['TF', 'distributed accessor for {0}'],
  ['TI', 'dynamically replaceable thunk for {0}'],
  ['TTI', 'identity thunk of {0}'],
  ['Twb', 'back deployment thunk for {0}'],
  [' override', 'override {0}'],
];

const FORWARDERS: Row[] = [
  ['TA', 'partial apply forwarder{ for |0|}'],
  ['Ta', 'partial apply ObjC forwarder{ for |0|}'],
];

const COPIES: Row[] = [
  ['Tm', 'merged {0}'],
  ['TwB', 'back deployment fallback for {0}'],
  ['Twd', 'default override of {0}'],
];

const ASYNC_PARTS: Row[] = [
  ['TQ', '({1}) await resume partial function for {0}'],
  ['TY', '({1}) suspend resume partial function for {0}'],
];

const POINTERS: Row[] = [
  ['Tu', 'async function pointer to {0}'],
  ['Twc', 'coro function pointer to {0}'],
  ['TX', 'dynamically replaceable variable for {0}'],
  ['Tx', 'dynamically replaceable key for {0}'],
];

const REABSTRACTIONS: Row[] = [
  ['TR', 'reabstraction thunk helper {|2| }from {0} to {1}', 'reabstraction thunk'],
  ['Tr', 'reabstraction thunk {|2| }from {0} to {1}', 'reabstraction thunk'],
];

const KEY_PATH_ACCESSORS: Row[] = [
  ['TK', 'key path getter for {0} : {1}{2}{, serialized|3|}'],
  ['Tk', 'key path setter for {0} : {1}{2}{, serialized|3|}'],
  ['Tkmu', 'key path unapplied method {0} : {1}{2}{, serialized|3|}'],
  ['TkMA', 'key path applied method {0} : {1}{2}{, serialized|3|}'],
];

const KEY_PATH_OPERATORS: Row[] = [
  ['TH', 'key path index equality operator for {1}({0}){, serialized|2|}', 'key path equality'],
  ['Th', 'key path index hash operator for {1}({0}){, serialized|2|}', 'key path hash'],
];

const HANDLER = '@objc completion handler block implementation for {2}{0} with result type {1}';

/** The index after the code tells how the block's flag argument reports an error. */
const COMPLETION_HANDLERS = [
  ['', ''],
  ['_', ''],
  ['0_', ' nonzero on error'],
  ['1_', ' zero on error'],
].flatMap(([index, flag]): Row[] => [
  [`Tz${index}`, HANDLER + flag, 'completion handler'],
  [`TZ${index}`, `checked ${HANDLER}${flag}`, 'completion handler'],
]);

const BEHAVIOR_THUNKS: Row[] = [
  [' behavior initializer', 'property behavior initializer for {2} in {1}', 2],
  [' behavior setter', 'property behavior setter for {2} in {1}', 2],
];

const DERIVATIVES = {
  f: 'forward-mode derivative',
  r: 'reverse-mode derivative',
  d: 'differential',
  p: 'pullback',
};
const DIFFERENTIABILITIES = { f: 'forward-mode', r: 'reverse-mode', d: 'normal', l: 'linear' };
const RESPECT = 'with respect to parameters {2} and results {3}';
const DIFFERENTIATED = [
  Operand.Global,
  Operand.OptionalSignature,
  Operand.IndexSet,
  Operand.IndexSet,
];

/** One row for each letter that can follow `code`. Its words replace the `*` of `text`. */
function each(words: Record<string, string>, code: string, text: string, base?: string): Row[] {
  return Object.entries(words).map(([key, word]) => [code + key, text.replace('*', word), base]);
}

const AUTODIFF_FORMS = [
  symbols(
    SymbolKind.Function,
    DIFFERENTIATED,
    each(DERIVATIVES, 'TJ', `* of {0} ${RESPECT}{ with |1|}`),
  ),
  thunks(
    DIFFERENTIATED,
    each(DERIVATIVES, 'TJV', `vtable thunk for * of {0} ${RESPECT}{ with |1|}`),
  ),
  symbols(
    SymbolKind.Witness,
    DIFFERENTIATED,
    each(DIFFERENTIABILITIES, 'WJ', `* differentiability witness for {0} ${RESPECT}{ with |1|}`),
  ),
  adapters(
    [Operand.Type, Operand.Type, Operand.OptionalSignature],
    each(
      DERIVATIVES,
      'TJO',
      'autodiff self-reordering reabstraction thunk for *{ |2|} from {0} to {1}',
      'reabstraction thunk',
    ),
  ),
  thunks(
    [Operand.Global, Operand.SecondType, Operand.IndexSet, Operand.IndexSet, Operand.IndexSet],
    each(
      DERIVATIVES,
      'TJS',
      `autodiff subset parameters thunk for * from {0} ${RESPECT} to parameters {4}{ of type |1|}`,
    ),
  ),
].flat();

export const THUNK_FORMS: readonly Form[] = [
  thunks([Operand.Global], THUNKS),
  thunks([Operand.OptionalGlobal], FORWARDERS),
  symbols(SymbolKind.Unknown, [Operand.Global], COPIES),
  symbols(SymbolKind.Unknown, [Operand.Global, Operand.Index], ASYNC_PARTS),
  symbols(SymbolKind.Data, [Operand.Global], POINTERS),
  symbols(SymbolKind.Function, [Operand.Global], [['TwS', '#_hasSymbol query for {0}']]),
  symbols(
    SymbolKind.Data,
    [Operand.Global, Operand.Index, Operand.ReadOnly],
    [['Tv', 'outlined {read-only object|2||variable} #{1} of {0}']],
  ),
  symbols(
    SymbolKind.Function,
    [Operand.Context, Operand.Variables],
    [['WZ', 'one-time initialization function for {1}', 1]],
  ),
  symbols(
    SymbolKind.Guard,
    [Operand.Context, Operand.Variables],
    [['Wz', 'one-time initialization token for {1}', 1]],
  ),
  symbols(
    SymbolKind.Function,
    [Operand.Context, Operand.Global],
    [['fa', 'runtime attribute generator of {0} for attribute {1}']],
  ),
  thunks([Operand.Global, Operand.Bridge], [['Te', 'outlined bridged method ({1}) of {0}']]),
  thunks([Operand.Global, Operand.Global], [['TV', 'vtable thunk for {1} dispatching to {0}']]),
  thunks([Operand.Global, Operand.Type], [['TU', '{0} with global actor constraint {1}']]),
  thunks(
    [Operand.Global, Operand.OptionalSignature, Operand.Types, Operand.Serialized],
    KEY_PATH_ACCESSORS,
  ),
  symbols(
    SymbolKind.Thunk,
    [Operand.Identifier, Operand.Context, Operand.Identifier],
    BEHAVIOR_THUNKS,
    1,
  ),
  adapters([Operand.TypeRun, Operand.OptionalSignature, Operand.Serialized], KEY_PATH_OPERATORS),
  adapters([Operand.Type, Operand.Type, Operand.OptionalSignature], REABSTRACTIONS),
  adapters([Operand.Type, Operand.Type, Operand.OptionalSignature], COMPLETION_HANDLERS),
  adapters(
    [Operand.Type, Operand.Type, Operand.Type, Operand.OptionalSignature],
    [['Ty', 'reabstraction thunk {|3| }from {0} to {1} self {2}', 'reabstraction thunk']],
  ),
  adapters([Operand.Type], [['TC', 'coroutine continuation prototype for {0}', 'continuation']]),
  AUTODIFF_FORMS,
].flat();
