import { expect, test } from 'vitest';
import { reopen } from '../../src/binary';
import { MachoFile } from '../../src/binary/macho/headers';
import { FIXTURES, originsOf, tableIn } from '../support/components';

const PROGRAM = 'program.macho.xz';

async function placesOf(folder, options = {}) {
  const table = await tableIn(folder, PROGRAM, options);
  await table.loadSource();
  const places = Array.from(table.all(), (row) => table.record(row, ['name', 'file', 'line']))
    .filter(({ file }) => file !== null)
    .map(({ name, file, line }) => `${name} ${file.replace(/.*\//, '')}:${line}`);
  return { table, places: places.sort() };
}

test('the debug map names the object and the library, with no object at hand', async () => {
  const { origins } = await originsOf(await tableIn({ [PROGRAM]: FIXTURES[PROGRAM] }, PROGRAM));
  expect(origins._squeeze_calls).toBe('libsqueeze.a link libsqueeze.a unpack.o');
  expect(origins._settings).toBe('main.o link - main.o');
  expect(origins._helper).toBe('helper.o link - helper.o');
});

test('it leads to the lines in objects and in an archive’s members', async () => {
  const { table, places } = await placesOf(FIXTURES);
  expect(places).toEqual([
    '__ZN6shapes4areaEi helper.cc:2',
    '_a_function_whose_name_makes_the_line_wrap main.c:7',
    '_helper helper.cc:5',
    '_settings main.c:3',
    '_squeeze_calls unpack.c:1',
    '_squeeze_pack pack.c:5',
    '_squeeze_table pack.c:1',
    '_squeeze_unpack unpack.c:3',
    '_start main.c:9',
    '_twice main.c:5',
    '_twice pack.c:3',
  ]);
  expect(table.sourceWarning).toBeNull();
  const row = table.all().find((of) => table.value('name', of) === '_squeeze_pack');
  expect(await table.sourceOf(row)).toEqual({
    found: true,
    file: '/project/third_party/squeeze-1.2/pack.c',
    line: 5,
  });
});

test.each([
  ['missing', undefined, /main\.o.*no such file/],
  ['another', FIXTURES['helper.o'], /main\.o.*changed since the link/],
  ['bitcode', 'BC\xc0\xde', /main\.o.*not a Mach-O object/],
])(
  'an object that is %s is said to be so, and costs only its own lines',
  async (_, bytes, message) => {
    const { table, places } = await placesOf({ ...FIXTURES, 'main.o': bytes });
    expect(table.sourceWarning).toMatch(message);
    expect(places).toHaveLength(7);
    expect(places.join()).not.toContain('main.c');
  },
);

test('an object or a member whose time is not the recorded one is not used', async () => {
  const { binary, withFiles } = await tableIn(FIXTURES, PROGRAM);
  const source = await withFiles(async (files) => (await reopen(binary, files))(binary.images[0]));
  const bytes = Buffer.from(source.read(0, source.size));
  const { offset, count } = new MachoFile(source).symbolTable;
  for (let at = offset; at < offset + 16 * count; at += 16) {
    if (bytes[at + 4] === 0x66) bytes.writeUInt32LE(1000, at + 8);
  }
  const at = async (time) => {
    const dated = FIXTURES['libsqueeze.a']
      .toString('latin1')
      .replace(/(#1\/\d+ +)0 {3}/g, `$1${time}`);
    const main = { bytes: FIXTURES['main.o'], modified: time + 0.5 };
    const changed = {
      [PROGRAM]: bytes,
      'main.o': main,
      'libsqueeze.a': Buffer.from(dated, 'latin1'),
    };
    return (await placesOf({ ...FIXTURES, ...changed })).places;
  };
  expect(await at(1000)).toHaveLength(11);
  expect(await at(2000)).toEqual(['__ZN6shapes4areaEi helper.cc:2', '_helper helper.cc:5']);
});
