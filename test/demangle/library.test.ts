import { describe, expect, test } from 'vitest';
import {
  createContext,
  demangle,
  functionName,
  parseTree,
  printTree,
  rewrite,
  tryDemangle,
  walk,
} from '../../src/demangle/library';
import { seedNames } from '../fuzz/seeds';
import { base62, doubling } from './rust/mangler';

const NAME = '.text._RINvC4shop3buyNtB2_4CartBc_E.cold';

function texts(root, visit = () => true) {
  const found = [];
  walk(root, (node) => {
    if (node.text !== undefined) found.push(node.text);
    return visit(node);
  });
  return found;
}

const rename = (from, to) => (node) => (node.text === from ? { ...node, text: to } : undefined);

describe('parseTree', () => {
  test('gives frozen plain objects', () => {
    const identifier = (text) => ({ kind: 'Identifier', value: 0, text, children: [] });
    const crate = { kind: 'Crate', value: 0, children: [identifier('shop'), null] };
    const tree = parseTree('_RC4shop.1');
    expect(tree).toStrictEqual({
      status: 'ok',
      scheme: 'rust-v0',
      prefix: '',
      suffix: '.1',
      root: { kind: 'Symbol', value: 0, children: [crate, null] },
    });
    expect([tree, tree.root, tree.root.children].map(Object.isFrozen)).toEqual([true, true, true]);
  });

  test('keeps what back references share', () => {
    const [, first, second] = parseTree(NAME).root.children[0].children;
    expect(second).toBe(first);
  });

  test('fails as tryDemangle does', () => {
    expect(parseTree('main')).toEqual({ status: 'not-mangled' });
    expect(parseTree('_RNv!')).toEqual({ status: 'malformed', offset: 4, expected: 'a path' });
  });
});

describe('walk', () => {
  test('visits a shared node once, in order', () => {
    expect(texts(parseTree(NAME).root)).toEqual(['shop', 'buy', 'Cart']);
  });

  test('skips children on false', () => {
    expect(texts(parseTree(NAME).root, (node) => node.kind !== 'Crate')).toEqual(['buy', 'Cart']);
  });
});

describe('rewrite and printTree', () => {
  test('change a copy, and share the rest', () => {
    const tree = parseTree(NAME);
    const root = rewrite(tree.root, rename('Cart', 'Körbchen'));
    expect(printTree({ ...tree, root })).toBe(
      '.text.shop::buy::<shop::Körbchen, shop::Körbchen>.cold',
    );
    expect(printTree(tree, { noClones: true })).toBe('.text.shop::buy::<shop::Cart, shop::Cart>');
    expect(root.children[0].children[0]).toBe(tree.root.children[0].children[0]);
    expect(rewrite(tree.root, () => undefined)).toBe(tree.root);
  });

  test('may call the library from a callback', () => {
    const tree = parseTree('_RNvC1m8__RC4shop');
    const root = rewrite(tree.root, (node) => node.text && { ...node, text: demangle(node.text) });
    expect(printTree({ ...tree, root })).toBe('m::shop');
  });

  test('take a tree that is exponential as text', () => {
    const tree = parseTree(doubling(100));
    let count = 0;
    walk(tree.root, () => count++);
    expect(count).toBe(107);
    expect(printTree({ ...tree, root: rewrite(tree.root, rename('f', 'g')) })).toMatch(
      /^m::g.*\[cut]$/,
    );
  });

  test('take a tree that is deeper than the stack', () => {
    let name = 'INvC1m1fu';
    for (let previous = name.length - 1, i = 0; i < 30_000; i++) {
      [previous, name] = [name.length, `${name}SB${base62(previous)}`];
    }
    const deepest = parseTree(`_R${name}E`).root.children[0].children.at(-1);
    let count = 0;
    rewrite(deepest, () => void count++);
    expect(count).toBe(30_001);
  });

  test('refuse trees that cannot be printed', () => {
    const tree = parseTree(NAME);
    const print = (root) => () => printTree({ ...tree, root });
    const cycle = { kind: 'Slice', value: 0, children: [] };
    cycle.children.push(cycle);
    expect(print(cycle)).toThrow('contains itself');
    expect(print({ ...tree.root, kind: 'Lambda' })).toThrow('no node of kind "Lambda"');
    expect(print(rewrite(tree.root, rename('buy', 'x'.repeat(1e6))))).toThrow(RangeError);
    expect(() => printTree({ ...tree, scheme: 'cobol' })).toThrow('no mangling scheme "cobol"');
  });

  test('a tree of any scheme prints as its name does, also from a context and through JSON', async () => {
    const context = createContext();
    for (const name of await seedNames()) {
      const tree = context.parseTree(name);
      if (tree.status !== 'ok') continue;
      for (const options of [{}, { noParams: true, noTemplateArgs: true }, { verbose: true }]) {
        const copy = JSON.parse(JSON.stringify(tree));
        expect(printTree(copy, options), name).toBe(demangle(name, options));
      }
    }
  });
});

test.each([
  ['_ZNSt3mapIicE6insertEi', ['insert', 'map', 'std']],
  ['_ZN2ns6WidgetD0Ev', ['~Widget', 'Widget', 'ns']],
  ['_RNvMC4shopNtB2_4Cart3add', ['add', 'Cart', 'shop']],
  ['main', ['main']],
  ['_RNv!', ['_RNv!']],
  ['_ZTVN2ns6WidgetE', null],
])('functionName(%s)', (name, expected) => {
  expect(functionName(name)).toEqual(expected);
  expect(createContext().functionName(name)).toEqual(expected);
});

describe('createContext', () => {
  test('applies its options', () => {
    const options = { noTemplateArgs: true, noClones: true };
    const context = createContext(options);
    expect(context.demangle(NAME)).toBe('.text.shop::buy');
    expect(context.tryDemangle(NAME)).toEqual(tryDemangle(NAME, options));
    expect(context.tryDemangle('main')).toEqual({ status: 'not-mangled' });
  });

  test('stores equal subtrees of different names once', () => {
    const context = createContext();
    const crateOf = (name) => context.parseTree(name).root.children[0].children[0];
    expect(crateOf('_RNvC4shop3buy')).toBe(crateOf('_RNvC4shop4sell'));
    expect(crateOf('_RNvC4shop3buy')).not.toBe(crateOf('_RNvC4shoe3buy'));
  });
});
