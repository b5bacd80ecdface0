import { expect, test } from 'vitest';
import { fuzz } from './imports';

test('any file that opens gives its imports, and a glance at it misses no definition', async () => {
  await expect(fuzz(1, 150)).resolves.toBeUndefined();
});

test('a library whose section headers are lost is still searched', async () => {
  await expect(fuzz(745477764, 324)).resolves.toBeUndefined();
});
