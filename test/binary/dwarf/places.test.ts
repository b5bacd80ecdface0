import { describe, expect, test } from 'vitest';
import { openTable } from '../../../src/node/open';
import { at, fixturePath, open, placesOf, rowOf } from './fixtures';

const MAIN_FUNCTIONS = [
  ['starts_inlined', at('main.c', 'starts_inlined(')],
  ['local', at('main.c', 'int local(')],
  ['main', at('main.c', 'int main(')],
];
const OTHER_FUNCTIONS = [
  ['local', at('lib/other.c', 'int local(')],
  ['triple', at('lib/other.c', 'int triple(')],
];
const VARIABLES = [
  ['sink', at('main.c', 'int sink')],
  ['table', at('main.c', 'int table')],
  ['hidden', at('main.c', 'int hidden')],
  ['calls', at('main.c', 'int calls')],
];
const THREAD_LOCALS = [
  ['per_thread', at('lib/other.c', '_Thread_local int per_thread ')],
  ['per_thread_too', at('lib/other.c', '_Thread_local int per_thread_too')],
];
const WITHOUT_THREADS = THREAD_LOCALS.map(([name]) => [name, at('lib/other.c', 'per_thread = 3,')]);
const PROGRAM = [...MAIN_FUNCTIONS, ...OTHER_FUNCTIONS, ...VARIABLES];

/** Compilers decorate the names of statics, and platforms those of everything. */
function plain(places) {
  const undecorated = (name) =>
    name
      .replace(/^_|\.\d+$/g, '')
      .replace(/^local\./, '')
      .replace(/^(start|_original_main)$/, 'main');
  return places.map(([name, place]) => [undecorated(name), place]).sort();
}

describe('a linked program', () => {
  test.each([
    'gcc-v2.elf',
    'gcc-v3-zdebug.elf',
    'gcc-v5-64.elf',
    'clang-v4-zlib.elf',
    'clang-v5.elf',
    'clang-v5-zstd.elf',
    'clang-lto.elf',
    'kernel.elf',
  ])('%s has every function and variable at its definition', async (name) => {
    const table = await open(name);
    expect(plain(await placesOf(table))).toEqual([...PROGRAM, ...THREAD_LOCALS].sort());
    expect(table.sourceWarning).toBeNull();
  });

  test('code at address 0 is told from the discarded function that claims it too', async () => {
    const table = await open('firmware.elf');
    expect(table.value('address', rowOf(table, 'triple'))).toBe('0x0');
    expect(plain(await placesOf(table))).toEqual([...PROGRAM, ...WITHOUT_THREADS].sort());
  });

  test('a MinGW program', async () => {
    const places = plain(await placesOf(await open('program.exe')));
    expect(places).toEqual([...PROGRAM, ...WITHOUT_THREADS].sort());
  });

  test('Mach-O with its dSYM', async () => {
    const table = await open('program.macho', { debugFile: fixturePath('bin/program.dwarf') });
    const kept = PROGRAM.filter(([name]) => name !== 'starts_inlined');
    expect(plain(await placesOf(table))).toEqual(
      expect.arrayContaining([...kept, ...THREAD_LOCALS]),
    );
  });

  test('wasm has its functions, and a data segment is not its first variable', async () => {
    const places = plain(await placesOf(await open('program.wasm')));
    expect(places).toEqual([...MAIN_FUNCTIONS, ...OTHER_FUNCTIONS].sort());
  });

  test.each(['shapes-stripped.elf', 'shapes-stripped.macho'])(
    '%s finds its debug file',
    async (name) => {
      const places = await placesOf(await openTable(fixturePath(`../bin/${name}`)));
      expect(plain(places)).toContainEqual([
        'main',
        expect.stringMatching(/^\/fixtures\/shapes.cpp:/),
      ]);
    },
  );

  test('folded functions keep their own lines, and assembly has that of each instruction', async () => {
    const table = await open('folded.elf');
    const [left, right] = ['left', 'right'].map((name) =>
      table.value('address', rowOf(table, name)),
    );
    expect(left).toBe(right);
    expect(Object.fromEntries(await placesOf(table))).toEqual({
      left: at('twins.c', 'int left'),
      right: at('twins.c', 'int right'),
      entry: at('entry.s', 'xorl'),
      again: at('entry.s', 'jmp'),
    });
  });

  test.each(['lines-only.elf', 'split.elf'])(
    '%s leads into the function, not into what it inlines',
    async (name) => {
      const { starts_inlined } = Object.fromEntries(await placesOf(await open(name)));
      // The line of its opening brace.
      expect(starts_inlined).toBe(
        at('main.c', 'starts_inlined(').replace(/\d+$/, (line) => +line + 1),
      );
    },
  );
});

