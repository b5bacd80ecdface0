import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { demangle } from '../../../src/demangle/library';

const CLANG = ['clang++-22', 'clang++'].find((tool) => spawnSync(tool, ['--version']).status === 0);
const DIGITS = '0123456789'.repeat(4);

/** The source of a literal, and its text where that differs. */
const LITERALS = [
  ['""'],
  ['u""'],
  ['U""'],
  ['"a"'],
  ['u"a"'],
  ['U"a"'],
  ['u"abc"'],
  ['u"ab\\0"'],
  ['"ab\\0"'],
  ['"Text\\0*.txt\\0\\0\\0"'],
  ['"abcd\\0\\0\\0"'],
  ['"café"', '"caf\\xC3\\xA9"'],
  ['u"中文"', 'u"\\x4E2D\\x6587"'],
  ['U"🦀"', 'U"\\x01F980"'],
  ['u"🦀"', 'u"\\xD83E\\xDD80"'],
  [`"${DIGITS}x"`, `"${DIGITS.slice(0, 32)}"...`],
  [`u"${DIGITS}x"`, `u"${DIGITS.slice(0, 16)}"...`],
  [`U"${DIGITS}"`, `U"${DIGITS.slice(0, 8)}"...`],
  [`u"${'я'.repeat(21)}"`, `u"${'\\x044F'.repeat(16)}"...`],
  [`"${'я'.repeat(21)}x"`, `"${'\\xD1\\x8F'.repeat(16)}"...`],
  [`"${'ab\\0'.repeat(13)}"`, `"${'ab\\0'.repeat(10)}ab"...`],
  // These two differ only past the cut, where the checksum alone can see.
  [`u"${'中'.repeat(15)}文"`, `u"${'\\x4E2D'.repeat(15)}\\x6587"...`],
  [`"${'-N'.repeat(15)}\\x87" "ex"`, `"${'-N'.repeat(15)}\\x87e"...`],
  // As do these.
  [`U"${'a'.repeat(8)}"`, `U"${'a'.repeat(8)}"...`],
  [`u"${'a\\0'.repeat(8)}x"`, `u"${'a\\0'.repeat(8)}"...`],
];

test("Clang's literals get their own width", ({ skip }) => {
  skip(!CLANG, 'needs Clang');
  const input = LITERALS.map(([source], i) => `const void *p${i} = ${source};`).join('\n');
  const args = ['--target=x86_64-windows-msvc', '-xc++', '-S', '-emit-llvm', '-o-', '-'];
  const { stdout } = spawnSync(CLANG, args, { input, encoding: 'utf8' });
  const names = [...stdout.matchAll(/ global (?:ptr|i8\*) .*?@"(\?\?_C@[^"]*)"/g)];
  expect(names.map((match) => demangle(match[1]))).toEqual(LITERALS.map((row) => row.at(-1)));
});

test.each([
  ['??_C@_03JGHBODFD@pow@', '"pow"'],
  ['??_C@_1M@JEEHPMIL@?$AAf?$AAi?$AA?9?$AAf?$AAi@', 'L"fi-fi"'],
  ['??_C@_03JGHBODFE@pow@', '"pow"...'],
])('the checksum tells whether %s lacks only its terminator', (name, text) => {
  expect(demangle(name)).toBe(text);
});

test('an array with no room for a terminator keeps its last character', () => {
  expect(demangle('??_C@_01ABCDEFGH@ab@')).toBe('"ab"');
});
