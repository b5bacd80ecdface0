import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { expect, test } from 'vitest';
import * as library from '../../src/kvitable/library';

const page = readFileSync(new URL('../../docs/library-kvitable.md', import.meta.url), 'utf8');
const examples = page.replaceAll('\r\n', '\n').split('```js\n').slice(1);

test.each(examples)('example %# prints the text below it', (example) => {
  const [, code, expected] = /^(.*?)```\s*```text\n(.*?)```/s.exec(example);
  let printed = '';
  const body = code.replace(/import (.*) from 'symscope\/kvitable'/, 'const $1 = library');
  new Function('library', 'console', body)(library, {
    log: (...values) => (printed += `${format(...values)}\n`),
  });
  expect(printed.trimEnd()).toBe(expected.trimEnd());
});
