// Letters that stand for a fixed piece of text.

export type Words = Readonly<Record<string, string | undefined>>;

export const OPERATOR_CHARACTERS: Words = {
  a: '&',
  c: '@',
  d: '/',
  e: '=',
  g: '>',
  l: '<',
  m: '*',
  n: '!',
  o: '|',
  p: '+',
  q: '?',
  r: '%',
  s: '-',
  t: '~',
  x: '^',
  z: '.',
};

export const FIXITIES: Words = { p: ' prefix', P: ' postfix', i: ' infix' };

export const METATYPE_REPRESENTATIONS: Words = { t: '@thin', T: '@thick', o: '@objc_metatype' };

export const DIFFERENTIABILITIES: Words = {
  d: '@differentiable',
  l: '@differentiable(_linear)',
  f: '@differentiable(_forward)',
  r: '@differentiable(reverse)',
};

export const LAYOUTS: Words = {
  N: '_NativeRefCountedObject',
  R: '_RefCountedObject',
  T: '_Trivial',
  C: 'AnyObject',
  D: '_NativeClass',
  U: '_UnknownLayout',
  B: '_BridgeObject',
  E: '_Trivial',
  e: '_Trivial',
  M: '_TrivialAtMost',
  m: '_TrivialAtMost',
  S: '_TrivialStride',
};

/** How many numbers, of size and alignment, follow a layout's letter. */
export const LAYOUT_NUMBERS: Readonly<Record<string, number | undefined>> = {
  E: 2,
  M: 2,
  e: 1,
  m: 1,
  S: 1,
};

/** By the bit number of an inverse requirement. */
export const INVERTIBLE_PROTOCOLS = ['Copyable', 'Escapable'];

/** FUNCTION-KIND. The first row also serves `c`, the escaping function type. */
export const FUNCTION_CONVENTIONS: readonly {
  readonly code: string;
  readonly attribute: string;
  /** Whether an entity of this type is shown as a call, without a colon. */
  readonly called: boolean;
}[] = [
  { code: 'XE', attribute: '', called: true },
  { code: 'XU', attribute: '', called: true },
  { code: 'Xf', attribute: '@convention(thin)', called: true },
  { code: 'XK', attribute: '@autoclosure', called: false },
  { code: 'XA', attribute: '@autoclosure', called: false },
  { code: 'XB', attribute: '@convention(block)', called: false },
  { code: 'XzB', attribute: '@convention(block)', called: false },
  { code: 'XL', attribute: '@escaping @convention(block)', called: false },
  { code: 'XC', attribute: '@convention(c)', called: true },
  { code: 'XzC', attribute: '@convention(c)', called: true },
  { code: 'XO', attribute: '@called(atMostOnce)', called: false },
];

export const ISOLATIONS: Words = { A: '@isolated(any)', N: 'nonisolated(nonsending)' };

export const CALLEE_CONVENTIONS: Words = {
  y: '@callee_unowned',
  g: '@callee_guaranteed',
  x: '@callee_owned',
  t: '@convention(thin)',
};

export const REPRESENTATIONS: Words = {
  B: '@convention(block)',
  C: '@convention(c)',
  M: '@convention(method)',
  O: '@convention(objc_method)',
  J: '@convention(objc_method)',
  K: '@convention(closure)',
  V: '@convention(com_method)',
  W: '@convention(witness_method)',
};

export const COROUTINES: Words = { A: '@yield_once', I: '@yield_once_2', G: '@yield_many' };

export const PARAMETER_CONVENTIONS: Words = {
  i: '@in',
  c: '@in_constant',
  l: '@inout',
  b: '@inout_aliasable',
  n: '@in_guaranteed',
  X: '@in_cxx',
  x: '@owned',
  y: '@unowned',
  g: '@guaranteed',
  e: '@deallocating',
  v: '@pack_owned',
  p: '@pack_guaranteed',
  m: '@pack_inout',
};

export const RESULT_CONVENTIONS: Words = {
  r: '@out',
  o: '@owned',
  d: '@unowned',
  u: '@unowned_inner_pointer',
  a: '@autoreleased',
  k: '@pack_out',
  l: '@guaranteed_address',
  g: '@guaranteed',
  m: '@inout',
};

export const STRING_ENCODINGS: Words = { b: 'u8', w: 'u16', c: 'objc' };

/** The letter follows `T`. */
export const SPECIALIZATIONS: readonly (readonly [letter: string, title: string])[] = [
  ['f', 'function signature specialization'],
  ['g', 'generic specialization'],
  ['B', 'generic specialization'],
  ['G', 'generic not re-abstracted specialization'],
  ['s', 'generic pre-specialization'],
  ['i', 'inlined generic function'],
  ['a', 'non-async specialization'],
  ['p', 'generic partial specialization'],
  ['P', 'generic not-reabstracted partial specialization'],
];

/** Indexes `SPECIALIZATIONS`. */
export enum Specialized {
  FunctionSignature = 0,
  Generic = 1,
  NotReabstracted = 3,
  FirstPartial = 7,
}

/** What a specialization did to an argument. Row N is bit N of an `ArgumentChange`. */
export const CHANGES: readonly (readonly [letter: string, text: string])[] = [
  ['e', 'Existential To Protocol Constrained Generic'],
  ['d', 'Dead'],
  ['g', 'Owned To Guaranteed'],
  ['o', 'Guaranteed To Owned'],
  ['x', 'Exploded'],
  ['i', 'Value Promoted from Box'],
  ['s', 'Stack Promoted from Box'],
  ['r', 'InOut Converted to Out'],
];

/** The bits of `CHANGES` that code refers to. */
export enum Change {
  Dead = 2,
  ToGuaranteed = 4,
  ToOwned = 8,
  Exploded = 16,
  BoxToValue = 32,
  BoxToStack = 64,
}
