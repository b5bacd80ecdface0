// `symscope demangle` in the place of c++filt and llvm-cxxfilt.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { buildCli, isInstalled } from '../harness';

const { folder, script, run } = await buildCli();
const LLVM = ['llvm-cxxfilt-22', 'llvm-cxxfilt'].find(isInstalled) ?? 'llvm-cxxfilt';
const NAMES = '_Z1fi __Z1gi _RNvCs1_1m1f _D1m1fFiZv $s1m1fyyF ?f@@YAXXZ';

function filter(flags, input, [program, ...args] = [process.execPath, script, 'demangle']) {
  return spawnSync(program, [...args, ...flags.split(' ')], { input, encoding: 'utf8' }).stdout;
}

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return `@${join(folder, name)}`;
}

test.each([
  ['-s none', NAMES],
  ['-sgnu-v3', 'f(int) g(int) _RNvCs1_1m1f _D1m1fFiZv $s1m1fyyF ?f@@YAXXZ'],
  ['--format=rust', '_Z1fi __Z1gi m::f _D1m1fFiZv $s1m1fyyF ?f@@YAXXZ'],
  ['--format dlang', '_Z1fi __Z1gi _RNvCs1_1m1f m.f(int) $s1m1fyyF ?f@@YAXXZ'],
  ['-s swift', '_Z1fi __Z1gi _RNvCs1_1m1f _D1m1fFiZv m.f() -> () ?f@@YAXXZ'],
  ['-s msvc', '_Z1fi __Z1gi _RNvCs1_1m1f _D1m1fFiZv $s1m1fyyF void __cdecl f(void)'],
  ['-s none -s gnu -prR', 'f g m::f m.f m.f f'],
  ['-n -_ -p', '_Z1fi g _RNvCs1_1m1f _D1m1fFiZv m.f f'],
  ['-_ -n -p', 'f __Z1gi m::f m.f m.f f'],
  ['-p --verbose -i', 'f g m::f m.f m.f f'],
  ['-p -i --verbose', 'f g m[3]::f m.f m.f f'],
])('%s', (flags, text) => {
  expect(filter(flags, NAMES)).toBe(text);
});

test('a format also decides about Rust that is already readable', () => {
  const text = 'm::f::h0123456789abcdef m[0123456789abcdef]::g';
  expect([filter('-s rust', text), filter('-s dlang', text)]).toEqual(['m::f m::g', text]);
});

test.for([
  ['c++filt', '-i -n --no-recursion-limit -s auto'],
  ['c++filt', '-n --no-p --no-verb -R'],
  ['c++filt', '-i -_ --no-strip -s gnu-v3'],
  ['c++filt', '-i -n -_'],
  ['c++filt', '-i -s rust'],
  [LLVM, '--quote'],
  [LLVM, '--quote -n -_ --format=gnu'],
])('as %s %s', ([tool, flags], { skip }) => {
  skip(!isInstalled(tool) || process.platform !== 'linux', `needs ${tool} on Linux`);
  const input = '_Z1fi, "_Z1gi" "_Z1hi x _RNvCs1_1m1f main\n';
  expect(filter(flags, input)).toBe(filter(flags, input, [tool]));
});

test.each([
  ['-_', ['not-mangled', 'ok', 'ok']],
  ['-_ -n', ['ok', 'not-mangled', 'ok']],
  ['-s msvc', ['not-mangled', 'not-mangled', 'ok']],
])('--json obeys %s', (flags, statuses) => {
  const lines = filter(`--json ${flags}`, '_Z1fv\n__Z1fv\nat ?f@@YAXXZ\n').trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line).status)).toEqual(statuses);
});

test('--quote applies to arguments', () => {
  expect(run('demangle', '--quote', '_Z1fv', 'main').stdout).toBe('"f()"\nmain\n');
});

test.each(['-v', '--version'])('%s gives the version', (flag) => {
  expect(run('demangle', flag)).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  [['-s', 'java'], 'cannot read names of the format "java": use one of auto,'],
  [['--no-'], 'unknown option --no-'],
  [['-s'], '-s needs FORMAT'],
])('%j is refused', (args, message) => {
  expect(run('demangle', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describe('@FILE', () => {
  test('holds options, names and other files', () => {
    const inner = file('inner', '_Z1gi\r\n').replaceAll('\\', '/');
    const outer = file('outer', `-p '_Z1fi'\n"a b" c\\ d 'e\\'f' "" "${inner}"`);
    expect(run('demangle', outer, '_Z1hi').stdout).toBe("f\na b\nc d\ne'f\n\ng\nh\n");
  });

  test('is a name when there is no such file', () => {
    expect(run('demangle', '@_Z1fv', '@f@8', '@').stdout).toBe('@f()\n@f@8\n@\n');
  });

  test('must be readable, and must not include itself', () => {
    const loop = `@${join(folder, 'loop').replaceAll('\\', '/')}`;
    file('loop', `"${loop}"`);
    expect(run('demangle', loop)).toMatchObject({
      status: 2,
      stderr: `symscope: ${loop}: the file includes itself\n`,
    });
    expect(run('demangle', `@${folder}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('directory'),
    });
  });
});

test('input that cannot be examined is still read', () => {
  const preload = file(
    'no-fstat.cjs',
    "require('node:fs').fstatSync = () => { throw new Error('EISDIR'); };",
  );
  expect(
    filter('-p', '_Z1fv\n', [process.execPath, '-r', preload.slice(1), script, 'demangle']),
  ).toBe('f\n');
});
