// Mutates linker scripts. One that is named gives regions or a clear refusal; one that lies beside
// the binary never fails it. Either way, no region holds more than it can.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { findMemory } from '../../src/analysis/regions';
import { BinaryError } from '../../src/binary';
import { tableAmong } from '../analysis/firmware-files';
import { randomIntegers } from './random';

const FOLDER = 'test/fixtures/firmware';
const SEEDS = [
  ['cortex-m-ram', 'fw.elf', ['fw.ld']],
  ['riscv', 'lld.elf', ['link.ld', 'memory.x']],
] as const;
const WORDS = [
  ...'(){};:,="?!~#$>'.split(''),
  ...['/*', '*/', '<<', '>>=', '/ 0', '% 0', '- 1', '* 0xffffffffffffffff', '09', '1M', '\n', '\0'],
  ...['MEMORY {', 'SECTIONS {', 'INCLUDE link.ld', 'INCLUDE fw.ld', 'INCLUDE //a/b', 'INCLUDE'],
  ...['ORIGIN(', 'LENGTH(app)', 'DEFINED(', 'MAX(', 'ALIGN(1, 0)', 'PROVIDE(', 'constructor('],
  ...['REGION_ALIAS(a, a)', 'AT >', 'LOG2CEIL(0)', '__proto__'],
];

function mutate(text, random) {
  const at = random(text.length + 1);
  const word = WORDS[random(WORDS.length)];
  const inserts = [
    '',
    ` ${word} `,
    word,
    word.repeat(random(500)),
    text.substr(random(at + 1), 60),
  ];
  const rest = random(30) === 0 ? '' : text.slice(at + (random(2) ? 0 : random(12)));
  return text.slice(0, at) + inserts[random(inserts.length)] + rest;
}

async function check(files, binary, linkerScript) {
  let memory;
  try {
    memory = await findMemory(await tableAmong(files, binary, { linkerScript }));
  } catch (error) {
    if (!linkerScript || !(error instanceof BinaryError)) throw error;
    assert.match(error.message, /^the linker script \S+ cannot be used: ./);
    assert.doesNotMatch(error.message, /undefined|NaN/);
    return;
  }
  if (linkerScript) assert.equal(memory.from, 'script');
  for (const figure of [memory.flash, memory.ram]) assert.ok(figure >= 0, 'a figure');
  for (const { used, capacity } of memory.regions)
    assert.ok(used <= (capacity ?? Infinity), 'fits');
}

/** `onTime` is told how long each input took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const [folder, binary, scripts] = SEEDS[random(SEEDS.length)];
    const files = { [binary]: readFileSync(`${FOLDER}/${folder}/${binary}`) };
    for (const name of scripts) files[name] = readFileSync(`${FOLDER}/${folder}/${name}`, 'utf8');
    for (let count = 1 + random(3); count > 0; count--) {
      const name = scripts[random(scripts.length)];
      files[name] = mutate(files[name], random);
    }
    const named = random(2) ? scripts[0] : undefined;
    const run = () => check(files, binary, named);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}, made from ${folder}`, { cause });
    }
  }
}
