import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FIRMWARE, FIRMWARE_2, NEW, OLD } from '../support/measures';
import { buildCli } from './harness';

const { run, json } = await buildCli();

describe('size', () => {
  test('has lists that each add up to the total', () => {
    const lines = json('size', NEW, '--measure', 'file', '--limit', '0');
    const sum = (...lists) =>
      lines.filter(({ list }) => lists.includes(list)).reduce((total, { size }) => total + size, 0);
    expect([sum('total'), sum('part'), sum('component'), sum('symbol', 'nameless')]).toEqual(
      Array(4).fill(statSync(NEW).size),
    );
  });

  test.each(['file', 'shipped'])('has the same lists in text as in JSON, of %s', (measure) => {
    const args = ['size', NEW, '--measure', measure, '--limit', '0'];
    const lines = run(...args, '--bytes').stdout.matchAll(/^\| +(\d+) \|/gm);
    const [, ...listed] = json(...args);
    expect(Array.from(lines, ([, size]) => Number(size))).toEqual(listed.map(({ size }) => size));
  });

  test('shows a desktop program what is shipped, and no flash', () => {
    const { stdout } = run('size', NEW);
    expect(stdout).toMatch(/2\.\d KiB \| +[\d.]+% \| assets::logo\(\)/);
    expect(stdout).toMatch(/adds up to [\d.]+ KiB shipped[^]*Stripping would remove/);
    expect(stdout).not.toMatch(/flash/i);
  });

  test('shows firmware its regions, with flash and RAM side by side', () => {
    const { stdout } = run('size', FIRMWARE, '--bytes');
    expect(stdout).toMatch(/8022 \| 262144 \| +3\.1% \| FLASH/);
    expect(stdout).toMatch(/\| flash \| +ram \| +share \| symbol/);
  });

  test('is one page in HTML', () => {
    const { stdout } = run('size', NEW, '--format', 'html');
    expect([/<html/g, /<table/g].map((tag) => stdout.match(tag).length)).toEqual([1, 3]);
  });
});

describe('diff', () => {
  test('names the cause without a measure', () => {
    expect(run('diff', OLD, NEW).stdout).toContain('+2.0 KiB literal in assets::logo()');
  });

  test('writes to a file what it prints in two steps', () => {
    const path = join(mkdtempSync(join(tmpdir(), 'symscope-')), 'diff.txt');
    run('diff', OLD, NEW, '--max-growth', '1', '--output', path);
    expect(readFileSync(path, 'utf8')).toBe(run('diff', OLD, NEW, '--max-growth', '1').stdout);
    rmSync(dirname(path), { recursive: true });
  });

  test('holds flash and RAM apart', () => {
    const budget = (measure) =>
      run('diff', FIRMWARE, FIRMWARE_2, '--measure', measure, '--max-growth', '100');
    const [flash, ram] = [budget('flash'), budget('ram')];
    expect([flash.status, ram.status]).toEqual([1, 0]);
    expect(ram.stdout).toMatch(/Flash: \+800 B.* RAM: -800 B/);
  });

  test('holds a budget within the filter', () => {
    const status = (where) =>
      run('diff', OLD, NEW, '--measure', 'shipped', '--where', where, '--max-growth', '1k').status;
    expect(['component:assets', 'component:net', 'component:nobody'].map(status)).toEqual([
      1, 0, 2,
    ]);
  });
});

describe('why', () => {
  test('gives the chain, the referrers and the saving of a set', () => {
    const { retained, path, referrers } = json('why', NEW, 'component:zip');
    expect(path.map(({ base }) => base)).toEqual(['_start', 'draw', 'inflate']);
    expect(referrers.map(({ base }) => base)).toEqual(['draw']);
    expect(retained).toBe(
      json('table', NEW, '--measure', 'shipped', '--where', 'component:zip')[0].size,
    );
  });

  test('counts what only a symbol keeps', () => {
    expect(run('why', NEW, 'inflate').stdout).toMatch(/would go, with 2 more symbols/);
  });
});

test.each([
  [['why', NEW, 'nothing-like-this'], 'no symbol matches'],
  [['table', NEW, '--measure', 'disk'], '--measure must be one of'],
  [['size', NEW, '--measure', 'flash'], 'not firmware'],
  [['table', NEW, '--map', FIRMWARE.replace(/elf$/, 'map')], 'map'],
])('refuses %#', (args, cause) => {
  const { status, stdout, stderr } = run(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(cause);
});
