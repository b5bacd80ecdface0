// Files that are compressed as a whole.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readSymbols } from '../../../src/node/library';
import { buildCli } from '../../cli/harness';
import { fixturePath, placesOf } from '../dwarf/fixtures';
import { bytesOf, folderWith, read } from '../helpers';
import { archive } from '../writers';
import { compressed, compressedPath, join, xz, zstd } from './streams';

const cli = await buildCli();
const MODULE = compressed('module.ko');
const PLAIN = compressedPath('module.ko');

describe.each([
  ['module.ko.gz', 'gzip'],
  ['module.ko.xz', 'xz'],
  ['module-x86-sha256.ko.xz', 'xz'],
  ['module.ko.zst', 'zstd'],
])('%s', (name, method) => {
  const path = compressedPath(name);

  test('is the module, and says that it is compressed', async () => {
    const [plain, packed] = [await read(PLAIN), await read(path)];
    expect(packed.names).toContain('reset_handler');
    expect([packed.rows, packed.sections]).toEqual([plain.rows, plain.sections]);
    expect([packed.fileSize, packed.notices]).toEqual([MODULE.length, []]);
    const bytes = compressed(name).length.toLocaleString('en');
    expect(packed.description).toBe(
      `${plain.description}, ${method}-compressed to ${bytes} bytes (sizes are unpacked)`,
    );
  });

  test('has its source lines, from a path and from memory', async () => {
    const places = await placesOf((await read(PLAIN)).table);
    expect(Object.fromEntries(places).reset_handler).toMatch(/^\/fixtures\/firmware\.c:\d+$/);
    expect(await placesOf((await read(path)).table)).toEqual(places);
    expect(await placesOf((await read(compressed(name))).table)).toEqual(places);
  });

  test('opens in the library and on the command line', async () => {
    const rows = async (file) => [...(await readSymbols(file, { source: true }))];
    expect(await rows(path)).toEqual(await rows(PLAIN));
    expect(cli.json('symbols', path, '--source')).toEqual(cli.json('symbols', PLAIN, '--source'));
    const [diff, plainDiff] = [path, PLAIN].map((file) => cli.json('diff', 'library.o', file));
    expect(diff).toEqual(plainDiff);
    expect(cli.run('diff', PLAIN, path, '--max-growth', '0')).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});

test('the table does not keep the unpacked file', async () => {
  const { symbols } = await read(compressedPath('module.ko.xz'));
  expect(symbols.names.buffer.byteLength).toBeLessThan(MODULE.length / 2);
});

test.each(['objects.a', 'clang-v5-zstd.elf', 'program.wasm', 'program.exe'])(
  'a compressed %s has the lines of the plain one',
  async (name) => {
    const bytes = readFileSync(fixturePath(`bin/${name}`));
    const places = await placesOf((await read(bytes)).table);
    expect(places.length).toBeGreaterThan(0);
    expect(await placesOf((await read(gzipSync(bytes))).table)).toEqual(places);
  },
);

describe('debug files', () => {
  const files = () =>
    folderWith({
      'shapes.zst': zstd.of(bytesOf('shapes-stripped.elf')),
      'shapes-stripped.debug': bytesOf('shapes-stripped.debug'),
      'picked.xz': xz.of(bytesOf('shapes-stripped.debug')),
      'cut.xz': xz.of(bytesOf('shapes-stripped.debug')).subarray(0, 100),
    });

  test.each([undefined, 'picked.xz'])('one beside it, or picked: %s', async (picked) => {
    const path = files();
    const { table, debugFile } = await read(path('shapes.zst'), {
      debugFile: picked && path(picked),
    });
    expect(debugFile).toBe(path(picked ?? 'shapes-stripped.debug'));
    expect(await placesOf(table)).toEqual(await placesOf((await read('shapes.elf')).table));
  });

  test('a fault of a picked one is said to be there', async () => {
    const path = files();
    await expect(read(path('shapes.zst'), { debugFile: path('cut.xz') })).rejects.toThrow(
      /the debug file .*cut\.xz cannot be read: cut short: the xz data/,
    );
  });
});

test('a file that is damaged after it was opened costs only its lines', async () => {
  const path = folderWith({ module: compressed('module.ko.gz') })('module');
  const { table } = await read(path);
  writeFileSync(path, compressed('module.ko.gz').subarray(0, 100));
  await table.loadSource();
  expect(table.sourceWarning).toMatch(/cut short: the gzip data/);
});

describe.each([
  ['gzip', gzipSync],
  ['xz', xz.of],
  ['zstd', zstd.of],
])('what %s holds is named', (method, pack) => {
  test.each([
    ['a tar archive: unpack it first', join('a.ko'.padEnd(257, '\0'), 'ustar', Buffer.alloc(999))],
    ['a text file, not a binary', Buffer.from('Some words.\n')],
    ['a gzip-compressed file: unpack it first', compressed('module.ko.gz')],
    ['an xz-compressed file: unpack it first', compressed('module.ko.xz')],
  ])('%s', async (cause, bytes) => {
    const message = `compressed with ${method}, and what it holds is ${cause}`;
    await expect(read(pack(bytes))).rejects.toMatchObject({ message });
  });
});

test.each([[gzipSync('')], [xz.empty], [zstd.of([])]])('so is nothing (%#)', async (bytes) => {
  await expect(read(bytes)).rejects.toThrow('what it holds is an empty file');
});

test('a compressed member of an archive is named and skipped', async () => {
  const members = [
    ['a.ko/', MODULE],
    ['b.ko.xz/', compressed('module.ko.xz')],
  ];
  const { notices } = await read(gzipSync(archive(members)));
  expect(notices[0].message).toMatch(/b\.ko\.xz \(an xz-compressed file\)/);
});

test('a zstd file may start with a skippable frame', async () => {
  const { fileSize } = await read(join(zstd.skippable(4), compressed('module.ko.zst')));
  expect(fileSize).toBe(MODULE.length);
});

test('stray bytes after gzip data get a notice', async () => {
  const { notices } = await read(join(compressed('module.ko.gz'), 'stray'));
  expect(notices).toEqual([
    { code: 'damaged', message: 'The file ends with 5 stray bytes after its gzip data.' },
  ]);
});

describe('a stated size past the limit is refused before the data is unpacked', () => {
  const boasts = Array(512).fill(xz.boast);
  const size = [1, 0, 0, 0x40];

  test.each([
    ['xz', xz.stream([xz.stored(MODULE), ...boasts])],
    [
      'zstd',
      zstd.frame(
        [zstd.raw(MODULE), ...Array(3).fill(zstd.zeros(1 << 17))],
        [0x80, 7 << 3, ...size],
      ),
    ],
  ])('%s', async (method, bytes) => {
    await expect(read(bytes)).rejects.toMatchObject({
      code: 'limit',
      message: `more than 1,073,741,824 bytes in the ${method} data, once unpacked`,
    });
  });

  test('but what is no binary is still named', async () => {
    const text = xz.stored(Buffer.alloc(2000, 'words '));
    await expect(read(xz.stream([text, ...boasts]))).rejects.toThrow('a text file');
  });
});

test('where WebAssembly cannot run, zstd debug data costs only the lines', () => {
  const args = [
    '--jitless',
    cli.script,
    'symbols',
    fixturePath('bin/clang-v5-zstd.elf'),
    '--source',
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toMatch(/could not be read: the zstd decoder cannot start/);
  expect([status, stdout]).toEqual([0, expect.stringContaining('triple')]);
});
