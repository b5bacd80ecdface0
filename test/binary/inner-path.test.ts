import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { refusalOfPath } from '../../src/binary/neighbours/inner-path';
import { openTable } from '../../src/node/open';
import { FIXTURES } from '../cli/harness';
import { thinArchive } from '../support/thin-archive';

test.each([
  ['/work/out/a.o', '/work', undefined, undefined],
  ['/work/../etc/a.o', '/work', undefined, 'outside'],
  ['/workshop/a.o', '/work', undefined, 'outside'],
  ['/work\\a.o', '/work', undefined, 'outside'],
  ['/etc/a.o', '/', undefined, undefined],
  ['C:\\Work\\a.o', 'c:\\work', undefined, undefined],
  ['C:\\work\\..\\a.o', 'c:\\work', undefined, 'outside'],
  ['\\\\host\\share\\a.o', 'c:\\work', 'network', 'network'],
  ['//host/share/a.o', '/work', 'network', 'network'],
  ['//host/share/a.o', '/', 'network', 'network'],
  ['\\\\?\\UNC\\host\\a.o', 'c:\\work', 'network', 'network'],
  ['\\??\\UNC\\host\\a.o', 'c:\\work', 'network', 'network'],
  ['\\\\host\\share\\work\\a.o', '\\\\host\\share\\work', undefined, undefined],
])('%s from %s: %s with trust, %s without', (path, folder, ...expected) => {
  const asked = [];
  const realPath = (of) => (asked.push(of), of);
  const refusals = [true, false].map((trusted) => refusalOfPath(path, [folder], trusted, realPath));
  expect(refusals).toEqual(expected);
  if (expected[1]) expect(asked).not.toContain(path);
});

describe.skipIf(process.platform === 'win32')('on disk', () => {
  const root = mkdtempSync(join(tmpdir(), 'symscope-paths-'));
  afterAll(() => rmSync(root, { recursive: true }));
  const [workspace, out] = [join(root, 'work'), join(root, 'work/out')];
  mkdirSync(out, { recursive: true });
  for (const folder of [root, workspace, out]) {
    copyFileSync(join(FIXTURES, 'library.o'), join(folder, 'a.o'));
  }
  symlinkSync('../../a.o', join(out, 'link.o'));
  const names = ['a.o', '../a.o', '../../a.o', join(root, 'a.o'), 'link.o', `/${root}/a.o`];
  writeFileSync(join(out, 'thin.a'), thinArchive(names));

  test.each([
    ['on the command line', undefined, 5],
    ['in Restricted Mode', [workspace], 2],
    ['in Restricted Mode, outside the workspace', [], 1],
  ])("a thin archive's members %s", async (_, confineTo, count) => {
    const { members, notices } = (await openTable(join(out, 'thin.a'), { confineTo })).binary;
    expect(members.slice(1)).toEqual(names.slice(0, count));
    expect(notices[0].message).toContain('a network path');
    expect(notices[0].message.includes('trusted workspace')).toBe(confineTo !== undefined);
  });

  test('a debug link that leads out is followed only with trust', async () => {
    copyFileSync(join(FIXTURES, 'libbox-linked.so'), join(out, 'lib.so'));
    symlinkSync(join(FIXTURES, 'libbox-linked.debug'), join(out, 'libbox-linked.debug'));
    const open = async (confineTo) => (await openTable(join(out, 'lib.so'), { confineTo })).binary;
    expect((await open(undefined)).debugFile).toBe(join(out, 'libbox-linked.debug'));
    const { debugFile, notices } = await open([workspace]);
    expect([debugFile, notices[0].message]).toEqual([null, expect.stringContaining('trusted')]);
  });
});
