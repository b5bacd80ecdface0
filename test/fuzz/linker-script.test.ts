import { expect, test } from 'vitest';
import { fuzz } from './linker-script';

test('a mutated linker script gives regions that fit, or is refused', async () => {
  await expect(fuzz(1, 200)).resolves.toBeUndefined();
});
