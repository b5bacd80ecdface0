import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { isSameFile, writeWholeFile } from '../../src/node/write-file';

let folder, path;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'symscope-write-'));
  path = join(folder, 'out.csv');
  return () => fs.rmSync(folder, { recursive: true });
});

const contents = () =>
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]);

function* interrupted(action) {
  yield 'new';
  action();
  yield 'more';
}

test('writes a new file, and replaces an old one', async () => {
  await writeWholeFile(path, ['a', 'é']);
  expect(contents()).toEqual([['out.csv', 'aé']]);
  await writeWholeFile(path, []);
  expect(contents()).toEqual([['out.csv', '']]);
});

test('a failure leaves nothing, and keeps an older file', async () => {
  const failing = () => interrupted(() => JSON.parse('broken'));
  await expect(writeWholeFile(path, failing())).rejects.toThrow(SyntaxError);
  expect(contents()).toEqual([]);
  fs.writeFileSync(path, 'old');
  await expect(writeWholeFile(path, failing())).rejects.toThrow(SyntaxError);
  expect(contents()).toEqual([['out.csv', 'old']]);
});

test('so does a cancellation', async () => {
  fs.writeFileSync(path, 'old');
  const controller = new AbortController();
  const chunks = interrupted(() => controller.abort());
  await expect(writeWholeFile(path, chunks, controller.signal)).rejects.toThrow(/abort/);
  expect(contents()).toEqual([['out.csv', 'old']]);
});

test('a folder is not replaced', async () => {
  await expect(writeWholeFile(folder, ['a'])).rejects.toThrow(/EISDIR|EPERM/);
});

test('a link stays a link, and the file keeps its permissions', async ({ skip }) => {
  skip(process.platform === 'win32', 'needs symbolic links and permission bits');
  const link = join(folder, 'link');
  fs.writeFileSync(path, 'old', { mode: 0o640 });
  const { mode } = fs.statSync(path);
  fs.symlinkSync(path, link);
  await writeWholeFile(link, ['new']);
  expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode]).toEqual(['new', mode]);
  expect([await isSameFile(link, path), await isSameFile(link, folder)]).toEqual([true, false]);
});

test('a link that leads nowhere yet is followed', async ({ skip }) => {
  skip(process.platform === 'win32', 'needs symbolic links');
  fs.mkdirSync(join(folder, 'deep/er'), { recursive: true });
  fs.symlinkSync('deep/er', join(folder, 'short'));
  fs.symlinkSync('../../out.csv', join(folder, 'deep/er/second'));
  fs.symlinkSync('short/second', join(folder, 'first'));
  await writeWholeFile(join(folder, 'first'), ['new']);
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
  expect(fs.readlinkSync(join(folder, 'first'))).toBe('short/second');
});

test("a descriptor's file keeps what it has, and its owner writes on", async ({ skip }) => {
  skip(process.platform === 'win32', 'needs /dev/fd');
  const descriptor = fs.openSync(path, 'w');
  fs.writeSync(descriptor, 'before ');
  await writeWholeFile(`/dev/fd/${descriptor}`, ['a', 'b']);
  fs.writeSync(descriptor, ' after');
  fs.closeSync(descriptor);
  expect(contents()).toEqual([['out.csv', 'before ab after']]);
});
