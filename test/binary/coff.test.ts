import { expect, test } from 'vitest';
import { readExportTable } from '../../src/binary/coff/exports';
import { CoffFile } from '../../src/binary/coff/headers';
import { ImageMemory } from '../../src/binary/coff/memory';
import { memorySource } from '../../src/binary/io/source';
import { bytesOf, read } from './helpers';

test('each kind of C symbol in an object', async () => {
  const { row, names } = await read('kinds-x86.obj');
  expect(row('_zeros')).toMatchObject({ binding: 'local', size: 100, sizeInferred: true });
  expect(row('_tentative')).toMatchObject({ section: '*COM*', counted: 40 });
  expect(row('_per_thread').kind).toBe('thread-local');
  expect(row('_fallback')).toMatchObject({ binding: 'weak', section: '.text', counted: 16 });
  expect(row('_optional')).toMatchObject({ binding: 'weak', defined: false });
  expect(names).not.toContain('.text');
});

test('a big object', async () => {
  const { description, row, section } = await read('firmware-big.obj');
  expect(description).toBe('COFF x86-64 big object');
  expect(row('frame')).toMatchObject({ section: '.bss', counted: 1024 });
  expect(section('.bss')).toMatchObject({ fileBytes: 0, memoryBytes: 1024 });
});

test.each([
  ['plugin.lib', ['__imp_plugin_run', 'plugin_run']],
  ['plugin-arm64ec.lib', ['__imp_plugin_run', 'plugin_run', '__imp_aux_plugin_run', '#plugin_run']],
])('the import library %s has the symbols that a linker makes', async (fixture, expected) => {
  const { names } = await read(fixture);
  expect(names.filter((name) => name.endsWith('_run'))).toEqual(expected);
  expect(names.filter((name) => name.endsWith('_version'))).toEqual(['__imp_plugin_version']);
});

test.each([
  ['plugin-x86_64.dll', 25],
  ['plugin-aarch64.dll', 36],
])('an export of %s has the size in the exception table, or none', async (fixture, size) => {
  const { row, notices } = await read(fixture);
  expect(row('plugin_run')).toMatchObject({ size, sizeInferred: false, address: '0x180001000' });
  expect(row('plugin_leaf')).toMatchObject({ size: null, counted: 0, defined: true });
  expect(row('plugin_version')).toMatchObject({ size: null, kind: 'data' });
  expect(row('#9').kind).toBe('function');
  expect(row('plugin_sleep').defined).toBe(false);
  expect(notices).toMatchObject([
    { code: 'pdb', message: expect.stringMatching(/in a PDB file, plugin\.pdb,/) },
  ]);
});

test('a program with COFF symbols, and imports by name, by ordinal and delayed', async () => {
  const { rows, row, notices } = await read('host.exe');
  const imports = rows.filter(({ defined }) => !defined).map(({ name }) => name);
  expect(imports).toEqual(['plugin_run', 'plugin.dll#9', 'later']);
  // The linker's thunks follow it, and have no symbols.
  expect(row('twice')).toMatchObject({ binding: 'local', size: 45, sizeInferred: false });
  expect(notices).toEqual([]);
});

/** host.exe, with the name and the section number of one symbol changed. */
function hostWith(name, newName, section) {
  const bytes = bytesOf('host.exe');
  const at = bytes.indexOf(name.padEnd(8, '\0'));
  bytes.write(newName, at);
  bytes.writeUInt32LE(0, at + 8);
  bytes.writeInt16LE(section, at + 12);
  return read(bytes);
}

test('a local symbol whose section the linker discarded is no row', async () => {
  const { names } = await hostWith('twice', 'twice', 0);
  expect(names).toContain('start');
  expect(names).not.toContain('twice');
});

test('an import is not merged with an absolute symbol of its name at address 0', async () => {
  const { all } = await hostWith('start', 'later', -1);
  expect(all('later').map(({ defined }) => defined)).toEqual([true, false]);
});

test('an export that lies in no section is defined, unlike a forwarded one', async () => {
  const bytes = bytesOf('plugin-x86_64.dll');
  const { offset } = new CoffFile(memorySource(bytes)).sections.find(
    ({ name }) => name === '.rdata',
  );
  const inExportTable = bytes.indexOf(Buffer.of(0, 0x10, 0, 0), bytes.indexOf('.dll', offset));
  bytes.writeUInt32LE(0x40, inExportTable);
  const { row } = await read(bytes);
  expect(row('plugin_run')).toMatchObject({ defined: true, address: '0x180000040', section: null });
});

