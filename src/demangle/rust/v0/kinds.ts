import { Char } from '../../core/chars';

/** The nodes of a v0 name. A comment lists the children; `?` marks one that may be absent. */
export enum Kind {
  /** path, instantiating crate? */
  Symbol = 1,
  /** Text. */
  Identifier,
  /** Text: Punycode that does not decode. */
  Punycode,
  /** Text: base-62 digits. */
  Disambiguator,

  // Paths, from `Crate` to `Generic`.
  /** identifier, disambiguator? */
  Crate,
  /** parent, identifier, disambiguator?; the value is the namespace's letter. */
  Nested,
  /** type, path that holds the impl, disambiguator? */
  InherentImpl,
  /** type, path that holds the impl, disambiguator?, trait */
  TraitImpl,
  /** type, trait */
  TraitDefinition,
  /** path, arguments... */
  Generic,

  // Other types, from `Basic` to `PatternType`.
  /** The value is the type's letter. */
  Basic,
  /** element, length */
  Array,
  /** element */
  Slice,
  /** elements... */
  Tuple,
  /** target, lifetime?; the value is 1 for `mut`. */
  Reference,
  /** target; the value is 1 for `mut`. */
  Pointer,
  /** binder?, ABI?, parameters..., return type; the value is 1 for `unsafe`. */
  Function,
  /** binder?, traits..., lifetime */
  Dyn,
  /** type, pattern */
  PatternType,

  /** path, bindings... */
  DynTrait,
  /** identifier, type or constant */
  Binding,
  /** The value is the number of lifetimes bound. */
  Binder,
  /** The value counts bound lifetimes from the innermost, which is 1; 0 is an erased lifetime. */
  Lifetime,
  /** first, last */
  RangePattern,
  /** patterns... */
  OrPattern,
  NotNullPattern,
  /** identifier, constant, disambiguator? */
  Field,

  // Constants, from `Placeholder` on.
  Placeholder,
  /** Text: hexadecimal digits. The value is the type's letter, negated for a negative number. */
  Integer,
  /** The value is 0 or 1. */
  Bool,
  /** The value is the code point. */
  Char,
  /** Text. */
  String,
  /** constant; the value is 1 for `mut`. */
  ConstReference,
  /** elements... */
  ConstArray,
  /** elements... */
  ConstTuple,
  /** path */
  UnitVariant,
  /** path, constants... */
  TupleVariant,
  /** path, fields... */
  StructVariant,
}

/** The namespaces of `Nested` that mean something to a reader. */
export enum Namespace {
  Closure = 0x43, // C
  Shim = 0x53, // S
  Constructor = 0x63, // c
}

export function isPath(kind: Kind): boolean {
  return kind >= Kind.Crate && kind <= Kind.Generic;
}

export function isType(kind: Kind): boolean {
  return kind >= Kind.Crate && kind <= Kind.PatternType;
}

export function isConst(kind: Kind): boolean {
  return kind >= Kind.Placeholder;
}

/** By letter, from `a`. */
// prettier-ignore
const BASIC_TYPES = [
  'i8', 'bool', 'char', 'f64', 'str', 'f32', '', 'u8', 'isize', 'usize', '', 'i32', 'u32',
  'i128', 'u128', '_', '', '', 'i16', 'u16', '()', '...', '', 'i64', 'u64', '!',
];

/** The basic type that a letter stands for, or the empty string. */
export function basicType(letter: number): string {
  return letter >= Char.a && letter <= Char.z ? BASIC_TYPES[letter - Char.a] : '';
}
