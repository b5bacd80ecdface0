import { expect, test } from 'vitest';
import { fuzz } from './pdb';

test('a mutated PDB gives well-formed answers, and never costs its image', async () => {
  await expect(fuzz(1, 200)).resolves.toBeUndefined();
}, 60_000);
