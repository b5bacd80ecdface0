// Symbols that are made for a type, a protocol or a conformance.
import { SymbolKind } from '../../core/facts';
import { Kind } from '../kinds';
import { forms, Operand, type Form, type Row } from './form';

function metadata(operands: Operand[], rows: Row[]): Form[] {
  return forms({ kind: Kind.Symbol, operands, symbolKind: SymbolKind.Metadata }, rows);
}

function witnesses(operands: Operand[], rows: Row[], subject = 0): Form[] {
  return forms({ kind: Kind.Symbol, operands, symbolKind: SymbolKind.Witness, subject }, rows);
}

const OF_TYPES: Row[] = [
  ['N', 'type metadata for {0}', 'metadata'],
  ['Mf', 'full type metadata for {0}', 'metadata'],
  ['MP', 'generic type metadata pattern for {0}', 'metadata pattern'],
  ['Ma', 'type metadata accessor for {0}', 'metadata accessor'],
  ['Mb', 'canonical specialized generic type metadata accessor for {0}', 'metadata accessor'],
  ['ML', 'lazy cache variable for type metadata for {0}', 'metadata cache'],
  ['MD', 'demangling cache variable for type metadata for {0}', 'metadata cache'],
  ['Md', 'demangling cache variable for type metadata for {0}', 'metadata cache'],
  ['MR', 'mangled name reference for type metadata for {0}', 'mangled name'],
  ['MI', 'type metadata instantiation cache for {0}', 'metadata cache'],
  ['Ml', 'type metadata singleton initialization cache for {0}', 'metadata cache'],
  ['Mi', 'type metadata instantiation function for {0}', 'metadata instantiation'],
  ['Mr', 'type metadata completion function for {0}', 'metadata completion'],
  ['Mm', 'metaclass for {0}', 'metaclass'],
  ['MM', 'specialized generic metaclass for {0}', 'metaclass'],
  ['Mn', 'nominal type descriptor for {0}', 'descriptor'],
  ['Hn', 'nominal type descriptor runtime record for {0}', 'runtime record'],
  ['Mo', 'class metadata base offset for {0}', 'metadata offset'],
  ['Mu', 'method lookup function for {0}', 'method lookup'],
  ['MU', 'ObjC metadata update function for {0}', 'metadata update'],
  ['Ms', 'ObjC resilient class stub for {0}', 'class stub'],
  ['Mt', 'full ObjC resilient class stub for {0}', 'class stub'],
  ['MF', 'reflection metadata field descriptor {0}', 'field descriptor'],
  ['MB', 'reflection metadata builtin descriptor {0}', 'builtin descriptor'],
  ['MC', 'reflection metadata superclass descriptor {0}', 'superclass descriptor'],
  ['Xg', 'existential shape for any {0}', 'existential shape'],
];

const OF_PROTOCOLS: Row[] = [
  ['Mp', 'protocol descriptor for {0}', 'descriptor'],
  ['Hr', 'protocol descriptor runtime record for {0}', 'runtime record'],
  ['MS', 'protocol self-conformance descriptor for {0}', 'conformance descriptor'],
  ['TL', 'protocol requirements base descriptor for {0}', 'requirements descriptor'],
];

const OF_CONFORMANCES: Row[] = [
  ['Mc', 'protocol conformance descriptor for {0}', 'conformance descriptor'],
  ['Hc', 'protocol conformance descriptor runtime record for {0}', 'conformance record'],
  ['MA', 'reflection metadata associated type descriptor {0}', 'associated types'],
];

