import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import initSqlJs from 'sql.js';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { RECORD_FIELDS } from '../../src/symbols/fields';
import { buildCli, FIXTURES, isInstalled } from './harness';

const { folder, script, run, json, onTerminal } = await buildCli();
const symbols = json('symbols', 'shapes.elf');
const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);

/** A copy of shapes.elf with one name replaced by another of the same length. */
function renamed(file, from, to) {
  const path = join(folder, file);
  const text = fs.readFileSync(join(FIXTURES, 'shapes.elf'), 'latin1');
  fs.writeFileSync(path, text.replaceAll(from, to), 'latin1');
  return path;
}

test('--version, --help, demangle and kcfi', () => {
  expect(run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(run('--help').stdout).toMatch(/diff OLD NEW[^]*Examples:/);
  expect(run('demangle', '-p', '-_', '__ZN2ns1fEv').stdout).toBe('ns::f\n');
  expect(run('kcfi', 'typedef void nothing', 'nothing', 'f(void)').stdout).toBe(
    'clang  0xa540670c  _ZTSFvvE\ngcc    0x40e0d3c8  _ZTSFvvE\n',
  );
});

describe('symbols', () => {
  test('JSON has every field, largest first', () => {
    expect(Object.keys(symbols[0])).toEqual(RECORD_FIELDS);
    expect(symbols[0]).toMatchObject({ demangled: 'geometry::detail::scratch', size: 4096 });
    const sizes = symbols.map(({ size }) => size ?? -1);
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  });

  test('filters, sorts, limits and takes the print flags', () => {
    const query = ['--where', '-push generic:geometry::Stack::*', '--sort', '-base,demangled'];
    const columns = ['--fields', 'demangled', '--limit', '2', '--no-params', '--format', 'csv'];
    expect(run('symbols', 'shapes.elf', ...query, ...columns).stdout).toBe(
      'demangled\n"geometry::Stack<double, 2>::pop"\n"geometry::Stack<int, 4>::pop"\n',
    );
  });

  test('a pipe gets every row, and a limit says what it leaves out', () => {
    expect(run('symbols', 'shapes.elf').stdout.match(/^\|/gm)).toHaveLength(symbols.length + 1);
    const { stdout } = run('symbols', 'shapes.elf', '--limit', '1', '--bytes');
    const rest = sum(symbols.slice(1), 'counted');
    expect(stdout).toContain(`Not shown: ${symbols.length - 1} symbols, ${rest} B.`);
  });

  test('SQL loads into SQLite', async () => {
    const database = new (await initSqlJs()).Database();
    database.exec(run('symbols', 'shapes.elf', '--format', 'sql').stdout);
    expect(database.exec('SELECT count(*), sum(counted) FROM symbols')[0].values).toEqual([
      [symbols.length, sum(symbols, 'counted')],
    ]);
  });

  test('a query that names a source field reads the debug data', () => {
    const rows = json('symbols', 'shapes.elf', '--where', 'file:*shapes.cpp base:clamp');
    expect(rows.map(Object.keys)).toEqual([
      [...RECORD_FIELDS, 'file', 'directory', 'line', 'fileInferred'],
    ]);
  });

  test('--arch picks a slice, and notices go to standard error', () => {
    expect(run('symbols', 'shapes.fat').stderr).toMatch(/^symscope: shapes.fat: note: .*--arch/);
    const chosen = run('symbols', 'shapes.fat', '--arch', 'x86_64');
    expect(chosen.stdout).toMatch(/^shapes.fat: .*x86.64/);
    expect(chosen.stderr).not.toContain('--arch');
  });

  test('--debug-file gives a stripped file its symbols', () => {
    const alone = join(folder, 'alone.elf');
    fs.copyFileSync(join(FIXTURES, 'shapes-stripped.elf'), alone);
    expect(run('symbols', alone).stdout).not.toContain('clamp(int)');
    expect(run('symbols', alone, '--debug-file', 'shapes-stripped.debug').stdout).toContain(
      'clamp(int)',
    );
  });
});

describe('table and sections', () => {
  test('groups sum `counted`', () => {
    const groups = json('table', 'shapes.elf', '--by', 'crate', '--columns', 'kind');
    expect(Object.keys(groups[0])).toEqual(['crate', 'kind', 'count', 'size']);
    expect(sum(groups, 'count')).toBe(symbols.length);
    for (const { crate, kind, count, size } of groups) {
      const members = symbols.filter((it) => it.crate === crate && it.kind === kind);
      expect([count, size]).toEqual([members.length, sum(members, 'counted')]);
    }
  });

  test('a pivot of counts', () => {
    const shape = ['--by', 'namespace', '--columns', 'kind', '--value', 'count'];
    const { stdout } = run(
      'table',
      'shapes.elf',
      ...shape,
      '--where',
      'crate:util -kind:guard',
      '--format',
      'csv',
    );
    expect(stdout).toBe('namespace,function,data,total\nutil,3,,3\nutil::counter,,1,1\n');
  });

  test('sections add up, and `table` tells of their remainder', () => {
    const sections = json('sections', 'shapes.elf');
    for (const it of sections) expect(it.counted + it.remainder).toBe(it.size);
    expect(sum(sections, 'counted')).toBe(sum(symbols, 'counted'));
    const bss = sections.find((it) => it.section === '.bss');
    expect([bss.fileBytes, bss.memoryBytes]).toEqual([0, bss.size]);
    const { stdout } = run('table', 'shapes.elf', '--bytes');
    expect(stdout).toMatch(
      new RegExp(`Total +\\| +${symbols.length} \\| +${sum(symbols, 'counted')} `),
    );
    expect(stdout).toContain(`No symbol covers another ${sum(sections, 'remainder')} B`);
  });
});

test('check lists malformed names, and goes on after a file that it cannot read', () => {
  expect(run('check', 'shapes.elf', 'inventory.elf')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  const broken = renamed('broken.elf', '_ZL5clampi', '_ZL9clamp\x1b');
  const { status, stdout } = run('check', broken);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^.*broken\.elf: _ZL9clamp\\x1b: at offset \d+, expected .+\n$/);
  expect(run('check', 'missing', broken)).toMatchObject({ status: 2, stdout });
});

describe('errors', () => {
  test.each([
    ['weigh', '"weigh" is not a command'],
    ['symbols missing.elf', 'missing.elf: no such file'],
    ['table ../src/shapes.cpp', 'shapes.cpp: '],
    ['diff shapes.elf missing.elf', 'missing.elf: no such file'],
    ['symbols shapes.fat --arch vax', 'shapes.fat: '],
    ['symbols shapes.elf --where size>big', '--where: size>big: '],
    ['table shapes.elf --by colour', '"colour" is not a field'],
    ['table shapes.elf --format xml', '--format must be'],
    ['table shapes.elf -o missing/out.csv', 'missing/out.csv: no such file'],
  ])('%s', (line, cause) => {
    const { status, stdout, stderr } = run(...line.split(' '));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^symscope: .*\n$/);
    expect(stderr).toContain(cause);
  });

  test('a closed pipe ends quietly', async () => {
    const child = spawn(process.execPath, [script, 'symbols', 'shapes.elf'], { cwd: FIXTURES });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([status, stderr]).toEqual([0, []]);
  });
});

