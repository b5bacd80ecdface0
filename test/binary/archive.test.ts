import { expect, test } from 'vitest';
import { bytesOf, folderWith, read } from './helpers';
import { archive, memberHeader } from './writers';

const object = bytesOf('library.o');

test.each([
  ['libshapes.a', ['shapes.o', 'a-member-with-a-long-name.o']],
  ['libbsd.a', ['kinds-macho.o']],
  ['libthin.a', ['library.o', 'kinds-i686.o']],
  ['shapes.lib', ['shapes.obj']],
])('the members of %s', async (fixture, members) => {
  const { rows, notices } = await read(fixture);
  expect([...new Set(rows.map(({ member }) => member))]).toEqual(members);
  expect(notices).toEqual([]);
});

test('a member has the rows that it has alone', async () => {
  const { rows } = await read(
    archive([
      ['odd/', 'x'],
      ['a.o/', object],
      ['b.o/', object],
    ]),
  );
  const alone = (await read('library.o')).rows;
  expect(rows).toEqual(
    ['a.o', 'b.o'].flatMap((member) => alone.map((row) => ({ ...row, member }))),
  );
});

test("Microsoft's long names end with a NUL, and its extra indexes are no members", async () => {
  const indexes = ['/', '/', '/<ECSYMBOLS>/', '/SYM64/'].map((name) => [name, '\0\0\0\0']);
  const file = await read(archive([...indexes, ['//', 'x\0out\\long name.obj\0'], ['/2', object]]));
  expect(file).toMatchObject({ members: ['', 'out\\long name.obj'], notices: [] });
});

test('members that cannot be read are counted and named', async () => {
  const { notices, names } = await read('libmixed.a');
  expect(names).toContain('open_box');
  expect(notices).toMatchObject([
    {
      code: 'skipped-members',
      message: expect.stringMatching(/^2 of 3 members .*bitcode\.o \(LLVM bitcode\), library\.map/),
    },
  ]);
});

test('an rlib has its code read, and its metadata named', async () => {
  const { notices, rows } = await read('libinventory.rlib');
  expect(rows.some(({ member, counted }) => member.endsWith('.rcgu.o') && counted > 0)).toBe(true);
  expect(notices[0].message).toContain('lib.rmeta (Rust metadata)');
});

test('a thin archive names the members that are gone', async () => {
  const path = folderWith({ 'libthin.a': bytesOf('libthin.a'), 'library.o': object });
  const { notices, names } = await read(path('libthin.a'));
  expect(names).toContain('open_box');
  expect(notices[0].message).toContain('kinds-i686.o (no such file)');
});

test('a thin archive may point into another archive', async () => {
  const names = 'sub/lib.a/\n\n';
  const parts = ['!<thin>\n', memberHeader('//', names.length), names, memberHeader('/0:8', 1)];
  const path = folderWith({ 'thin.a': parts.join(''), 'sub/lib.a': archive([['a.o/', object]]) });
  expect((await read(path('thin.a'))).row('open_new').member).toBe('sub/lib.a');
});

test('an archive with no members is no error', async () => {
  expect(await read(archive([]))).toMatchObject({ description: 'Archive of 0 members', rows: [] });
});
