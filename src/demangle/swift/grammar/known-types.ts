// The modules and standard library types that have abbreviations.
import { textIsAt } from '../../core/input';
import { child, kindOf, textEnd, textStart, valueOf, type Node } from '../../core/tree';
import { isNominal, Kind } from '../kinds';

export const KNOWN_MODULES = ['Swift', '__C', '__C_Synthesized'] as const;

/** Indexes `KNOWN_MODULES`. */
export enum KnownModule {
  Swift,
  C,
  Synthesized,
}

/** The code follows `S`. Codes that start with `-` held only before Swift 4.2. */
export const KNOWN_TYPES: readonly (readonly [code: string, name: string, kind: Kind])[] = [
  ['q', 'Optional', Kind.Enum],
  ['a', 'Array', Kind.Struct],
  ['D', 'Dictionary', Kind.Struct],
  ['-Q', 'ImplicitlyUnwrappedOptional', Kind.Enum],
  ['-c', 'UnicodeScalar', Kind.Struct],
  ['A', 'AutoreleasingUnsafeMutablePointer', Kind.Struct],
  ['B', 'BinaryFloatingPoint', Kind.Protocol],
  ['b', 'Bool', Kind.Struct],
  ['d', 'Double', Kind.Struct],
  ['E', 'Encodable', Kind.Protocol],
  ['e', 'Decodable', Kind.Protocol],
  ['F', 'FloatingPoint', Kind.Protocol],
  ['f', 'Float', Kind.Struct],
  ['G', 'RandomNumberGenerator', Kind.Protocol],
  ['H', 'Hashable', Kind.Protocol],
  ['h', 'Set', Kind.Struct],
  ['I', 'DefaultIndices', Kind.Struct],
  ['i', 'Int', Kind.Struct],
  ['J', 'Character', Kind.Struct],
  ['j', 'Numeric', Kind.Protocol],
  ['K', 'BidirectionalCollection', Kind.Protocol],
  ['k', 'RandomAccessCollection', Kind.Protocol],
  ['L', 'Comparable', Kind.Protocol],
  ['l', 'Collection', Kind.Protocol],
  ['M', 'MutableCollection', Kind.Protocol],
  ['m', 'RangeReplaceableCollection', Kind.Protocol],
  ['N', 'ClosedRange', Kind.Struct],
  ['n', 'Range', Kind.Struct],
  ['O', 'ObjectIdentifier', Kind.Struct],
  ['P', 'UnsafePointer', Kind.Struct],
  ['p', 'UnsafeMutablePointer', Kind.Struct],
  ['Q', 'Equatable', Kind.Protocol],
  ['R', 'UnsafeBufferPointer', Kind.Struct],
  ['r', 'UnsafeMutableBufferPointer', Kind.Struct],
  ['S', 'String', Kind.Struct],
  ['s', 'Substring', Kind.Struct],
  ['T', 'Sequence', Kind.Protocol],
  ['t', 'IteratorProtocol', Kind.Protocol],
  ['U', 'UnsignedInteger', Kind.Protocol],
  ['u', 'UInt', Kind.Struct],
  ['V', 'UnsafeRawPointer', Kind.Struct],
  ['v', 'UnsafeMutableRawPointer', Kind.Struct],
  ['W', 'UnsafeRawBufferPointer', Kind.Struct],
  ['w', 'UnsafeMutableRawBufferPointer', Kind.Struct],
  ['X', 'RangeExpression', Kind.Protocol],
  ['x', 'Strideable', Kind.Protocol],
  ['Y', 'RawRepresentable', Kind.Protocol],
  ['y', 'StringProtocol', Kind.Protocol],
  ['Z', 'SignedInteger', Kind.Protocol],
  ['z', 'BinaryInteger', Kind.Protocol],
  ['cA', 'Actor', Kind.Protocol],
  ['cC', 'CheckedContinuation', Kind.Struct],
  ['cc', 'UnsafeContinuation', Kind.Struct],
  ['cE', 'CancellationError', Kind.Struct],
  ['ce', 'UnownedSerialExecutor', Kind.Struct],
  ['cF', 'Executor', Kind.Protocol],
  ['cf', 'SerialExecutor', Kind.Protocol],
  ['cG', 'TaskGroup', Kind.Struct],
  ['cg', 'ThrowingTaskGroup', Kind.Struct],
  ['ch', 'TaskExecutor', Kind.Protocol],
  ['cI', 'AsyncIteratorProtocol', Kind.Protocol],
  ['ci', 'AsyncSequence', Kind.Protocol],
  ['cJ', 'UnownedJob', Kind.Struct],
  ['cM', 'MainActor', Kind.Class],
  ['cP', 'TaskPriority', Kind.Struct],
  ['cS', 'AsyncStream', Kind.Struct],
  ['cs', 'AsyncThrowingStream', Kind.Struct],
  ['cT', 'Task', Kind.Struct],
  ['ct', 'UnsafeCurrentTask', Kind.Struct],
];

/** The first rows of `KNOWN_TYPES`, which have a spelling of their own. */
export enum Sugar {
  Optional,
  Array,
  Dictionary,
  Unwrapped,
  None = Unwrapped + 1,
}

/** Which of the three tables of letters a code is in. */
export enum Page {
  Main = 0,
  Concurrency = 256,
  Early = 512,
}

const ROW_BY_LETTER = new Int8Array(768).fill(-1);
KNOWN_TYPES.forEach(([code], row) => {
  const page = code.length === 1 ? Page.Main : code[0] === 'c' ? Page.Concurrency : Page.Early;
  ROW_BY_LETTER[page + code.charCodeAt(code.length - 1)] = row;
});

/** The row of `KNOWN_TYPES`, or -1. */
export function findKnownType(page: Page, letter: number): number {
  const row = ROW_BY_LETTER[page + letter];
  return row < 0 && page === Page.Early ? ROW_BY_LETTER[letter] : row;
}

/** A node's kind, with an abbreviation counted as what it stands for. */
export function declaredKind(node: Node): Kind {
  return kindOf(node) === Kind.KnownType ? KNOWN_TYPES[valueOf(node)][2] : kindOf(node);
}

/** The sugar of a nominal type, whether it is abbreviated or spelled out. */
export function sugarOf(type: Node): Sugar {
  if (kindOf(type) === Kind.KnownType) return Math.min(valueOf(type), Sugar.None);
  if (!isNominal(kindOf(type))) return Sugar.None;
  const module = child(type, 0);
  const name = child(type, 1);
  const inSwift = kindOf(module) === Kind.KnownModule && valueOf(module) === KnownModule.Swift;
  if (!inSwift || kindOf(name) !== Kind.Identifier) return Sugar.None;
  const length = textEnd(name) - textStart(name);
  let sugar = Sugar.Optional;
  for (; sugar < Sugar.None; sugar++) {
    const known = KNOWN_TYPES[sugar][1];
    if (known.length === length && textIsAt(textStart(name), known)) break;
  }
  return sugar;
}
