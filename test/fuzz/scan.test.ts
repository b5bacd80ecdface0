import { expect, test } from 'vitest';
import { fuzz } from './scan';

test('mutated code gives a well-formed graph, and never throws', async () => {
  await expect(fuzz(1, 150)).resolves.toBeUndefined();
}, 60_000);
