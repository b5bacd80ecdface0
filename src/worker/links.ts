// Why a symbol or a group is there: its part of the reference graph.
import type { Program, ReferenceGraph } from '../analysis';
import type { LinkList, Links, Params, View } from '../protocol';
import { DiffTable } from '../symbols';
import { pathToKey } from '../table';
import { ownersOf } from './owner-table';
import type { Session } from './session';
import { waitFor, type Waiting } from './waiting';

const MOST_LINKS = 50;
const LONGEST_NAME = 400;

/** Null for what has no symbol in the open file: nameless bytes, or a symbol that was removed. */
export function* links(session: Session, { view, target }: Params<'links'>): Waiting<Links | null> {
  const program = session.symbols;
  const owners = ownersOf((yield* session.views(view)).table);
  const lines = 'row' in target ? [target.row] : yield* linesIn(session, view, target.key);
  const inProgram = (line: number): number | undefined => {
    if (!(owners instanceof DiffTable)) return line < owners.count ? line : undefined;
    return owners.origins[line]?.table === program ? owners.origins[line].row : undefined;
  };
  const rows = Uint32Array.from(lines.flatMap((line) => inProgram(line) ?? [])).sort();
  if (rows.length === 0) return null;

  const graph = yield* waitFor(() => session.lettingQueriesPass(() => program.find('graph')));
  const chain = graph.keptBy(rows);
  const isAdded =
    'row' in target &&
    owners instanceof DiffTable &&
    owners.value('change', target.row) === 'added';
  return {
    retained: rows.length === 1 ? graph.retained[rows[0]] || 0 : graph.retainedBy(rows).bytes,
    root: chain?.root ?? null,
    keptBy: listOf(program, chain?.path ?? [], chain?.possible),
    referrers: listOf(program, graph.referrers(rows)),
    referents: listOf(program, graph.referents(rows)),
    broughtInBy: listOf(
      program,
      isAdded ? bringers(graph, session.diff(view.baseline!), rows[0]) : [],
    ),
    caution: graph.warning,
  };
}

/** The rows, in the owners' table, of all that a group holds. */
function* linesIn(session: Session, view: View, key: string): Waiting<number[]> {
  const views = yield* session.linesOf(view);
  const ids = views.table.owners?.ids;
  const rows = pathToKey(views.tree(view.filter, view.groupBy), key)?.at(-1)?.rows ?? [];
  return [...new Set(ids ? rows.map((row) => ids[row]) : rows)];
}

function listOf(
  program: Program,
  rows: ArrayLike<number>,
  possible: readonly boolean[] = [],
): LinkList {
  const first = Array.from({ length: Math.min(rows.length, MOST_LINKS) }, (_, i) => rows[i]);
  const nameOf = (row: number): string => program.value('demangled', row).slice(0, LONGEST_NAME);
  return {
    links: first.map((row, i) => ({ row, name: nameOf(row), isPossible: possible[i] })),
    count: rows.length,
  };
}

/** Goes up through the symbols that are new too, to one that was there before. One that changed is the likelier. */
function bringers(graph: ReferenceGraph, diff: DiffTable, added: number): number[] {
  const { origins, newer } = diff;
  const changes = new Map<number, unknown>();
  origins.forEach(
    ({ table, row }, index) => table === newer && changes.set(row, diff.value('change', index)),
  );
  const below = new Map<number, number>([[added, -1]]);
  for (const row of below.keys()) {
    const referrers = Array.from(graph.referrers(Uint32Array.of(row)));
    const old = referrers.filter((it) => changes.get(it) !== 'added');
    const found = old.find((it) => changes.has(it)) ?? old[0];
    if (found !== undefined) {
      const chain = [found];
      for (let step = row; step !== added; step = below.get(step)!) chain.push(step);
      return chain;
    }
    for (const referrer of referrers) if (!below.has(referrer)) below.set(referrer, row);
  }
  return [];
}
