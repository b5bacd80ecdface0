import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { imageBesidePdb, readPdbContributions } from '../../../src/binary/pdb';
import { pairUp } from '../../../src/binary/pdb/pairing';
import { SymbolFlag } from '../../../src/binary/model';
import { withLocalFiles } from '../../../src/node/files';
import { folderWith, read } from '../helpers';
import { DBI, FOLDER, INFO, TYPES, addRecords, fixture, moduleNamed } from './rewrite';
import { optionalStreams, pdbOf, record, streamsOf, u16, u32 } from './rewrite';

const APP = 'C:\\build\\app.obj';
const [DLL, PDB] = [fixture('app-x64.dll'), fixture('app-x64.pdb')];
const open = (name) => read(`${FOLDER}/${name}`);
const starting = ({ rows }, text) => rows.find(({ name }) => name.startsWith(text));
const sourceOf = (file, text) => file.table.sourceOf(file.rows.indexOf(starting(file, text)));
const beside = (pdb, options) =>
  read(folderWith({ 'app-x64.dll': DLL, 'app-x64.pdb': pdb })('app-x64.dll'), options);

function changed(change) {
  const streams = streamsOf(PDB);
  change(streams);
  return beside(pdbOf(streams));
}

describe.each([
  ['x86', '_', 4],
  ['x64', '', 8],
  ['arm64', '', 8],
])('a program for %s', (machine, underscore, pointer) => {
  const file = open(`app-${machine}.dll`);

  test('has one row for a function, under its mangled name if it has one', async () => {
    const { rows, row, notices, debugFile } = await file;
    expect(rows.filter(({ name }) => name.includes('area'))).toMatchObject([
      { name: expect.stringMatching(/^\?area@Shape/), sizeInferred: false, binding: 'global' },
    ]);
    expect(rows.filter(({ name }) => name.includes('checksum'))).toHaveLength(1);
    expect(row('weigh')).toMatchObject({ kind: 'function', binding: 'local', sizeInferred: false });
    expect(row('host_log').defined).toBe(false);
    expect(notices).toEqual([]);
    expect(debugFile).toMatch(new RegExp(`app-${machine}\\.pdb$`));
  });

  test.each([
    ['?corners', 60, 'data'],
    ['?origin', 12, 'data'],
    ['?unit', 2, 'data'],
    ['?current', pointer, 'data'],
    ['?visits', 8, 'thread-local'],
    ['weights', 100, 'data'],
    ["`geometry::`anonymous namespace'::Counter::next'::calls", 12, 'data'],
  ])('gives %s the size of its type', async (name, size, kind) => {
    expect(starting(await file, name)).toMatchObject({ size, kind, sizeInferred: false });
  });

  test('infers the size of a mere public from its contribution', async () => {
    expect(starting(await file, '??_C@_09')).toMatchObject({ size: 10, sizeInferred: true });
    expect((await file).row(`${underscore}bare_table`)).toMatchObject({ size: 40 });
  });

  test('counts folded functions once, and gives each its own line', async () => {
    const opened = await file;
    const names = ['?twice@Left', '?twice@Right', 'geometry::doubled'];
    const rows = names.map((name) => starting(opened, name));
    expect(new Set(rows.map(({ address }) => address)).size).toBe(1);
    expect(rows.map(({ counted }) => counted)).toEqual([rows[0].size, 0, 0]);
    expect(await Promise.all(names.map((name) => sourceOf(opened, name)))).toEqual(
      [33, 36, 39].map((line) => ({ found: true, file: 'C:\\build\\app.cpp', line })),
    );
  });

  test('guesses the file of a variable, and says why code has none', async () => {
    const guess = { file: 'C:\\build\\util.c', line: null, inferred: true };
    expect(await sourceOf(await file, 'weights')).toMatchObject(guess);
    expect(await sourceOf(await file, `${underscore}bare_entry`)).toMatchObject({
      reason: 'not-covered',
      note: expect.stringContaining('/Zi'),
    });
  });
});

