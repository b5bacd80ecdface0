import { cpSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openBinary } from '../../src/binary/open';
import { withLocalFiles } from '../../src/node/files';
import { buildCli } from '../cli/harness';
import { bytesOf, folderWith, loadCommand, pathOf, read, sectionHeader } from './helpers';
import { wasm } from './writers';

const cli = await buildCli();
const program = bytesOf('shapes-stripped.elf');
const debug = bytesOf('shapes-stripped.debug');
const idAt = (elf) => elf.readUInt32LE(sectionHeader(elf, '.note.gnu.build-id') + 24) + 16;
const id = program.toString('hex', idAt(program), idAt(program) + 20);
const byId = `.build-id/${id.slice(0, 2)}/${id.slice(2)}.debug`;
const sorted = ({ rows }) => rows.toSorted((a, b) => (a.name < b.name ? -1 : 1));

test('a stripped file shows what there is, and says why it is little and what to do', async () => {
  const { names, notices } = await read(program);
  expect(names).toContain('total_area');
  expect(notices).toMatchObject([
    {
      code: 'stripped',
      message: expect.stringMatching(/only the symbols that it exports.*pick its debug file/),
    },
  ]);
});

describe('ELF', () => {
  test.each([
    ['by its link', 'shapes-stripped.debug'],
    ['by its link, in .debug', '.debug/shapes-stripped.debug'],
    ['by build id', byId],
    ["by the program's name", 'program.debug'],
  ])('a debug file is found %s', async (_, name) => {
    const path = folderWith({ program, [name]: debug });
    const file = await read(path('program'));
    expect(file).toMatchObject({ debugFile: path(name), notices: [] });
    expect(sorted(file)).toEqual(sorted(await read('shapes.elf')));
  });

  test("by build id in the system's folder", async () => {
    const path = folderWith({ program, [`system/${byId}`]: debug });
    const debugFolders = { value: [path('system')] };
    const { debugFile } = await withLocalFiles((files) =>
      openBinary(Object.create(files, { debugFolders }), path('program')),
    );
    expect(debugFile).toBe(`${path('system')}/${byId}`);
  });

  test('beside the target of a symbolic link', async () => {
    const path = folderWith({ 'real/program': program, 'real/shapes-stripped.debug': debug });
    symlinkSync(path('real/program'), path('link'));
    expect((await read(path('link'))).debugFile).toMatch(/real.shapes-stripped\.debug$/);
  });

  test('a file is not taken for its own debug file', () => {
    const path = folderWith({ 'shapes-stripped.debug': program });
    const { stderr } = cli.run('symbols', `${path('.')}/./shapes-stripped.debug`);
    expect(stderr).not.toContain('does not match');
    expect(stderr).toContain('This file is stripped');
  });

  test('one of another build is left alone, with a notice', async () => {
    const other = Buffer.from(debug);
    other[idAt(other)] ^= 1;
    const path = folderWith({ program, 'shapes-stripped.debug': other });
    expect(await read(path('program'))).toMatchObject({
      debugFile: null,
      notices: [
        { code: 'debug-file', message: expect.stringMatching(/does not match: its build id/) },
        { code: 'stripped' },
      ],
    });
  });

  test("without a build id, the link's checksum decides", async () => {
    expect((await read('libbox-linked.so')).names).toContain('copy_plain');
    const path = folderWith({
      'lib.so': bytesOf('libbox-linked.so'),
      'libbox-linked.debug': Buffer.concat([bytesOf('libbox-linked.debug'), Buffer.of(0)]),
    });
    const { names, notices } = await read(path('lib.so'));
    expect(names).not.toContain('copy_plain');
    expect(notices[0].message).toContain('its checksum');
  });
});

describe('Mach-O', () => {
  const stripped = bytesOf('shapes-stripped.macho');

  test.each([
    ['program', 'program.dSYM'],
    ['Shapes.app/Contents/MacOS/Shapes', 'Shapes.app.dSYM'],
  ])('%s finds %s', async (name, bundle) => {
    const path = folderWith({ [name]: stripped });
    cpSync(pathOf('shapes-stripped.macho.dSYM'), path(bundle), { recursive: true });
    const file = await read(path(name));
    const functions = (of) => sorted(of).filter(({ section }) => section === '__TEXT,__text');
    expect(file.notices).toEqual([]);
    expect(functions(file)).toEqual(functions(await read('shapes.macho')));
  });

  test('a dSYM with another UUID is left alone', async () => {
    const other = Buffer.from(stripped);
    other[loadCommand(other, 0x1b) + 8] ^= 1;
    const path = folderWith({ program: other });
    cpSync(pathOf('shapes-stripped.macho.dSYM'), path('program.dSYM'), { recursive: true });
    const { debugFile, notices } = await read(path('program'));
    expect(debugFile).toBeNull();
    expect(notices[0].message).toContain('does not match: its UUID');
  });
});

test('a wasm module finds the file that it names, and only beside itself', async () => {
  const link = wasm.module(wasm.section(0, 'external_debug_info', '../up/full.wasm')).subarray(8);
  const path = folderWith({
    'small.wasm': Buffer.concat([bytesOf('shapes-stripped.wasm'), link]),
    'full.wasm': bytesOf('shapes.wasm'),
  });
  expect(await read(path('small.wasm'))).toMatchObject({
    debugFile: path('full.wasm'),
    notices: [],
  });
});

describe('--debug-file', () => {
  test.each([
    ['shapes-stripped.elf', 'shapes.elf'],
    ['libbox-stripped.so', 'libbox-linked.debug'],
    ['shapes-stripped.macho', 'shapes-stripped.macho.dSYM'],
    ['shapes-stripped.macho', 'shapes.fat'],
    ['shapes-stripped.wasm', 'shapes.wasm'],
  ])('gives %s the local names in %s', (fixture, debugFile) => {
    const alone = folderWith({ alone: bytesOf(fixture) })('alone');
    const query = ['symbols', alone, '--where', 'binding:local kind:function -func['];
    expect(cli.json(...query)).toEqual([]);
    expect(cli.json(...query, '--debug-file', debugFile).length).toBeGreaterThan(0);
  });

  test.each([
    ['shapes-stripped.elf', 'libbox.so', 'does not match: its checksum'],
    ['shapes-stripped.elf', 'firmware.elf', 'does not match: it is for ARM, not x86-64'],
    ['shapes-stripped.elf', 'shapes.wasm', 'does not match: it is not an ELF file'],
    ['shapes-stripped.elf', 'shapes-stripped.elf', 'does not match: it is stripped too'],
    ['shapes-stripped.elf', 'absent', 'cannot be read: no such file'],
    ['libbox-stripped.so', 'client.so', 'does not match: its sections differ'],
    ['shapes-stripped.macho', 'libkinds.dylib', 'does not match: its UUID'],
    ['shapes-stripped.wasm', 'side.wasm', 'does not match: its code differs'],
    ['host.exe', 'shapes.elf', 'does not match: it is not a PDB file'],
    ['libshapes.a', 'shapes.elf', 'does not apply'],
  ])('for %s refuses %s', (fixture, debugFile, cause) => {
    const { status, stdout, stderr } = cli.run('symbols', fixture, '--debug-file', debugFile);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(`${fixture}: the debug file ${debugFile} ${cause}`);
  });
});
