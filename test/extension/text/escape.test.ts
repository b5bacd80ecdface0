import { expect, test } from 'vitest';
import { codeBlock, codeSpan, commandLink, plainLabel } from '../../../src/extension/text/escape';

test('control and bidirectional characters are replaced', () => {
  expect(plainLabel('a\nb\x1b[0m\u202ec')).toBe('a\\x0ab\\x1b[0m\\u202ec');
});

test('a label draws no icon', () => {
  expect(plainLabel('$(sync~spin) $s')).toBe('\\$(sync~spin) $s');
});

test('backticks in the text do not close its fence', () => {
  expect(codeSpan('a``b')).toBe('``` a``b ```');
  expect(codeBlock('````', 'cpp')).toBe('`````cpp\n````\n`````');
});

test('a command link keeps its arguments through two rounds of decoding', () => {
  const args = ['file:///a%20b/c) "d"', 7];
  const [, query] = /^\[Go\]\(command:x\.y\?([^\s()]+) "Go"\)$/.exec(
    commandLink('Go', 'x.y', ...args),
  );
  expect(JSON.parse(decodeURIComponent(decodeURIComponent(query)))).toEqual(args);
});
