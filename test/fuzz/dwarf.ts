// Mutates the fixtures' debug data, and checks that this costs nothing but source fields.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { BinaryError } from '../../src/binary/io/source';
import { memoryFiles, openBinary } from '../../src/binary/open';
import { findSource, readSourceLines } from '../../src/symbols/source/lines';
import { UNMONITORED } from '../../src/table/lazy';
import { randomIntegers } from './random';

const FOLDER = 'test/fixtures/dwarf/bin';
const MODULES = ['gz', 'xz', 'zst'].map((kind) => `test/fixtures/compressed/module.ko.${kind}`);
const ODD_BYTES = [0, 1, 2, 0x7f, 0x80, 0xfe, 0xff];

async function seedFiles() {
  const names = readdirSync(FOLDER).sort();
  const seeds = await Promise.all(
    [...names.map((name) => `${FOLDER}/${name}`), ...MODULES].map(async (name) => {
      const bytes = readFileSync(name);
      return { name, bytes, binary: await openBinary(memoryFiles(name, bytes), name) };
    }),
  );
  return seeds.filter(({ binary }) => binary.debugImages.length > 0);
}

function mutate(bytes, random) {
  const start = random(bytes.length);
  const end = Math.min(bytes.length, start + 1 + random(8));
  const from = random(bytes.length);
  [
    () => (bytes[start] = random(256)),
    () => (bytes[start] ^= 1 << random(8)),
    () => (bytes[start] += random(9) - 4),
    () => bytes.fill(ODD_BYTES[random(ODD_BYTES.length)], start, end),
    () => bytes.copyWithin(start, from, from + random(64)),
  ][random(5)]();
}

/** Half of the time the symbols are those of the intact file, as after a rebuild. */
async function check({ name, binary: intact }, bytes, reopens, pick) {
  const files = memoryFiles(name, bytes);
  const binary = !reopens
    ? intact
    : await openBinary(files, name).catch((error) => {
        if (error instanceof BinaryError) return intact;
        throw error;
      });
  const { count } = binary.symbols;
  const lines = await readSourceLines(binary, files, UNMONITORED);
  for (let row = 0; row < count; row++) {
    const line = lines.line[row];
    assert.ok(lines.file[row] < lines.files.length, 'a file in the list');
    assert.ok(Number.isNaN(line) || (Number.isInteger(line) && line > 0), 'a line from 1 up');
    assert.ok(Number.isNaN(line) || lines.file[row] > 0, 'a file for each line');
  }
  if (count === 0) return;
  const answer = await findSource(binary, pick % count, files, UNMONITORED);
  assert.ok(answer.found ? answer.file : answer.note, 'a file or a reason');
}

/** `onTime` is told how long each file took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = await seedFiles();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const original = seeds[random(seeds.length)];
    const bytes = Uint8Array.from(original.bytes);
    for (let count = 1 + random(12); count > 0; count--) mutate(bytes, random);
    const [reopens, pick] = [random(2) === 0, random(1000)];
    const run = () => check(original, bytes, reopens, pick);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i}, made from ${original.name}`, { cause });
    }
  }
}
