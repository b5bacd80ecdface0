import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BackedKVITable } from '../../src/kvitable/backed';
import { KVITable } from '../../src/kvitable/library';
import { find, put, remove } from '../../src/kvitable/tree';

const KEYS = ['a', '__proto__', 'a,b'];
const keyValGen = (key) => `no ${key}`;
const label = fc.constantFrom('', 'x', 'x,y', '\0', 'constructor', 'no a');
const spec = fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), label), {
  selector: ([key]) => key,
});
const entries = fc.array(fc.tuple(spec, fc.integer()), { maxLength: 30 });
const RUNS = { seed: 1, numRuns: 200 };

/** The model's key: every key's value, with defaults filled in. */
const place = (pairs) =>
  JSON.stringify(KEYS.map((key) => new Map(pairs).get(key) ?? keyValGen(key)));
const asMap = (list) => new Map([...list].map(([pairs, value]) => [place(pairs), value]));
const build = (list) => KVITable.fromList<number>(list, { keys: KEYS, keyValGen });

const OPERATIONS = {
  insert: [(t, s, n) => t.insert(s, n), (m, p, n) => m.set(p, n)],
  delete: [(t, s) => t.delete(s), (m, p) => m.delete(p)],
  adjust: [(t, s, n) => t.adjust(s, (v) => v + n), (m, p, n) => m.has(p) && m.set(p, m.get(p) + n)],
  update: [
    (t, s, n) => t.update(s, (v) => (v % 2 ? undefined : n)),
    (m, p, n) => m.has(p) && (m.get(p) % 2 ? m.delete(p) : m.set(p, n)),
  ],
  filter: [
    (t, _, n) => t.filter((v) => v % 5 !== n % 5),
    (m, _, n) => m.forEach((v, p) => v % 5 === n % 5 && m.delete(p)),
  ],
  map: [(t) => t.map((v) => v + 1), (m) => m.forEach((v, p) => m.set(p, v + 1))],
};

describe('against a plain Map', () => {
  test('any operations give the same entries, and leave earlier tables as they were', () => {
    const step = fc.tuple(
      fc.constantFrom('insert', ...Object.keys(OPERATIONS)),
      spec,
      fc.integer(),
    );
    const property = fc.property(entries, fc.array(step, { maxLength: 40 }), (initial, steps) => {
      const history = [[build(initial), asMap(initial)] as const];
      for (const [name, pairs, number] of steps) {
        const [table, model] = history[Math.abs(number) % history.length];
        const copy = new Map(model);
        OPERATIONS[name][1](copy, place(pairs), number);
        const next = OPERATIONS[name][0](table, pairs, number);
        expect(next.lookup(pairs)).toBe(copy.get(place(pairs)));
        history.push([next, copy]);
      }
      for (const [table, model] of history) {
        expect(table.size).toBe(model.size);
        expect(asMap(table)).toEqual(model);
      }
    });
    fc.assert(property, RUNS);
  });

  test('fromList is a run of inserts, also when keys turn up late', () => {
    const property = fc.property(entries, (list) => {
      const built = KVITable.fromList(list, { keyValGen });
      const inserted = list.reduce((t, [s, v]) => t.insert(s, v), KVITable.empty({ keyValGen }));
      expect(built.keyVals).toEqual(inserted.keyVals);
      expect(built.rows()).toEqual(inserted.rows());
      expect(asMap(built)).toEqual(asMap(list));
    });
    fc.assert(property, RUNS);
  });

  test('union is left-biased, and equality goes by entries', () => {
    const property = fc.property(entries, entries, (left, right) => {
      const [a, b] = [left, right].map((list) => KVITable.fromList(list, { keyValGen }));
      expect(asMap(a.union(b))).toEqual(asMap([...right, ...left]));
      const reordered = KVITable.fromList(left, { keys: KEYS.toReversed(), keyValGen });
      expect(build(left).equals(reordered)).toBe(true);
      const sorted = (list) => JSON.stringify([...asMap(list)].sort());
      expect(build(left).equals(build(right))).toBe(sorted(left) === sorted(right));
    });
    fc.assert(property, RUNS);
  });
});

