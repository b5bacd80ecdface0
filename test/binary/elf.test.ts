import { describe, expect, test } from 'vitest';
import { ElfFile } from '../../src/binary/elf/headers';
import { memorySource } from '../../src/binary/io/source';
import { bytesOf, read, sectionHeader } from './helpers';
import { elfObject } from './writers';

test.each([
  ['shapes.elf', 'ELF 64 x86-64 executable'],
  ['static-pie.elf', 'ELF 64 x86-64 executable'],
  ['libbox.so', 'ELF 64 x86-64 shared library'],
  ['shapes-stripped.debug', 'ELF 64 x86-64 debug file'],
  ['firmware.elf', 'ELF 32 ARM executable'],
  ['kinds-i686.o', 'ELF 32 x86 object'],
  ['kinds-mips.o', 'ELF 32 big-endian MIPS object'],
  ['kinds-powerpc64.o', 'ELF 64 big-endian PowerPC64 object'],
])('%s is an %s', async (fixture, description) => {
  expect((await read(fixture)).description).toBe(description);
});

test.each(['aarch64', 'i686', 'loongarch64', 'mips', 'powerpc64', 'riscv64'])(
  'each kind of C symbol on %s, and no file, section or mapping symbol',
  async (machine) => {
    const { row, names } = await read(`kinds-${machine}.o`);
    expect(row('tentative')).toMatchObject({ kind: 'data', section: '*COM*', counted: 40 });
    expect(row('zeros')).toMatchObject({ binding: 'local', section: '.bss', size: 100 });
    expect(row('per_thread_zeros')).toMatchObject({ kind: 'thread-local', counted: 24 });
    expect(row('fallback')).toMatchObject({ kind: 'function', binding: 'weak', section: '.text' });
    expect(row('optional')).toMatchObject({ defined: false, binding: 'weak', address: null });
    expect(names.filter((name) => /^(\$[adtx]|kinds\.c|\.text|$)/.test(name))).toEqual([]);
  },
);

test('ifunc, unique, absolute and thread-local symbols of a linked file', async () => {
  const { row, section } = await read('libbox.so');
  expect(row('copy_box')).toMatchObject({ kind: 'function', counted: 13 });
  expect(row('box_registry')).toMatchObject({ binding: 'global', counted: 8 });
  expect(row('box_limit')).toMatchObject({ address: '0x1234', section: null, counted: 0 });
  expect(row('box_stack')).toMatchObject({ address: '0x10', section: '.tbss', counted: 24 });
  expect(section('.tbss').remainder).toBe(0);
});

test.each([
  'library.o',
  'libbox.so',
  'libbox-bfd.so',
  'libbox-stripped.so',
  'libbox-no-sections.so',
  'libbox-no-sections-sysv.so',
])('%s has one row for each version of a name', async (fixture) => {
  const { all } = await read(fixture);
  const versions = (name) => all(name).map(({ version }) => version);
  expect(versions('open_box').sort()).toEqual(['BOX_1', 'BOX_2']);
  expect(versions('close_box').sort()).toEqual(['BOX_1', 'BOX_2']);
});

test.each(['client.so', 'client-no-sections.so'])('%s needs a version', async (fixture) => {
  const { all } = await read(fixture);
  expect(all('open_box')).toMatchObject([{ defined: false, version: 'BOX_2' }]);
});

test.each(['libbox-no-sections.so', 'libbox-no-sections-sysv.so'])(
  'the program headers of %s give what the section headers would',
  async (fixture) => {
    const facts = ({ rows }) =>
      rows.map((row) => `${row.name} ${row.version} ${row.counted}`).sort();
    expect(facts(await read(fixture))).toEqual(facts(await read('libbox-stripped.so')));
  },
);

describe('without section headers, the number of symbols comes from', () => {
  const [HASH, SYMBOLS_SIZE] = [4, 39];
  const fixture = 'libbox-no-sections-sysv.so';

  /** The offsets of the hash table's entry in the dynamic segment, and of the table. */
  function hashOf(bytes) {
    const segments = new ElfFile(memorySource(bytes)).readSegments();
    let entry = segments.find(({ type }) => type === 'dynamic').offset;
    while (bytes.readUInt32LE(entry) !== HASH) entry += 16;
    return { entry, table: bytes.readUInt32LE(entry + 8) };
  }

  test('DT_SYMTABSZ', async () => {
    const bytes = bytesOf(fixture);
    const { entry } = hashOf(bytes);
    bytes.writeUInt32LE(SYMBOLS_SIZE, entry);
    bytes.writeUInt32LE(4 * 24, entry + 8);
    expect((await read(bytes)).names).toEqual((await read(fixture)).names.slice(0, 3));
  });

  test.each([
    ['s390x', 22],
    ['Alpha', 0x9026],
  ])('a hash table with 64-bit entries on %s', async (_, machine) => {
    const bytes = bytesOf(fixture);
    const { table } = hashOf(bytes);
    bytes.writeUInt16LE(machine, 18);
    bytes.writeBigUInt64LE(BigInt(bytes.readUInt32LE(table + 4)), table + 8);
    bytes.writeBigUInt64LE(1n, table);
    expect((await read(bytes)).names).toEqual((await read(fixture)).names);
  });
});

