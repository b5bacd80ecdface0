import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { gzip as gzipDecoder } from '../../../src/binary/compression/deflate';
import { xz as xzDecoder } from '../../../src/binary/compression/xz';
import { zstd as zstdDecoder } from '../../../src/binary/compression/zstd';
import { memorySource } from '../../../src/binary/io/source';
import { branches } from '../../fixtures/src/branches.mjs';
import { compressed, join, xz, zstd } from './streams';

const DECODERS = { gz: gzipDecoder, xz: xzDecoder, zst: zstdDecoder };
const MODULE = compressed('module.ko');
const [GZ, XZ, ZST] = ['gz', 'xz', 'zst'].map((kind) => compressed(`module.ko.${kind}`));

const packed = (bytes, pause = () => {}) => ({ source: memorySource(bytes), name: 'it', pause });

async function unpack(kind, bytes, limit = 2 ** 30) {
  const result = await DECODERS[kind].whole(packed(bytes), limit);
  return { ...result, bytes: Buffer.from(result.bytes) };
}

function flipped(bytes, at) {
  const copy = Buffer.from(bytes);
  copy[at < 0 ? copy.length + at : at] ^= 1;
  return copy;
}

describe.each([
  ...['module.ko.gz', 'module.ko.xz', 'module.ko.zst'],
  ...['module-blocks.ko.xz', 'module-x86-sha256.ko.xz', 'module-piped.ko.zst'],
])('%s', (name) => {
  const kind = name.split('.').at(-1);
  const bytes = compressed(name);

  test('unpacks, alone and twice in a row', async () => {
    expect(await unpack(kind, bytes)).toEqual({ bytes: MODULE, ignored: 0 });
    expect((await unpack(kind, join(bytes, bytes))).bytes).toEqual(join(MODULE, MODULE));
  });

  test('gives its start', async () => {
    const start = async (length) => Buffer.from(await DECODERS[kind].start(packed(bytes), length));
    expect(await start(990)).toEqual(MODULE.subarray(0, 990));
    expect(await start(1e5)).toEqual(MODULE);
  });

  test('is held to the limit, to the byte', async () => {
    expect((await unpack(kind, bytes, MODULE.length)).bytes).toEqual(MODULE);
    await expect(unpack(kind, bytes, MODULE.length - 1)).rejects.toMatchObject({ code: 'limit' });
  });

  test('is cut short wherever it is cut', async () => {
    for (let length = 6; length < bytes.length; length++) {
      await expect(unpack(kind, bytes.subarray(0, length))).rejects.toThrow(/^cut short: it /);
    }
  });

  test('gives the right bytes or none, whichever byte is changed', async () => {
    for (let at = 0; at < bytes.length; at++) {
      const outcome = await unpack(kind, flipped(bytes, at)).then(
        (result) => (result.bytes.equals(MODULE) ? 'right' : 'wrong'),
        (error) => error.code,
      );
      expect(['right', 'damaged', 'unsupported'], `byte ${at}`).toContain(outcome);
    }
  });

  test('can be cancelled at each step, and then read again', async () => {
    let steps = 0;
    await DECODERS[kind].whole(
      packed(bytes, () => steps++),
      1e6,
    );
    expect(steps).toBeGreaterThan(0);
    for (let step = 1; step <= steps; step++) {
      let left = step;
      const pause = () => {
        if (--left === 0) throw new Error('Cancelled.');
      };
      await expect(DECODERS[kind].whole(packed(bytes, pause), 1e6)).rejects.toThrow('Cancelled.');
    }
    expect((await unpack(kind, bytes)).bytes).toEqual(MODULE);
  });
});

test.each(['x86', 'arm', 'armthumb', 'arm64', 'powerpc', 'sparc', 'ia64', 'chain'])(
  "xz's filter is undone: %s",
  async (filter) => {
    const { bytes } = await unpack('xz', compressed(`branches-${filter}.xz`));
    expect(bytes).toEqual(Buffer.from(branches()));
  },
);

