// Mutates Mach-O, PE and wasm files, and checks what their dissectors report.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { findParts } from '../../src/analysis/parts';
import { BinaryError, readAnatomy } from '../../src/binary';
import { openTable } from '../../src/node/open';
import { wasm } from '../binary/writers';
import { mutate } from './binary';
import { randomIntegers } from './random';

const FOLDERS = {
  'test/fixtures/formats': /\.(?:o|obj|dylib|dll|wasm)$/,
  'test/fixtures/bin': /macho\d*(?:\.o)?$|wasm\d*(?:\.o)?$|\.(?:obj|dylib|dll|exe|lib|fat)$/,
};

function loadSeeds() {
  const seeds = Object.entries(FOLDERS).flatMap(([folder, pattern]) =>
    readdirSync(folder)
      .filter((name) => pattern.test(name))
      .sort()
      .map((name) => [name, readFileSync(`${folder}/${name}`)]),
  );
  const inner = wasm.component(wasm.section(1, readFileSync('test/fixtures/formats/linked.wasm')));
  return [...seeds, ['component', wasm.component(wasm.section(4, inner))]];
}

/** Linked files are mostly zeros, which are not worth changing. */
function mutateContents(bytes, random) {
  let at = random(bytes.length);
  while (at < bytes.length - 1 && bytes[at] === 0) at++;
  mutate(bytes.subarray(at, at + 64), random);
  return bytes;
}

async function check(bytes) {
  let table;
  try {
    table = await openTable('input', {}, bytes);
  } catch (error) {
    if (error instanceof BinaryError) return;
    throw error;
  }
  // A file that opened is taken apart, whatever is damaged in it.
  const anatomy = await table.withFiles((files) => readAnatomy(table.binary, files, () => {}));
  const { claims, references, roots, boundaries, places, notices } = anatomy;
  const isPlace = (place) =>
    Number.isInteger(place) && place >= -1 && place < places.ofRow(table.count);
  const { count } = claims;
  assert.ok(claims.start.subarray(0, count).every(Number.isInteger), 'the starts of claims');
  assert.ok(claims.size.subarray(0, count).every(Number.isInteger), 'the sizes of claims');
  assert.ok(claims.owner.subarray(0, count).every(Number.isInteger), 'owners');
  assert.ok(references.from.subarray(0, references.count).every(isPlace), 'referrers');
  assert.ok(references.to.subarray(0, references.count).every(isPlace), 'targets');
  assert.ok(
    [boundaries, ...Object.values(roots)].every(({ all }) => all.every(isPlace)),
    'places',
  );
  assert.ok(count + references.count + boundaries.count < 16 * bytes.length, 'work in step');
  for (const { message } of notices) assert.doesNotMatch(message, /undefined|NaN/);
  const parts = await findParts(table, anatomy, { fingerprints: false });
  const total = parts.fileBytes.subarray(0, parts.count).reduce((sum, size) => sum + size, 0);
  assert.equal(total, anatomy.totalBytes);
}

/** `onTime` is told how long each file took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = loadSeeds();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const [name, original] = seeds[random(seeds.length)];
    let bytes = Buffer.from(original);
    for (let count = 1 + random(6); count > 0; count--)
      bytes = random(3) === 0 ? mutate(bytes, random) : mutateContents(bytes, random);
    const run = () => check(bytes);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}: ${name}`, { cause });
    }
  }
}
