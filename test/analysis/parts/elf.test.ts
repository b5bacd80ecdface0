import { readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sectionHeader } from '../../binary/helpers';
import { makeElf } from '../../support/make-elf.mjs';
import { dissect, fixture } from './helpers';

const SCANNED = ['x86_64', 'i686', 'aarch64', 'armv7', 'riscv64'];
const LINKED = SCANNED.map((machine) => `${machine}.so`);
const OBJECTS = [...SCANNED.map((machine) => `${machine}.o`), 'crel.o'];

describe('literals', () => {
  test.each([...LINKED, ...OBJECTS, 'relr.so', 'android.so', 'no-sections.so'])(
    'in %s go to the one symbol that refers to them',
    async (name) => {
      const { literal, anatomy } = await dissect(fixture(name));
      expect(literal('only greet')).toMatchObject({ owner: 'greet', size: 21 });
      expect(literal('the second name')).toMatchObject({ owner: 'names', size: 16 });
      const { owner, sharers } = literal('two functions');
      expect(sharers).toEqual(['first', 'second']);
      expect(owner ?? '.L').toMatch(/^\.L/);
      expect(anatomy.notices).toEqual([]);
    },
  );

  test.each(['x86_64.so', 'x86_64.o', 'i686.so', 'riscv64.so'])(
    'the jump table in %s goes to its function',
    async (name) => {
      const { bytes } = await dissect(fixture(name));
      expect(bytes({ owner: 'choose', part: 'literal' })).toBe(6 * 4);
    },
  );

  test('have no owner on a machine with no scanner, and a notice says so', async () => {
    const { where, anatomy } = await dissect(fixture('powerpc64.so'));
    expect(new Set(where({ part: 'literal' }).map(({ owner }) => owner))).toEqual(new Set([null]));
    expect(anatomy.notices).toMatchObject([{ code: 'owners', message: /PowerPC64/ }]);
  });

  test('do not take in what follows them, unless their length is stated', async () => {
    const { bytes } = await dissect(fixture('blob.so'));
    const sizes = ['scale', 'say', 'embedded', null].map((owner) =>
      bytes({ owner, part: 'literal', section: '.rodata' }),
    );
    expect(sizes).toEqual([8, 22, 3000, 100 * (27 + 26)]);
  });

  test("are found behind Swift's lowered address", async () => {
    const { literal } = await dissect(fixture('blob.so'));
    expect(literal('the first of two')).toMatchObject({ owner: 'swift_first', size: 46 });
    expect(literal('the second of them')).toMatchObject({ owner: 'swift_second', size: 19 });
  });

  test('do not go to code that walks their section from its start', async () => {
    const { where } = await dissect(fixture('blob.so'));
    expect(where({ section: 'swift5_entry' })).toMatchObject([{ owner: null, size: 8 }]);
  });

  test('keep their fingerprint from one machine to another', async () => {
    const [a, b] = await Promise.all(
      ['x86_64.so', 'armv7.o'].map((name) => dissect(fixture(name))),
    );
    expect(a.literal('only greet').fingerprint).toBe(b.literal('only greet').fingerprint);
    expect(a.literal('only greet').fingerprint).not.toBe(a.literal('the first').fingerprint);
  });
});

