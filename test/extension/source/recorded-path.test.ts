import { expect, test } from 'vitest';
import {
  applySourceMap,
  closestMatches,
  rustPathOf,
} from '../../../src/extension/source/recorded-path';

const COMMIT = 'ab'.repeat(20);

test.each([
  ['/build/src/a.c', { '/build': 'A', '/build/src/': 'B', '/bui': 'C' }, ['B a.c', 'A src/a.c']],
  ['C:\\Build\\a.c', { 'c:/build': 'A' }, ['A a.c']],
  ['/Build/a.c', { '/build': 'A' }, []],
  ['src/a.c', { '.': 'A', '/src': 'B', src: 7 }, ['A src/a.c']],
  ['../../src/a.c', { '../..': 'A' }, ['A src/a.c']],
])('%s is mapped by %j', (path, map, expected) => {
  const found = applySourceMap(path, map).map(({ folder, rest }) => `${folder} ${rest.join('/')}`);
  expect(found).toEqual(expected);
});

test.each([
  [`/rustc/${COMMIT}/library/core/src/lib.rs`, 'library', 'library/core/src/lib.rs'],
  [`/rustc/${COMMIT}\\library\\core\\src\\lib.rs`, 'library', 'library/core/src/lib.rs'],
  ['/ci/.rustup/toolchains/stable/lib/rustlib/src/rust/library/a.rs', 'library', 'library/a.rs'],
  [
    'C:\\ci\\.cargo\\registry\\src\\index-0123456789abcdef\\log-0.4.1\\a.rs',
    'registry',
    'log-0.4.1/a.rs',
  ],
  ['/rust/deps/hashbrown-0.15.2/src/map.rs', 'registry', 'hashbrown-0.15.2/src/map.rs'],
  [
    '/ci/.cargo/git/checkouts/log-0123456789abcdef/1a2b/a.rs',
    'git',
    'log-0123456789abcdef/1a2b/a.rs',
  ],
  ['/project/registry/src/net/a.rs', undefined, undefined],
])('%s belongs to the store %s', (path, store, rest) => {
  const found = rustPathOf(path);
  expect([found?.store, found?.rest.join('/')]).toEqual([store, rest]);
});

test('the files that share the longest ending win', () => {
  const files = ['/w/net/util.c', '/w/a/ui/util.c', '/w/b/ui/util.c', '/w/ui/main.c'].map(
    (path) => ({ path }),
  );
  const closest = (path, least) => closestMatches(path, files, least).map((file) => file.path);
  expect(closest('D:\\ci\\NET\\util.c', 1)).toEqual(['/w/net/util.c']);
  expect(closest('/ci/ui/util.c', 1)).toEqual(['/w/a/ui/util.c', '/w/b/ui/util.c']);
  expect(closest('/ci/ui/util.c', 3)).toEqual([]);
  expect(closest('/ci/ui/other.c', 1)).toEqual([]);
});
