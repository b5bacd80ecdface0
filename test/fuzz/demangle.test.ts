import { expect, test } from 'vitest';
import { fuzz } from './demangle';

test('mutated names of every scheme give consistent results, and never throw', async () => {
  await expect(fuzz(1, 10_000)).resolves.toBeUndefined();
});