test('--output writes a file, but never over an input', () => {
  const page = join(folder, 'sizes.html');
  expect(run('table', 'shapes.elf', '-o', page)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(fs.readFileSync(page, 'utf8')).toMatch(/^<!doctype html>[^]*geometry[^]*<\/html>\n$/);
  const input = renamed('input.elf', 'main', 'main');
  expect(run('table', input, '-o', input).status).toBe(2);
  expect(fs.readFileSync(input)).toEqual(fs.readFileSync(join(FIXTURES, 'shapes.elf')));
});

const hasTerminal = process.platform !== 'win32' && isInstalled('python3');

describe.skipIf(!hasTerminal)("on a terminal (needs Python's pty)", () => {
  const tableLines = (text) => text.match(/^[|+].*/gm);

  test('rows are limited and fitted, and keep their base names', () => {
    const text = onTerminal({ COLUMNS: '60', NO_COLOR: '1' }, 'symbols', 'shapes.elf');
    expect(text).not.toContain('\x1b');
    expect(tableLines(text).map((line) => line.length)).toEqual(Array(42).fill(60));
    expect(text).toMatch(/….*::push\(/);
    expect(text).toContain(`Not shown: ${symbols.length - 40} symbols`);
  });

  test('a pivot loses its smallest columns', () => {
    const text = onTerminal({ COLUMNS: '70' }, 'table', 'shapes.elf', '--columns', 'kind,binding');
    expect(Math.max(...tableLines(text).map((line) => line.length))).toBeLessThanOrEqual(70);
    expect(text).toMatch(/\| data +\||_ data _/);
    expect(text).toMatch(/\d+ more columns not shown/);
  });

  test("colour is the tool's own, and never a name's", () => {
    const escaped = renamed('escape.elf', 'area_sum', '\x1b[31mred');
    const text = onTerminal({}, 'symbols', escaped);
    expect(text).toContain('\x1b[1m');
    expect(text).toContain('\\x1b[31mred');
  });
});
