// Mutates a PDB, as a whole or stream by stream, and checks that its image never suffers for it.
import assert from 'node:assert/strict';
import { BinaryError, memorySource } from '../../src/binary/io/source';
import { NO_SECTION } from '../../src/binary/model';
import { memoryFiles, openBinary } from '../../src/binary/open';
import { readPdbContributions } from '../../src/binary/pdb';
import { computeSizes } from '../../src/symbols/sizes/sizes';
import { findSource, readSourceLines } from '../../src/symbols/source/lines';
import { UNMONITORED } from '../../src/table/lazy';
import { addRecords, fixture, pdbOf, record, streamsOf, u16, u32 } from '../binary/pdb/rewrite';
import { mutate } from './binary';
import { randomIntegers } from './random';

const NAMES = ['app-x86', 'app-x64', 'app-arm64', 'publics', 'lexer'];
/** The fixtures are tens of kilobytes, so a count that was believed would show against this. */
const LARGEST_COLUMN = 1 << 20;

function loadSeed(name) {
  const streams = streamsOf(fixture(`${name}.pdb`));
  // Separated code, a trampoline, a thunk and a group of sections, which lld-link leaves out here.
  addRecords(
    streams,
    '* Linker *',
    record(0x1132, u32(0, 0, 4, 0, 28, 0), u16(1, 1)),
    record(0x112c, u16(0, 4), u32(24, 0), u16(1, 1)),
    record(0x1102, u32(0, 0, 0, 32), u16(1, 6), '\0jump\0'),
    record(0x1137, u32(16, 0, 8), u16(2), '.tls$\0'),
  );
  return { name, image: fixture(`${name}.dll`), streams };
}

function mutated({ streams }, random) {
  const copies = streams.map((stream) => Buffer.from(stream));
  for (let count = 1 + random(8); count > 0; count--) {
    const victim = random(copies.length);
    copies[victim] = mutate(copies[victim], random);
  }
  const bytes = pdbOf(copies, 512 << random(4));
  return random(4) === 0 ? mutate(mutate(bytes, random), random) : bytes;
}

function checkRows(binary) {
  const { symbols, sections } = binary;
  const { size, counted, remainder } = computeSizes(binary);
  assert.ok(symbols.flags.length + symbols.names.length < LARGEST_COLUMN, 'little memory');
  const sums = Float64Array.from(remainder);
  for (let row = 0; row < symbols.count; row++) {
    const section = symbols.section[row];
    assert.ok(symbols.nameStart[row] + symbols.nameLength[row] <= symbols.names.length, 'a name');
    assert.ok(section === NO_SECTION || symbols.offset[row] <= sections[section].size, 'a place');
    assert.ok(counted[row] === 0 || counted[row] <= size[row], 'its own bytes');
    if (section !== NO_SECTION) sums[section] += counted[row];
  }
  sections.forEach((section, i) => assert.equal(sums[i], section.size, 'sections add up'));
  for (const { message } of binary.notices) assert.doesNotMatch(message, /undefined|NaN/);
}

async function checkLaterReadings(binary, files, pick) {
  const { count } = binary.symbols;
  const { file, line, files: paths } = await readSourceLines(binary, files, UNMONITORED);
  for (let row = 0; row < count; row++) {
    assert.ok(file[row] in paths, 'a file in the list');
    assert.ok(Number.isNaN(line[row]) || (line[row] > 0 && file[row] > 0), 'a line in a file');
  }
  if (count > 0) {
    const answer = await findSource(binary, pick % count, files, UNMONITORED);
    assert.ok(answer.found ? answer.file : answer.note, 'a file or a reason');
  }
  for (const { section, offset, size } of (await readPdbContributions(binary, files)) ?? []) {
    assert.ok(offset + size <= binary.sections[section].size, 'a contribution in its section');
  }
}

async function check({ name, image }, pdb, isAlone, pick) {
  const contents = new Map([[`${name}.pdb`, pdb], ...(isAlone ? [] : [[`${name}.dll`, image]])]);
  const open = (path) => (contents.has(path) ? memorySource(contents.get(path)) : undefined);
  const files = { ...memoryFiles('', []), open };
  const binary = await openBinary(files, `${name}.${isAlone ? 'pdb' : 'dll'}`).catch((error) => {
    if (!isAlone || !(error instanceof BinaryError)) throw error;
  });
  if (!binary) return;
  assert.ok(isAlone || binary.symbols.count > 0, "the image's own rows");
  checkRows(binary);
  await checkLaterReadings(binary, files, pick);
}

/** `onTime` is told how long each file took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = NAMES.map(loadSeed);
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const original = seeds[random(seeds.length)];
    const [pdb, isAlone, pick] = [mutated(original, random), random(3) === 0, random(1000)];
    const run = () => check(original, pdb, isAlone, pick);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}, made from ${original.name}`, { cause });
    }
  }
}
