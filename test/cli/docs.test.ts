import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildCli, ROOT } from './harness';

const { run } = await buildCli();
const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, '$1'));

describe.each(['command-line.md', 'kernel-cfi.md'])('%s', (name) => {
  const page = readFileSync(join(ROOT, 'docs', name), 'utf8').replaceAll('\r\n', '\n');
  const examples = [...page.matchAll(/^\$ symscope (.*)\n([^]*?)(?=^\$ |^```)/gm)];

  test.each(examples.map((match) => match.slice(1)))('symscope %s', (line, expected) => {
    const { stdout, stderr } = run(...wordsOf(line));
    expect(stdout + stderr).toBe(expected);
  });
});

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const MANUAL = PAGES.map((name) => readFileSync(join(ROOT, name), 'utf8')).join('\n');
const quoted = (pattern) => [...new Set(Array.from(MANUAL.matchAll(pattern), (match) => match[1]))];

/** What stands in for the manual's made-up operands. */
const OPERANDS = {
  ...Object.fromEntries(
    ['app', 'old', 'new', 'FILE', 'OLD', 'NEW'].map((it) => [it, 'shapes.elf']),
  ),
  'FILE...': 'shapes.elf',
  ...Object.fromEntries(['NAME', '[NAME...]', 'TYPE_OR_NAME'].map((it) => [it, '_ZTSFvvE'])),
  COMMAND: 'table',
};

const commands = [...quoted(/`symscope (\w+ [^`]+)`/g), ...quoted(/^symscope ([^#|<>\n]+)/gm)];

test.each(commands)('the inline command symscope %s runs', (line) => {
  const { status, stderr } = run(...wordsOf(line).map((word) => OPERANDS[word] ?? word));
  expect(status, stderr).toBe(0);
});

const filters = quoted(/`--where ([^`A-Z]+)`/g);

test.each(filters)('--where %s works in every command that has a filter', (filter) => {
  for (const command of ['symbols', 'table', 'diff']) {
    const more = command === 'diff' ? ['shapes.elf', '--max-growth', '0'] : [];
    const { status, stderr } = run(command, 'shapes.elf', ...more, '--where', ...wordsOf(filter));
    expect(status, stderr).toBe(0);
  }
});

test("the manual's commands and filters are found", () => {
  expect(commands).toContain('diff old new --max-growth 2%');
  expect(filters).toContain('defined:true');
});
