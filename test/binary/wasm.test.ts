import { expect, test } from 'vitest';
import { bytesOf, read } from './helpers';
import { wasm } from './writers';

const { module, component, section, list, body } = wasm;
const [CUSTOM, TYPE, IMPORT, FUNCTION, TABLE, MEMORY, GLOBAL] = [0, 1, 2, 3, 4, 5, 6];
const [CODE, DATA, TAG] = [10, 11, 13];
const [I32, I32_CONST, GLOBAL_GET, END] = [0x7f, 0x41, 0x23, 0x0b];
const oneFunction = [section(FUNCTION, list(0)), section(CODE, list(body()))];
const nameSection = (...subsections) =>
  section(
    CUSTOM,
    'name',
    subsections.map(([id, index, name]) => section(id, list([index, name]))),
  );
const linking = (...symbols) => section(CUSTOM, 'linking', 2, section(8, list(...symbols)));

test("the linking section's names win over the name section's", async () => {
  const bytes = module(oneFunction, linking([0, 0, 0, '_Z1fv']), nameSection([1, 0, 'f()']));
  expect((await read(bytes)).rows).toMatchObject([{ name: '_Z1fv', binding: 'global', size: 3 }]);
});

test('each kind of C symbol in a 64-bit object', async () => {
  const { row, description } = await read('kinds-wasm64.o');
  expect(description).toBe('WebAssembly object');
  expect(row('zeros')).toMatchObject({ binding: 'local', section: 'DATA', counted: 100 });
  expect(row('per_thread').kind).toBe('thread-local');
  expect(row('fallback').binding).toBe('weak');
  expect(row('optional')).toMatchObject({ binding: 'weak', defined: false, kind: 'function' });
});

test('a common symbol has a size and an alignment in place of a segment', async () => {
  const { rows } = await read(module(oneFunction, linking([1, 3, 'pool', 40, 4], [0, 2, 0, 'f'])));
  expect(rows).toMatchObject([
    { name: 'pool', binding: 'global', section: '*COM*', counted: 40 },
    { name: 'f', binding: 'local' },
  ]);
});

test("a function's address is its file offset, and a segment's is in memory", async () => {
  const { row } = await read('features.wasm');
  const { address, size } = row('step');
  expect(bytesOf('features.wasm')[Number(address)]).toBe(size - 1);
  expect(row('banner')).toMatchObject({ address: '0x100000010', size: 12 });
  expect(row('advance')).toMatchObject({ address, size, counted: 0 });
});

test('every name subsection names its own kind, and the others are skipped', async () => {
  const bytes = module(
    section(FUNCTION, list(0)),
    section(TABLE, list([0x70, 0, 1])),
    section(MEMORY, list([0, 1])),
    section(TAG, list([0, 0])),
    section(GLOBAL, list([I32, 0, I32_CONST, 0, END])),
    section(CODE, list(body())),
    section(DATA, list([1, 'abc'])),
    nameSection(...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 99].map((id) => [id, 0, `id${id}`])),
  );
  expect((await read(bytes)).rows.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    ...['id1 function', 'id5 table', 'id6 memory', 'id7 global', 'id9 data', 'id11 tag'],
  ]);
});

test('GC types and their constant instructions are stepped over', async () => {
  const [REF, NULLABLE, GC] = [0x64, 0x63, 0xfb];
  const bytes = module(
    section(TYPE, list([0x4e, list([0x5f, list([I32, 1])], [0x5e, I32, 0])])),
    section(IMPORT, list(['m', 'root', 3, NULLABLE, 0x80, 1, 0], ['m', 'exact', 0x20, 0])),
    section(TABLE, list([0x40, 0, REF, 0x6c, 0, 1, I32_CONST, END, GC, 0x1c, END])),
    section(
      GLOBAL,
      list(
        [REF, 0, 0, I32_CONST, END, GC, 0, 0, END],
        [REF, 1, 0, I32_CONST, 1, I32_CONST, 2, GC, 8, 1, 2, END],
        [NULLABLE, 0, 1, 0xd0, 0, END],
      ),
    ),
  );
  const { rows, notices } = await read(bytes);
  expect(notices).toEqual([]);
  expect(rows.map(({ name, size }) => [name, size])).toEqual([
    ['root', null],
    ['exact', null],
    ['table[0]', 11],
    ['global[1]', 9],
    ['global[2]', 12],
    ['global[3]', 6],
  ]);
});

