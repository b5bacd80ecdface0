// What a scheme's `describe` reports about the name in hand. Text facts are ranges of `output`,
// so a caller can intern them without making a string.
import { fail } from './failure';
import { Limit } from './limits';
import { outputLength, write } from './output';

export const LANGUAGES = [null, 'c++', 'rust', 'swift', 'd', 'objc', 'go'] as const;

/** Indexes `LANGUAGES`. */
export enum Language {
  None,
  Cpp,
  Rust,
  Swift,
  D,
  ObjC,
  Go,
}

/** What joins the segments of a path, by `Language`. */
export const SEPARATORS = ['::', '::', '::', '.', '.', '.', '.'] as const;

export const SYMBOL_KINDS = [
  null,
  'function',
  'constructor',
  'destructor',
  'operator',
  'closure',
  'thunk',
  'accessor',
  'data',
  'thread-local',
  'vtable',
  'type-info',
  'guard',
  'witness',
  'metadata',
  'label',
  'global',
  'table',
  'memory',
  'tag',
] as const;

/** Indexes `SYMBOL_KINDS`. With `Unknown` the name does not tell, and the binary decides. */
export enum SymbolKind {
  Unknown,
  Function,
  Constructor,
  Destructor,
  Operator,
  Closure,
  Thunk,
  Accessor,
  Data,
  ThreadLocal,
  Vtable,
  TypeInfo,
  Guard,
  Witness,
  Metadata,
  Label,
  Global,
  Table,
  Memory,
  Tag,
}

export const VARIANTS = [
  null,
  'complete',
  'base',
  'allocating',
  'unified',
  'deleting',
  'comdat',
] as const;

/** Indexes `VARIANTS`. */
export enum Variant {
  None,
  Complete,
  Base,
  Allocating,
  Unified,
  Deleting,
  Comdat,
}

export const facts = {
  language: Language.None,
  kind: SymbolKind.Unknown,
  variant: Variant.None,
  /** An empty range means none. */
  crateStart: 0,
  crateEnd: 0,
  instantiatedByStart: 0,
  instantiatedByEnd: 0,
  /** The path, outermost segment first. The last is the base name; the rest are the namespace. */
  segmentCount: 0,
  segmentStarts: new Int32Array(Limit.Depth),
  segmentEnds: new Int32Array(Limit.Depth),
};

export function resetFacts(): void {
  facts.language = Language.None;
  facts.kind = SymbolKind.Unknown;
  facts.variant = Variant.None;
  facts.crateStart = facts.crateEnd = 0;
  facts.instantiatedByStart = facts.instantiatedByEnd = 0;
  facts.segmentCount = 0;
}

/** What was written since `start` is the next segment of the path. */
export function markSegment(start: number): void {
  if (facts.segmentCount === Limit.Depth) fail(`at most ${Limit.Depth} path segments`);
  facts.segmentStarts[facts.segmentCount] = start;
  facts.segmentEnds[facts.segmentCount++] = outputLength;
}

/** Writes `word` as the next segment of the path, unless it is empty. */
export function markWord(word: string): void {
  if (word === '') return;
  const start = outputLength;
  write(word);
  markSegment(start);
}

/** What was written since `start` is the crate. */
export function markCrate(start: number): void {
  facts.crateStart = start;
  facts.crateEnd = outputLength;
}

/** What was written since `start` is the instantiating crate. */
export function markInstantiatedBy(start: number): void {
  facts.instantiatedByStart = start;
  facts.instantiatedByEnd = outputLength;
}
