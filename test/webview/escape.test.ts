import { expect, test } from 'vitest';
import { visible } from '../../src/webview/text/escape';

test('controls and bidirectional marks are spelled out', () => {
  expect(visible('a\x1b[0m\n\u202eb\u200b\u0085é日')).toBe(
    'a\\x1b[0m\\x0a\\u{202e}b\\u{200b}\\u{85}é日',
  );
});
