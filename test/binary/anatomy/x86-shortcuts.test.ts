import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readAnatomy } from '../../../src/binary';
import { X86Shortcuts } from '../../../src/binary/anatomy/scan/x86-shortcuts';
import { openTable } from '../../../src/node/open';
import { SEEDED } from '../../support/tables';

const SAMPLE = 'media/sample/weather.elf';

async function referencesOf(bytes) {
  const table = await openTable(SAMPLE, {}, bytes);
  const { references } = await table.withFiles((files) =>
    readAnatomy(table.binary, files, () => {}),
  );
  return ['from', 'to', 'use', 'width'].map((column) =>
    references[column].slice(0, references.count),
  );
}

/** Prefixes, escapes, jumps, moves, and ModRM and SIB bytes of every kind. Few, so that pairs recur. */
const BYTES = Buffer.from(
  '0000000102040505240f0f1f2540444863666774808184898b8d94b8c7e8e9ebf3ff',
  'hex',
);

test('the shortcuts find what decoding every instruction finds', async () => {
  const original = readFileSync(SAMPLE);
  const { sections } = (await openTable(SAMPLE, {})).binary;
  const { fileOffset, size } = sections.find(({ name }) => name === '.text');
  const code = fc.array(fc.constantFrom(...BYTES), { minLength: size, maxLength: size });
  const property = fc.asyncProperty(fc.option(code), fc.boolean(), async (text, isFixed) => {
    const bytes = Buffer.from(original);
    if (text) bytes.set(text, fileOffset);
    if (isFixed) bytes.writeUInt16LE(2, 16);
    const quick = await referencesOf(bytes);
    const skipped = vi.spyOn(X86Shortcuts.prototype, 'learn').mockImplementation(() => {});
    const decoded = await referencesOf(bytes).finally(() => skipped.mockRestore());
    expect(decoded[0].length).toBeGreaterThan(20);
    expect(quick).toEqual(decoded);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 40, endOnFailure: true });
});
