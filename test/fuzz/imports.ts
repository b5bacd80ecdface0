// Mutates binaries, and checks that the readers of imports and of definitions survive whatever opens.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DefinitionSearch } from '../../src/analysis';
import {
  BinaryError,
  glanceAt,
  memoryFiles,
  memorySource,
  openBinary,
  readImports,
  SymbolFlag,
} from '../../src/binary';
import { mutate } from './binary';
import { randomIntegers } from './random';

const SEEDS = [
  ...[
    'client.so',
    'client-no-sections.so',
    'libbox.so',
    'host.exe',
    'plugin-x86_64.dll',
    'plugin.lib',
    'libmixed.a',
  ],
  ...[
    'libkinds.dylib',
    'shapes.fat',
    'features.wasm',
    'side.wasm',
    'shapes-wasm.o',
    'kinds-mips.o',
  ],
];
const WANTED = ['open_box', 'plugin_run', 'util::counter()', 'initialized'].map((name) => ({
  name,
}));

async function check(bytes) {
  const files = memoryFiles('input', bytes);
  const search = new DefinitionSearch({ wanted: WANTED });
  const glance = glanceAt(memorySource(bytes), search.filterFor('input'));
  const refused = (error) => assert.ok(error instanceof BinaryError, error);
  const binary = await openBinary(files, 'input').catch(refused);
  if (!binary) return;
  const { libraries, library, needs } = await readImports(binary, files);
  assert.ok(libraries[0] === '' && library.length === binary.symbols.count, 'the columns');
  library.forEach((index, row) => {
    assert.ok(index < libraries.length, 'a library');
    assert.ok(index === 0 || !(binary.symbols.flags[row] & SymbolFlag.Defined), 'only imports');
  });
  assert.deepEqual(
    needs.map((need) => need.library),
    libraries.slice(1),
  );
  await search.add(binary, files).catch(refused);
  const isFound = search.findings().some(({ definitions }) => definitions.length > 0);
  assert.ok(
    !isFound || (glance !== 'foreign' && glance.length > 0),
    'a glance misses no definition',
  );
}

export async function fuzz(seed, iterations, onTime) {
  const seeds = SEEDS.map((name) => readFileSync(`test/fixtures/bin/${name}`));
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const index = random(seeds.length);
    let bytes = Buffer.from(seeds[index]);
    for (let count = 1 + random(6); count > 0; count--) bytes = mutate(bytes, random);
    try {
      const started = performance.now();
      await check(bytes);
      await onTime?.(performance.now() - started, () => check(bytes));
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}: ${SEEDS[index]}`, { cause });
    }
  }
}
