import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cxx, makeElf } from '../support/make-elf.mjs';
import { buildCli, FIXTURES } from './harness';

const { folder, script, run } = await buildCli();
const LISTING = ['symbols', join(FIXTURES, 'shapes.elf'), '--format', 'csv'];

test.skipIf(process.platform === 'win32')('-o /dev/stdout is standard output', () => {
  const expected = run(...LISTING).stdout;
  expect(run(...LISTING, '-o', '/dev/stdout')).toEqual({ status: 0, stdout: expected, stderr: '' });
  const log = openSync(join(folder, 'log'), 'w');
  writeSync(log, 'before\n');
  const stdio = ['ignore', log, 'inherit'];
  spawnSync(process.execPath, [script, ...LISTING, '-o', '/dev/stdout'], { stdio });
  writeSync(log, 'after\n');
  closeSync(log);
  expect(readFileSync(join(folder, 'log'), 'utf8')).toBe(`before\n${expected}after\n`);
});

test('a pivot that is too large is refused before its cells are made', () => {
  const file = join(folder, 'many.elf');
  const symbols = Array.from({ length: 5000 }, (_, i) => ({ name: cxx(`n${i}::f`), size: 1 }));
  writeFileSync(file, makeElf(symbols));
  const pivot = ['table', file, '--by', 'generic', '--columns', 'name'];
  const { status, stderr } = spawnSync(process.execPath, [
    '--max-old-space-size=64',
    script,
    ...pivot,
  ]);
  expect(`${stderr}`).toContain('a pivot of 5000 rows and 5000 columns is above the limit');
  expect(status).toBe(2);
});

test("a Markdown pivot's headings are code spans", () => {
  const file = join(folder, 'markup.elf');
  writeFileSync(file, makeElf([{ name: 'www.example.com', size: 1 }]));
  const { stdout } = run(
    'table',
    file,
    '--by',
    'kind',
    '--columns',
    'name',
    '--format',
    'markdown',
  );
  expect(stdout).toContain('| kind | `www.example.com` | total |');
});

test.each(['symbols', 'table', 'sections'])(
  "%s repeats a file's notes in a document",
  (command) => {
    for (const format of ['markdown', 'html']) {
      const { stdout } = run(command, 'libmixed.a', '--format', format);
      expect(stdout).toContain('Note: libmixed.a: 2 of 3 members could not be read');
    }
  },
);

test('a value that no row has gets a note, and a wildcard in a text an error', () => {
  expect(run('symbols', 'shapes.elf', '--where', 'section:text', '--format', 'json')).toEqual({
    status: 0,
    stdout: '[]\n',
    stderr: 'symscope: --where: note: No symbol has section:text. The nearest is section:.text.\n',
  });
  const { status, stderr } = run('symbols', 'shapes.elf', '--where', 'push*');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Write base:push*')]);
});
