import { expect, test } from 'vitest';
import { Chains } from '../../../src/analysis/graph/chains';
import { NO_NODE, findDominators } from '../../../src/analysis/graph/dominators';
import { Edges } from '../../../src/analysis/graph/edges';
import { findKeeping } from '../../../src/analysis/graph/keeping';
import { randomIntegers } from '../../fuzz/random';

function dominatorsOf(nodes, from, to, roots, layout = [], weight = []) {
  const references = Edges.of(nodes, from, to, new Uint8Array(from.length));
  const { reached, edges, starts } = findKeeping(
    references,
    Uint32Array.from(roots),
    Int32Array.from(layout),
    Float64Array.from(weight),
  );
  const strays = starts.subarray(roots.length);
  return { reached, strays, ...findDominators(edges, starts, () => {}) };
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
  for (let round = 0; round < 300; round++) {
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

test('a little unreached code hangs from what keeps both its neighbours, or the one that it uses', () => {
  // 0 calls 1, which calls 2 and 3. Nothing calls 4, 5 or 6, and 5 calls 3.
  const [from, to] = [Uint32Array.of(0, 1, 1, 5), Uint32Array.of(1, 2, 3, 3)];
  const layout = [NO_NODE, 0, 1, 2, 4, 5, 3, 6];
  const above = (bytes) => [
    ...dominatorsOf(7, from, to, [0], layout, Array(7).fill(bytes)).dominator.subarray(4),
  ];
  expect(above(100)).toEqual([1, 3, NO_NODE]);
  expect(above(100_000)).toEqual([NO_NODE, NO_NODE, NO_NODE]);
});

test('a ring of a million calls overflows no stack', () => {
  const nodes = 1_000_000;
  const from = new Uint32Array(nodes).map((_, node) => node);
  const to = from.map((node) => (node + 1 < nodes ? node + 1 : 1));
  const { dominator } = dominatorsOf(nodes, from, to, [0]);
  expect(dominator.every((above, node) => above === node - 1)).toBe(true);
  const edges = Edges.of(nodes, from, to, new Uint8Array(nodes));
  const chains = new Chains(edges, new Uint8Array(nodes).fill(1), Uint32Array.of(0), false);
  expect(chains.to(nodes - 1).length).toBe(nodes);
});
