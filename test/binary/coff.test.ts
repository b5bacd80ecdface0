import { expect, test } from 'vitest';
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
