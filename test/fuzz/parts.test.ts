import { expect, test } from 'vitest';
import { check, fuzz, loadSeeds } from './parts';

test("the parts of every fixture add up to the file's size", async () => {
  const seeds = loadSeeds();
  for (const path of seeds.keys()) expect(await check(seeds, path), path).toBe(true);
});

test('the parts of mutated files of every format add up', async () => {
  await expect(fuzz(1, 400)).resolves.toBeUndefined();
});

test('a compact relocation whose symbol number is negative is no crash', () =>
  expect(fuzz(756080830, 114)).resolves.toBeUndefined());
