import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { buildCli } from '../cli/harness';
import { bytesOf, folderWith, loadCommand, pathOf, read, sectionHeader } from './helpers';
import { archive, elfObject, wasm } from './writers';

const cli = await buildCli();
const bytes = (text) => Buffer.from(text, 'latin1');
const head = (fixture, length) => bytesOf(fixture).subarray(0, length);

/** A fixture with a little-endian number written over it. */
function patched(fixture, offsetIn, value, length = 4) {
  const file = bytesOf(fixture);
  file.writeUIntLE(value, typeof offsetIn === 'number' ? offsetIn : offsetIn(file), length);
  return file;
}
const field = (section, offset) => (elf) => sectionHeader(elf, section) + offset;
const contents = (section, offset) => (elf) => elf.readUInt32LE(field(section, 24)(elf)) + offset;
const command = (id, offset) => (macho) => loadCommand(macho, id) + offset;
const peHeader = (offset) => (pe) => pe.readUInt32LE(60) + offset;

function expectRefusal(path, cause) {
  const args = ['--max-old-space-size=512', cli.script, 'symbols', path];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^symscope: [^\n]*\n$/);
  expect(stderr).toContain(`${path}: `);
  expect(stderr).toMatch(cause);
}

describe('one line names the file and the cause', () => {
  test.each([
    ['an empty file', ''],
    ['a text file', 'int main() {}\n'],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 1\n'],
    ['a linker script', '/* Use the shared library. */\nGROUP ( libc.so.6 libc_nonshared.a )\n'],
    ['a script', '#!/bin/sh\n'],
    ['a text-based library stub', '--- !tapi-tbd\n'],
    ['WebAssembly text', '(module)\n'],
    ['a hex firmware image', ':020000040800F2\n'],
    ['LLVM bitcode', bytes('BC\xc0\xde\x35\x14\0\0')],
    [
      "GCC's LTO bytecode",
      elfObject({
        sections: [{ name: '.gnu.lto_.opts', size: 1 }],
        symbols: [{ name: '__gnu_lto_slim', section: 0, offset: 0, size: 1 }],
      }),
    ],
    ['a Java class file', bytes('\xca\xfe\xba\xbe\0\0\0\x41\0\x1d')],
    ["the PDB's header should end", bytes('Microsoft C/C++ MSF 7.00\r\n\x1aDS\0')],
    ['an LZ4-compressed file', bytes('\x04\x22\x4d\x18\x64')],
    ['cut short: the xz data ends in the middle of a stream', bytes('\xfd7zXZ\0\0')],
    ['it starts with the bytes 01020300', bytes('\x01\x02\x03\0')],
    ['still being written', Buffer.alloc(4096)],
    ['a core dump', patched('shapes.elf', 16, 4, 2)],
    ['a Mach-O file set', patched('shapes.macho', 12, 12)],
    ['a DOS or 16-bit Windows program', patched('host.exe', peHeader(0), 0)],
    ['link-time code generation', bytes('\0\0\xff\xff\x01\0'.padEnd(64, '\0'))],
    ['WebAssembly version 2', patched('shapes.wasm', 4, 2)],

    ['cut short: it ends inside its magic number', head('shapes.elf', 3)],
    ['the ELF header should end at byte 64, but there are only 40', head('shapes.elf', 40)],
    ['cut short or damaged: the section header table', head('libbox.so', 700)],
    ['cut short or damaged: the section header table', head('firmware.elf', -1)],
    ['cut short or damaged: the section header table', head('static-pie.elf', -1)],
    ['cut short or damaged: a segment', head('libbox-no-sections.so', 700)],
    ['cut short or damaged: the load commands', head('shapes.macho', 100)],
    ['cut short or damaged: segment', head('shapes.macho', 5000)],
    ['cut short or damaged: the arm64 slice', head('shapes.fat', 40_000)],
    ['cut short or damaged: the CODE section', head('shapes.wasm', 1000)],
    ['cut short or damaged: the last member', head('libshapes.a', 5000)],
    ['cut short or damaged: the section table', head('shapes.obj', 200)],
    ['cut short or damaged: section .text', head('plugin-x86_64.dll', 1030)],

    ['ELF class 7 is unknown', patched('shapes.elf', 4, 7, 1)],
    ['the section header table should end', patched('library.o', 40, 2 ** 47, 6)],
    ['has entries of 1 bytes', patched('library.o', 58, 1, 2)],
    ['section .symtab should end', patched('library.o', field('.symtab', 32), 2 ** 47, 6)],
    ['links to section 999', patched('library.o', field('.symtab', 40), 999)],
    ['count in the load commands is out of range', patched('shapes.macho', 16, 2 ** 32 - 1)],
    ['a load command has a size of 0', patched('shapes.macho', 36, 0)],
    ['the symbol table should end', patched('kinds-macho.o', command(2, 12), 2 ** 32 - 1)],
    ['the symbol table should end', patched('shapes.obj', 12, 2 ** 32 - 1)],
    ['optional header has the unknown magic 0x107', patched('host.exe', peHeader(24), 0x107, 2)],
    ['runs past its end', wasm.module(wasm.section(10, 0xff, 0xff, 0xff, 0xff, 0x0f))],
    ['no member header at byte 8', bytes('!<arch>\n'.padEnd(80, 'x'))],
  ])('%s', (cause, input) => expectRefusal(folderWith({ input })('input'), cause));

  test('a folder', () => expectRefusal(folderWith()('.'), 'a folder, not a file'));

  test('no such file', () => expectRefusal(folderWith()('absent'), 'no such file'));

  test.skipIf(process.platform === 'win32')('a pipe, which is not waited on', () => {
    const path = folderWith()('pipe');
    spawnSync('mkfifo', [path]);
    expectRefusal(path, 'a pipe, not a regular file');
  });
});

