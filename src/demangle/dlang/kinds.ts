import { Char } from '../core/chars';

/** The nodes of a D name. Each comment gives the value, then the children. */
export enum Kind {
  /** Qualified name, and the variable's type, the function's result, or none. */
  Symbol = 1,
  /** The offset; symbol. */
  Thunk,
  /** The program's `main`. */
  Main,
  /** Segments, outermost first. */
  QualifiedName,
  Identifier,
  /** An anonymous scope, or a number that tells two local declarations apart. It is not printed. */
  Hidden,
  /** An identifier such as `TypeInfo_Ai`, and the type that it spells. */
  TypeInfo,
  /** Name, arguments... */
  Template,
  /** `Modifier` bits of `this`; name, signature. */
  Function,
  /** The calling convention's character; attributes, parameters..., then any `Variadic`. */
  Signature,
  /** The codes, two characters each. */
  Attributes,
  /** Index into `STORAGE_CLASSES`; parameter. */
  Storage,
  /** 1 for C's kind, which follows a comma. */
  Variadic,
  /** A symbol with another language's name. */
  External,

  /** Index into `BASIC_TYPES`. */
  Basic,
  /** Index into `WRAPPERS`; type. */
  Wrapped,
  Array,
  /** Element, length. */
  StaticArray,
  /** Key, value. */
  AssociativeArray,
  Pointer,
  /** Signature, result. */
  FunctionType,
  /** A function type that a back reference stands for. */
  BackReference,
  /** `Modifier` bits of the context; function type. */
  Delegate,
  /** A class, struct, enum or typedef; qualified name. */
  Named,
  Tuple,

  /** Type, value. */
  TypedValue,
  Null,
  /** A field that is not initialized. */
  Void,
  /** 1 when negative; the digits. */
  Integer,
  /** As it is mangled. */
  Float,
  Complex,
  /** The width's character; the hexadecimal digits. */
  String,
  ArrayLiteral,
  /** Keys and values in turn. */
  AssociativeLiteral,
  StructLiteral,
}

export enum Modifier {
  Shared = 1,
  Inout = 2,
  Const = 4,
  Immutable = 8,
}

/** By the bit's position. */
export const MODIFIERS = [' shared', ' inout', ' const', ' immutable'];

export enum Wrapper {
  Shared,
  Inout,
  Const,
  Immutable,
  Vector,
}

export const WRAPPERS = ['shared(', 'inout(', 'const(', 'immutable(', '__vector('];

/** The codes `I` to `M`, then `Nk`. */
export const STORAGE_CLASSES = ['in ', 'out ', 'ref ', 'lazy ', 'scope ', 'return '];

/** The codes `a` to `w`, then those of two characters. */
export const BASIC_TYPES = [
  'char',
  'bool',
  'creal',
  'double',
  'real',
  'float',
  'byte',
  'ubyte',
  'int',
  'ireal',
  'uint',
  'long',
  'ulong',
  'typeof(null)',
  'ifloat',
  'idouble',
  'cfloat',
  'cdouble',
  'short',
  'ushort',
  'wchar',
  'void',
  'dchar',
  'cent',
  'ucent',
  'typeof(*null)',
];

export enum Basic {
  Cent = 23,
  Ucent = 24,
  Noreturn = 25,
}

export const CONVENTIONS: Readonly<Record<number, string | undefined>> = {
  [Char.F]: '',
  [Char.U]: 'extern(C) ',
  [Char.W]: 'extern(Windows) ',
  [Char.V]: 'extern(Pascal) ',
  [Char.R]: 'extern(C++) ',
  [Char.Y]: 'extern(Objective-C) ',
};

/** By the character after `N`. */
export const ATTRIBUTES: Readonly<Record<number, string | undefined>> = {
  [Char.a]: 'pure ',
  [Char.b]: 'nothrow ',
  [Char.c]: 'ref ',
  [Char.d]: '@property ',
  [Char.e]: '@trusted ',
  [Char.f]: '@safe ',
  [Char.i]: '@nogc ',
  [Char.j]: 'return ',
  [Char.l]: 'scope ',
  [Char.m]: '@live ',
};