test.each([0, 1])('the reserved index %i is no version, whatever claims it', async (index) => {
  const bytes = bytesOf('client.so');
  const elf = new ElfFile(memorySource(bytes));
  const [needs, indexes] = [elf.sectionOfType('verneed'), elf.sectionOfType('versym')];
  bytes.writeUInt16LE(index, needs.offset + bytes.readUInt32LE(needs.offset + 8) + 6);
  bytes.fill(Buffer.of(index, 0), indexes.offset, indexes.offset + indexes.size);
  expect(new Set((await read(bytes)).rows.map(({ version }) => version))).toEqual(new Set([null]));
});

test('.gnu_debugdata adds its functions to the dynamic symbols', async () => {
  const { row, notices } = await read('libbox-mini.so');
  expect(row('copy_plain')).toMatchObject({ binding: 'local', section: '.text', counted: 11 });
  expect(row('box_registry').defined).toBe(true);
  expect(notices).toMatchObject([
    { code: 'stripped', message: expect.stringMatching(/\.gnu_debugdata/) },
  ]);
});

test('firmware: no Thumb bit in an address, and .bss takes only memory', async () => {
  const { row, section } = await read('firmware.elf');
  expect(row('tick_handler')).toMatchObject({ address: '0x8000000', counted: 46 });
  expect(section('.bss')).toMatchObject({ fileBytes: 0, memoryBytes: 1024, writable: true });
  expect(section('.data')).toMatchObject({ fileBytes: 4, memoryBytes: 4 });
  expect(section('.symtab').memoryBytes).toBe(0);
});

describe('a PowerPC64 function is counted with its code, not its descriptor', () => {
  const expected = { address: '0x18', section: '.text', size: 124, counted: 124 };

  test('through relocations in an object', async () => {
    expect((await read('kinds-powerpc64.o')).row('report')).toMatchObject(expected);
  });

  test('through addresses in a linked file', async () => {
    const bytes = bytesOf('kinds-powerpc64.o');
    const { offset } = new ElfFile(memorySource(bytes)).sectionNamed('.opd');
    bytes.writeUInt16BE(2, 16);
    [0n, 20n, 144n].forEach((code, i) => bytes.writeBigUInt64BE(code, offset + 24 * i));
    expect((await read(bytes)).row('report')).toMatchObject(expected);
  });
});

test('a name that is not UTF-8 is shown escaped', async () => {
  const names = ['caf\xe9', 'a_long_name_with_\xff\xc3\xa9_in_it', '\xed\xa0\x80', '\xc0\x80'];
  const symbols = names.map((name) => ({
    name: Buffer.from(name, 'latin1'),
    ...{ section: 0, offset: 0, size: 1 },
  }));
  const sections = [{ name: Buffer.from('.t\xfext', 'latin1'), size: 1 }];
  const file = await read(elfObject({ sections, symbols }));
  expect(file.names).toEqual([
    'caf\\xe9',
    'a_long_name_with_\\xffé_in_it',
    '\\xed\\xa0\\x80',
    '\\xc0\\x80',
  ]);
  expect(file.rows[0].section).toBe('.t\\xfext');
});

describe("elfy's faults are made up for", () => {
  test('64-bit entsize and addralign', () => {
    const elf = new ElfFile(memorySource(bytesOf('shapes.elf')));
    expect(elf.sectionNamed('.symtab')).toMatchObject({ entrySize: 24, alignment: 8 });
  });

  test('addresses above 2^53 keep every bit', async () => {
    const { row, sections } = await read('kernel.elf');
    expect(sections.find(({ name }) => name === '.text').address).toBe(0xffffffff81000410n);
    expect(row('tick_handler')).toMatchObject({ address: '0xffffffff81000410', section: '.text' });
    expect(row('tick_handler').counted).toBe(row('tick_handler').size);
  });

  test('only the headers are read, not the whole file', () => {
    const bytes = bytesOf('shapes.elf');
    const source = memorySource(bytes);
    let total = 0;
    const counting = { ...source, read: (at, size) => ((total += size), source.read(at, size)) };
    const { sections } = new ElfFile(counting);
    const names = bytes.readUInt32LE(sectionHeader(bytes, '.shstrtab') + 32);
    expect(total).toBe(16 + 64 + 64 * sections.length + names);
  });

  test('70,000 sections', async () => {
    const sections = Array.from({ length: 70_000 }, (_, i) => ({ name: `.s${i}`, size: 8 }));
    const indexes = [0, 0xfefe, 0xfeff, 0xfff0, 0xfff1, 0xfffe, 69_999];
    const symbols = indexes.map((section) => ({ name: 'f', section, offset: 0, size: 8 }));
    const { rows } = await read(elfObject({ sections, symbols }));
    expect(rows).toMatchObject(indexes.map((index) => ({ section: `.s${index}`, counted: 8 })));
  });

  test.each([
    ['module.ko', 'ELF 64 x86-64 FreeBSD kernel module'],
    ['kinds-riscv64.o', 'ELF 64 RISC-V object'],
    ['kinds-loongarch64.o', 'ELF 64 LoongArch object'],
    ['firmware-bpf.o', 'ELF 64 BPF object'],
  ])('the OS ABI and machine of %s', async (fixture, description) => {
    expect((await read(fixture)).description).toBe(description);
  });
});

test('a machine that has no name is read all the same', async () => {
  const bytes = bytesOf('library.o');
  bytes.writeUInt16LE(0x7777, 18);
  const { description, names } = await read(bytes);
  expect(description).toBe('ELF 64 machine 30583 object');
  expect(names).toContain('open_box');
});
