// One pass of the demangler over every name, which leaves ids in columns.
import { SymbolFlag, SymbolType } from '../../binary';
import { describeName, facts, Outcome, output, SEPARATORS, SymbolKind } from '../../demangle';
import { inSlices, Paths, Words, type Steps } from '../../table';
import { parseRow, type NameList } from './list';
import { plainBase } from './plain';

export interface NameFacts {
  readonly language: Uint8Array;
  readonly kind: Uint8Array;
  readonly variant: Uint8Array;
  readonly outcome: Uint8Array;
  /** Both index `crates`. */
  readonly crate: Uint32Array;
  readonly instantiatedBy: Uint32Array;
  readonly crates: Words;
  /** Empty unless the paths were asked for. `base` indexes `paths.segments`, the others `paths`. */
  readonly generic: Uint32Array;
  readonly namespace: Uint32Array;
  readonly base: Uint32Array;
  readonly paths: Paths;
}

export function* readFacts(list: NameList, withPaths: boolean): Steps<NameFacts> {
  const { count } = list;
  const result: NameFacts = {
    language: new Uint8Array(count),
    kind: new Uint8Array(count),
    variant: new Uint8Array(count),
    outcome: new Uint8Array(count),
    crate: new Uint32Array(count),
    instantiatedBy: new Uint32Array(count),
    crates: new Words(null),
    generic: new Uint32Array(withPaths ? count : 0),
    namespace: new Uint32Array(withPaths ? count : 0),
    base: new Uint32Array(withPaths ? count : 0),
    paths: new Paths(),
  };
  yield* inSlices(count, (from, to) => {
    for (let row = from; row < to; row++) readRow(list, row, withPaths, result);
  });
  return result;
}

function readRow(list: NameList, row: number, withPaths: boolean, into: NameFacts): void {
  const outcome = (into.outcome[row] = parseRow(list, row));
  const parsed = outcome === Outcome.Parsed;
  if (parsed) {
    describeName(withPaths);
    const crates = into.crates.interner;
    into.language[row] = facts.language;
    into.variant[row] = facts.variant;
    into.crate[row] = crates.intern(output, facts.crateStart, facts.crateEnd);
    into.instantiatedBy[row] = crates.intern(
      output,
      facts.instantiatedByStart,
      facts.instantiatedByEnd,
    );
  }
  const defined = (list.flags[row] & SymbolFlag.Defined) !== 0;
  into.kind[row] = decideKind(parsed ? facts.kind : SymbolKind.Unknown, list.type[row], defined);
  if (withPaths) readPath(list, row, parsed ? facts.segmentCount : 0, into);
}

function readPath(list: NameList, row: number, segmentCount: number, into: NameFacts): void {
  const { paths } = into;
  const segments = paths.segments.interner;
  const separator = SEPARATORS[facts.language];
  let namespace = 0;
  let base = 0;
  for (let i = 0; i < segmentCount; i++) {
    if (i > 0) namespace = paths.child(namespace, separator, base);
    base = segments.intern(output, facts.segmentStarts[i], facts.segmentEnds[i]);
  }
  if (segmentCount === 0) {
    const { bytes, start, end } = plainBase(list, row);
    base = segments.intern(bytes, start, end);
  }
  into.namespace[row] = namespace;
  into.base[row] = base;
  into.generic[row] = paths.child(namespace, separator, base);
}

const KIND_OF_TYPE: Readonly<Record<SymbolType, SymbolKind>> = {
  [SymbolType.Label]: SymbolKind.Label,
  [SymbolType.Function]: SymbolKind.Function,
  [SymbolType.Data]: SymbolKind.Data,
  [SymbolType.ThreadLocal]: SymbolKind.ThreadLocal,
  [SymbolType.Global]: SymbolKind.Global,
  [SymbolType.Table]: SymbolKind.Table,
  [SymbolType.Memory]: SymbolKind.Memory,
  [SymbolType.Tag]: SymbolKind.Tag,
};

/** The name knows more, such as constructor or vtable; the file knows code from data. */
function decideKind(named: SymbolKind, type: SymbolType, defined: boolean): SymbolKind {
  if (named === SymbolKind.Unknown || type >= SymbolType.Global) return KIND_OF_TYPE[type];
  if (named === SymbolKind.Data) return type === SymbolType.Label ? named : KIND_OF_TYPE[type];
  const isCode = named <= SymbolKind.Accessor;
  const holdsData = type === SymbolType.Data || type === SymbolType.ThreadLocal;
  return isCode && holdsData && defined ? KIND_OF_TYPE[type] : named;
}
