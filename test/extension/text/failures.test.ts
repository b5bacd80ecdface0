import { expect, test } from 'vitest';
import { writeReport } from '../../../src/extension/text/failures';

test('a long report lists the first names and counts the rest', () => {
  const failures = Array.from({ length: 200 }, (_, i) => ({
    name: `_ZN${i}`,
    offset: 3,
    expected: 'a name',
  }));
  const report = writeReport(failures, 'Symscope 1.2.3', 1250);
  expect(report).toContain('cannot demangle 1,250 names\n\nSymscope 1.2.3');
  expect(report).toContain('_ZN99\n  expected a name at offset 3\n```\n\nNot listed: 1,150 names.');
});
