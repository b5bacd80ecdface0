import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildCli, ROOT } from './harness';

const { run, script } = await buildCli();
const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, '$1'));
const read = (name) => readFileSync(join(ROOT, name), 'utf8').replaceAll('\r\n', '\n');
const matches = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

describe.each(PAGES.filter((name) => read(name).includes('\n$ symscope ')))('%s', (name) => {
  const page = read(name);
  const [folder = '.'] = matches(page, /runs? in\s`(test\/fixtures\/.*?)`/g);
  const examples = [...page.matchAll(/^\$ symscope (.*)\n([^]*?)(?=^\$ |^```)/gm)];

  test.each(examples.map((match) => match.slice(1)))('symscope %s', (line, expected) => {
    const options = { cwd: join(ROOT, folder), encoding: 'utf8' } as const;
    const { stdout, stderr } = spawnSync(process.execPath, [script, ...wordsOf(line)], options);
    expect(stdout + stderr).toBe(expected);
  });
});

const MANUAL = PAGES.map(read).join('\n');
const quoted = (pattern) => [...new Set(matches(MANUAL, pattern))];

/** What stands in for the manual's made-up operands. */
const OPERANDS = {
  ...Object.fromEntries(['app', 'old', 'new', 'FILE'].map((it) => [it, 'shapes.elf'])),
  'fw.elf': '../firmware/cortex-m-ram/fw.elf',
  'fw2.elf': '../firmware/cortex-m-ram/fw2.elf',
  COMMAND: 'table',
  FILTER: 'crate:geometry',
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

const proseOf = (name) => read(name).replace(/^```[^]*?^```/gm, '');
const linksOf = (name) => matches(proseOf(name).replace(/`[^`\n]*`/g, ''), /\]\(([^):]+)\)/g);

/** As GitHub makes them from headings. */
function anchorsOf(name) {
  return matches(proseOf(name), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each([...PAGES, 'CHANGELOG.md'])('every relative link of %s leads somewhere', (name) => {
  const dead = linksOf(name).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(name), path) : name;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(dead).toEqual([]);
});

test('the index lists every page', () => {
  const listed = linksOf('docs/README.md').map((link) => `docs/${link}`);
  expect(listed.sort()).toEqual(PAGES.filter((name) => !name.endsWith('README.md')).sort());
});