test('the exports before a damaged name stay defined', async () => {
  const bytes = bytesOf('plugin-x86_64.dll');
  const memory = new ImageMemory(new CoffFile(memorySource(bytes)));
  const { names, nameCount } = readExportTable(memory);
  const { offset, start } = memory.sections.find(names);
  bytes.writeUInt32LE(0x7fff0000, offset + names - start + 4 * (nameCount - 1));
  const { row, notices } = await read(bytes);
  expect(notices[0].message).toContain('the export table points outside the sections');
  expect(row('plugin_run')).toMatchObject({ defined: true, address: '0x180001000', size: 25 });
});

/** A 32-bit image whose sections all show the same `contents`, at which its import table starts. */
function imageOfCopies(count, contents) {
  const tableAt = 88 + 224;
  const headers = Buffer.alloc(tableAt + 40 * count);
  headers.write('MZ');
  headers.writeUInt32LE(64, 60);
  headers.write('PE', 64);
  headers.writeUInt16LE(0x14c, 68);
  headers.writeUInt16LE(count, 70);
  headers.writeUInt16LE(224, 84);
  headers.writeUInt16LE(0x10b, 88);
  headers.writeUInt32LE(16, 88 + 92);
  headers.writeUInt32LE(contents.length, 88 + 104);
  for (let i = 0; i < count; i++) {
    const fields = [contents.length, (i + 1) * contents.length, contents.length, headers.length];
    fields.forEach((field, k) => headers.writeUInt32LE(field, tableAt + 40 * i + 8 + 4 * k));
  }
  return Buffer.concat([headers, contents]);
}

test('sections that repeat the same bytes cannot make an endless list of DLLs', async () => {
  const descriptor = Buffer.alloc(20);
  const size = 4000 * descriptor.length;
  descriptor.writeUInt32LE(size, 12);
  await expect(read(imageOfCopies(5000, Buffer.alloc(size, descriptor)))).rejects.toThrow(
    'the lists in the import table overlap',
  );
});

const [EXTERNAL, WEAK_EXTERNAL] = [2, 105];

/** An object with 64 bytes of code. A symbol's `auxiliary` is the first two fields of that record. */
function objectWith(symbols, { machine = 0x8664, optionalBytes = 0 } = {}) {
  const records = symbols.flatMap(({ name, section, value = 0, storage = EXTERNAL, auxiliary }) => {
    const [record, extra] = [Buffer.alloc(18), Buffer.alloc(18)];
    record.write(name);
    record.writeUInt32LE(value, 8);
    record.set([section, 0, 0x20, 0, storage, auxiliary ? 1 : 0], 12);
    auxiliary?.forEach((field, i) => extra.writeUInt32LE(field, 4 * i));
    return auxiliary ? [record, extra] : [record];
  });
  const sectionAt = 20 + optionalBytes;
  const start = Buffer.alloc(sectionAt + 40 + 64);
  start.writeUInt16LE(machine, 0);
  start.writeUInt16LE(1, 2);
  start.writeUInt32LE(start.length, 8);
  start.writeUInt32LE(records.length, 12);
  start.writeUInt16LE(optionalBytes, 16);
  start.write('.text', sectionAt);
  start.writeUInt32LE(64, sectionAt + 16);
  start.writeUInt32LE(sectionAt + 40, sectionAt + 20);
  start.writeUInt32LE(0x60000020, sectionAt + 36);
  return read(Buffer.concat([start, ...records, Buffer.of(4, 0, 0, 0)]));
}

test.each([EXTERNAL, WEAK_EXTERNAL])('a weak external of storage class %i', async (storage) => {
  const { row } = await objectWith([
    { name: 'body', section: 1, value: 16 },
    { name: 'alias', section: 0, storage, auxiliary: [0, 3] },
    { name: 'plain', section: 0, auxiliary: [0, 0] },
  ]);
  expect(row('alias')).toMatchObject({ binding: 'weak', address: '0x10' });
  expect(row('plain')).toMatchObject({ binding: 'global', defined: false });
});

test("a function's auxiliary record may state its size", async () => {
  const { rows } = await objectWith([
    { name: 'stated', section: 1, auxiliary: [0, 11] },
    { name: 'unstated', section: 1, value: 16, auxiliary: [0, 0] },
  ]);
  expect(rows).toMatchObject([
    { size: 11, sizeInferred: false },
    { size: 48, sizeInferred: true },
  ]);
});

test('a symbol with no name is no row', async () => {
  const { names } = await objectWith(['', 'f'].map((name) => ({ name, section: 1 })));
  expect(names).toEqual(['f']);
});

test.each([
  ['COFF PowerPC object', { machine: 0x1f0 }],
  ['COFF SuperH object', { machine: 0x1a6 }],
  ['COFF x86-64 object', { optionalBytes: 240 }],
])('a %s with %o', async (description, options) => {
  const file = await objectWith([{ name: 'f', section: 1 }], options);
  expect(file).toMatchObject({ description, rows: [{ name: 'f', size: 64 }] });
});
