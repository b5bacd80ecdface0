import { expect, test } from 'vitest';
import { NO_NODE, findDominators } from '../../../src/analysis/graph/dominators';
import { Edges } from '../../../src/analysis/graph/edges';
import { randomIntegers } from '../../fuzz/random';

function dominatorsOf(nodes, from, to, roots) {
  const edges = Edges.of(nodes, from, to, new Uint8Array(from.length));
  return findDominators(edges, edges.reversed(), roots, () => {});
}

function search(pairs, starts, without) {
  const found = new Set(starts.filter((node) => node !== without));
  for (const node of found) {
    for (const [from, to] of pairs) if (from === node && to !== without) found.add(to);
  }
  return found;
}

test('a node dominates exactly what a search cannot find without it', () => {
  const random = randomIntegers(7);
  for (let round = 0; round < 600; round++) {
    const nodes = 1 + random(24);
    const all = Array.from({ length: nodes }, (_, node) => node);
    const pairs = Array.from({ length: random(3 * nodes) }, () => [random(nodes), random(nodes)]);
    const roots = Array.from({ length: random(3) }, () => random(nodes));
    const [from, to] = [0, 1].map((side) => Uint32Array.from(pairs, (pair) => pair[side]));
    const { reached, strays, dominator, order } = dominatorsOf(nodes, from, to, roots);

    const live = search(pairs, roots);
    expect([...reached]).toEqual(all.map((node) => Number(live.has(node))));
    const kept = pairs.filter(([a, b]) => live.has(a) === live.has(b));
    const starts = [...roots, ...strays];
    expect(search(kept, starts).size).toBe(nodes);
    const needless = [...strays].filter((stray) =>
      search(
        kept,
        starts.filter((other) => other !== stray),
      ).has(stray),
    );
    expect(needless).toEqual([]);

    const below = all.map(() => []);
    for (const node of all) {
      for (let above = node; above !== NO_NODE; above = dominator[above]) below[above].push(node);
    }
    const lost = all.map((without) => {
      const found = search(kept, starts, without);
      return all.filter((node) => !found.has(node));
    });
    expect(below).toEqual(lost);
    expect(all.every((node) => order.indexOf(dominator[node]) < order.indexOf(node))).toBe(true);
  }
});

test('a ring of a million calls overflows no stack', () => {
  const nodes = 1_000_000;
  const from = new Uint32Array(nodes).map((_, node) => node);
  const to = from.map((node) => (node + 1 < nodes ? node + 1 : 1));
  const { dominator } = dominatorsOf(nodes, from, to, [0]);
  expect(dominator.every((above, node) => above === node - 1)).toBe(true);
});