const OF_GLOBALS: Row[] = [
  ['MK', 'metadata instantiation cache for {0}'],
  ['MJ', 'cache variable for noncanonical specialized generic type metadata for {0}', 'cache'],
  ['MN', 'noncanonical specialized generic type metadata for {0}', 'metadata'],
  ['Mz', 'flag for loading of canonical specialized generic type metadata for {0}', 'flag'],
  ['Mq', 'uniquable {0}'],
  ['MV', 'property descriptor for {0}'],
  ['Tq', 'method descriptor for {0}'],
  ['Wvd', 'direct field offset for {0}'],
  ['Wvi', 'indirect field offset for {0}'],
  ['Wo', 'witness table offset for {0}'],
  ['WC', 'enum case for {0}'],
  ['HF', 'accessible function runtime record for {0}'],
  ['MQ', 'opaque type descriptor for {0}'],
  ['Ho', 'opaque type descriptor runtime record for {0}'],
  ['Mg', 'opaque type descriptor accessor for {0}'],
  ['Mh', 'opaque type descriptor accessor impl for {0}'],
  ['Mj', 'opaque type descriptor accessor key for {0}'],
  ['Mk', 'opaque type descriptor accessor var for {0}'],
];

const OF_CONTEXTS: Row[] = [
  ['MXM', 'module descriptor {0}', 'module descriptor'],
  ['MXE', 'extension descriptor {0}', 'extension descriptor'],
  ['MXX', 'anonymous descriptor {0}', 'anonymous descriptor'],
];

const WITNESS_TABLES: Row[] = [
  ['WP', 'protocol witness table for {0}', 'witness table'],
  ['WG', 'generic protocol witness table for {0}', 'witness table'],
  ['Wr', 'resilient protocol witness table for {0}', 'witness table'],
  ['Wp', 'protocol witness table pattern for {0}', 'witness table pattern'],
  ['Wa', 'protocol witness table accessor for {0}', 'witness table accessor'],
  [
    'WI',
    'instantiation function for generic protocol witness table for {0}',
    'witness table instantiation',
  ],
];

const LAZY_WITNESS_TABLES: Row[] = [
  [
    'Wl',
    'lazy protocol witness table accessor for type {0} and conformance {1}',
    'witness table accessor',
  ],
  [
    'WL',
    'lazy protocol witness table cache variable for type {0} and conformance {1}',
    'witness table cache',
  ],
];

const VALUE_WITNESSES = Object.entries({
  al: 'allocateBuffer',
  ca: 'assignWithCopy',
  ta: 'assignWithTake',
  de: 'deallocateBuffer',
  xx: 'destroy',
  XX: 'destroyBuffer',
  Xx: 'destroyArray',
  CP: 'initializeBufferWithCopyOfBuffer',
  Cp: 'initializeBufferWithCopy',
  cp: 'initializeWithCopy',
  TK: 'initializeBufferWithTakeOfBuffer',
  Tk: 'initializeBufferWithTake',
  tk: 'initializeWithTake',
  pr: 'projectBuffer',
  xs: 'storeExtraInhabitant',
  xg: 'getExtraInhabitantIndex',
  Cc: 'initializeArrayWithCopy',
  Tt: 'initializeArrayWithTakeFrontToBack',
  tT: 'initializeArrayWithTakeBackToFront',
  ug: 'getEnumTag',
  up: 'destructiveProjectEnumData',
  ui: 'destructiveInjectEnumTag',
  et: 'getEnumTagSinglePayload',
  st: 'storeEnumTagSinglePayload',
}).map(([code, name]): Row => [`w${code}`, `${name} value witness for {0}`, name]);

const OUTLINED: Row[] = [
  ['WOy', 'outlined copy of {0}{1}', 'outlined copy'],
  ['WOe', 'outlined consume of {0}{1}', 'outlined consume'],
  ['WOr', 'outlined retain of {0}', 'outlined retain'],
  ['WOs', 'outlined release of {0}', 'outlined release'],
  ['WOb', 'outlined init with take of {0}', 'outlined init'],
  ['WOB', 'outlined init with take of {0}', 'outlined init'],
  ['WOc', 'outlined init with copy of {0}', 'outlined init'],
  ['WOC', 'outlined init with copy of {0}', 'outlined init'],
  ['WOd', 'outlined assign with take of {0}', 'outlined assign'],
  ['WOD', 'outlined assign with take of {0}', 'outlined assign'],
  ['WOf', 'outlined assign with copy of {0}', 'outlined assign'],
  ['WOF', 'outlined assign with copy of {0}', 'outlined assign'],
  ['WOh', 'outlined destroy of {0}', 'outlined destroy'],
  ['WOH', 'outlined destroy of {0}', 'outlined destroy'],
  ['WOg', 'outlined enum get tag of {0}', 'outlined get tag'],
];

