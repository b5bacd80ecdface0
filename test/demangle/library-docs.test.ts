import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { expect, test } from 'vitest';
import * as library from '../../src/demangle/library';

const page = readFileSync('docs/library-demangle.md', 'utf8');
const examples = [...page.matchAll(/```js\r?\n(.*?)```/gs)].map(([, code]) => code);

test.each(examples)('example %# prints what its comments say', (code) => {
  const printed = [];
  const body = code.replace(/import (.*) from 'symscope\/demangle'/, 'const $1 = library');
  new Function('library', 'console', body)(library, {
    log: (...values) => printed.push(format(...values)),
  });
  expect(printed).toEqual([...code.matchAll(/^console.*; \/\/ (.*)/gm)].map(([, text]) => text));
});

test('the page lists every export', () => {
  const listed = [...page.matchAll(/^\| `(\w+)\(/gm)].map(([, name]) => name);
  expect(listed.sort()).toEqual(Object.keys(library).sort());
});
