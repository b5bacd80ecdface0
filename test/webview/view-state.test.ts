import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromSaved, INITIAL_STATE, toSaved } from '../../src/webview/view-state';

const VIEW = {
  ...INITIAL_STATE,
  mode: 'pivot',
  filter: 'size>1k',
  groupBy: ['kind', 'crate'],
  expanded: ['a', 'b'],
  symbols: { sort: { by: 'count', descending: false }, columns: ['address', 'share'] },
  widths: { address: 90 },
  top: 1234.5,
  cursor: 1240,
  origin: { mode: 'sections', filter: '', groupBy: null },
};

test('a view comes back as it was saved, without what is not part of it', () => {
  const saved = toSaved({ ...VIEW, status: { fileName: 'a.out' } });
  expect(saved).not.toHaveProperty('status');
  expect(fromSaved(JSON.parse(JSON.stringify(saved)))).toEqual(VIEW);
});

test('a view that version 1 stored still opens', () => {
  const { version, ...view } = JSON.parse(
    readFileSync(new URL('view-1.json', import.meta.url), 'utf8'),
  );
  expect(version).toBe(1);
  expect(fromSaved({ version, ...view })).toMatchObject({ ...view, measure: 'symbols' });
});

test.each([undefined, null, 7, 'text', [], {}, { ...toSaved(VIEW), version: 2 }])(
  'what is not of this version gives the initial view: %#',
  (saved) => expect(fromSaved(saved)).toEqual(INITIAL_STATE),
);

test.each([
  ['mode', 'flame graph'],
  ['groupBy', ['kind', 'constructor']],
  ['groupBy', ['kind', 'kind']],
  ['symbols', { sort: { by: 'weight', descending: true }, columns: null }],
  ['widths', { address: -5 }],
  ['top', NaN],
  ['cursor', 0.5],
  ['origin', {}],
])('a damaged %s costs only itself', (key, value) => {
  const restored = fromSaved({ ...toSaved(VIEW), [key]: value });
  expect(restored).toEqual({ ...VIEW, [key]: INITIAL_STATE[key] });
});

test('whatever is stored, the view has exactly its own entries', () => {
  const key = fc.oneof(fc.constantFrom(...Object.keys(VIEW)), fc.string());
  fc.assert(
    fc.property(fc.dictionary(key, fc.jsonValue()), (entries) => {
      const restored = fromSaved({ ...entries, version: 1 });
      expect(Object.keys(restored)).toEqual(Object.keys(INITIAL_STATE));
      expect(restored.filter).toBeTypeOf('string');
    }),
    { seed: 1 },
  );
});
