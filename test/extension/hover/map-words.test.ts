import { expect, test } from 'vitest';
import { isMapHeading, mapWordAt } from '../../../src/extension/hover/map-words';

test.each([
  ['                0x00000000000002b8                cou|nt', 'count'],
  [' .text.cou|nt    0x00000000000002b8       0x20 count.o', 'count'],
  ['   2b8    2b8    20     1         a.o:(.text.startup.ma|in)', 'main'],
  ['0x100003F90\t0x00000010\t[  1] _cou|nt', '_count'],
  ['                0x00000000|000002b8                count', undefined],
  [' .text          0x2b8       0x20 /usr/li|b/libc.a(a.o)', undefined],
  ['                0x2b8                shop::pa|y()', undefined],
  ['                0x2b8                f(cou|nt)', undefined],
])('%s', (marked, name) => {
  expect(mapWordAt(marked.replace('|', ''), marked.indexOf('|'))?.name).toBe(name);
});

test('a map shows what it is by a heading', () => {
  expect(
    [
      'Memory Configuration',
      '     VMA      LMA     Size Align Out     In      Symbol',
      'int main;',
    ].map(isMapHeading),
  ).toEqual([true, true, false]);
});
