import { expect, test } from 'vitest';
import { fuzz } from './link-messages';

test('any log gives each name that it holds an answer', async () => {
  await expect(fuzz(1, 150)).resolves.toBeUndefined();
});
