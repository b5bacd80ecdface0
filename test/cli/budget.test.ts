import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cxx, makeElf } from '../support/make-elf.mjs';
import { buildCli, FIXTURES, isInstalled } from './harness';

const { folder, run } = await buildCli();

function write(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const build = (size) =>
  makeElf([
    { name: cxx('shop::push', 'P4Node'), size },
    { name: 'table', size: 64, type: 'data' },
    { name: 'puts', defined: false },
  ]);
const [older, newer] = [write('old', build(100)), write('new', build(150))];
const budget = (...args) => run('diff', older, newer, '--max-growth', '0', ...args);

test.each([
  'kind = function',
  'kind!=data',
  'delta > 0',
  '“kind:function”',
  "'kind:function'",
  'kind:function AND crate:shop',
  'kind:function and delta>0',
  'defined:true',
  'section:.text',
])('growth within %s is over the budget', (filter) => {
  const { status, stdout } = budget('--where', filter);
  expect(stdout).toContain('Growth of 50 B is over');
  expect(status).toBe(1);
});

test.each(['kind:data', 'table', 'delta>50', 'change:added', 'base:table delta>0'])(
  '%s selects something that did not grow, and passes',
  (filter) => expect(budget('--where', filter)).toMatchObject({ status: 0, stderr: '' }),
);

test.each([
  ['section:text', /The nearest is section:\.text\..*matches no symbol in either file/s],
  ['section:text delta>0', /matches no symbol in either file/],
  ['kind:data crate:shop', /matches no symbol in either file/],
  ['"kind:function"', /matches no symbol in either file/],
  ['puts', /matches no symbol in either file/],
  ['kind:data OR kind:function', /no OR/],
  ['pus*', /base:pus\*/],
  ['Node*', /base:Node\*.*"Node\*"/],
  ['size>0', /before, after and delta/],
  ['file:*', /debug data of .*old is missing/],
])('%s cannot be judged', (filter, cause) => {
  const { status, stderr } = budget('--where', filter);
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
});

test('a percentage is of what the filter selects in the old file', () => {
  const status = (percent) =>
    run('diff', older, newer, '--max-growth', percent, '--where', 'crate:shop').status;
  expect([status('50%'), status('49%')]).toEqual([0, 1]);
});

describe('input that was not read whole', () => {
  const judged = (a, b) => run('diff', a, b, '--max-growth', '1G', '--format', 'markdown');

  test('a member of bitcode fails the budget, and the Markdown says why', () => {
    for (const files of [
      ['libmixed.a', 'libshapes.a'],
      ['libshapes.a', 'libmixed.a'],
    ]) {
      const { status, stdout } = judged(...files);
      expect(stdout).toContain('cannot be checked: part of libmixed.a could not be read');
      expect(stdout).toMatch(/Note: libmixed\.a: .*bitcode\.o \(LLVM bitcode\)/);
      expect(status).toBe(2);
    }
    expect(run('diff', 'libshapes.a', 'libmixed.a').status).toBe(0);
  });

  test.skipIf(!isInstalled('gcc-ar'))("so do GCC's LTO objects", () => {
    write('a.c', 'int table[2000] = {1};');
    execFileSync('gcc', ['-flto', '-c', 'a.c'], { cwd: folder });
    execFileSync('gcc-ar', ['rc', 'lto.a', 'a.o'], { cwd: folder });
    expect(judged(join(folder, 'lto.a'), join(folder, 'lto.a')).status).toBe(2);
  });

  test('so do an archive that is cut short, and a thin one without its members', () => {
    const whole = readFileSync(join(FIXTURES, 'libshapes.a'));
    copyFileSync(join(FIXTURES, 'libthin.a'), join(folder, 'thin.a'));
    for (const file of [write('cut.a', whole.subarray(0, -200)), join(folder, 'thin.a')]) {
      expect(judged('libshapes.a', file).stdout).toContain('cannot be checked');
    }
  });

  test("an rlib's metadata holds no code, and does not", () => {
    expect(judged('libinventory.rlib', 'libinventory.rlib').status).toBe(0);
  });
});
