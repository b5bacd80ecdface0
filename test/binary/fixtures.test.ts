// What the command line shows of each fixture. After a change, check the fixtures with
// scripts/differential.mjs (LLVM's tools can read all but three), and run `vitest -u`.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildCli, FIXTURES } from '../cli/harness';

const FIELDS = 'address,size,sizeInferred,counted,kind,binding,section,version,member,name';
const cli = await buildCli();

test.each(readdirSync(FIXTURES))('%s', async (fixture) => {
  const options = ['--sort', 'member,section,address,name', '--format', 'csv'];
  const symbols = cli.run('symbols', fixture, '--fields', FIELDS, ...options);
  const sections = cli.run('sections', fixture, '--format', 'csv');
  expect([symbols.status, sections.status]).toEqual([0, 0]);
  const text = [symbols.stderr, symbols.stdout, sections.stdout].filter(Boolean).join('\n');
  await expect(text.replaceAll('\r\n', '\n')).toMatchFileSnapshot(`snapshots/${fixture}.txt`);
});
