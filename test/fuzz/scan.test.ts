import { expect, test } from 'vitest';
import { fuzz } from './scan';

test('mutated code gives a well-formed graph, and never throws', async () => {
  await expect(fuzz(1, 150)).resolves.toBeUndefined();
}, 60_000);

test('nothing leads into a thread-local section past its end', async () => {
  await expect(fuzz(745477764, 46)).resolves.toBeUndefined();
});
