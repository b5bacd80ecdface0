import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { wasm } from '../writers';
import { dissect } from './formats-helpers';

const MACHO = ['opcodes.dylib', 'chains.dylib', 'x86_64.dylib'];
const PE = ['x86_64.dll', 'i686.dll', 'aarch64.dll'];
const OBJECTS = [
  'arm64.o',
  'x86_64.o',
  'i386.o',
  'thumb.o',
  'x86_64.obj',
  'i686.obj',
  'aarch64.obj',
  'wasm.o',
];
const WASM = ['linked.wasm', 'short.wasm', 'threads.wasm', 'wide.wasm', 'side.wasm'];

describe.each([...MACHO, ...PE, ...OBJECTS, ...WASM])('%s', (name) => {
  test('adds up, and each string goes to its one user', async () => {
    const file = await dissect(name);
    expect(file.anatomy.notices).toEqual([]);
    expect(file.total).toBe(file.bytes.length);
    expect(file.bytesOf({ part: 'other' })).toBe(0);
    for (const owner of ['first', 'second', 'handle_a', 'handle_b'])
      expect(file.ownerOfText(`owner=${owner};`)).toBe(owner);
    // Linked wasm has no names for data, so the table and its strings go to the table's user.
    expect(file.ownerOfText('owner=commands;b')).toBe(WASM.includes(name) ? 'run' : 'commands');
    // A shared string stays with the compiler's name for it, if it has one.
    expect(file.ownerOfText('owner=none;') ?? '.str').toMatch(/\.str|^\?\?_C@/);
  });

  test('has the calls, the imports and the roots', async () => {
    const file = await dissect(name);
    expect(file.targetsOf('run')).toEqual(expect.arrayContaining(['first', 'guarded', 'second']));
    expect(file.targetsOf('handle_a').filter((to) => !to.includes('memory_base'))).toEqual([
      expect.stringMatching(/say$/),
    ]);
    expect(file.roots('export')).toContainEqual(expect.stringMatching(/^run(\.command_export)?$/));
    if (WASM.includes(name)) return;
    expect(file.targetsOf('commands')).toEqual(['handle_a', 'handle_b']);
    expect(file.roots('initialiser')).toEqual(['prepare']);
  });
});

describe('Mach-O', () => {
  test("an import has its stub, its slot and its helper, and the loader's tables", async () => {
    const file = await dissect('opcodes.dylib');
    const inSection = (section) => file.bytesOf({ owner: 'say', part: 'linking', section });
    expect(
      ['__TEXT,__stubs', '__TEXT,__stub_helper', '__DATA,__la_symbol_ptr'].map(inSection),
    ).toEqual([12, 12, 8]);
    // Its entry and name, two indirect symbols, a rebase, and a lazy bind that spells the name again.
    expect(inSection('__LINKEDIT')).toBeGreaterThanOrEqual(16 + 5 + 2 * 4 + 5);
    expect(file.bytesOf({ owner: 'say', part: 'names' })).toBe(0);
  });

  test('a local has its entry and name, and stabs are debug data of their unit', async () => {
    const [file, stripped] = [await dissect('opcodes.dylib'), await dissect('chains.dylib')];
    expect(file.bytesOf({ owner: 'first', part: 'names' })).toBe(16 + '_first\0'.length);
    expect(file.anatomy.units).toContain('/src/owners.cpp');
    expect(file.bytesOf({ part: 'debug' })).toBeGreaterThan(0);
    expect(stripped.bytesOf({ part: 'debug' })).toBe(0);
  });

  test.each([...MACHO, 'arm64.o', 'x86_64.o'])(
    'the exception table of %s goes to its function',
    async (name) => {
      const file = await dissect(name);
      const section = '__TEXT,__gcc_except_tab';
      const { size } = file.binary.sections.find((each) => each.name === section);
      expect(file.bytesOf({ owner: 'guarded', part: 'unwind', section })).toBe(size);
      expect(file.targetsOf('guarded')).toEqual(
        expect.arrayContaining(['_ZTIi', '__gxx_personality_v0']),
      );
    },
  );

  test('frames in an object go to their functions', async () => {
    const file = await dissect('x86_64.o');
    expect(file.bytesOf({ owner: 'first', section: '__TEXT,__eh_frame' })).toBeGreaterThan(24);
    expect(file.bytesOf({ owner: 'first', section: '__LD,__compact_unwind' })).toBe(32);
  });

  test.each(['opcodes.dylib', 'chains.dylib'])(
    'the records of Swift and Objective-C in %s',
    async (name) => {
      const file = await dissect(name);
      const point = '$s4Demo5PointV';
      expect(file.roots('runtime data')).toEqual([`${point}Mn`, 'OBJC_CLASS_$_Greeter']);
      expect(file.targetsOf(`${point}Mn`)).toEqual([`${point}MF`, `${point}Ma`, '$s4DemoMXM']);
      expect(file.bytesOf({ owner: `${point}Mn`, section: '__TEXT,__swift5_types' })).toBe(4);
      expect(file.ownerOfText('Point\0')).toBe(`${point}Mn`);
      expect(file.ownerOfText('horizontal')).toBe(`${point}MF`);
      expect(file.ownerOfText("a literal of Swift's")).toBe('$s4Demo5titleSSvp');
      expect(file.ownerOfText('that is long enough')).toBe(null);
    },
  );

  test('damaged fixups cost only the pointers', async () => {
    const bytes = readFileSync('test/fixtures/formats/chains.dylib');
    const command = bytes.indexOf(Buffer.from([0x34, 0, 0, 0x80, 16, 0, 0, 0]));
    bytes.writeUInt32LE(0xffffff, bytes.readUInt32LE(command + 8) + 4);
    const file = await dissect(bytes);
    expect(file.anatomy.notices).toMatchObject([
      { message: expect.stringContaining('chained fixups') },
    ]);
    expect(file.total).toBe(bytes.length);
    expect([file.ownerOfText('owner=first;'), file.ownerOfText('owner=commands;a')]).toEqual([
      'first',
      null,
    ]);
  });
});

