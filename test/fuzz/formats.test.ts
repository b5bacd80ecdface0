import { expect, test } from 'vitest';
import { fuzz } from './formats';

test('mutated Mach-O, PE and wasm files are taken apart, and add up', async () => {
  await expect(fuzz(1, 600)).resolves.toBeUndefined();
});
