import { expect, test } from 'vitest';
import { fuzz } from './binary';

test('mutated files of every format add up, or are refused with a BinaryError', async () => {
  await expect(fuzz(1, 5000)).resolves.toBeUndefined();
});