describe('tables', () => {
  test.each([
    ['x86_64.so', 24],
    ['i686.so', 16],
    ['powerpc64.so', 24],
  ])("a symbol's entries in %s are its own", async (name, entry) => {
    const { where } = await dissect(fixture(name));
    const sums = where({ owner: 'greet' }).filter(({ part }) => /names|linking/.test(part));
    expect(Object.fromEntries(sums.map(({ section, size }) => [section, size]))).toEqual({
      '.symtab': entry,
      '.strtab': 'greet\0'.length,
      '.dynsym': entry,
      '.dynstr': 'greet\0'.length,
      '.gnu.hash': 4,
      '.hash': 4,
    });
  });

  test.each(LINKED)("an import's stub, slot and relocation in %s are its own", async (name) => {
    const { bytes, table, where } = await dissect(fixture(name));
    const word = /i686|armv7/.test(name) ? 4 : 8;
    expect(bytes({ owner: 'put', section: '.plt' })).toBe(16);
    expect(bytes({ owner: 'put', section: '.got.plt' })).toBe(word);
    expect(bytes({ owner: 'imported', section: '.got' })).toBe(word);
    const relocations = table.binary.sections.find((section) => /^\.rela?\.plt/.test(section.name));
    expect(where({ owner: 'put', section: relocations.name })).toMatchObject([
      { size: word === 4 ? 8 : 24 },
    ]);
  });

  test('both halves of a stub with branch tracking are its own', async () => {
    const { bytes } = await dissect(fixture('ibt.so'));
    expect(['.plt', '.plt.sec'].map((section) => bytes({ owner: 'act', section }))).toEqual([
      16, 16,
    ]);
  });

  test.each([...LINKED, ...OBJECTS, 'powerpc64.so'])('unwinding in %s', async (name) => {
    const { where, bytes, anatomy, nameAt } = await dissect(fixture(name));
    const sections = where({ owner: 'catcher', part: 'unwind' }).map(({ section }) => section);
    const table = name.startsWith('arm') ? '.ARM.extab' : '.gcc_except_table';
    expect(sections).toContain(name.startsWith('arm') ? '.ARM.exidx' : '.eh_frame');
    expect(bytes({ section: table, owner: 'catcher' })).toBe(bytes({ section: table }));
    expect(sections).toContain(table);
    const { count, from, to } = anatomy.references;
    const used = Array.from(to.subarray(0, count)).filter((_, i) => nameAt(from[i]) === 'catcher');
    expect(used.map(nameAt).join()).toMatch(/__gxx_personality_v0|\.plt/);
  });

  test.each([...LINKED, 'x86_64.o', 'relr.so', 'android.so'])('roots in %s', async (name) => {
    const { roots, bytes } = await dissect(fixture(name));
    expect(roots('initialiser')).toEqual([expect.stringContaining('setup')]);
    expect(roots('export')).toEqual(expect.arrayContaining(['greet', 'names']));
    expect(bytes({ section: '.init_array', owner: null })).toBe(0);
  });

  test('a damaged table costs only its own owners, with a warning', async () => {
    const elf = readFileSync(fixture('x86_64.so'));
    elf.writeUInt32LE(1 << 30, elf.readUInt32LE(sectionHeader(elf, '.eh_frame') + 24));
    const { bytes, literal, anatomy } = await dissect('damaged', elf);
    expect(anatomy.notices).toMatchObject([{ code: 'damaged', message: /\.eh_frame/ }]);
    expect(bytes({ section: '.eh_frame', part: 'unwind', owner: null })).toBe(
      bytes({ section: '.eh_frame' }),
    );
    expect(bytes({ section: '.eh_frame_hdr', owner: 'greet' })).toBe(8);
    expect(literal('only greet').owner).toBe('greet');
  });
});

test.each(['x86_64.so', 'aarch64.o'])('assembly with no size owns its code in %s', async (name) => {
  const { where, table } = await dissect(fixture(name));
  expect(where({ owner: 'bare', part: 'code' })).toMatchObject([{ size: 32 }]);
  const row = Array.from({ length: table.count }).findIndex(
    (_, i) => table.value('name', i) === 'bare',
  );
  expect(table.value('counted', row)).toBe(0);
});

test('firmware has its strings among its code, vectors as roots, and zero-filled room', async () => {
  const { literal, roots, where } = await dissect(fixture('firmware.elf'));
  expect(literal('said at reset')).toMatchObject({ owner: 'reset', section: '.text', size: 14 });
  expect(literal('said at each')).toMatchObject({ owner: 'tick', size: 18 });
  expect(roots('vector table')).toEqual(expect.arrayContaining(['table', 'reset', 'tick']));
  expect(where({ section: '.bss' })).toMatchObject([
    { owner: 'message', size: 4, fileBytes: 0 },
    { owner: null, part: 'other', size: 256, fileBytes: 0 },
  ]);
});

test('bytes after the last section are padding if blank, and else other', async () => {
  const elf = readFileSync(fixture('x86_64.so'));
  const outside = async (tail) => {
    const { bytes } = await dissect('longer', Buffer.concat([elf, tail]));
    return bytes({ section: null, part: 'other' });
  };
  expect(await outside(Buffer.alloc(100))).toBe(0);
  expect(await outside(Buffer.from('appended'))).toBe(8);
});

