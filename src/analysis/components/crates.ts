// The evidence of names. A C++ name's outermost scope may be a library's namespace, but it may as well
// be one class of thousands, or anonymous, and then says nothing about whose the symbol is.
import { Binding, rawName, type RawSymbols } from '../../binary';
import { describeName, facts, Language, Outcome, outputText, SymbolKind } from '../../demangle';
import { parseRow, type SymbolTable } from '../../symbols';
import { cached } from '../../table';
import type { Known } from './known';
import { From, type Labels } from './model';
import { Votes } from './votes';

/** How many of a scope's symbols are looked at, spread evenly. */
const SAMPLE = 24;
/** Templates and generics of these lie wherever they were first used. */
export const EVERYWHERE = ['std', 'core', 'alloc', 'hashbrown', 'Swift', 'absl', 'boost'];
/** A library or a unit is one with the crate that has this much of its bytes. */
const DOMINANT = 0.6;
const GO_POOLS = '(Go types and strings)';
const ANONYMOUS = /^[(`{]anonymous/;
const OF_A_CLASS = [SymbolKind.Constructor, SymbolKind.Destructor];
const OF_A_TYPE = [SymbolKind.Vtable, SymbolKind.TypeInfo];

/** For each row, the crate id of its global C++ class; else 0. Other rows with a crate are labelled. */
export function labelByCrate(table: SymbolTable, known: Known, labels: Labels): Uint32Array {
  const { crate, crates, language } = table.names.crates(table.monitor);
  const { list } = table.names;
  const { count } = list;
  const totals = new Uint32Array(crates.count);
  for (let row = 0; row < count; row++) if (language[row] === Language.Cpp) totals[crate[row]]++;
  const samples = Array.from(totals, () => [] as number[]);
  const seen = new Uint32Array(crates.count);
  for (let row = 0; row < count; row++) {
    const id = crate[row];
    if (id === 0 || language[row] !== Language.Cpp) continue;
    if (seen[id]++ % Math.ceil(totals[id] / SAMPLE) === 0) samples[id].push(row);
  }

  const isClass = new Uint8Array(crates.count);
  const ofScope = samples.map((rows, id) => {
    const name = crates.value(id) ?? '';
    if (rows.length === 0 || ANONYMOUS.test(name)) return 0;
    const library = known.ofScope(name);
    isClass[id] = Number(!library && looksLikeClass(table, name, rows));
    return isClass[id] ? 0 : labels.names.indexOf(library || name);
  });
  const ofCrate = new Uint32Array(crates.count);
  const classOfRow = new Uint32Array(count);
  for (let row = 0; row < count; row++) {
    const id = crate[row];
    if (id === 0) {
      if (list.isGo && isGoPool(table.binary.symbols, row))
        labels.give(row, labels.names.indexOf(GO_POOLS), From.Name);
    } else if (language[row] !== Language.Cpp) {
      labels.give(row, (ofCrate[id] ||= labels.names.indexOf(crates.value(id)!)), From.Name);
    } else if (isClass[id]) classOfRow[row] = id;
    else labels.give(row, ofScope[id], From.Name);
  }
  return classOfRow;
}

/** Go's linker pools what all packages have of a kind, under a name such as `go:string.*`. */
function isGoPool(symbols: RawSymbols, row: number): boolean {
  return /^_?(?:go|type)[.:](?:\w+\.)?\*$/.test(rawName(symbols, row));
}

/** Mangling does not tell a class from a namespace, but only a class has a constructor or a vtable. */
function looksLikeClass({ names }: SymbolTable, scope: string, rows: readonly number[]): boolean {
  if (scope === 'std') return false;
  let nested = 0;
  for (const row of rows) {
    if (parseRow(names.list, row) !== Outcome.Parsed) continue;
    describeName(true);
    const segments = Array.from({ length: facts.segmentCount }, (_, i) =>
      outputText(facts.segmentStarts[i], facts.segmentEnds[i]),
    );
    if (segments[0] !== scope) continue;
    if (OF_A_CLASS.includes(facts.kind) && segments.length === 2) return true;
    if (OF_A_TYPE.includes(facts.kind) && segments.length === 1) return true;
    if (segments.length > 2) nested++;
  }
  // With all its constructors inlined, a class still has a capital, and few classes within it.
  return /^_*[A-Z]/.test(scope) && nested < rows.length / 2;
}

/** For the groups of rows that are mostly one crate, that crate. Templates are anyone's, and do not count. */
export function dominantCrates(
  table: SymbolTable,
  labels: Labels,
  groupOfRow: Uint32Array,
): Map<number, string> {
  const { counted } = table.sizes;
  const { binding } = table.binary.symbols;
  const { texts } = labels.names;
  const isEverywhere = texts.map((name) => EVERYWHERE.includes(name));
  const noCrate = texts.length;
  const votes = new Map<number, Votes>();
  const newVotes = (): Votes => new Votes();
  for (let row = 0; row < table.count; row++) {
    const group = groupOfRow[row];
    if (group === 0) continue;
    const crate = labels.from[row] === From.Name ? labels.component[row] : noCrate;
    if (isEverywhere[crate] || binding[row] === Binding.Weak) continue;
    cached(votes, group, newVotes).add(crate, counted[row]);
  }
  return new Map([...votes].map(([group, vote]) => [group, texts[vote.withShare(DOMINANT)] ?? '']));
}
