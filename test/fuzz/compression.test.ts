import { expect, test } from 'vitest';
import { fuzz } from './compression';

test('mutated gzip, xz and zstd data unpacks within its limit, or is refused', async () => {
  await expect(fuzz(1, 600)).resolves.toBeUndefined();
});
