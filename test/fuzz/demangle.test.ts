import { expect, test } from 'vitest';
import { fuzz } from './demangle';
import { fuzz as fuzzRepeats } from './demangle-repeats';

test('mutated names of every scheme give consistent results, and never throw', async () => {
  await expect(fuzz(1, 10_000)).resolves.toBeUndefined();
});

test('so do names with a part repeated up to the limits', async () => {
  await expect(fuzzRepeats(1, 100)).resolves.toBeUndefined();
});
