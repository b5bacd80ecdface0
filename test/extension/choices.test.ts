import { expect, test } from 'vitest';
import { ChoiceStore } from '../../src/extension/panel/choices';

const FILE = 'file:///work/app';
/** As version 0.1 left it in the workspace's state. */
const STORED = { arch: 'arm64', debugFile: '/work/app.debug', baseline: 'file:///work/app.old' };

test('the choices that version 0.1 stored still hold, and stay when a map is chosen', () => {
  const state = new Map([['symscope.choices.1', [[FILE, STORED]]]]);
  const store = new ChoiceStore({
    get: (key) => state.get(key),
    update: (key, value) => state.set(key, value),
  });
  expect(store.get(FILE)).toEqual(STORED);
  store.update(FILE, { map: '/work/app.map' });
  expect(state.get('symscope.choices.1')).toEqual([[FILE, { ...STORED, map: '/work/app.map' }]]);
});
