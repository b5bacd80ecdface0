import { expect, test } from 'vitest';
import { fuzz } from './imports';

test('any file that opens gives its imports, and a glance at it misses no definition', async () => {
  await expect(fuzz(1, 150)).resolves.toBeUndefined();
});