test.each(['x86_64.so', 'dwarf5.so'])(
  'onlyShipped changes nothing of %s that ships',
  async (name) => {
    const [all, quick] = [
      await dissect(fixture(name)),
      await dissect(fixture(name), undefined, { onlyShipped: true }),
    ];
    const shipped = ({ entries }) =>
      entries.filter(({ part }) => part !== 'names' && part !== 'debug');
    expect(shipped(quick)).toEqual(shipped(all));
    expect(quick.where({ section: '.symtab' })).toMatchObject([{ part: 'names', owner: null }]);
  },
);

test('sections beyond 32 bits of size are counted to the byte', async () => {
  const bytes = makeElf([
    { name: 'huge', size: 2 ** 33 + 1, type: 'data' },
    { name: 'after', size: 7, type: 'data' },
  ]);
  const { where, entries } = await dissect('huge.elf', bytes);
  expect(where({ section: '.bss' })).toMatchObject([
    { owner: 'huge', size: 2 ** 33 + 1, offset: 0 },
    { owner: 'after', size: 7, offset: 2 ** 33 + 1 },
  ]);
  expect(where({ owner: 'after', part: 'names' }).map(({ size }) => size)).toEqual([24, 6]);
  expect(entries.reduce((sum, { fileBytes }) => sum + fileBytes, 0)).toBe(bytes.length);
});

describe('debug data', () => {
  test.each(['dwarf4.so', 'dwarf5.so'])('of %s is shared among its units', async (name) => {
    const { bytes, where } = await dissect(fixture(name));
    const [left, right] = ['/fixtures/left.c', '/fixtures/right.c'];
    for (const section of ['.debug_info', '.debug_abbrev', '.debug_line']) {
      expect(where({ section }).map(({ unit }) => unit)).toEqual([left, right]);
    }
    const strings = (unit) => bytes({ section: '.debug_str', unit });
    expect(strings(left)).toBe('left.c\0left\0int\0only_in_the_left_unit\0'.length);
    // The first is the compiler's name, which was left out.
    expect(strings(null)).toBe('\0/fixtures\0shared_member\0'.length);
  });

  test('has no unit where it is compressed', async () => {
    const { where } = await dissect(fixture('dwarf-compressed.so'));
    expect(where({ section: '.debug_info' })).toMatchObject([{ part: 'debug', unit: null }]);
  });

  test("of an object is all its one unit's, with its relocations", async () => {
    const { where } = await dissect('test/fixtures/bin/shapes.o');
    expect(where({ section: '.rela.debug_info' })).toMatchObject([
      { part: 'debug', unit: '/fixtures/shapes.cpp' },
    ]);
  });
});

describe('archives', () => {
  test.each([
    ['libshapes.a', 4],
    ['libthin.a', 4],
    ['libbsd.a', 8],
  ])("an entry in the index of %s is its symbol's", async (name, entry) => {
    const { where } = await dissect(`test/fixtures/bin/${name}`);
    const indexed = where({ part: 'linking', member: '' }).filter(({ owner }) => owner);
    expect(indexed.length).toBeGreaterThan(3);
    for (const { owner, size } of indexed) expect(size % (entry + owner.length + 1)).toBe(0);
  });

  test('a thin archive counts together with its members', async () => {
    const { anatomy, table, entries } = await dissect('test/fixtures/bin/libthin.a');
    const files = ['libthin.a', ...table.binary.members.slice(1)];
    const total = files.reduce((sum, name) => sum + statSync(`test/fixtures/bin/${name}`).size, 0);
    expect(anatomy.totalBytes).toBe(total);
    expect(entries.reduce((sum, { fileBytes }) => sum + fileBytes, 0)).toBe(total);
  });

  test('a member that cannot be read is other', async () => {
    const object = readFileSync(fixture('x86_64.o'));
    const header = (name, size) => `${name.padEnd(48)}${String(size).padEnd(10)}\`\n`;
    const start = `!<arch>\n${header('notes.txt/', 6)}hello\n${header('a.o/', object.length)}`;
    const { bytes, literal } = await dissect(
      'mixed.a',
      Buffer.concat([Buffer.from(start), object]),
    );
    expect(bytes({ member: '', part: 'other' })).toBe(6);
    expect(bytes({ member: '', part: 'headers' })).toBe(8 + 2 * 60);
    expect(literal('only greet')).toMatchObject({ owner: 'greet', member: 'a.o' });
  });
});