test('contributions name the archive and the object', async () => {
  const { table } = await open('app-x64.dll');
  const { symbols } = table.binary;
  const list = await withLocalFiles((files) => readPdbContributions(table.binary, files));
  const inputOf = (name) => {
    const row = [...table.all()].find((one) => table.value('name', one) === name);
    const at = symbols.offset[row];
    return list.find(
      (one) =>
        one.section === symbols.section[row] && one.offset <= at && at < one.offset + one.size,
    );
  };
  expect(inputOf('weigh')).toMatchObject({ library: 'C:\\build\\util.lib', object: 'util.obj' });
  expect(inputOf('run')).toMatchObject({ library: '', object: APP });
});

test("Rust's readable names have their crate, and are marked as Rust's", async () => {
  const { table, names, symbols } = await open('lexer.dll');
  const own = names.flatMap((name, row) => (name.includes('::') ? row : []));
  expect(own.map((row) => table.value('crate', row))).toEqual(['lexer', 'lexer', 'lexer']);
  expect(own.every((row) => symbols.flags[row] & SymbolFlag.Rust)).toBe(true);
});

test('a PDB with only publics says what is missing', async () => {
  const { row, notices, table } = await open('publics.dll');
  expect(row('checksum')).toMatchObject({ size: 71, kind: 'function' });
  expect(row('weigh')).toBeUndefined();
  expect(notices).toMatchObject([{ code: 'pdb', message: expect.stringMatching(/only public/) }]);
  await table.loadSource();
  expect(table.sourceWarning).toMatch(/The PDB has no lines/);
});

test('a PDB alone has the same symbols, in sections that have no bytes in the file', async () => {
  const [alone, whole] = [await read(PDB), await open('app-x64.dll')];
  const facts = ({ rows }) => rows.flatMap((row) => (row.defined ? [[row.name, row.size]] : []));
  expect(facts(alone)).toEqual(facts(whole));
  expect(alone.row('run').address).toBe('0x1030');
  expect(alone.sections.every(({ fileBytes }) => fileBytes === 0)).toBe(true);
  expect(alone.notices).toMatchObject([{ message: expect.stringMatching(/not beside it/) }]);
  expect(await sourceOf(alone, 'mix')).toMatchObject({ line: 13 });
});

test('a PDB opens the image that is beside it', async () => {
  const { path, fileSize, images, rows } = await open('app-x64.pdb');
  expect([path, fileSize]).toEqual([join(FOLDER, 'app-x64.dll'), DLL.length]);
  expect(images).toMatchObject([{ path, format: 'coff' }]);
  expect(rows).toEqual((await open('app-x64.dll')).rows);
});

