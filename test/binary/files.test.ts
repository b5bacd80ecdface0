import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openBinary } from '../../src/binary/open';
import { withLocalFiles } from '../../src/node/files';
import { bytesOf, folderWith, read } from './helpers';
import { elfParts, memberHeader } from './writers';

const GIB = 2 ** 30;

/** Each part is `[offset, bytes]`, and what lies between them takes no room on the disk. */
function sparseFile(...parts) {
  const path = folderWith()('sparse');
  const fd = fs.openSync(path, 'w');
  for (const [offset, bytes] of parts) fs.writeSync(fd, bytes, 0, bytes.length, offset);
  fs.closeSync(fd);
  return path;
}

describe.skipIf(process.platform === 'win32')('a file over 4 GB', () => {
  test('ELF, with its tables and its symbols beyond that', async () => {
    const [header, rest] = elfParts({
      sections: [{ name: '.data', offset: 64, size: 5 * GIB }],
      symbols: [
        { name: 'last', section: 0, offset: 4 * GIB + 16, size: 8 },
        { name: 'huge', section: 0, offset: 32, size: 4 * GIB - 12 },
      ],
      restAt: 6 * GIB,
    });
    const { row, section } = await read(sparseFile([0, header], [6 * GIB, rest]));
    expect(row('last')).toMatchObject({ address: '0x100000010', counted: 4 });
    expect(section('.data')).toMatchObject({ fileBytes: 5 * GIB, remainder: GIB + 8 });
  });

  test('an archive', async () => {
    const object = bytesOf('library.o');
    const first = Buffer.from(`!<arch>\n${memberHeader('zeros/', 5 * GIB)}`);
    const second = Buffer.concat([memberHeader('far.o/', object.length), object]);
    const { row } = await read(sparseFile([0, first], [first.length + 5 * GIB, second]));
    expect(row('open_new').member).toBe('far.o');
  });

  test('a universal file', async () => {
    const slice = bytesOf('shapes.macho');
    const header = Buffer.alloc(40);
    [0xcafebabf, 1, 0x01000007, 3, 1, 0, 0, slice.length].forEach((word, i) =>
      header.writeUInt32BE(word, 4 * i),
    );
    expect((await read(sparseFile([0, header], [4 * GIB, slice]))).names).toContain('_main');
  });

  test('with a table past the limit is refused unread', async () => {
    const [header, rest] = elfParts({ sections: [], symbols: [] });
    rest.writeBigUInt64LE(BigInt(4 * GIB), 2 * 64 + 32);
    const path = sparseFile([0, header], [64, rest], [5 * GIB, Buffer.of(0)]);
    await expect(read(path)).rejects.toThrow('more than 1,073,741,824 bytes in section .strtab');
  });
});

describe('a file that is being rewritten', () => {
  /** Calls `change` between the first read and the second. */
  function readWhile(change) {
    const path = folderWith({ program: bytesOf('libbox.so'), next: bytesOf('client.so') });
    fs.utimesSync(path('program'), 1000, 1000);
    return withLocalFiles((files) => {
      const source = files.open(path('program'));
      source.read(0, 4);
      change(path('program'), path('next'));
      return openBinary(files, path('program'));
    });
  }

  test.each([
    ['emptied', (path) => fs.truncateSync(path)],
    ['grown', (path) => fs.appendFileSync(path, 'more')],
    [
      'overwritten at the same size',
      (path) => fs.writeFileSync(path, bytesOf('libbox.so').reverse()),
    ],
  ])('%s is reported as changing, not as damaged', async (_, change) => {
    await expect(readWhile(change)).rejects.toMatchObject({
      code: 'changing',
      message: expect.stringContaining('try again when the build has finished'),
    });
  });

  test.skipIf(process.platform === 'win32')('replaced by a rename is read as it was', async () => {
    const { fileSize } = await readWhile((path, next) => fs.renameSync(next, path));
    expect(fileSize).toBe(bytesOf('libbox.so').length);
  });
});

describe.runIf(process.platform === 'linux')('no handle stays open', () => {
  const handlesIn = (folder) =>
    fs.readdirSync('/proc/self/fd').filter((fd) => {
      const link = `/proc/self/fd/${fd}`;
      return fs.existsSync(link) && fs.readlinkSync(link).startsWith(folder);
    });

  test('after a file and its debug file are read, or refused', async () => {
    const path = folderWith({
      good: bytesOf('shapes-stripped.elf'),
      'good.debug': bytesOf('shapes-stripped.debug'),
      bad: bytesOf('shapes.elf').subarray(0, 100),
    });
    expect((await read(path('good'))).debugFile).toBe(path('good.debug'));
    await expect(read(path('bad'))).rejects.toThrow('cut short');
    expect(handlesIn(path('.'))).toEqual([]);
  });

  test('and a thin archive holds few at a time', async () => {
    const names = Array.from({ length: 100 }, (_, i) => `${i}.o`);
    const path = folderWith({
      ...Object.fromEntries(names.map((name) => [name, bytesOf('library.o')])),
      'thin.a': `!<thin>\n${names.map((name) => memberHeader(`${name}/`, 1)).join('')}`,
    });
    await withLocalFiles(async (files) => {
      expect((await openBinary(files, path('thin.a'))).members).toHaveLength(101);
      expect(handlesIn(path('.'))).toHaveLength(32);
    });
    expect(handlesIn(path('.'))).toEqual([]);
  });
});
