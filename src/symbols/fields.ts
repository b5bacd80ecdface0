// The one schema behind the panel's columns, the filter, grouping and every export.
import type { LANGUAGES, SYMBOL_KINDS, VARIANTS } from '../demangle/core/facts';

/** The fields that every symbol has. */
export interface SymbolRecord {
  name: string;
  demangled: string;
  language: (typeof LANGUAGES)[number];
  crate: string | null;
  namespace: string | null;
  base: string;
  generic: string;
  kind: NonNullable<(typeof SYMBOL_KINDS)[number]>;
  variant: (typeof VARIANTS)[number];
  instantiatedBy: string | null;
  address: string | null;
  size: number | null;
  sizeInferred: boolean;
  counted: number;
  section: string | null;
  binding: 'local' | 'global' | 'weak';
  defined: boolean;
  version: string | null;
  member: string | null;
}

/** Every field that a table of symbols or of changes can have. */
export interface FieldValues extends SymbolRecord {
  file: string | null;
  directory: string | null;
  line: number | null;
  fileInferred: boolean;
  sizeDoubtful: boolean;
  malformed: boolean;
  kcfiId: string | null;
  change: 'added' | 'removed' | 'grown' | 'shrunk';
  before: number;
  after: number;
  delta: number;
}

export type FieldName = keyof FieldValues;
export type Value = FieldValues[FieldName];

export interface Field {
  readonly name: FieldName;
  /** `bytes` is an integer that people read as a size; `address` is hexadecimal text. */
  readonly type: 'string' | 'bytes' | 'integer' | 'boolean' | 'address';
  readonly nullable: boolean;
  readonly title: string;
  readonly description: string;
}

type Definition = readonly [Field['type'], 'null' | 'not null', title: string, description: string];

// prettier-ignore
const DEFINITIONS: Record<FieldName, Definition> = {
  name:           ['string',  'not null', 'Raw name',        'As stored in the file, without an ELF version'],
  demangled:      ['string',  'not null', 'Name',            'The readable signature, or the name when that is not mangled'],
  language:       ['string',  'null',     'Language',        'c++, rust, swift, d, objc or go'],
  crate:          ['string',  'null',     'Crate',           'Rust crate, Swift module, D top package, Go import path or outermost C++ scope'],
  namespace:      ['string',  'null',     'Namespace',       'The enclosing path, without generic arguments'],
  base:           ['string',  'not null', 'Base name',       'The last segment of the path'],
  generic:        ['string',  'not null', 'Generic',         'Namespace and base name, which all instantiations share'],
  kind:           ['string',  'not null', 'Kind',            'Function, constructor, vtable, data and so on'],
  variant:        ['string',  'null',     'Variant',         'Which constructor or destructor: complete, base, deleting and so on'],
  instantiatedBy: ['string',  'null',     'Instantiated by', 'The crate that instantiated a Rust v0 generic'],
  address:        ['address', 'null',     'Address',         'The address; for a wasm function, its file offset'],
  size:           ['bytes',   'null',     'Size',            'Its own bytes'],
  sizeInferred:   ['boolean', 'not null', 'Size inferred',   'Whether the size was worked out from what follows the symbol'],
  counted:        ['bytes',   'not null', 'Counted',         'The bytes that it adds to totals, where each byte counts once'],
  section:        ['string',  'null',     'Section',         'The section that holds it'],
  binding:        ['string',  'not null', 'Binding',         'local, global or weak'],
  defined:        ['boolean', 'not null', 'Defined',         'False for an import'],
  version:        ['string',  'null',     'Version',         'The ELF symbol version'],
  member:         ['string',  'null',     'Member',          'The archive member'],
  file:           ['string',  'null',     'File',            'The source file that defines it'],
  directory:      ['string',  'null',     'Directory',       'The folder of its source file'],
  line:           ['integer', 'null',     'Line',            'The line that defines it'],
  fileInferred:   ['boolean', 'not null', 'File inferred',   'Whether the file is a guess, which the debug data does not state'],
  sizeDoubtful:   ['boolean', 'not null', 'Size doubtful',   'Whether a large inferred size may be mostly nameless data that follows'],
  malformed:      ['boolean', 'not null', 'Malformed',       'Whether the name looks mangled and does not demangle'],
  kcfiId:         ['string',  'null',     'CFI type id',     'The kernel CFI type id that a __kcfi_typeid_ symbol holds'],
  change:         ['string',  'not null', 'Change',          'added, removed, grown or shrunk'],
  before:         ['bytes',   'not null', 'Before',          'Bytes in the old file'],
  after:          ['bytes',   'not null', 'After',           'Bytes in the new file'],
  delta:          ['bytes',   'not null', 'Delta',           'Bytes gained; negative for bytes lost'],
};

export const FIELDS = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, [type, nullable, title, description]]) => [
    name,
    { name, type, nullable: nullable === 'null', title, description },
  ]),
) as Readonly<Record<FieldName, Field>>;

export const ALL_FIELDS = Object.keys(FIELDS) as FieldName[];

/** The fields of `SymbolRecord`, which exports hold by default. */
export const RECORD_FIELDS: readonly FieldName[] = ALL_FIELDS.slice(0, ALL_FIELDS.indexOf('file'));

/** Fields that need the debug data, which is read only when one of them is asked for. */
export const SOURCE_FIELDS: readonly FieldName[] = ['file', 'directory', 'line', 'fileInferred'];

export const SYMBOL_FIELDS: readonly FieldName[] = ALL_FIELDS.slice(
  0,
  ALL_FIELDS.indexOf('change'),
);

/** The fields that only a diff has. */
export const CHANGE_FIELDS: readonly FieldName[] = ALL_FIELDS.slice(ALL_FIELDS.indexOf('change'));

export const DIFF_FIELDS: readonly FieldName[] = [
  ...ALL_FIELDS.slice(0, ALL_FIELDS.indexOf('address')),
  ...(['section', 'binding', 'member'] as const),
  ...(['file', 'directory', 'line'] as const),
  ...CHANGE_FIELDS,
  ...(['fileInferred', 'sizeDoubtful', 'defined'] as const),
];

export function isFieldName(name: string): name is FieldName {
  return Object.hasOwn(FIELDS, name);
}