describe('an object', () => {
  test('is relocated for each machine and format in an archive', async () => {
    const table = await open('objects.a');
    const members = table.binary.members.slice(1);
    expect(members).toHaveLength(16);
    for (const member of members) {
      const places = plain(await placesOf(table, member));
      expect(places, member).toEqual(
        expect.arrayContaining([...OTHER_FUNCTIONS, ...THREAD_LOCALS]),
      );
    }
    expect(table.sourceWarning).toBeNull();
  });

  test('with compressed sections and a common symbol', async () => {
    const discarded = ['discarded', at('main.c', 'int discarded')];
    expect(plain(await placesOf(await open('common.o')))).toEqual(
      [...MAIN_FUNCTIONS, ...VARIABLES, discarded].sort(),
    );
  });

  test.each(['gcc', 'clang'])(
    'from %s leads to definitions, not to their class',
    async (compiler) => {
      const table = await open(`members-${compiler}.o`);
      const places = Object.fromEntries(await placesOf(table));
      expect(places).toMatchObject({
        // For a static member clang records only the declaration.
        _ZN4shop4Till6openedE: at(
          'members.cpp',
          compiler === 'gcc' ? 'int Till::opened' : 'static int opened',
        ),
        _ZN4shop4TillC1Ev: at('members.cpp', 'Till::Till()'),
        _ZN4shop4TillC2Ev: at('members.cpp', 'Till::Till()'),
        _ZNK4shop4Till5totalEi: at('members.cpp', 'int Till::total'),
        _ZNK4shop4Till5countEv: at('members.cpp', 'int count()'),
        _ZN4shop5twiceIiEET_S1_: at('members.cpp', 'T twice('),
      });
      const lambda = Object.keys(places).find((name) => name.startsWith('_ZZ'));
      expect(places[lambda]).toBe(at('members.cpp', 'auto add'));
    },
  );
});

describe('where there is no line', () => {
  const jump = async (name, symbol) => {
    const table = await open(name);
    return table.sourceOf(rowOf(table, symbol));
  };

  test('a file symbol gives a local symbol its file, and the note names the flag', async () => {
    const note = expect.stringContaining('Build with -g');
    expect(await jump('no-debug.elf', 'hidden')).toEqual({
      found: true,
      inferred: true,
      file: 'main.c',
      line: null,
      note,
    });
    expect(await jump('no-debug.elf', 'main')).toEqual({
      found: false,
      reason: 'no-debug-data',
      note,
    });
  });

  test("a file symbol's bare name joins the path that the DWARF has for it", async () => {
    const table = await open('lines-only.elf');
    await table.loadSource();
    expect(table.value('file', rowOf(table, 'hidden'))).toBe('/fixtures/main.c');
  });

  test.each([
    ['split.elf', 'table', 'not-covered', /\.dwo .* not read/],
    ['program.macho', '_main', 'no-debug-data', /debug map.*dsymutil/],
    ['gcc-v2.elf', '__bss_start', 'not-covered', /does not describe it/],
    ['common.o', 'triple', 'not-covered', /defined in another file/],
  ])('%s says why %s has none', async (name, symbol, reason, note) => {
    expect(await jump(name, symbol)).toEqual({
      found: false,
      reason,
      note: expect.stringMatching(note),
    });
  });
});
