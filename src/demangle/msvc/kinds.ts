/** The nodes of a Microsoft C++ name. Each comment gives the value, then the children. */
export enum Kind {
  /** `Member` bits; name, function type or none, then a thunk's adjustment or none. */
  Function = 1,
  /** `Member` bits; name, type. */
  Variable,
  /** Qualifiers; name, then the path of bases that the table is for. */
  Table,
  /** Name, and the guard's number or none. */
  StaticGuard,
  /** Calling convention; name, offset in the table. */
  VirtualCall,
  /** 1 for the descriptor's name, 0 for the descriptor; type. */
  TypeDescriptor,
  /** A symbol without a type; name. */
  Untyped,
  /** The object behind a template argument of class type; its value. */
  ParameterObject,
  /** `Literal` bits; the escaped text. */
  StringLiteral,
  /** The whole of a name that was too long, and was replaced by its MD5 hash. */
  Hashed,
  /** A prefix such as `$unwind$`, and the function that the data describes. */
  UnwindData,
  /** Index into `ADJUSTMENTS`; offsets. */
  Adjustment,

  /** Segments, innermost first. */
  QualifiedName,
  Identifier,
  /** The name of exception-handling code within a function, such as `catch$0`. */
  Funclet,
  AnonymousNamespace,
  /** The scope's number, and the symbol that holds it. */
  LocalScope,
  /** The qualified name of the interface whose method a member overrides. */
  Interface,
  /** Name, arguments... */
  Template,
  /** A template that a digit stands for. */
  BackReference,
  /** Index into `OPERATORS`. */
  Operator,
  /** The suffix. */
  LiteralOperator,
  /** Four offsets and flags. */
  BaseClassDescriptor,
  /** 1 for the destructor, 0 for the initializer; a variable or a qualified name. */
  DynamicInitializer,

  // The low bits of a type's value are `Qualifier` bits, and `detailOf` gives the rest.
  /** Index into `PRIMITIVES`. */
  Primitive,
  /** Index into `TAGS`; qualified name. */
  Tag,
  /** A placeholder such as `<auto>`. */
  Placeholder,
  /** `Sigil`; pointee, the member's class or none, pointer authentication or none. */
  Pointer,
  /** Key, address discrimination, discriminator. */
  PointerAuth,
  /** Dimensions..., element. */
  Array,
  /** Calling convention; return type or none, parameters... */
  FunctionType,
  Ellipsis,
  /** The type of a `this` parameter. */
  ExplicitObject,

  /** The value. */
  Integer,
  /** A number that is no 32-bit integer, in decimal. */
  Number,
  /** Symbol or subobject. */
  Address,
  /** Type or none, then members, elements or the fields of a member pointer. */
  Aggregate,
  /** Object, field. */
  Field,
  /** Array, index. */
  Element,
  /** Class, member. */
  MemberName,
  /** A union's member, and its value. */
  Designated,
  Null,
}

export enum Qualifier {
  Const = 1,
  Volatile = 2,
  Restrict = 4,
  Unaligned = 8,
  LvalueThis = 16,
  RvalueThis = 32,
  Noexcept = 64,
  /** The parameter list is written `void`. */
  VoidParameters = 128,
}

const DETAIL_SHIFT = 8;

export function typeValue(detail: number, qualifiers: number): number {
  return (detail << DETAIL_SHIFT) | qualifiers;
}

export function detailOf(value: number): number {
  return value >> DETAIL_SHIFT;
}

export enum Member {
  Private = 1,
  // 2 is protected.
  Public = 3,
  AccessMask = Public,
  Static = 4,
  Virtual = 8,
  ExternC = 16,
}

export enum Sigil {
  Pointer,
  Reference,
  RvalueReference,
  Block,
  /** `^` and `%` of C++/CX. */
  Handle,
  TrackingReference,
}

export enum Literal {
  Char,
  Char16,
  Char32,
  Wide,
  TypeMask = 3,
  /** Only the start of a long string is in its name. */
  Truncated = 4,
}