describe('when one table is damaged, the rest is shown with a warning', () => {
  const FAR = 2 ** 31;
  const members = [
    ['bad.o/', head('library.o', 100)],
    ['good.o/', bytesOf('library.o')],
  ];

  test.each([
    ['section .symtab', patched('libbox.so', field('.symtab', 24), FAR), 'open_box'],
    ['section .dynstr', patched('libbox.so', field('.dynstr', 24), FAR), 'copy_plain'],
    ['.symtab is compressed', patched('libbox.so', field('.symtab', 8), 0x800), 'open_box'],
    ['.strtab is compressed', patched('libbox.so', field('.strtab', 8), 0x800), 'open_box'],
    ['.gnu.version_d', patched('libbox.so', contents('.gnu.version_d', 16), FAR), 'open_box'],
    ['1 of the names in .symtab', patched('libbox.so', contents('.symtab', 48), FAR), 'open_box'],
    ['the table of section names', patched('libbox.so', 62, 999, 2), 'copy_plain'],
    ['the program header table', patched('libbox.so', 32, FAR), 'copy_plain'],
    ['.gnu_debugdata', patched('libbox-mini.so', contents('.gnu_debugdata', 40), 0), 'open_box'],
    ['the symbol table', patched('libkinds.dylib', command(0x2, 8), FAR), '_report'],
    ['the export trie', patched('libkinds.dylib', command(0x80000022, 40), FAR), '_report'],
    ['function starts', patched('libkinds.dylib', command(0x26, 8), FAR), '_report'],
    ['a custom section', head('shapes.wasm', 4000), 'main'],
    ['the symbol table', patched('host.exe', peHeader(12), FAR), 'plugin_run'],
    ['the import table', patched('host.exe', peHeader(144), FAR), 'twice'],
    ['(in bad.o)', archive(members), 'open_box'],
    ['the last member', head('libshapes.a', 12_000), 'main'],
  ])('%s', async (cause, input, survivor) => {
    const { names, notices } = await read(input);
    expect(names).toContain(survivor);
    expect(notices[0]).toMatchObject({ code: 'damaged', message: expect.stringContaining(cause) });
  });

  test('the string table of an image whose sections have long names', async () => {
    const image = patched('host.exe', peHeader(12), FAR);
    image.write('/4\0\0\0', image.indexOf('.text'));
    expect((await read(image)).names).toContain('plugin_run');
  });
});

describe('an ELF file with useless section headers shows its dynamic symbols', () => {
  const tableAt = bytesOf('libbox.so').readUInt32LE(40);

  test.each([
    ['cut off', head('libbox.so', tableAt), 'the section header table should end'],
    ['cut short', head('libbox.so', -1), 'the section header table should end'],
    ['out of range', patched('libbox.so', 40, 2 ** 47, 6), 'the section header table should end'],
    ['of no size', patched('libbox.so', 58, 0, 2), 'has entries of 0 bytes'],
    ['zeros', bytesOf('libbox.so').fill(0, tableAt), 'lists no symbol table'],
    ['overwritten', bytesOf('libbox.so').fill('junk', tableAt), 'lists no symbol table'],
  ])('%s', async (_, input, cause) => {
    const { rows, notices } = await read(input);
    expect(rows).toEqual((await read('libbox-no-sections.so')).rows);
    expect(notices).toMatchObject([
      { code: 'damaged', message: expect.stringContaining(cause) },
      { code: 'damaged', message: expect.stringContaining('that it exports and imports') },
    ]);
  });

  test('a segment that is cut short has only the bytes that are there', async () => {
    const whole = await read('libbox-no-sections.so');
    const { names, notices, sections } = await read(head('libbox-no-sections.so', -1));
    const inFile = (list) => list.reduce((sum, { fileBytes }) => sum + fileBytes, 0);
    expect(names).toEqual(whole.names);
    expect(notices[0].message).toContain('a segment should end');
    expect(inFile(sections)).toBe(inFile(whole.sections) - 1);
  });

  test('its debug file still gives the rest', async () => {
    const debugFile = pathOf('shapes-stripped.debug');
    const path = folderWith({ cut: head('shapes-stripped.elf', -1) })('cut');
    const { names, notices } = await read(path, { debugFile });
    expect(names.sort()).toEqual((await read('shapes.elf')).names.sort());
    expect(notices).toHaveLength(1);
  });
});
