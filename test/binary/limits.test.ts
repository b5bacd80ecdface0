// Small files that stand for much work. A quadratic reader would not finish these.
import { expect, test } from 'vitest';
import { memorySource } from '../../src/binary/io/source';
import { memoryFiles, openBinary } from '../../src/binary/open';
import { bytesOf, loadCommand, read, sectionHeader } from './helpers';
import { archive, elfObject, leb, wasm } from './writers';

const many = (length, make) => Array.from({ length }, (_, i) => make(i));
const text = [{ name: '.text', size: 1 << 20 }];

/** Every symbol's name is a suffix of one long name. */
function overlappingNames(count, length) {
  const symbols = many(count, (i) => ({ name: 1 + i, section: 0, offset: 0, size: 1 }));
  return elfObject({ sections: text, symbols, strings: `\0${'x'.repeat(length)}\0` });
}

function withTrie(trie) {
  const file = bytesOf('libkinds.dylib');
  const at = loadCommand(file, 0x80000022) + 40;
  file.writeUInt32LE(file.length, at);
  file.writeUInt32LE(trie.length, at + 4);
  return Buffer.concat([file, Buffer.from(trie)]);
}

/** Each node has one child, whose name is a letter longer. */
function deepTrie(depth, exported) {
  const node = [...(exported ? [2, 0, 0] : [0]), 1, 0x61, 0];
  const offset = (at) => [(at & 0x7f) | 0x80, ((at >> 7) & 0x7f) | 0x80, at >> 14];
  const nodes = many(depth, (i) => [...node, ...offset((i + 1) * (node.length + 3))]);
  return withTrie([...nodes.flat(), 2, 0, 0, 0]);
}

test.each([
  ['in a string table', () => overlappingNames(2000, 100_000)],
  [
    "in an archive's members",
    () => archive(many(9, () => ['a.o/', overlappingNames(500, 20_000)])),
  ],
  [
    "of an archive's members",
    () => archive([['//', 'x'.repeat(4000)], ...many(20_000, () => ['/0', wasm.module()])]),
  ],
  ['in an export trie', () => deepTrie(20_000, true)],
])('overlapping names %s are refused', async (_, make) => {
  await expect(read(make())).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining('bytes of overlapping names'),
  });
});

test('an export trie with a loop is damage', async () => {
  const { notices, names } = await read(withTrie([0, 1, 0x61, 0, 0]));
  expect(notices[0].message).toContain('the export trie has a loop');
  expect(names).toContain('_report');
});

test('a deep export trie needs no deep stack', async () => {
  expect((await read(deepTrie(100_000, false))).names).toContain('a'.repeat(100_000));
});

test('components nest 32 deep, and no deeper', async () => {
  const nested = (depth) => wasm.component(depth > 1 ? wasm.section(4, nested(depth - 1)) : []);
  expect((await read(nested(32))).format).toBe('wasm');
  await expect(read(nested(33))).rejects.toThrow('more than 32 levels of nested components');
});

test('more sections than the limit are refused', async () => {
  const sections = Buffer.alloc(2 * 1_000_001, Buffer.of(42, 0));
  const bytes = Buffer.concat([wasm.module(), sections]);
  await expect(read(bytes)).rejects.toThrow('more than 1,000,000 sections');
});

test('an import that many symbols stand for is one row', async () => {
  const symbols = [leb(50_000), many(50_000, () => [0, 0x10, 0])];
  const bytes = wasm.module(
    wasm.section(2, wasm.list(['m', 'x'.repeat(50_000), 0, 0])),
    wasm.section(0, 'linking', 2, wasm.section(8, symbols)),
  );
  expect((await read(bytes)).rows).toHaveLength(1);
});

test('version chains that overlap are damage', async () => {
  const file = bytesOf('libbox.so');
  const move = (name, type, offset, bytes) => {
    const header = sectionHeader(file, name);
    file.writeUInt32LE(type, header + 4);
    file.writeUInt32LE(offset, header + 24);
    file.writeUInt32LE(bytes.length, header + 32);
  };
  // Every field of every record is 16, so each list of needs runs through all the records after it.
  const chain = Buffer.alloc(1 << 22, Buffer.of(16, 0, 0, 0));
  const needs = Buffer.alloc(1 << 22, Buffer.of(1, 0, 1, 0, 0, 0, 0, 0, 16, 0, 0, 0, 16, 0, 0, 0));
  needs.fill(0, needs.length - 4);
  move('.gnu.version_d', 0x6ffffffd, file.length, chain);
  move('.comment', 0x6ffffffe, file.length + chain.length, needs);
  const { notices } = await read(Buffer.concat([file, chain, needs]));
  expect(notices[0].message).toContain('more symbol versions than indexes');
});

test('100,000 symbols that all overlap count the section once', async () => {
  const symbols = many(100_000, (i) => ({
    name: `f${i}`,
    section: 0,
    offset: i % 2 ? i : 0,
    size: 1 << 20,
  }));
  const { section } = await read(elfObject({ sections: text, symbols }));
  expect(section('.text')).toMatchObject({ counted: 1 << 20, remainder: 0 });
});

test('10,000 members that are each damaged give a few warnings', async () => {
  const broken = many(10_000, (i) => [`${i}.o/`, '\x7fELF']);
  const { notices } = await read(archive([...broken, ['good.o/', bytesOf('library.o')]]));
  expect(notices).toHaveLength(7);
  expect(notices[5].message).toContain('damaged in 9,995 more places');
  expect(notices[6].message).toMatch(/^10,000 of 10,001 members .* and 9,980 more\.$/);
});

test.each([
  ['damaged members', (count) => archive(many(count, () => ['a.o/', '\x7fELF'])), 'ELF header'],
  ['members that are text', (count) => archive(many(count, () => ['a/', 'hi'])), 'a text file'],
  ['core modules', (count) => wasm.component(many(count, () => wasm.section(1))), 'wasm header'],
  ['tables', (count) => wasm.module(many(count, () => wasm.section(10, 1))), 'CODE section'],
])('more than 10,000 unreadable %s are refused', async (_, make, cause) => {
  await expect(read(make(10_001))).rejects.toThrow(
    new RegExp(`^more than 10,000 members or tables cannot be read; the last is .*${cause}`),
  );
});

test('the rest of an archive that is refused is not read', async () => {
  const source = memorySource(archive(many(20_000, () => ['a.o/', '\x7fELF'])));
  let furthest = 0;
  const watched = {
    ...source,
    read: (at, size) => ((furthest = Math.max(furthest, at)), source.read(at, size)),
  };
  const files = { ...memoryFiles('a', new Uint8Array()), open: () => watched };
  await expect(openBinary(files, 'a')).rejects.toMatchObject({ code: 'limit' });
  expect(furthest).toBeLessThan(0.51 * source.size);
});

test('100,000 sections that are each out of range give a few warnings', async () => {
  const sections = many(100_000, (i) => ({ name: `.s${i}`, offset: 2 ** 40, size: 8 }));
  const symbols = [{ name: 'f', section: 0, offset: 0, size: 1 }];
  const { notices } = await read(elfObject({ sections, symbols }));
  expect(notices).toHaveLength(6);
  expect(notices[5].message).toContain('damaged in 99,995 more places');
});
