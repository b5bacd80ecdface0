import { expect, test } from 'vitest';
import { isBareType, printForm, printShort, truncate } from '../../../src/extension/text/forms';

const NAME = '_ZN5outer5inner3BoxIiE4pushEPKc.cold';

test.each([
  ['signature', 'outer::inner::Box<int>::push(char const*) (.cold)'],
  ['qualified', 'outer::inner::Box<int>::push'],
  ['base', 'push'],
])('the %s form', (form, text) => {
  expect(printForm(NAME, form, {})).toBe(text);
});

test.each([
  [41, 'outer::inner::Box<int>::push(char const*)'],
  [40, 'outer::inner::Box::push(char const*)'],
  [30, 'outer::inner::Box::push'],
  [20, '…::inner::Box::push'],
  [7, '…::push'],
  [3, 'pu…'],
])('a short name in %i columns', (width, text) => {
  expect(printShort(`.text.${NAME}`, width, {})).toBe(text);
});

test('a bare type is one word that is not a mangled name', () => {
  expect(['PKc', 'N3foo3BarE'].map(isBareType)).toEqual([true, true]);
  expect(['i', 'hello', '_Z1fv', 'PKc PKc'].some(isBareType)).toBe(false);
});

test('truncating does not split a character', () => {
  expect(truncate('a😀bc', 3)).toBe('a…');
});
