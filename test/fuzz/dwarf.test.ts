import { expect, test } from 'vitest';
import { fuzz } from './dwarf';

test('mutated debug data gives well-formed answers, and never throws', async () => {
  await expect(fuzz(1, 400)).resolves.toBeUndefined();
});
