// Mutates the fixtures, and checks what must hold for any file.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { BinaryError, memorySource } from '../../src/binary/io/source';
import { NO_SECTION } from '../../src/binary/model';
import { memoryFiles, openBinary } from '../../src/binary/open';
import { computeSizes } from '../../src/symbols/sizes/sizes';
import { wasm } from '../binary/writers';
import { randomIntegers } from './random';

const FOLDER = 'test/fixtures/bin';
const COMPRESSED = 'test/fixtures/compressed';
const EDGES = [
  0,
  1,
  2,
  0x7f,
  0x80,
  0xff,
  0xff00,
  0xfff1,
  0xffff,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
];
/** The fixtures are tens of kilobytes, so a count that was believed would show against this. */
const LARGEST_COLUMN = 1 << 22;
const DEBUG_FILES = {
  'shapes-stripped.elf': 'shapes-stripped.debug',
  'libbox-stripped.so': 'libbox-linked.debug',
  'shapes-stripped.macho': 'shapes.macho',
  'shapes-stripped.wasm': 'shapes.wasm',
};

function loadSeeds() {
  const files = readdirSync(FOLDER, { withFileTypes: true }).filter((entry) => entry.isFile());
  const seeds = new Map(files.map(({ name }) => [name, readFileSync(`${FOLDER}/${name}`)]));
  for (const name of readdirSync(COMPRESSED).filter((name) => name.startsWith('module.ko.'))) {
    seeds.set(name, readFileSync(`${COMPRESSED}/${name}`));
  }
  const inner = wasm.component(wasm.section(1, seeds.get('side.wasm')));
  const outer = wasm.component(wasm.section(1, seeds.get('features.wasm')), wasm.section(4, inner));
  return seeds.set('component', outer);
}

export function mutate(bytes, random) {
  const pick = (list) => list[random(list.length)];
  if (bytes.length < 16) return bytes;
  // Headers are at the start of a file and tables at its end.
  const near = random(Math.min(bytes.length - 8, 1 << (5 + random(7))));
  const at = pick([near, bytes.length - 8 - near, random(bytes.length - 8)]);
  const aligned = at - (at % 4);
  const other = random(bytes.length - 8);
  const word = pick([pick(EDGES), random(64), random(bytes.length), bytes.readUInt32LE(other)]);
  const changed = pick([
    () => (bytes[at] ^= 1 << random(8)),
    () => (bytes[at] = random(256)),
    () => (bytes[at] += random(2) ? 1 : -1),
    () => bytes.writeUInt16LE(word & 0xffff, at - (at % 2)),
    () => bytes.writeUInt32LE(word, pick([at, aligned])),
    () => bytes.writeUInt32BE(word, aligned),
    () => bytes.fill(pick([0, 0xff]), aligned, aligned + 8),
    () => bytes.copy(bytes, aligned, other - (other % 4), other + random(64)),
    () => (random(4) === 0 ? bytes.subarray(0, at) : bytes),
  ])();
  return typeof changed === 'number' ? bytes : changed;
}

function checkRows(binary) {
  const { symbols, sections, versions, members, sourceFiles } = binary;
  const { size, counted, remainder } = computeSizes(binary);
  assert.ok(
    symbols.flags.length + symbols.names.buffer.byteLength < LARGEST_COLUMN,
    'little memory',
  );
  const sums = Float64Array.from(remainder);
  for (let row = 0; row < symbols.count; row++) {
    const section = symbols.section[row];
    assert.ok(symbols.nameStart[row] + symbols.nameLength[row] <= symbols.names.length, 'a name');
    assert.ok(section === NO_SECTION || section in sections, 'a section');
    assert.ok(symbols.version[row] in versions && symbols.member[row] in members, 'list entries');
    assert.ok(symbols.sourceFile[row] in sourceFiles, 'a source file');
    assert.ok(
      counted[row] === 0 || (counted[row] > 0 && counted[row] <= size[row]),
      'its own bytes',
    );
    if (section !== NO_SECTION) sums[section] += counted[row];
  }
  sections.forEach((section, i) => {
    assert.ok(
      Number.isSafeInteger(section.size) && remainder[i] >= 0,
      `the size of ${section.name}`,
    );
    assert.equal(sums[i], section.size, `${section.name} adds up`);
  });
}

async function check(contents, name, debugFile) {
  const open = (path) => (contents.has(path) ? memorySource(contents.get(path)) : undefined);
  try {
    checkRows(await openBinary({ ...memoryFiles(name, []), open }, name, { debugFile }));
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    assert.doesNotMatch(error.message, /undefined|NaN/);
  }
}

/** `onTime` is told how long each file took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = loadSeeds();
  const names = [...seeds.keys()].sort();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const name = names[random(names.length)];
    const debugFile = random(2) ? DEBUG_FILES[name] : undefined;
    const victim = debugFile && random(2) ? debugFile : name;
    let bytes = Buffer.from(seeds.get(victim));
    for (let count = 1 + random(6); count > 0; count--) bytes = mutate(bytes, random);
    // Compressed after the change, so that no checksum keeps it from the readers.
    if (random(16) === 0) bytes = gzipSync(bytes, { level: 1 });
    const run = () => check(new Map(seeds).set(victim, bytes), name, debugFile);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}: ${name}, with ${victim} mutated`, { cause });
    }
  }
}