test('every global of a GC module that Binaryen assembled is found', async () => {
  const { rows, notices, section } = await read('gc.wasm');
  const source = bytesOf('../src/gc.wat').toString();
  const globals = [...source.matchAll(/^ {2}\(global \$(\w+)/gm)].map(([, name]) => name);
  expect(notices).toEqual([]);
  expect(rows.flatMap((row) => (row.section === 'GLOBAL' ? row.name : [])).sort()).toEqual(
    globals.sort(),
  );
  // Only the section's count is left.
  expect(section('GLOBAL').remainder).toBe(1);
});

test('compact imports count towards the indexes', async () => {
  const imports = list(
    ['m', '', 0x7f, list(['a', 0, 0], ['g', 3, I32, 0])],
    ['m', '', 0x7e, 0, 0, list('b', 'c')],
  );
  const bytes = module(section(IMPORT, imports), oneFunction, nameSection([1, 3, 'own']));
  expect((await read(bytes)).rows.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    ...['own function', 'a function', 'g global', 'b function', 'c function'],
  ]);
});

test("a segment's address may be computed", async () => {
  const [ADD, SUBTRACT, MULTIPLY] = [0x6a, 0x6b, 0x6c];
  const segments = [
    [I32_CONST, 16, GLOBAL_GET, 0, ADD],
    [I32_CONST, 8, I32_CONST, 6, MULTIPLY, I32_CONST, 1, SUBTRACT],
    [I32_CONST, 0x70],
  ].map((expression) => [0, expression, END, 'x']);
  const { rows } = await read(module(section(DATA, list(...segments))));
  expect(rows.map(({ address }) => address)).toEqual(['0x10', '0x2f', '0xfffffff0']);
});

test('functions without names have rows and sizes', async () => {
  const sizes = ({ rows }) => rows.flatMap((row) => (row.section === 'CODE' ? row.counted : []));
  const [named, stripped] = [await read('shapes.wasm'), await read('shapes-stripped.wasm')];
  expect(sizes(stripped).sort()).toEqual(sizes(named).sort());
  expect(stripped.names.filter((name) => /^func\[\d+\]$/.test(name))).toHaveLength(23);
  expect(stripped.notices).toMatchObject([
    { code: 'stripped', message: expect.stringMatching(/23 functions are shown/) },
  ]);
});

test('an unknown section is skipped', async () => {
  const file = await read(module(section(42, 1, 2, 3), oneFunction, nameSection([1, 0, 'f'])));
  expect(file).toMatchObject({ names: ['f'], notices: [] });
  expect(file.section('section 42').remainder).toBe(3);
});

test('a side module has weak imports', async () => {
  const { description, row } = await read('side.wasm');
  expect(description).toBe('WebAssembly side module');
  expect([row('optional').binding, row('elsewhere').binding]).toEqual(['weak', 'global']);
});

test("a component's core modules are members, however deep they lie", async () => {
  const inner = component(section(1, module(oneFunction)));
  const bytes = component(section(1, bytesOf('features.wasm')), section(7, 0), section(4, inner));
  const { description, row } = await read(bytes);
  expect(description).toBe('WebAssembly component with 2 core modules');
  expect(row('step')).toMatchObject({ member: 'features', counted: 7 });
  expect(row('func[0]')).toMatchObject({ member: 'module[1]', counted: 3 });
  expect(Number(row('func[0]').address)).toBe(bytes.length - 3);
});
