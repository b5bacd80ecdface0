import { expect, test } from 'vitest';
import { GRAPH_FIXTURES, openGraph } from '../../support/graph';

async function open(file) {
  const opened = await openGraph(`${GRAPH_FIXTURES}/${file}`);
  const { table, graph } = opened;
  const nameOf = (row) => table.value('name', row);
  const rows = (name) => table.all().filter((row) => nameOf(row) === name);
  const chain = (name) => graph.keptBy(rows(name))?.path.map(nameOf);
  return { ...opened, rows, chain };
}

test('a `throw` keeps the copy constructor and the destructor of its class', async () => {
  const { chain } = await open('windows.exe');
  for (const name of ['??0Fault@@QEAA@AEBU0@@Z', '??1Fault@@QEAA@XZ'])
    expect(chain(name)).toEqual(['start', '_TI1?AUFault@@', name]);
});

test("a vtable keeps its class's description", async () => {
  const { chain } = await open('windows.exe');
  expect(chain('??_R4Fault@@6B@')).toContain('??_7Fault@@6B@');
});

test('the tables of a `switch` are not read as code', async () => {
  const { table, anatomy, rows } = await open('windows.exe');
  const { references, places } = anatomy;
  const { section, offset } = table.binary.symbols;
  const [start, end] = ['choose', '_CxxThrowException'].map((name) =>
    places.of(section[rows(name)[0]], offset[rows(name)[0]]),
  );
  const isInside = (place) => place >= start && place < end;
  const targets = references.to.filter(
    (_, i) => i < references.count && isInside(references.from[i]),
  );
  expect([...targets].filter((place) => !isInside(place))).toEqual([]);
});

test("Swift's records keep their parts", async () => {
  const { chain } = await open('swift');
  expect(chain('_copy')).toEqual(['_main', '_$s1m1SVN', '_$s1m1SVMf', '_copy']);
  expect(chain('_$s1m1CCMf')).toEqual(['_$s1m1CCMn', '_$s1m1CCMf']);
  expect(chain('_method')).toEqual(['_$s1m1CCMn', '_$s1m1CC1fyyFTq', '_method']);
  expect(chain('_getter')).toEqual(['_main', '_path', '_getter']);
  expect(chain('_dead')).toBeUndefined();
});

test('nameless data that nothing points at is possibly the rest of what precedes it', async () => {
  const { graph, rows, chain } = await open('nameless');
  expect(chain('late')).toEqual(['_start', 'late']);
  expect(graph.keptBy(rows('late'))?.possible).toEqual([false, true]);
});
