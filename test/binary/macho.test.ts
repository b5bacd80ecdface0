import { expect, test } from 'vitest';
import { buildCli } from '../cli/harness';
import { bytesOf, loadCommand, read } from './helpers';

const SYMBOL_TABLE = 0x2;
const cli = await buildCli();

test.each(['kinds-macho.o', 'kinds-macho32.o'])('each kind of C symbol in %s', async (fixture) => {
  const { row } = await read(fixture);
  expect(row('_greeting')).toMatchObject({ size: 6, sizeInferred: true, kind: 'data' });
  expect(row('_tentative')).toMatchObject({ size: 40, sizeInferred: false, section: '*COM*' });
  expect(row('_fallback')).toMatchObject({ binding: 'weak', section: '__TEXT,__text' });
  expect(row('_optional')).toMatchObject({ binding: 'weak', defined: false });
  expect(row('_per_thread').kind).toBe('thread-local');
});

test('the leading underscore stays in the name, and is no part of the base', async () => {
  const { table, names } = await read('shapes.macho');
  const facts = (name) => table.record(names.indexOf(name), ['base', 'language']);
  expect(facts('_main')).toEqual({ base: 'main', language: null });
  expect(facts(names.find((name) => name.startsWith('__ZN'))).language).toBe('c++');
});

test("the header's symbol and the assembler's labels take no bytes from a function", async () => {
  expect((await read('shapes.macho')).row('__mh_execute_header').counted).toBe(0);
  expect((await read('shapes-macho.o')).row('ltmp0')).toMatchObject({ kind: 'label', counted: 0 });
});

test('a stripped function is not charged to its neighbour', async () => {
  const [whole, stripped] = [await read('libkinds.dylib'), await read('libkinds-stripped.dylib')];
  expect(stripped.row('_report').size).toBe(whole.row('_report').size);
  expect(stripped.section('__TEXT,__text').remainder).toBe(whole.row('_hidden_step').size);
  expect(stripped.notices).toMatchObject([
    { code: 'stripped', message: expect.stringMatching(/2 of its 3 functions/) },
  ]);
  expect(whole.notices).toEqual([]);
});

test('a C string is not charged with the nameless strings after it', async () => {
  const bytes = bytesOf('shapes-macho.o');
  const { row, section } = await read(bytes);
  expect([row('l_.str').size, section('__TEXT,__cstring').remainder]).toEqual([7, 0]);

  // A section's header has its file offset at byte 48. A NUL makes two strings of the first.
  bytes[bytes.readUInt32LE(bytes.indexOf('__cstring') + 48) + 2] = 0;
  const divided = await read(bytes);
  expect(divided.row('l_.str').size).toBe(3);
  expect(divided.row('l_.str.1').size).toBe(6);
  expect(divided.section('__TEXT,__cstring').remainder).toBe(4);
});

test('the export trie stands in for a missing symbol table', async () => {
  const bytes = bytesOf('libkinds.dylib');
  bytes.writeUInt32LE(0, loadCommand(bytes, SYMBOL_TABLE) + 12);
  const exported = ({ rows }) =>
    rows
      .filter(({ defined, binding }) => defined && binding !== 'local')
      .map(({ name, address, binding, section }) => `${name} ${address} ${binding} ${section}`)
      .sort();
  const expected = exported(await read('libkinds.dylib'));
  expect(expected).toHaveLength(7);
  expect(exported(await read(bytes))).toEqual(expected);
});

test('each kind of export, in a big-endian file', async () => {
  const { description, rows } = await read('exports-ppc.dylib');
  expect(description).toBe('Mach-O 32 ppc dynamic library');
  expect(rows).toMatchObject([
    { name: '_plain', address: '0x1180', binding: 'global', size: 16 },
    { name: '_weak', address: '0x1190', binding: 'weak' },
    { name: '_lazy', address: '0x11c0', kind: 'function' },
    { name: '_absolute', address: '0x2a', section: null },
    { name: '_other', defined: false },
  ]);
});

test('a universal file opens on arm64, and says that there is a choice', () => {
  const { stdout, stderr } = cli.run('sections', 'shapes.fat');
  expect(stdout).toContain('Mach-O 64 arm64 executable');
  expect(stderr).toMatch(/This is the arm64 slice\. --arch chooses among .*x86_64/);
});

test.each(['x86_64', 'x86-64', 'AMD64'])('--arch %s picks the slice', (arch) => {
  expect(cli.json('symbols', 'shapes.fat', '--arch', arch)).toEqual(
    cli.json('symbols', 'shapes.macho'),
  );
});

test.each([
  ['shapes.fat', /no ppc code: the file has (x86_64, arm64|arm64, x86_64)\n$/],
  ['shapes.macho', /no ppc code: the file has x86_64\n$/],
])('an architecture that %s lacks is refused', (fixture, message) => {
  const { status, stderr } = cli.run('symbols', fixture, '--arch', 'ppc');
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test('a universal archive with 64-bit offsets', async () => {
  const { row, architectures } = await read('libkinds-fat.a', { arch: 'i386' });
  expect([...architectures].sort()).toEqual(['i386', 'x86_64']);
  expect(row('_report').member).toBe('kinds-macho32.o');
});

test('a dSYM bundle opens like a file', async () => {
  const { description, row } = await read('shapes-stripped.macho.dSYM');
  expect(description).toBe('Mach-O 64 x86_64 debug file');
  expect(row('_main')).toEqual((await read('shapes.macho')).row('_main'));
});
