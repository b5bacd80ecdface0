import { expect, test } from 'vitest';
import { chooseVSCode } from '../../scripts/lib/host.mjs';

test.each([
  ['linux', {}, 'host'],
  ['darwin', {}, 'download'],
  ['win32', {}, 'download'],
  ['linux', { hasCode: true }, 'code'],
  ['darwin', { hasCode: true }, 'code'],
  ['linux', { hasCode: true, wantsBrowser: true }, 'host'],
  ['win32', { wantsBrowser: true }, 'host'],
])('on %s with %j, VS Code comes from: %s', (platform, facts, choice) => {
  expect(chooseVSCode({ platform, ...facts })).toBe(choice);
});
