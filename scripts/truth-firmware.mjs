// Holds flash, RAM and each region's use to the linker's --print-memory-usage. Each program is linked
// by GNU ld and by lld, and read with its map, with its script, and with neither.
// Usage: node scripts/truth-firmware.mjs [--keep FOLDER] [--only TEXT]
// With --keep, what is already built in the folder is used again.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT, findOnPath, main, run } from './lib/run.mjs';
import { PROGRAMS } from './truth/firmware-programs.mjs';
import { parseUsage } from './truth/firmware-usage.mjs';

const FIXTURES = join(ROOT, 'test/fixtures/firmware');
const PICOLIBC = '/usr/lib/picolibc/riscv64-unknown-elf/lib';
/** lld does not know this keyword, and makes room for `.tbss` by itself. */
const NOT_FOR_LLD = /ALIGN_WITH_INPUT|\.tbss_space \(NOLOAD\)[^}]*}.*/g;
/** Nor does it know AVR's emulations: it takes the machine from the objects. */
const WITHOUT_AVR_MODE = `#!/bin/sh
for word; do shift; case $word in -mavr*) ;; *) set -- "$@" "$word" ;; esac; done
`;

function loadReader(folder) {
  const outfile = join(folder, 'reader.cjs');
  const contents = `export * from './src/node/open'; export * from './src/analysis/regions';`;
  buildSync({ stdin: { contents, resolveDir: ROOT }, outfile, bundle: true, platform: 'node' });
  const { openTable, findMemory } = createRequire(import.meta.url)(outfile);
  return async (path) => findMemory(await openTable(path));
}

function build(name, program, linker, folder) {
  const cwd = join(folder, 'build');
  const usage = join(folder, 'usage.txt');
  if (existsSync(usage)) return readFileSync(usage, 'utf8');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  if (program.fixture) cpSync(join(FIXTURES, name), cwd, { recursive: true });
  for (const [file, text] of Object.entries(program.files ?? {}))
    writeFileSync(join(cwd, file), text);
  for (const file of program.borrowed ?? []) {
    const text = readFileSync(join(PICOLIBC, file), 'utf8');
    writeFileSync(join(cwd, file), linker === 'lld' ? text.replace(NOT_FOR_LLD, '') : text);
  }
  const flags = ['-Os', '-g', '-o', 'fw.elf', '-Wl,-Map=fw.map,--print-memory-usage'];
  if (linker === 'lld') {
    const lld = findOnPath('ld.lld-22', 'ld.lld');
    if (!lld) throw new Error('lld is not installed');
    // GCC runs the `ld` that it finds in a folder given with -B.
    writeFileSync(join(cwd, 'ld'), `${WITHOUT_AVR_MODE}exec '${lld}' "$@"\n`, { mode: 0o755 });
    flags.push('-B.', '-fno-use-linker-plugin');
  }
  const stdio = ['ignore', 'pipe', 'inherit'];
  const { stdout } = run([...program.command.split(/ +/), ...flags], { cwd, stdio });
  const scripts = readdirSync(cwd).filter((file) => file.endsWith('.ld'));
  const ways = { map: ['fw.map'], ...(scripts.length > 0 && { script: scripts }), neither: [] };
  for (const [way, files] of Object.entries(ways)) {
    for (const file of ['fw.elf', ...files]) cpSync(join(cwd, file), join(folder, way, file));
  }
  writeFileSync(usage, stdout);
  return String(stdout);
}

function imageSize(folder) {
  run(['arm-none-eabi-objcopy', '-O', 'binary', 'build/fw.elf', 'fw.bin'], { cwd: folder });
  return readFileSync(join(folder, 'fw.bin')).length;
}

function faultsOf(memory, program, truth, from) {
  const sum = (names) =>
    typeof names === 'number'
      ? names
      : names.reduce((total, name) => total + truth.find((it) => it.name === name).used, 0);
  const expected = { isFirmware: true, from, flash: sum(program.flash), ram: sum(program.ram) };
  const found = {
    ...memory,
    regions: memory.regions.map(({ name, used, capacity }) => ({ name, used, capacity })),
  };
  if (from !== 'estimate') expected.regions = truth;
  return Object.entries(expected)
    .filter(([key, value]) => !isDeepStrictEqual(found[key], value))
    .map(([key, value]) => `${key} is ${JSON.stringify(found[key])}, not ${JSON.stringify(value)}`);
}

/** The truth is what an engine allocates for the module. */
async function checkWasm(read, report) {
  const path = join(FIXTURES, 'wasm-data/a.wasm.gz');
  const { instance } = await globalThis.WebAssembly.instantiate(gunzipSync(readFileSync(path)));
  const { byteLength } = instance.exports.memory.buffer;
  const memory = await read(path);
  report('wasm-data', memory, memory.ram === byteLength ? [] : [`ram is not ${byteLength}`]);
}

await main(async () => {
  const { values } = parseArgs({ options: { keep: { type: 'string' }, only: { type: 'string' } } });
  const root = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), 'symscope-'));
  let [checked, failed] = [0, 0];
  const report = (title, { flash, ram }, faults) => {
    checked++;
    if (faults.length > 0) failed++;
    const figures = `flash ${String(flash).padStart(7)}  ram ${String(ram).padStart(7)}`;
    console.log(`${title.padEnd(30)} ${figures}  ${faults.join('; ') || 'equal'}`);
  };
  try {
    const read = loadReader(root);
    for (const [name, program] of Object.entries(PROGRAMS)) {
      if (!name.includes(values.only ?? '')) continue;
      for (const linker of program.linkers ?? ['gnu', 'lld']) {
        const folder = join(root, `${name}-${linker}`);
        const truth = parseUsage(build(name, program, linker, folder));
        if (program.imageIn)
          truth.find((it) => it.name === program.imageIn).used = imageSize(folder);
        const sources = { map: linker === 'gnu' ? 'map' : 'estimate', script: 'script' };
        for (const way of ['map', 'script', 'neither']) {
          if (!existsSync(join(folder, way))) continue;
          const memory = await read(join(folder, way, 'fw.elf'));
          const faults = faultsOf(memory, program, truth, sources[way] ?? 'estimate');
          report(`${name} ${linker} ${way}`, memory, faults);
        }
      }
    }
    await checkWasm(read, report);
  } finally {
    if (!values.keep) rmSync(root, { recursive: true });
  }
  console.log(`${checked - failed} of ${checked} readings equal the truth.`);
  if (failed > 0) throw new Error(`${failed} differ`);
});
