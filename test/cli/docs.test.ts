import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildCli, ROOT } from './harness';

const { run } = await buildCli();

describe.each(['command-line.md', 'kernel-cfi.md'])('%s', (name) => {
  const page = readFileSync(join(ROOT, 'docs', name), 'utf8').replaceAll('\r\n', '\n');
  const examples = [...page.matchAll(/^\$ symscope (.*)\n([^]*?)(?=^\$ |^```)/gm)];

  test.each(examples.map((match) => match.slice(1)))('symscope %s', (line, expected) => {
    const args = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, '$1'));
    const { stdout, stderr } = run(...args);
    expect(stdout + stderr).toBe(expected);
  });
});
