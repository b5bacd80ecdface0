import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { openZlib } from '../../src/binary/dwarf/images/compression';
import { subSource } from '../../src/binary/io/source';
import { withLocalFiles } from '../../src/node/files';
import { inflateOnce } from '../../src/node/inflate';

const folder = mkdtempSync(join(tmpdir(), 'symscope-inflate-'));
afterAll(() => rmSync(folder, { recursive: true }));
const path = join(folder, 'file');
const DATA = Buffer.alloc(1e6, 'some debug data');

let builds = 0;
function build(stream) {
  writeFileSync(path, Buffer.concat([Buffer.from('head'), stream, Buffer.alloc(3)]));
  utimesSync(path, ++builds, builds);
}

const read = (size, length = size) =>
  withLocalFiles((files) => {
    const file = files.open(path);
    const source = subSource(file, 4, file.size - 4);
    return openZlib({ source, name: '.debug_info', pause() {} }, size).read(0, length);
  });

test('a section is unpacked once for each build', async () => {
  build(deflateSync(DATA, { level: 0 }));
  const first = await read(1e6);
  expect(DATA.equals(first)).toBe(true);
  expect((await read(1e6)).buffer === first.buffer).toBe(true);

  const other = Buffer.alloc(1e6, 'other data');
  build(deflateSync(other, { level: 0 }));
  expect(other.equals(await read(1e6))).toBe(true);
});

test.each([1e6 - 1, 1e6 + 1])('a stated size of %i is refused', async (size) => {
  build(deflateSync(DATA));
  await expect(read(size)).rejects.toThrow('.debug_info does not unpack to its stated size');
});

test('damage is named, and costs only what follows it', async () => {
  build(deflateSync(DATA, { level: 0 }).subarray(0, 9e5));
  expect(Buffer.from(await read(1e6, 4)).toString()).toBe('some');
  await expect(read(1e6)).rejects.toThrow('cut short: .debug_info');
});

test('the section that was used longest ago is dropped', () => {
  const packed = deflateSync('x');
  const reads = [];
  const use = (key) => inflateOnce(key, () => (reads.push(key), packed), 1);
  use('old');
  for (let i = 0; i < 300; i++) [`${i}`, 'busy'].forEach(use);
  use('old');
  expect(reads.filter((key) => /[a-z]/.test(key))).toEqual(['old', 'busy', 'old']);
});

test('a section over the bound is left to the stepwise decoder, unread', () => {
  expect(inflateOnce('large', () => expect.unreachable(), 2 ** 29 + 1)).toBeUndefined();
});
