import { expect, test } from 'vitest';
import { fuzz } from './components';

test('mutated maps, debug maps and Go tables give well-formed answers or clear errors', async () => {
  await expect(fuzz(1, 200)).resolves.toBeUndefined();
}, 60_000);
