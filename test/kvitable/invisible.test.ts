import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printable, toJson } from '../../src/kvitable/invisible';
import { SEEDED } from '../support/tables';

test('invisible characters are spelled out, and no others', () => {
  expect(printable('a\x1b[0m\n\x85\xad é日😀')).toBe('a\\x1b[0m\\x0a\\x85\\xad é日😀');
  expect(printable('\u061c\u200b\u200e\u200f\u2028\u202e\u2066\u3164\ufeff\u{e0041}')).toBe(
    '\\u061c\\u200b\\u200e\\u200f\\u2028\\u202e\\u2066\\u3164\\ufeff\\u{e0041}',
  );
});

test('JSON has none of them, and reads back exactly', () => {
  const unit = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('\u200b', '\u{e0041}', '\\'),
  );
  const property = fc.property(fc.array(unit), (texts) => {
    const json = toJson(texts);
    expect([JSON.parse(json), printable(json)]).toEqual([texts, json]);
  });
  fc.assert(property, SEEDED);
});
