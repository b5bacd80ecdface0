import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { demangle } from '../../../src/demangle/library';

const page = readFileSync('docs/manglings.md', 'utf8');
const rows = [...page.matchAll(/^\| `(_\w[\w.]*)` +\| `(.*?)`/gm)].map((match) => match.slice(1));

test.each(rows)('the manual gives the text of %s', (name, text) => {
  expect(demangle(name)).toBe(text);
});
