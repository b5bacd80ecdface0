import { spend } from '../core/failure';
import { child, childCount, kindOf, NONE, type Node } from '../core/tree';

/** The order matters: the predicates below test ranges. Children are listed in brackets. */
export enum Kind {
  // These wait on the parser's stack for the operator that takes them.
  EmptyList = 1,
  Underscore,
  Variadic,
  /** Value: `FunctionFlag` bits. [thrown type or global actor]? */
  Effect,

  /** Value: a `Separator`. */
  List,
  Number,
  /** Text such as `@escaping` or `-4`. */
  Word,
  /** Text of `S` and `U`, one for each index that is set or unset. */
  IndexSet,
  /** A letter that is there or not, and has no text of its own. */
  Flag,
  /** Value: 1 when variadic. [type, label] */
  TupleElement,
  /** [identifier] that stands for the declaration's file. */
  Discriminator,
  SubscriptName,
  /** [identifier, protocol] */
  AssociatedName,

  Identifier,
  /** Value: the ordinal. [identifier] */
  LocalName,
  /** [identifier, discriminator] */
  PrivateName,
  /** Value: the letter of the relation. [identifier] */
  RelatedName,
  /** Text. Value: the letter of the fixity. */
  Operator,

  /** Value: the number of depths. [parameter count for each depth..., requirement...] */
  Signature,
  /** [parameter] */
  PackMarker,
  /** [parameter, type] */
  ValueMarker,
  /** Value: a `Relation`. [subject, constraint] */
  Requirement,

  /** [type, protocol, module] */
  Conformance,
  /** A form. */
  ConformanceReference,
  /** A form. */
  RetroactiveConformance,
  /** Value: the argument's index, or -1 for the result. [change] */
  Argument,
  /** Value: `Change` bits. */
  ArgumentChange,
  /** A form. */
  Propagated,
  /** Value: 1 when it is shown mangled. [identifier, the name that it spells]. */
  EmbeddedName,
  /** [the whole label, the type that it is for] */
  Reflection,

  /** A form. */
  ConformancePath,
  /** A form: something made for a type, a conformance or another symbol. */
  Symbol,
  /** Value: indexes `SPECIALIZATIONS`. [symbol, arguments] */
  Specialization,
  /** [symbol, text] */
  Suffixed,

  /** Text. */
  Module,
  /** Value: indexes `KNOWN_MODULES`. */
  KnownModule,
  /** [type, module, signature] */
  Extension,
  /** A form. */
  OtherContext,
  /** A form. */
  MacroExpansion,
  /** [entity] */
  Static,
  /** [entity, generic arguments] */
  BoundFunction,

  // Entities. Value: see `RoleBits`. [context, name, type]
  Function,
  Variable,
  Subscript,
  Accessor,
  Constructor,
  Destructor,
  Closure,
  Initializer,
  Macro,
  GenericParameterDeclaration,

  // Nominal types. [context, name]
  Class,
  Struct,
  Enum,
  Protocol,
  TypeAlias,
  OtherNominal,

  /** Value: indexes `KNOWN_TYPES`. */
  KnownType,
  /** [nominal type, generic arguments] */
  BoundGeneric,
  /** A form. */
  Builtin,
  /** [element, count] */
  BuiltinVector,
  Tuple,
  /** Value: see `Parameter`. */
  GenericParameter,
  /** The `Self` of a constrained existential. */
  SelfParameter,
  /** [base, associated name] */
  MemberType,
  /** [type, signature] */
  GenericType,
  /** [type, representation] */
  Metatype,
  /** [type, representation] */
  ExistentialMetatype,
  /** [fields, signature, generic arguments] */
  Box,
  /** [word] */
  Integer,
  /** A form that needs no parentheses before `?` or `.Type`. */
  SimpleType,
  /** Value: 1 with `AnyObject`. [protocols, superclass] */
  Existential,
  /** A form that needs them. */
  CompoundType,
  /** Value: `FunctionFlag` bits. [parameters, result] and maybe [thrown, actor, C type] */
  FunctionType,
  /** [function type, label...] */
  LabeledType,
  /** A form: a function type with its calling conventions. */
  LoweredFunction,
}

export enum Separator {
  Comma,
  Nothing,
  Dot,
  Space,
  Ampersand,
  And,
}

export enum Relation {
  Conforms,
  SameType,
  SameShape,
}

/** The lowest bits index `FUNCTION_CONVENTIONS`; the highest hold the differentiability's letter. */
export enum FunctionFlag {
  ConventionMask = 15,
  Async = 16,
  Sendable = 32,
  Throws = 64,
  SendingResult = 128,
  GlobalActor = 256,
  IsolatedAny = 512,
  Nonsending = 1024,
  DifferentiabilityShift = 11,
}

/** A generic parameter's value holds its depth above its index. */
export enum Parameter {
  DepthShift = 20,
  IndexMask = (1 << 20) - 1,
  MaxDepth = 1023,
}

export function isDeclName(kind: Kind): boolean {
  return kind >= Kind.Identifier && kind <= Kind.Operator;
}

export function isRequirement(kind: Kind): boolean {
  return kind >= Kind.PackMarker && kind <= Kind.Requirement;
}

export function isContext(kind: Kind): boolean {
  return kind >= Kind.Module && kind <= Kind.Builtin;
}

export function isEntity(kind: Kind): boolean {
  return kind >= Kind.Function && kind <= Kind.GenericParameterDeclaration;
}

export function isNominal(kind: Kind): boolean {
  return kind >= Kind.Class && kind <= Kind.OtherNominal;
}

export function isType(kind: Kind): boolean {
  return kind >= Kind.Class;
}

/** What a whole name can be. A module alone is not one. */
export function isGlobal(kind: Kind): boolean {
  return kind >= Kind.ConformancePath && kind !== Kind.Module && kind !== Kind.KnownModule;
}

export function optionalChild(node: Node, index: number): Node {
  return index < childCount(node) ? child(node, index) : NONE;
}

/** The type beneath any labels and generic signatures. */
export function bareType(type: Node): Node {
  while (kindOf(type) === Kind.LabeledType || kindOf(type) === Kind.GenericType) {
    spend(1);
    type = child(type, 0);
  }
  return type;
}
