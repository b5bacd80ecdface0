// Mutates linker maps, a debug map with its objects, and Go's line table. Each answer must be well
// formed or a BinaryError.
import assert from 'node:assert/strict';
import { COMPONENT_SOURCES, findComponents } from '../../src/analysis';
import { Anatomy, BinaryError, readAnatomy, readLinkerMap, reopen } from '../../src/binary';
import { claimGoLineTable } from '../../src/binary/anatomy/go';
import { FIXTURES, tableIn } from '../support/components';
import { GO_VERSIONS, makeGoProgram } from '../support/go-table.mjs';
import { randomIntegers } from './random';

const ODD_BYTES = [0, 1, 0x0a, 0x20, 0x28, 0x29, 0x30, 0x66, 0x7f, 0x80, 0xff];
const FUNCTIONS = ['runtime.main', 'main.run', 'os.Exit'].map((name, i) => ({
  name,
  size: 9 + 40 * i,
}));

const sourceOf = (table) =>
  table.withFiles(async (files) => (await reopen(table.binary, files))(table.binary.images[0]));

/** Each is a folder, the file in it to open, and the file to mutate. */
async function seedCases() {
  const source = await sourceOf(await tableIn(FIXTURES, 'program.macho.xz'));
  const folder = { ...FIXTURES, program: source.read(0, source.size) };
  const linked = ['bfd.elf', 'gold.elf', 'mold.elf', 'lld.elf', 'firmware.elf', 'module.wasm'];
  const mapOf = (name) => name.replace(/\w+$/, 'map');
  const go = GO_VERSIONS.flatMap((version) =>
    [{}, { section: '.data.rel.ro', before: 64 }].map((options) =>
      makeGoProgram(FUNCTIONS, version, options),
    ),
  );
  return [
    ...linked.flatMap((name) => [name, mapOf(name)].map((opened) => [folder, opened, mapOf(name)])),
    [{ 'firmware.elf': folder['firmware.elf'] }, 'firmware.elf', 'firmware.elf'],
    [{ ...folder, 'program.map': folder['ld64.txt'] }, 'program', 'program.map'],
    ...['program', 'program', 'program', 'main.o', 'libsqueeze.a'].map((name) => [
      folder,
      'program',
      name,
    ]),
    ...go.map((app) => [{ app }, 'app', 'app']),
  ];
}

function mutate(bytes, random) {
  // A Mach-O file is mostly padding, and its symbols come last.
  const start = random(2) ? random(bytes.length) : Math.max(0, bytes.length - 1 - random(1500));
  const from = random(bytes.length);
  const end = start + 1 + random(8);
  const spliced = (middle, resume) =>
    Uint8Array.from(Buffer.concat([bytes.subarray(0, start), middle, bytes.subarray(resume)]));
  return [
    () => bytes.fill(random(256), start, start + 1),
    () => bytes.fill(bytes[start] + random(9) - 4, start, start + 1),
    () => bytes.fill(ODD_BYTES[random(ODD_BYTES.length)], start, end),
    () => bytes.copyWithin(start, from, from + random(64)),
    () => spliced(bytes.subarray(from, from + random(200)), start),
    () => spliced(Buffer.alloc(random(9000), ODD_BYTES[random(ODD_BYTES.length)]), end),
  ][random(random(4) === 0 ? 6 : 4)]();
}

async function check(folder, name) {
  const table = await tableIn(folder, name);
  const { binary } = table;
  const { map } = await table.withFiles((files) => readLinkerMap(binary, files));
  for (let i = 0; i < (map?.ranges.count ?? 0); i++) {
    const { section, offset, size, input } = map.ranges;
    const next =
      section[i + 1] === section[i] && i + 1 < map.ranges.count ? offset[i + 1] : Infinity;
    assert.ok(offset[i] >= 0 && size[i] > 0, 'a range');
    assert.ok(
      offset[i] + size[i] <= Math.min(next, binary.sections[section[i]].size),
      'no overlap',
    );
    assert.ok(input[i] > 0 && input[i] < map.inputs.length, 'an input in the list');
  }
  const components = await findComponents(table, () =>
    table.withFiles((files) => readAnatomy(binary, files, () => {})),
  );
  for (const field of ['component', 'library', 'object']) {
    const { ids, dictionary } = components[field];
    assert.ok(
      ids.length === table.count && ids.every((id) => id < dictionary.count),
      `a ${field} for each row`,
    );
  }
  components.componentFrom.ids.forEach((from, row) =>
    assert.equal(
      COMPONENT_SOURCES[from] === null,
      components.component.ids[row] === 0,
      'evidence for each component',
    ),
  );
  if (binary.format === 'macho') await table.loadSource();
  const out = new Anatomy(binary);
  claimGoLineTable({ image: binary.images[0], source: await sourceOf(table), out, progress() {} });
  for (let i = 0; i < out.claims.count; i++)
    assert.ok(
      out.claims.start[i] + out.claims.size[i] <= binary.fileSize,
      'a claim within the file',
    );
}

/** `onTime` is told how long each case took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = await seedCases();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const [folder, opened, victim] = seeds[random(seeds.length)];
    let bytes = Uint8Array.from(folder[victim]);
    for (let count = 1 + random(6); count > 0; count--) bytes = mutate(bytes, random);
    const run = () =>
      check({ ...folder, [victim]: bytes }, opened).catch((error) => {
        if (!(error instanceof BinaryError)) throw error;
      });
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i}, made from ${victim}`, { cause });
    }
  }
}