describe('keys', () => {
  const of = (object) => Object.entries<string>(object);
  const table = KVITable.fromList(
    [
      [of({ os: 'mac', cpu: 'arm' }), 1],
      [of({ cpu: 'x86', os: 'linux' }), 2],
      [of({ os: 'mac' }), 3],
    ],
    { keyVals: [['os', ['linux', 'bsd']]], keyValGen: () => 'any' },
  );

  test('declared values come first, and give the order of rows', () => {
    expect(table.keyVals).toEqual([
      ['os', ['linux', 'bsd', 'mac']],
      ['cpu', ['arm', 'x86', 'any']],
    ]);
    expect(table.rows()).toEqual([
      [['linux', 'x86'], 2],
      [['mac', 'arm'], 1],
      [['mac', 'any'], 3],
    ]);
    expect(table.fold((text, value, pairs) => text + pairs[0][1] + value, '')).toBe(
      'linux2mac1mac3',
    );
  });

  test('narrowing drops the entries that no longer fit', () => {
    const narrowed = table.withKeyVals([
      ['cpu', ['any', 'x86']],
      ['os', ['mac']],
    ]);
    expect(narrowed.rows()).toEqual([[['any', 'mac'], 3]]);
    expect(table.withKeyVals([['os', ['mac', 'linux']]]).rows()).toEqual([[['mac'], 3]]);
  });

  test('a new generator moves no entry', () => {
    const changed = table.withKeyValGen(() => 'arm').withValueName('Runs');
    expect(changed.lookup(of({ os: 'mac' }))).toBe(1);
    expect(changed.rows()).toEqual(table.rows());
    expect([table.valueName, changed.valueName]).toEqual(['Value', 'Runs']);
  });

  test('callbacks get the whole key spec', () => {
    const partial = of({ os: 'mac' });
    const whole = of({ os: 'mac', cpu: 'any' });
    const anything = table.map((value): unknown => value);
    expect(anything.adjustWithKey(partial, (pairs) => pairs).lookup(partial)).toEqual(whole);
    expect(anything.updateWithKey(partial, (pairs) => pairs).lookup(partial)).toEqual(whole);
  });

  test('a missing place changes nothing, and undefined is a value', () => {
    const unknown = of({ os: 'mac', libc: 'musl' });
    expect(table.has(unknown)).toBe(false);
    expect(table.delete(unknown)).toBe(table);
    expect(table.update(unknown, () => 9)).toBe(table);
    expect(KVITable.empty().insert(unknown, undefined).has(unknown)).toBe(true);
  });
});

test('the tree stays shallow under ordered inserts and deletes', () => {
  const compare = (a, b) => a - b;
  let tree = null;
  for (let key = 0; key < 4096; key++) tree = put(tree, { key, value: -key }, compare);
  const height = (node) => (node ? 1 + Math.max(height(node.left), height(node.right)) : 0);
  expect(height(tree)).toBe(13);
  for (let key = 0; key < 4096; key++) if (key % 64 > 0) tree = remove(tree, key, compare);
  expect(height(tree)).toBeLessThanOrEqual(8);
  expect([find(tree, 128, compare)?.value, find(tree, 129, compare)]).toEqual([-128, null]);
});

test('a table that is backed by columns makes an entry only when it is looked at', () => {
  const made = [];
  class Squares extends BackedKVITable {
    specOf = (index) => [['root', String(index)]];
    make = (index) => made.push(index) && index * index;
  }
  const table = new Squares(['root'], 1000);
  expect([table.size, table.at(7), table.at(7), made]).toEqual([1000, 49, 49, [7]]);
  expect(table.lookup([['root', '9']])).toBe(81);
  expect(table.delete([['root', '9']]).size).toBe(999);
});
