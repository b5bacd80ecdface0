// Mutates the code, data and tables of small programs, and checks that the scanners and the graph
// stay within their bounds.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { BinaryError } from '../../src/binary';
import { openTable } from '../../src/node/open';
import { GRAPH_FIXTURES, openGraph } from '../support/graph';
import { randomIntegers } from './random';

function seedFiles() {
  return Promise.all(
    readdirSync(GRAPH_FIXTURES)
      .sort()
      .map(async (name) => {
        const bytes = readFileSync(`${GRAPH_FIXTURES}/${name}`);
        const { sections } = (await openTable(name, {}, bytes)).binary;
        return { name, bytes, code: sections.find((it) => it.executable && it.fileBytes > 0) };
      }),
  );
}

function mutate(bytes, code, random) {
  const inCode = () => code.fileOffset + random(code.fileBytes);
  const start = random(4) > 0 ? inCode() : random(bytes.length);
  const from = inCode();
  [
    () => (bytes[start] ^= 1 << random(8)),
    () =>
      bytes.subarray(start, start + random(64)).forEach((_, i) => (bytes[start + i] = random(256))),
    () => bytes.fill(random(256), start, start + random(32)),
    () => bytes.copyWithin(start, from, from + random(32)),
  ][random(4)]();
}

async function check(name, bytes, pick) {
  const opened = await openGraph(name, bytes).catch((error) => {
    if (!(error instanceof BinaryError)) throw error;
  });
  if (!opened) return;
  const { table, anatomy, graph } = opened;
  const { references, places } = anatomy;
  const last = places.ofRow(table.count);
  for (const column of [references.from, references.to]) {
    const isPlace = (place) => Number.isInteger(place) && place >= 0 && place < last;
    assert.ok(column.subarray(0, references.count).every(isPlace), 'references between places');
  }
  if (!graph.hasReferences || table.count === 0) return;
  assert.ok(
    graph.retained.every((size) => size >= 0 && size <= bytes.length),
    'sizes within the file',
  );
  const rows = Uint32Array.of(pick % table.count);
  assert.equal(graph.retainedBy(rows).bytes, graph.retained[rows[0]], 'one figure by both ways');
  assert.equal(graph.keptBy(rows) !== undefined, graph.isReached(rows[0]), 'a chain if reached');
  assert.ok(!graph.referrers(rows).includes(rows[0]), 'referrers from outside');
}

/** `onTime` is told how long each file took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = await seedFiles();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const original = seeds[random(seeds.length)];
    const bytes = Uint8Array.from(original.bytes);
    for (let count = 1 + random(12); count > 0; count--) mutate(bytes, original.code, random);
    const pick = random(1000);
    const run = () => check(original.name, bytes, pick);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i}, made from ${original.name}`, { cause });
    }
  }
}