describe('PE', () => {
  test.each([
    ['x86_64.dll', 8],
    ['i686.dll', 4],
  ])('imports, exports and relocations of %s', async (name, word) => {
    const file = await dissect(name);
    // Two lists, and a hint and a name.
    expect(file.bytesOf({ owner: 'count', part: 'linking' })).toBe(2 * word + 8);
    // An address, a pointer to the name, an index and the name.
    expect(file.bytesOf({ owner: 'run', part: 'linking', section: '.rdata' })).toBe(4 + 4 + 2 + 4);
    expect(file.bytesOf({ owner: 'commands', section: '.reloc' })).toBe(4 * 2);
  });

  test.each([
    ['x86_64.dll', 12],
    ['aarch64.dll', 8],
    ['x86_64.obj', 12],
  ])('unwind data of %s', async (name, size) => {
    const file = await dissect(name);
    expect(file.bytesOf({ owner: 'guarded', section: '.pdata' })).toBe(size);
    // More than the 40 bytes that lead to the tables of states and catch clauses.
    expect(file.bytesOf({ owner: 'guarded', part: 'unwind' })).toBeGreaterThan(size + 40);
    if (name.endsWith('.dll')) expect(file.targetsOf('guarded')).toContain('??_R0H@8');
  });
});

describe('wasm', () => {
  const { section, list, body } = wasm;
  const named = (...names) =>
    section(0, 'name', section(1, list(...names.map((name, i) => [i, name]))));
  const moduleWith = (code) =>
    wasm.module(
      section(1, list([0x60, 0, 0])),
      section(3, list(0, 0, 0)),
      section(10, list(body(code, 0x10, 2), body(), body())),
      named('caller', 'decoy', 'callee'),
    );

  test('a function has its entries in each section', async () => {
    const file = await dissect('linked.wasm');
    const entries = ['FUNCTION', 'ELEM', 'name'].map((section) =>
      file.bytesOf({ owner: 'handle_a', section }),
    );
    expect(entries).toEqual([1, 1, 2 + 'handle_a'.length]);
    expect(file.bytesOf({ owner: 'say', section: 'IMPORT' })).toBe(4 + 4 + 2);
  });

  test("an indirect call reaches the table's functions of its type", async () => {
    const file = await dissect('short.wasm');
    const possible = file.edges.filter(({ isPossible }) => isPossible);
    const [call] = possible.filter(({ from }) => file.ownerAt(from) === 'run');
    const reached = possible
      .filter(({ from }) => from === call.to)
      .map(({ to }) => file.ownerAt(to));
    expect(reached.sort()).toEqual(['handle_a', 'handle_b']);
  });

  // Each operand would read as a call of `decoy`, or swallow the call that follows.
  test.each([
    ['f64.const', [0x44, 0x10, 1, 0x10, 1, 0x10, 1, 0x10, 1]],
    ['br_table', [0x0e, 2, 1, 0x10, 1]],
    ['a load from another memory', [0x28, 0x42, 0x10, 1]],
    ['a block with a reference type', [0x02, 0x63, 0x10, 0x01, 0x0b]],
    ['select with types', [0x1c, 2, 0x64, 0x10, 0x7f]],
    ['try_table', [0x1f, 0x40, 2, 0, 0x10, 1, 2, 0x10, 0x0b]],
    ['delegate', [0x06, 0x40, 0x18, 0x10, 0x01]],
    ['v128.const', [0xfd, 0x0c, Array(8).fill([0x10, 1])]],
    ['v128.load8_lane', [0xfd, 0x54, 0, 0, 0x10, 0x01]],
    ['relaxed SIMD', [0xfd, 0x90, 0x02]],
    ['an atomic exchange', [0xfe, 0x48, 2, 0x10, 0x01]],
    ['table.copy', [0xfc, 0x0e, 0, 0x10, 0x01]],
    ['struct.get', [0xfb, 0x02, 0, 0x10, 0x01]],
    ['br_on_cast', [0xfb, 0x18, 3, 0, 0x10, 0x10, 0x01]],
  ])('the scanner steps over %s', async (_, code) => {
    const file = await dissect(moduleWith(code));
    expect(file.anatomy.notices).toEqual([]);
    expect(file.targetsOf('caller')).toEqual(['callee']);
  });

  test('an unknown instruction is reported', async () => {
    const file = await dissect(moduleWith([0xff]));
    expect(file.anatomy.notices).toMatchObject([{ message: expect.stringContaining('0xff') }]);
    expect(file.bytesOf({ owner: 'callee', section: 'name' })).toBe(2 + 'callee'.length);
  });

  test("a component's modules are taken apart, however deep", async () => {
    const inner = wasm.component(
      section(1, readFileSync('test/fixtures/formats/linked.wasm')),
      section(7, 1, 2, 3),
    );
    const bytes = wasm.component(section(1, moduleWith([])), section(4, inner));
    const file = await dissect(bytes);
    expect(
      file.binary.images.map(({ offset }) => bytes.toString('latin1', offset, offset + 5)),
    ).toEqual(['\0asm\r', '\0asm\x01', '\0asm\x01']);
    const { fileOffset } = file.binary.sections.at(-1);
    expect([...bytes.subarray(fileOffset)]).toEqual([1, 2, 3]);
    expect([file.total, file.bytesOf({ part: 'other' })]).toEqual([bytes.length, 0]);
    expect(file.bytesOf({ owner: 'first', part: 'literal' })).toBe('owner=first;\0'.length);
  });
});
