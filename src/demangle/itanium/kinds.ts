/** The nodes of an Itanium tree. Each comment lists the children; `?` marks one that may be NONE. */
export enum Kind {
  // Names
  /** Text. */
  Identifier = 1,
  /** Text, as mangled. */
  AnonymousNamespace,
  /** The value indexes `STD_NAMES`. */
  StdName,
  /** Scope, name. */
  Nested,
  /** Name, TemplateArguments. */
  Template,
  /** Enclosing function, name. The value is the discriminator plus one, or 0. */
  Local,
  /** Name, tag. */
  AbiTagged,
  /** Class, inherited base?. The value is the digit of C1 to C5. */
  Constructor,
  /** Class. The value is the digit of D0 to D5. */
  Destructor,
  /** The value indexes `OPERATORS`. */
  Operator,
  /** Type. */
  ConversionOperator,
  /** Suffix. */
  LiteralOperator,
  /** Name. */
  VendorOperator,
  /** TemplateHead?, List of parameters, constraint?. The value counts from 0. */
  Closure,
  /** The value counts from 0. */
  UnnamedType,
  BlockLiteral,
  StringLiteralName,
  /** Names. */
  StructuredBinding,
  /** Parent module?, name. The value is 1 for a partition. */
  Module,
  /** Name, Module. */
  Attached,
  /** Name. */
  Friend,

  // Whole symbols
  /** Name, return type?, List of parameters. The value holds `Qualifier` bits. */
  Function,
  /** Function, TemplateArguments of `enable_if`?, constraint?. */
  ConstrainedFunction,
  /** Target, and for a construction vtable the base class. The value indexes `SPECIAL_NAMES`. */
  Special,

  // Types
  /** The value indexes `BUILTINS`. */
  Builtin,
  /** The value is the width, negated for `_FloatNx`. */
  FloatN,
  /** Width. The value is 1 when unsigned. */
  BitInt,
  /** A fixed-point type. */
  Saturating,
  /** Name, TemplateArguments?. */
  VendorType,
  /** Type. The value holds `Qualifier` bits. */
  Qualified,
  /** Type, qualifier. */
  VendorQualified,
  /** Type, protocol. */
  ObjCProtocol,
  Pointer,
  LValueReference,
  RValueReference,
  Complex,
  Imaginary,
  /** Class, member type. */
  MemberPointer,
  /** Element, dimension?. */
  Array,
  /** Element, dimension?. */
  Vector,
  /** Return type, List of parameters, exception specification?. The value holds `Qualifier` bits. */
  FunctionType,
  /** Condition?. */
  Noexcept,
  /** Types. */
  ThrowSpecification,
  /** Name. The value indexes `ELABORATIONS`. */
  Elaborated,
  /** Concept, Builtin `auto` or `decltype(auto)`. */
  ConstrainedPlaceholder,
  /** Pattern. */
  PackExpansion,
  /** Pack, index. */
  PackIndex,

  // Templates
  List,
  TemplateArguments,
  ArgumentPack,
  /** Declaration of the parameter, argument. */
  DeclaredArgument,
  /** TemplateArguments, constraint. */
  ConstrainedArguments,
  /** The value packs the index and the level, as `Parameter` lays out. */
  TemplateParameter,
  /** List of declarations, constraint?. */
  TemplateHead,
  /** Concept?. The value of a declaration counts those of its sort from 0. */
  TypeParameterDeclaration,
  /** Type. */
  ValueParameterDeclaration,
  /** TemplateHead. */
  TemplateParameterDeclaration,
  /** Declaration. */
  PackDeclaration,

  // Expressions. For those from Prefix to Fold, the value indexes `OPERATORS`.
  Prefix,
  Postfix,
  Binary,
  Member,
  Subscript,
  Conditional,
  /** Operand, as in `sizeof (x)`. */
  Keyword,
  /** Type, operand. */
  NamedCast,
  /** List of placement arguments, type, initializer?. */
  New,
  Delete,
  /** Left operand?, right operand?. One of them is a PackExpansion. */
  Fold,
  /** Callee, List. */
  Call,
  /** Expression. */
  Parenthesized,
  /** Type, List. */
  Cast,
  /** Type?, List. */
  Braced,
  /** Field, value. */
  FieldDesignator,
  /** First index, last index?, value. */
  IndexDesignator,
  /** Operand?. */
  Throw,
  Decltype,
  /** A template parameter, a function parameter or a List. */
  SizeofPack,
  /** The value counts from 0. */
  FunctionParameter,
  This,
  /** Name or expression after `::`. */
  Global,
  /** Type. */
  PseudoDestructor,
  /** Object, type, Number?. */
  Subobject,
  /** List of parameters?, List of requirements. */
  Requires,
  /** Expression, concept?. The value is 1 with `noexcept`. */
  ExpressionRequirement,
  TypeRequirement,
  NestedRequirement,
  /** Text: digits. The value is 1 when negative. */
  Number,
  /** Type, Number. */
  IntegerLiteral,
  /** Type, the bits in hexadecimal, those of an imaginary part?. */
  FloatLiteral,
  /** Type. */
  StringLiteral,
  Nullptr,
  /** Closure. */
  Lambda,
}

export enum Qualifier {
  Const = 1,
  Volatile = 2,
  Restrict = 4,
  LValue = 8,
  RValue = 16,
  ExplicitObject = 32,
  TransactionSafe = 64,
}

export enum Parameter {
  LevelShift = 20,
  IndexMask = (1 << LevelShift) - 1,
  MaxLevel = 1000,
  /** It was first met in a function's signature, and not in a constraint or a lambda's. */
  InSignature = 1 << 30,
}
