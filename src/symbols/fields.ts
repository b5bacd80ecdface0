// A symbol's fields. The panel's columns, the filter, grouping and every export take them from here.
import type { Binary } from '../binary';
import { LANGUAGES, SYMBOL_KINDS, VARIANTS } from '../demangle';
import {
  booleanColumn,
  categorize,
  category,
  definer,
  namedColumn,
  numberColumn,
  type Column,
  type Field,
  type Schema,
  type Table,
  type ValuesOf,
} from '../table';
import { stableMember, stableSection } from './diff/stable';
import type { NameColumns } from './names/columns';
import { findDoubtful } from './sizes/inferred';
import type { Sizes } from './sizes/sizes';
import { directoryColumn } from './source/directories';
import type { SourceLines } from './source/lines';

/** What the columns are made from. */
export interface SymbolFacts extends Table {
  readonly names: NameColumns;
  readonly binary: Binary;
  readonly sizes: Sizes;
  readonly source: SourceLines;
  isDefined(row: number): boolean;
  kcfiId(row: number): string | null;
}

export interface FieldUse {
  /** A diff works it out from its own names and columns, or copies it, tidied, from a symbol. */
  readonly inDiff?: 'own' | ((text: string) => string);
  /** It needs the debug data, which is read only when such a field is asked for. */
  readonly isSource?: boolean;
}

const field = definer<(t: SymbolFacts) => Column, FieldUse>();
const BINDINGS = ['local', 'global', 'weak'] as const;
export const CHANGES = ['added', 'removed', 'grown', 'shrunk'] as const;
const own = { inDiff: 'own' } as const;
const copied = { inDiff: String };

const flag = (marks: ArrayLike<number>): Column => category(new Uint32Array(marks), [false, true]);

/** The fields that every symbol has, and that exports hold by default. */
// prettier-ignore
const RECORD = {
  name: field('string', 'Raw name', 'As stored in the file, without an ELF version',
    (t) => ({ shape: 'text', store: t.names.raw }), { ...own, isName: true }),
  demangled: field('string', 'Name', 'The readable signature, or the name when that is not mangled',
    (t) => ({ shape: 'text', store: t.names.demangled }), { ...own, isName: true }),
  language: field('string?', 'Language', 'c++, rust, swift, d, objc or go',
    (t) => category(new Uint32Array(t.names.facts(t.monitor).language), LANGUAGES), { ...own, values: LANGUAGES }),
  crate: field('string?', 'Crate', 'Rust crate, Swift module, D top package, Go import path or outermost C++ scope',
    (t) => t.names.crateColumn('crate', t.monitor), own),
  namespace: field('string?', 'Namespace', 'The enclosing path, without generic arguments',
    (t) => t.names.pathColumn('namespace', t.monitor), { ...own, isPath: true, startsWith: ['crate', 'component'] }),
  base: field('string', 'Base name', 'The last segment of the path',
    (t) => t.names.pathColumn('base', t.monitor), { ...own, isName: true }),
  generic: field('string', 'Generic', 'Namespace and base name, which all instantiations share',
    (t) => t.names.pathColumn('generic', t.monitor), { ...own, isName: true }),
  kind: field('string', 'Kind', 'Function, constructor, vtable, data and so on',
    (t) => category(new Uint32Array(t.names.facts(t.monitor).kind), SYMBOL_KINDS), { ...own, values: SYMBOL_KINDS }),
  variant: field('string?', 'Variant', 'Which constructor or destructor: complete, base, deleting and so on',
    (t) => category(new Uint32Array(t.names.facts(t.monitor).variant), VARIANTS), { ...own, values: VARIANTS }),
  instantiatedBy: field('string?', 'Instantiated by', 'The crate that instantiated a Rust v0 generic',
    (t) => t.names.crateColumn('instantiatedBy', t.monitor), own),
  address: field('address?', 'Address', 'The address; for a wasm function, its file offset',
    (t) => ({ shape: 'address', low: t.binary.symbols.addressLow, high: t.binary.symbols.addressHigh, has: (row) => t.isDefined(row) })),
  size: field('bytes?', 'Size', 'Its own bytes',
    (t) => numberColumn(t.sizes.size)),
  sizeInferred: field('boolean', 'Size inferred', 'Whether the size was worked out from what follows the symbol',
    (t) => flag(t.sizes.inferred)),
  counted: field('bytes', 'Counted', 'The bytes that it adds to totals, where each byte counts once',
    (t) => numberColumn(t.sizes.counted), { isSummed: true }),
  section: field('string?', 'Section', 'The section that holds it',
    ({ count, binary }) => namedColumn(count, ['', ...binary.sections.map(({ name }) => name)], (row) => binary.symbols.section[row] + 1), { inDiff: stableSection }),
  binding: field('string', 'Binding', 'local, global or weak',
    (t) => category(new Uint32Array(t.binary.symbols.binding.subarray(0, t.count)), BINDINGS), { ...copied, values: BINDINGS }),
  defined: field('boolean', 'Defined', 'False for an import',
    (t) => booleanColumn(t.count, (row) => t.isDefined(row)), copied),
  version: field('string?', 'Version', 'The ELF symbol version',
    ({ count, binary }) => namedColumn(count, binary.versions, (row) => binary.symbols.version[row])),
  member: field('string?', 'Member', 'The archive member',
    ({ count, binary }) => namedColumn(count, binary.members, (row) => binary.symbols.member[row]), { inDiff: stableMember }),
};

