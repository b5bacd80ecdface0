import { describe, expect, test } from 'vitest';
import { GRAPH_FIXTURES, openGraph } from '../../support/graph';

async function open(file) {
  const opened = await openGraph(`${GRAPH_FIXTURES}/${file}`);
  const { table } = opened;
  const nameOf = (row) => table.value('name', row);
  const rows = (...names) => table.all().filter((row) => names.includes(nameOf(row)));
  const names = (found) =>
    Array.from(found, nameOf)
      .filter((name) => !name.startsWith('.L'))
      .sort();
  return { ...opened, nameOf, rows, names };
}

/** As app.c has them. */
const REFERENTS = {
  _start: ['choose', 'dispatch', 'input', 'install', 'parser', 'tail_caller'],
  say: ['said'],
  shared_leaf: ['counter'],
  only_by_parser: ['big_table'],
  parser: ['only_by_parser', 'say', 'shared_leaf'],
  dispatch: ['handlers'],
  handlers: ['on_close', 'on_open'],
  install: ['callback', 'hook'],
  tail_caller: ['tail_callee'],
  choose: ['counter', 'input', 'say', 'tail_callee'],
  dead: ['dead_leaf', 'only_by_parser'],
  big_table: [],
};

const MACHINES = ['x86-64', 'x86', 'aarch64', 'arm', 'thumb', 'riscv32', 'riscv64'];
const PROGRAMS = MACHINES.flatMap((machine) => [`${machine}-fixed`, `${machine}-pie`]);

test.each([...PROGRAMS, 'kernel', 'high', 'thumb-unmapped', 'library.so', 'library.a'])(
  '%s has the references of its source',
  async (file) => {
    const { graph, rows, names } = await open(file);
    const found = Object.keys(REFERENTS).map((name) => [
      name,
      names(graph.referents(rows(name), { certainOnly: true })),
    ]);
    expect(Object.fromEntries(found)).toEqual(REFERENTS);
    expect(graph.warning).toBeNull();
  },
);

describe('the answers', () => {
  test('a chain leads from the entry point, through data', async () => {
    const { graph, rows, nameOf } = await open('x86-64-pie');
    const { root, path, possible } = graph.keptBy(rows('on_close'));
    expect(root).toBe('entry point');
    expect(path.map(nameOf)).toEqual(['_start', 'dispatch', 'handlers', 'on_close']);
    expect(possible).toEqual([false, false, false, false]);
    expect(graph.keptBy(rows('on_close', 'say')).path.map(nameOf).at(-1)).toBe('say');
  });

  test('a symbol retains its literals and what only it reaches, whatever dead code uses', async () => {
    const { graph, rows, names, table } = await open('thumb-fixed');
    const gone = graph.retainedBy(rows('parser'));
    expect(names(gone.rows)).toEqual(['big_table', 'only_by_parser', 'parser']);
    const own = gone.rows.reduce((sum, row) => sum + table.value('size', row), 0);
    expect(gone.bytes - own).toBeGreaterThanOrEqual('a string that only the parser uses'.length);
    expect(gone.bytes - own).toBeLessThan(80);
    for (const row of table.all()) {
      expect(graph.retainedBy(Uint32Array.of(row)).bytes).toBe(graph.retained[row]);
    }
  });

  test('a set retains what its members share, and has only referrers from outside', async () => {
    const { graph, rows, names, nameOf } = await open('aarch64-pie');
    const set = rows('parser', 'on_open', 'only_by_parser');
    expect(names(graph.retainedBy(set).rows)).toEqual(
      'big_table on_open only_by_parser parser shared_leaf'.split(' '),
    );
    expect(Array.from(graph.referrers(set), nameOf)).toEqual(['_start', 'handlers', 'dead']);
  });

  test('what no root reaches is said to be so, and still has a figure', async () => {
    const { graph, rows, names } = await open('x86-64-fixed');
    const [dead] = rows('dead');
    expect(graph.isReached(dead)).toBe(false);
    expect(graph.keptBy(rows('dead', 'dead_leaf'))).toBeUndefined();
    expect(names(graph.retainedBy(rows('dead')).rows)).toEqual(['dead', 'dead_leaf']);
    expect(graph.unreachedBytes).toBe(graph.retained[dead]);
  });

  test('an edge passes through a veneer, and a step from an anchor is only possible', async () => {
    const { graph, rows, nameOf } = await open('veneers');
    const chain = graph.keptBy(rows('near_thumb'));
    expect(chain.path.map(nameOf)).toEqual(['_start', 'far_arm', 'near_thumb']);
    expect(graph.keptBy(rows('beside_anchor')).possible).toEqual([false, true]);
  });

  test("in an archive the globals are roots, and one member's import is another's symbol", async () => {
    const { graph, rows, names, table } = await open('library.a');
    const defined = rows('parser').filter((row) => table.isDefined(row));
    expect(names(graph.referrers(defined))).toEqual(['_start', 'user']);
    expect(graph.keptBy(rows('dead')).root).toBe('export');
  });

  test('a machine with no scanner gets a warning and no figure', async () => {
    const { graph } = await open('powerpc');
    expect(graph.hasReferences).toBe(false);
    expect(graph.warning).toMatch(/what keeps its symbols is not known/);
    expect(graph.retained.every(Number.isNaN)).toBe(true);
  });

  test('the monitor can cancel', async () => {
    const cancel = (_phase, fraction) => {
      if (fraction > 0.5) throw new Error('cancelled');
    };
    await expect(openGraph(`${GRAPH_FIXTURES}/x86-pie`, undefined, cancel)).rejects.toThrow(
      'cancelled',
    );
  });
});

test.each(['x86-64-pie', 'x86-pie', 'aarch64-pie', 'riscv64-pie'])(
  '%s: a jump table ends after its twelve cases',
  async (file) => {
    const { anatomy, table } = await open(file);
    const { boundaries, places } = anatomy;
    const inData = [...boundaries.all].filter(
      (place) => table.binary.sections[places.sectionAt(place)].name === '.rodata',
    );
    expect(inData[1] - inData[0]).toBe(file === 'aarch64-pie' ? 12 : 48);
  },
);

test('numbers that only look like addresses are left out, and a table of offsets is read', async () => {
  const { graph, rows, names } = await open('numbers');
  expect(names(graph.referents(rows('_start')))).toEqual(
    'checksums first indexed second stored third'.split(' '),
  );
  expect(names(graph.referents(rows('checksums')))).toEqual([]);
});