test('data that takes many steps comes out whole', async () => {
  const parts = Array.from({ length: 9 }, (_, i) => Buffer.alloc(30_001, `${i},`));
  const inputs = {
    gz: join(...parts.map((part, i) => gzipSync(part, { level: i % 4 && 6 }))),
    xz: xz.stream(parts.map(xz.stored)),
    zst: zstd.frame(parts.map(zstd.raw)),
  };
  for (const [kind, bytes] of Object.entries(inputs)) {
    expect((await unpack(kind, bytes)).bytes.equals(join(...parts)), kind).toBe(true);
  }
});

describe('what follows a stream is treated as the tools treat it', () => {
  test.each([
    ['gz', 'zeros', join(GZ, Buffer.alloc(70_001)), 0],
    ['gz', 'stray bytes', join(GZ, 'stray'), 5],
    ['gz', 'a member after zeros', join(GZ, [0], GZ), GZ.length + 1],
    ['xz', 'padding and empty streams', join(xz.empty, [0, 0, 0, 0], XZ, Buffer.alloc(512)), 0],
    ['zst', 'skippable frames', join(zstd.skippable(4), ZST, zstd.skippable(0)), 0],
  ])('%s: %s', async (kind, _, bytes, ignored) => {
    expect(await unpack(kind, bytes)).toEqual({ bytes: MODULE, ignored });
  });

  test.each([
    ['xz', 'padding that is no multiple of 4 bytes', join(XZ, [0, 0])],
    ['xz', 'something other than an xz stream', join(XZ, 'stray')],
    ['zst', 'something other than a zstd frame', join(ZST, Buffer.alloc(512))],
  ])('%s: %s', async (kind, cause, bytes) => {
    await expect(unpack(kind, bytes)).rejects.toThrow(`damaged: it does not unpack (${cause})`);
  });
});

test.each([
  ['gz', 'incorrect data check', flipped(GZ, -5)],
  ['gz', 'incorrect length check', flipped(GZ, -1)],
  ['zst', 'a wrong checksum', flipped(ZST, -1)],
  ['xz', 'a wrong CRC-32 checksum', flipped(XZ, -25)],
  ['xz', 'a wrong CRC-64 checksum', flipped(compressed('branches-x86.xz'), -25)],
  ['xz', 'a wrong SHA-256 checksum', flipped(compressed('module-x86-sha256.ko.xz'), -25)],
  ['xz', 'an index or footer that does not match the blocks', flipped(XZ, -20)],
  ['xz', 'invalid LZMA2 data', xz.stream([xz.boast])],
  ['xz', 'an invalid LZMA2 chunk', xz.stream([{ bytes: Buffer.of(2, 0, 0, 7), size: 1 }])],
])('damage is named: %s, %s', async (kind, cause, bytes) => {
  await expect(unpack(kind, bytes)).rejects.toThrow(`damaged: it does not unpack (${cause})`);
});

test.each([
  ['xz', 'the RISC-V filter', xz.of(MODULE, { filter: 11 })],
  ['xz', 'the filter 0x40', xz.of(MODULE, { filter: 0x40 })],
  ['xz', 'a check of type 2', xz.of(MODULE, { checkId: 2 })],
  [
    'xz',
    'a dictionary of more than 64 MiB',
    xz.stream(Array(33).fill(xz.boast), { dictionary: 30 }),
  ],
  ['zst', 'a zstd dictionary', zstd.frame([zstd.raw(MODULE)], [1, 7 << 3, 5])],
  ['zst', 'a zstd window of more than 128 MiB', zstd.frame([zstd.zeros(1)], [0, 18 << 3])],
])('what is not read is named, and is not damage: %s, %s', async (kind, feature, bytes) => {
  await expect(unpack(kind, bytes)).rejects.toMatchObject({
    code: 'unsupported',
    message: `it uses ${feature}, which is not supported`,
  });
});

test('an xz dictionary of any size is read if the data needs little of it', async () => {
  expect((await unpack('xz', xz.of(MODULE, { dictionary: 40 }))).bytes).toEqual(MODULE);
});

test('xz streams without end are refused', async () => {
  const streams = Buffer.alloc(100_001 * xz.empty.length, xz.empty);
  await expect(unpack('xz', streams)).rejects.toThrow('more than 100,000 blocks and streams');
});