// prettier-ignore
const SYMBOL_ENTRIES = {
  ...RECORD,
  file: field('string?', 'File', 'The source file that defines it',
    ({ count, source }) => namedColumn(count, source.files, (row) => source.file[row]), { ...copied, isSource: true }),
  directory: field('string?', 'Directory', 'The folder of its source file',
    (t) => directoryColumn(t.categories('file')), { ...own, isPath: true, isSource: true }),
  line: field('integer?', 'Line', 'The line that defines it',
    (t) => numberColumn(t.source.line), { ...copied, isSource: true }),
  fileInferred: field('boolean', 'File inferred', 'Whether the file is a guess, which the debug data does not state',
    (t) => flag(t.source.inferred), { ...copied, isSource: true }),
  sizeDoubtful: field('boolean', 'Size doubtful', 'Whether a large inferred size may be mostly nameless data that follows',
    (t) => flag(findDoubtful(t.binary, t.sizes)), copied),
  malformed: field('boolean', 'Malformed', 'Whether the name looks mangled and does not demangle',
    (t) => t.names.malformedColumn(t.monitor)),
  kcfiId: field('string?', 'CFI type id', 'The kernel CFI type id that a __kcfi_typeid_ symbol holds',
    (t) => categorize(t.count, (row) => t.kcfiId(row))),
};

export interface ChangeColumns {
  /** Indexes `CHANGES`. */
  readonly change: Uint32Array;
  readonly before: Float64Array;
  readonly after: Float64Array;
}

const change = definer<(changes: ChangeColumns) => Column>();

/** The fields that only a diff has. */
// prettier-ignore
export const CHANGE_ENTRIES = {
  change: change('string', 'Change', 'added, removed, grown or shrunk', (c) => category(c.change, CHANGES), { values: CHANGES }),
  before: change('bytes', 'Before', 'Bytes in the old file', (c) => numberColumn(c.before), { isSummed: true }),
  after: change('bytes', 'After', 'Bytes in the new file', (c) => numberColumn(c.after), { isSummed: true }),
  delta: change('bytes', 'Delta', 'Bytes gained; negative for bytes lost',
    (c) => numberColumn(c.after.map((after, row) => after - c.before[row])), { isSigned: true, isSummed: true }),
};

export const FIELDS = { ...SYMBOL_ENTRIES, ...CHANGE_ENTRIES };
export type SymbolRecord = ValuesOf<typeof RECORD>;
export type FieldValues = ValuesOf<typeof FIELDS>;
export type FieldName = keyof FieldValues;

export function namesOf<F extends string>(fields: Readonly<Record<F, unknown>>): F[] {
  return Object.keys(fields) as F[];
}

export const RECORD_FIELDS: readonly FieldName[] = namesOf(RECORD);
export const CHANGE_FIELDS: readonly string[] = namesOf(CHANGE_ENTRIES);
const having = (trait: keyof FieldUse): FieldName[] =>
  namesOf(SYMBOL_ENTRIES).filter((name) => SYMBOL_ENTRIES[name][trait]);
export const SOURCE_FIELDS: readonly FieldName[] = having('isSource');

const MARKS: readonly FieldName[] = ['fileInferred', 'sizeDoubtful', 'defined'];
export const DIFF_FIELDS: readonly FieldName[] = [
  ...having('inDiff').filter((name) => !MARKS.includes(name)),
  ...namesOf(CHANGE_ENTRIES),
  ...MARKS,
];

export function isSourceField(field: string): boolean {
  return SOURCE_FIELDS.includes(field as FieldName);
}

/** A table's fields: those above, and any that are worked out later. */
export interface Catalog {
  readonly entries: Readonly<Record<string, Field & FieldUse & { column(table: never): Column }>>;
  readonly symbols: Schema;
  readonly changes: Schema;
}

export function catalogWith(more: Catalog['entries']): Catalog {
  const entries = { ...SYMBOL_ENTRIES, ...more };
  const related: Schema['fields'] = { ...entries, ...CHANGE_ENTRIES };
  const inDiff = [...DIFF_FIELDS, ...namesOf(more).filter((name) => more[name].inDiff)];
  const symbols: Schema = {
    name: 'symbols',
    noun: 'symbol',
    fields: entries,
    amount: 'counted',
    shownAmount: 'size',
    searched: ['demangled', 'name'],
    patternField: (word) => (word.includes('::') ? 'generic' : 'base'),
    related,
    whereNot: () => 'outside a diff',
  };
  const changes: Schema = {
    ...symbols,
    name: 'changes',
    fields: Object.fromEntries(inDiff.map((name) => [name, related[name]])),
    amount: 'delta',
    shownAmount: 'delta',
    whereNot: () => 'in a diff, whose amounts are before, after and delta',
  };
  return { entries, symbols, changes };
}
