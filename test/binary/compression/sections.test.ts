// Compressed debug sections, and `.gnu_debugdata`.
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadZstd } from '../../../src/binary/compression/zstd-library';
import { openZlib, openZstd } from '../../../src/binary/dwarf/images/compression';
import { memorySource } from '../../../src/binary/io/source';
import { bytesOf, read, sectionHeader } from '../helpers';
import { archive } from '../writers';
import { compressed, join, xz, zstd } from './streams';

await loadZstd();

/** The section, and a count of the packed bytes that were read. */
function section(open, bytes, size) {
  const stored = memorySource(bytes);
  const cost = { bytes: 0 };
  const read = (offset, length) => ((cost.bytes += length), stored.read(offset, length));
  const packed = { source: { size: bytes.length, read }, name: '.debug_info', pause() {} };
  return { source: open(packed, size), cost };
}

describe.each([
  ['zlib', openZlib, (bytes) => deflateSync(bytes, { level: 0 })],
  ['zstd', openZstd, (bytes) => join(...inParts(bytes).map(zstd.of))],
])('%s', (_, open, pack) => {
  const DATA = Buffer.alloc(1e6, 'some debug data');

  test('is unpacked only as far as it is read', () => {
    const { source, cost } = section(open, pack(DATA), DATA.length);
    expect(Buffer.from(source.read(5, 5)).toString()).toBe('debug');
    expect(cost.bytes).toBeLessThan(DATA.length / 10);
    expect(DATA.equals(source.read(0, DATA.length))).toBe(true);
  });

  test('two sections can be read in turns', () => {
    const contents = [DATA, Buffer.alloc(1e6, 'other strings')];
    const sources = contents.map((bytes) => section(open, pack(bytes), 1e6).source);
    for (let end = 1e5; end <= 1e6; end += 1e5) {
      expect(
        sources.map((source, i) => contents[i].compare(source.read(0, end), 0, end, 0, end)),
      ).toEqual([0, 0]);
    }
  });

  test.each([99, 101])('100 bytes that are said to be %i are refused, each time', (size) => {
    const { source } = section(open, pack(DATA.subarray(0, 100)), size);
    expect(() => source.read(0, size)).toThrow('does not unpack to its stated size');
    expect(() => source.read(0, 1)).toThrow('does not unpack to its stated size');
  });
});

function inParts(bytes) {
  const count = Math.ceil(bytes.length / 1e5);
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * 1e5, (i + 1) * 1e5));
}

describe('the cost of a section is bounded', () => {
  const PADDING = Buffer.alloc(1 << 22);

  test('padding after a zlib stream is not read', () => {
    const whole = section(openZlib, join(deflateSync('x'), PADDING), 1);
    expect([...whole.source.read(0, 1)]).toEqual([0x78]);
    const short = section(openZlib, join(deflateSync('x'), PADDING), 1e7);
    expect(() => short.source.read(0, 1000)).toThrow('does not unpack to its stated size');
    expect(whole.cost.bytes + short.cost.bytes).toBeLessThan(1e5);
  });

  test.each([
    ['zlib', openZlib, join([0x78, 1], Buffer.alloc(5e6, Buffer.of(0, 0, 0, 0xff, 0xff)))],
    ['zstd', openZstd, zstd.frame([Buffer.alloc(3e6), zstd.zeros(1)])],
  ])('empty %s blocks are read only in step with the stated size', (_, open, bytes) => {
    const { source, cost } = section(open, bytes, 100);
    expect(() => source.read(0, 1)).toThrow('ends in the middle of a stream');
    expect(cost.bytes).toBeLessThan(2000);
  });

  test.each([
    ['98,047 of the longest matches', [0, 255, 255, 255, 0x54, 0, 0, 52, 1]],
    ['weights that take no bits', [0x12, 0x80, 1, 4, 0xf0, 3, 0xff, 0xff, 1, 0]],
    ['the same after a zero', [0x12, 0x80, 1, 5, 0x10, 0xf8, 1, 0xff, 0xff, 1, 0]],
  ])('a zstd block with %s is refused', (_, block) => {
    const { source } = section(openZstd, zstd.frame([zstd.packed(block)]), 1 << 17);
    expect(() => source.read(0, 1)).toThrow('.debug_info does not unpack (an invalid zstd block)');
  });

  test("the window of zstd's highest level is read, whatever the number of blocks", () => {
    const frame = zstd.frame(Array(5000).fill(zstd.zeros(2)), [0, 17 << 3]);
    expect(section(openZstd, frame, 10_000).source.read(0, 10_000)).toEqual(new Uint8Array(10_000));
  });
});

test("a zlib section's checksum is checked", () => {
  const bytes = deflateSync('some debug data', { level: 0 });
  bytes[10] ^= 1;
  expect(() => section(openZlib, bytes, 15).source.read(0, 4)).toThrow('incorrect data check');
});

describe('.gnu_debugdata', () => {
  function withDebugData(data) {
    const elf = bytesOf('libbox-mini.so');
    const header = sectionHeader(elf, '.gnu_debugdata');
    elf.writeUInt32LE(elf.length, header + 24);
    elf.writeUInt32LE(data.length, header + 32);
    return join(elf, data);
  }

  test.each(['debugdata-x86-sha256.xz', 'debugdata-delta-none.xz'])('reads %s', async (name) => {
    const plain = await read('libbox-mini.so');
    const { rows, names, notices } = await read(withDebugData(compressed(name)));
    expect(names).toContain('copy_plain');
    expect([rows, notices]).toEqual([plain.rows, plain.notices]);
  });

  test('with a filter that is not supported, it is named and the rest is shown', async () => {
    const { names, notices } = await read(withDebugData(xz.of(Buffer.of(1), { filter: 11 })));
    expect(names).toContain('open_box');
    expect(notices.map(({ code }) => code)).not.toContain('damaged');
    expect(notices[0].message).toMatch(/\.gnu_debugdata uses the RISC-V filter/);
  });

  test('the limit is on all members together', async () => {
    const member = withDebugData(xz.stream(Array(65).fill(xz.boast)));
    expect((await read(archive([['a.so/', member]]))).names).toContain('open_box');
    const two = archive(['a.so/', 'b.so/'].map((name) => [name, member]));
    await expect(read(two)).rejects.toThrow('more than 268,435,456 bytes in .gnu_debugdata');
  });
});
