// Mutates the fixtures, and checks that each byte of whatever opens has exactly one part.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { findParts } from '../../src/analysis/parts';
import {
  BinaryError,
  NO_SECTION,
  PARTS,
  Part,
  memoryFiles,
  memorySource,
  openBinary,
  readAnatomy,
} from '../../src/binary';
import { SymbolTable } from '../../src/symbols';
import { mutate } from './binary';
import { randomIntegers } from './random';

const FOLDERS = ['test/fixtures/bin', 'test/fixtures/parts/bin'];

export function loadSeeds() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => `${folder}/${name}`),
  );
  return new Map(files.sort().map((path) => [path, readFileSync(path)]));
}

function checkParts(parts, anatomy) {
  const { sections, symbols, members, format, fileSize, otherSliceBytes } = anatomy.binary;
  const sums = new Float64Array(sections.length);
  const ends = new Float64Array(sections.length);
  const isRow = (row) => row >= 0 && row < symbols.count;
  let total = 0;
  for (let i = 0; i < parts.count; i++) {
    const [size, stored, section] = [parts.size[i], parts.fileBytes[i], parts.section[i]];
    assert.ok(
      Number.isInteger(size) &&
        size > 0 &&
        Number.isInteger(stored) &&
        stored >= 0 &&
        stored <= size,
      'a size',
    );
    assert.ok(parts.part[i] in PARTS && parts.member[i] in members, 'a part and a member');
    assert.ok(parts.owner[i] === -1 || isRow(parts.owner[i]), 'an owner');
    assert.ok(parts.unit[i] === -1 || parts.unit[i] in anatomy.units, 'a unit');
    assert.ok(parts.sharersStart[i] <= parts.sharersStart[i + 1], 'sharers');
    assert.equal(parts.fingerprint[i] !== 0, parts.part[i] === Part.Literal, 'a fingerprint');
    total += stored;
    if (section === NO_SECTION) continue;
    sums[section] += size;
    if (parts.part[i] > Part.Literal) continue;
    assert.ok(parts.offset[i] >= ends[section], 'ranges ascend and do not overlap');
    ends[section] = parts.offset[i] + size;
  }
  assert.ok(parts.sharers.every(isRow), 'a sharer');
  sections.forEach(({ name, size }, i) => assert.equal(sums[i], size, `${name} adds up`));
  assert.equal(total, anatomy.totalBytes, 'the file adds up');
  const isThin = format === 'archive' && anatomy.binary.description.startsWith('Thin');
  if (!isThin) assert.equal(total, fileSize - otherSliceBytes, "the total is the file's size");
}

/** Gives whether the file opened. Past that, only a limit may refuse it. */
export async function check(contents, path) {
  const open = (wanted) => (contents.has(wanted) ? memorySource(contents.get(wanted)) : undefined);
  const files = { ...memoryFiles(path, []), open };
  let binary;
  try {
    binary = await openBinary(files, path);
    const table = new SymbolTable(binary, async (use) => use(files));
    const anatomy = await readAnatomy(binary, files, () => {});
    for (const { message } of anatomy.notices) assert.doesNotMatch(message, /undefined|NaN/);
    checkParts(await findParts(table, anatomy, { fingerprints: true }), anatomy);
    return true;
  } catch (error) {
    if (!(error instanceof BinaryError) || (binary && error.code !== 'limit')) throw error;
    return false;
  }
}

/** `onTime` is told how long each file took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = loadSeeds();
  const paths = [...seeds.keys()];
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const path = paths[random(paths.length)];
    let bytes = Buffer.from(seeds.get(path));
    for (let count = 1 + random(8); count > 0; count--) bytes = mutate(bytes, random);
    const run = () => check(new Map(seeds).set(path, bytes), path);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}: ${path}`, { cause });
    }
  }
}