describe('the search', () => {
  test.each([
    ['renamed.dll', 'app-x64.pdb'],
    ['renamed.dll', 'renamed.pdb'],
    ['renamed.dll', 'renamed.dll.pdb'],
  ])('leads from %s to %s and back', async (image, pdb) => {
    const path = folderWith({ [image]: DLL, [pdb]: PDB, 'other.dll': fixture('publics.dll') });
    expect((await read(path(image))).debugFile).toBe(path(pdb));
    expect(await withLocalFiles((files) => imageBesidePdb(files, path(pdb)))).toBe(path(image));
  });

  test("does not lead from a PDB to another build's image", async () => {
    const path = folderWith({ 'app.dll': fixture('publics.dll'), 'app.pdb': PDB });
    expect(await withLocalFiles((files) => imageBesidePdb(files, path('app.pdb')))).toBeUndefined();
  });

  const recording = (path) => {
    const copy = Buffer.from(DLL);
    copy.write(`${path}\0`, copy.indexOf('C:\\build\\app-x64.pdb'));
    return copy;
  };

  test('follows the recorded path, as far as the rule for inner paths lets it', async () => {
    const path = folderWith({ 'bin/a.dll': recording('..\\sym\\b.pdb'), 'sym/b.pdb': PDB });
    expect((await read(path('bin/a.dll'))).debugFile).toBe(path('sym/b.pdb'));
    const confined = await read(path('bin/a.dll'), { confineTo: [] });
    expect(confined.debugFile).toBeNull();
    expect(confined.notices[0].message).toMatch(/outside the file's folder/);
  });

  test('takes a picked PDB, and refuses that of another build', async () => {
    const path = folderWith({ 'a.dll': DLL, right: PDB, wrong: fixture('publics.pdb') });
    expect((await read(path('a.dll'), { debugFile: path('right') })).row('weigh')).toBeDefined();
    await expect(read(path('a.dll'), { debugFile: path('wrong') })).rejects.toThrow(/its GUID is/);
  });

  test("goes by the linker's age", async () => {
    const older = await changed((streams) => streams[DBI].writeUInt32LE(2, 8));
    expect(older.notices[0].message).toMatch(/does not match: its age is 2, not 1/);
    expect(older.row('weigh')).toBeUndefined();
    expect((await changed((streams) => streams[INFO].writeUInt32LE(2, 8))).notices).toEqual([]);
  });
});

describe('what is named for what it is', () => {
  test('a portable PDB, and an image that names one', async () => {
    await expect(read(Buffer.from('BSJB\x01\0\x01\0'))).rejects.toThrow(/a portable PDB/);
    const image = Buffer.from(DLL);
    image.writeUInt16LE(0x504d, image.indexOf(u32(image.indexOf('RSDS'))) - 14);
    expect((await read(image)).notices[0].message).toMatch(/is a portable PDB/);
  });

  test('a PDB of /DEBUG:FASTLINK', async () => {
    const file = await changed(
      (all) => (all[INFO] = Buffer.concat([all[INFO], Buffer.from('MINI')])),
    );
    expect(file.notices[0].message).toMatch(/linked with \/DEBUG:FASTLINK/);
  });

  test("a compiler's PDB", async () => {
    await expect(read(pdbOf(streamsOf(PDB).slice(0, 3)))).rejects.toThrow(/a compiler's PDB/);
  });
});

describe("what only Microsoft's linker writes", () => {
  // In .text, `run` is at 48 and `mix` at 656. Nothing is from 21 to 32.
  test.each([
    ['separated code', record(0x1132, u32(0, 0, 6, 0, 24, 48), u16(1, 1)), 'run.cold'],
    ['that of a block', record(0x1132, u32(0, 0, 6, 0, 24, 660), u16(1, 1)), 'mix.cold'],
    ['a trampoline', record(0x112c, u16(0, 6), u32(24, 656), u16(1, 1)), 'mix.thunk'],
    ['a thunk', record(0x1102, u32(0, 0, 0, 24), u16(1, 6), '\0jump\0'), 'jump'],
  ])('%s', async (_, added, name) => {
    const { row } = await changed((streams) => addRecords(streams, 'util.obj', added));
    const facts = { address: '0x180001018', counted: 6, sizeInferred: false, kind: 'function' };
    expect(row(name)).toMatchObject(facts);
  });

  test('a thread-local whose offset counts from a .tls inside .rdata', async () => {
    const group = record(0x1137, u32(16, 0, 120), u16(2), '.tls$\0');
    const variable = record(0x1112, u32(0x74, 4), u16(2), 'epoch\0');
    const { row } = await changed((streams) => addRecords(streams, APP, variable, group));
    expect(row('epoch')).toMatchObject({ address: '0x18000207c', size: 4, kind: 'thread-local' });
  });

  test('a procedure that is also described as data', async () => {
    const data = record(0x110d, u32(0x20, 656), u16(1), 'mix\0');
    const { all } = await changed((streams) => addRecords(streams, 'util.obj', data));
    expect(all('mix')).toMatchObject([{ kind: 'function', size: 18 }]);
  });

  test('a public of data among the code', async () => {
    const added = record(0x110e, u32(0, 24), u16(1), '?table@@3PAHA\0');
    const { row } = await changed((streams) => addRecords(streams, 'util.obj', added));
    expect(row('?table@@3PAHA').kind).toBe('data');
  });

  test('a map of rearranged addresses', async () => {
    const { row, notices } = await changed((streams) => {
      const list = optionalStreams(streams);
      list.writeUInt16LE(list.readUInt16LE(10), 20);
      list.writeUInt16LE(streams.push(u32(0x1000, 0, 0x1290, 0x1010, 0x2000, 0x2000)) - 1, 8);
    });
    expect(row('mix')).toMatchObject({ address: '0x180001010', sizeInferred: true });
    expect(row('checksum')).toBeUndefined();
    expect(notices[0].message).toMatch(/rearranged after linking/);
  });

  test('a dead record, which no hash table lists', async () => {
    const { names } = await changed((streams) => {
      const at = streams[DBI].readUInt16LE(20);
      streams[at] = Buffer.concat([streams[at], record(0x110e, u32(2, 24), u16(1), 'dead\0')]);
    });
    expect(names).toEqual((await open('app-x64.dll')).names);
  });
});

describe('damage costs only what the damaged part would add', () => {
  test('all of it', async () => {
    const { rows, notices } = await beside(PDB.subarray(0, 5000));
    expect(rows).toEqual((await read(DLL)).rows);
    expect(notices[0].message).toMatch(/cannot be read: cut short/);
  });

  test("a module's symbols", async () => {
    const file = await changed((all) => all[moduleNamed(all, 'util.obj').stream].fill(0xff, 4, 8));
    expect(file.row('weigh')).toBeUndefined();
    expect(file.row('checksum').size).toBe(71);
    expect(file.row('geometry::doubled').size).toBe(16);
    expect(file.notices).toMatchObject([{ code: 'damaged', incomplete: true }]);
    expect(file.notices[0].message).toMatch(/app-x64\.pdb is damaged.*util\.obj/);
  });

  test('the types', async () => {
    const file = await changed((all) => (all[TYPES] = all[TYPES].subarray(0, 60)));
    expect(file.row('weights')).toMatchObject({ size: 100, sizeInferred: true });
    expect(file.row('weigh').sizeInferred).toBe(false);
  });

  test('the publics', async () => {
    const file = await changed((all) => all[all[DBI].readUInt16LE(16)].fill(0xff));
    expect(file.row('geometry::Shape::area')).toMatchObject({ size: 21, binding: 'global' });
  });

  test("a module's lines", async () => {
    const file = await changed((all) => {
      const { at, stream } = moduleNamed(all, 'util.obj');
      all[stream].fill(0xff, all[DBI].readUInt32LE(at + 36) + 4);
    });
    expect(file.notices).toEqual([]);
    expect(await sourceOf(file, 'mix')).toMatchObject({ found: false, reason: 'damaged' });
    expect(await sourceOf(file, 'run')).toMatchObject({ line: 59 });
  });
});

describe('folded functions find their publics', () => {
  const pairs = (publics, names) =>
    pairUp(
      publics,
      names.map((name) => ({ name, isExternal: !name.includes('static') })),
    );
  const sure = (mangled) => ({ mangled, isSure: true });

  test.each([
    [
      ['?get@A@@QEAAHXZ', '?get@@YAHXZ', '?get@AB@@QEAAHXZ'],
      ['get', 'AB::get', 'A::get'],
      [1, 2, 0],
    ],
    [
      ['??1B@@QEAA@XZ', '??1?$A@H@@QEAA@XZ'],
      ['A<int>::~A<int>', 'B::~B'],
      [1, 0],
    ],
    [
      ['_two@4', '_one'],
      ['one', 'two'],
      [1, 0],
    ],
    [
      ['_ZN1a3two17h0123456789abcdefE', '_RNvCs12x_1a3one'],
      ['a::one', 'a::two'],
      [1, 0],
    ],
  ])('%j', (publics, names, expected) => {
    expect(pairs(publics, names)).toEqual(expected.map(sure));
  });

  test('a static function takes no stranger, and overloads are unsure', () => {
    expect(pairs(['other'], ['static_one'])[0]).toBeUndefined();
    const overloads = pairs(['?f@@YAXH@Z', '?f@@YAXI@Z'], ['f', 'f']);
    expect(overloads).toEqual([0, 1].map((mangled) => ({ mangled, isSure: false })));
  });
});