const OUTLINED_FOR_CASES: Row[] = [
  ['WOi', 'outlined enum tag store of {0}', 'outlined store tag'],
  ['WOj', 'outlined enum project data for load of {0}', 'outlined project'],
];

function outlined(operands: Operand[], rows: Row[]): Form[] {
  return forms({ kind: Kind.Symbol, operands, symbolKind: SymbolKind.Function }, rows);
}

export const METADATA_FORMS: readonly Form[] = [
  metadata([Operand.Type], OF_TYPES),
  metadata([Operand.Protocol], OF_PROTOCOLS),
  metadata([Operand.Conformance], OF_CONFORMANCES),
  metadata([Operand.Global], OF_GLOBALS),
  metadata([Operand.Context], OF_CONTEXTS),
  metadata(
    [Operand.Context, Operand.Identifier],
    [['MXY', 'anonymous descriptor {0}', 'anonymous descriptor']],
  ),
  metadata(
    [Operand.Type, Operand.AssociatedPath],
    [['MXA', 'generic parameter reference for {0}.{1}', 'parameter reference']],
  ),
  metadata(
    [Operand.OptionalSignature, Operand.Type],
    [['XG', 'existential shape for {|0| }any {1}', 'existential shape']],
  ),
  metadata(
    [Operand.AssociatedName],
    [
      ['Tl', 'associated type descriptor for {0}'],
      ['TM', 'default associated type metadata accessor for {0}'],
    ],
  ),
  metadata(
    [Operand.Type, Operand.AssociatedPath, Operand.Protocol],
    [
      ['Tn', 'associated conformance descriptor for {0}.{1}: {2}', 'associated conformance'],
      ['TN', 'default associated conformance accessor for {0}.{1}: {2}', 'associated conformance'],
    ],
  ),
  metadata(
    [Operand.Type, Operand.Protocol],
    [['Tb', 'base conformance descriptor for {0}: {1}', 'base conformance']],
  ),
  witnesses([Operand.Type], [['WV', 'value witness table for {0}', 'value witness table']]),
  witnesses([Operand.Type], VALUE_WITNESSES),
  witnesses([Operand.Conformance], WITNESS_TABLES),
  witnesses([Operand.Type, Operand.Conformance], LAZY_WITNESS_TABLES, 1),
  witnesses(
    [Operand.Protocol],
    [['WS', 'protocol self-conformance witness table for {0}', 'witness table']],
  ),
  witnesses(
    [Operand.Conformance, Operand.Identifier],
    [['Wt', 'associated type metadata accessor for {1} in {0}', 1]],
  ),
  witnesses(
    [Operand.Conformance, Operand.AssociatedPath, Operand.Protocol],
    [['WT', 'associated type witness table accessor for {1} : {2} in {0}', 1]],
  ),
  witnesses(
    [Operand.Conformance, Operand.Protocol],
    [['Wb', 'base witness table accessor for {1} in {0}', 'witness table accessor']],
  ),
  witnesses(
    [Operand.Conformance, Operand.Global],
    [['TW', 'protocol witness for {1} in conformance {0}', 1]],
  ),
  witnesses([Operand.Global], [['TS', 'protocol self-conformance witness for {0}']]),
  outlined([Operand.Type, Operand.OptionalSignature], OUTLINED),
  outlined([Operand.Type, Operand.OptionalSignature, Operand.Index], OUTLINED_FOR_CASES),
].flat();
