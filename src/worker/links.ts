// Why a symbol or a group is there: its part of the reference graph.
import { PieceTable, type Program, type ReferenceGraph } from '../analysis';
import type { LinkList, Links, Params } from '../protocol';
import { DiffTable, type NamedTable } from '../symbols';
import { pathToKey, type Rows } from '../table';
import type { Session } from './session';

const MOST_LINKS = 50;
const LONGEST_NAME = 400;

/** Null for what has no symbol in the open file: nameless bytes, or a symbol that was removed. */
export async function links(
  session: Session,
  { view, target }: Params<'links'>,
): Promise<Links | null> {
  const program = session.symbols;
  const views = await session.views(view);
  const { table } = views;
  const owners = table instanceof PieceTable ? (table.base as NamedTable) : table;
  let lines: Rows = Uint32Array.of('row' in target ? target.row : 0);
  if ('key' in target) {
    await views.loadView(view);
    const rows =
      pathToKey(views.tree(view.filter, view.groupBy), target.key)?.at(-1)?.rows ??
      new Uint32Array(0);
    lines = table.owners
      ? Uint32Array.from(new Set(rows.map((row) => table.owners!.ids[row])))
      : rows;
  }
  const inProgram = (line: number): number | undefined => {
    if (!(owners instanceof DiffTable)) return line < owners.count ? line : undefined;
    return owners.origins[line]?.table === program ? owners.origins[line].row : undefined;
  };
  const rows = Uint32Array.from(Array.from(lines).flatMap((line) => inProgram(line) ?? [])).sort();
  if (rows.length === 0) return null;

  const graph = await program.find('graph');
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
      isAdded ? bringers(graph, await session.changes(view.baseline!), rows[0]) : [],
    ),
    caution: graph.warning,
  };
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
function bringers(
  graph: ReferenceGraph,
  diff: Awaited<ReturnType<Session['changes']>>,
  added: number,
): number[] {
  const { origins, newer } = diff as DiffTable;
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
