// Runs test/fuzz/NAME.ts, which exports `fuzz(seed, iterations)`, with one seed after another.
// Usage: node scripts/fuzz.mjs NAME [--seconds N] [--seed N]
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const ITERATIONS = 1000;
const SLOW_MILLISECONDS = 100;

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
process.setSourceMapsEnabled(true);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string' } },
});
const [name] = positionals;
const seconds = Number(values.seconds);
const firstSeed = Number(values.seed ?? Date.now() % 1e9);
const targets = readdirSync('test/fuzz')
  .filter((file) => /^\w+\.ts$/.test(file))
  .filter((file) => /export .*\bfuzz\(/.test(readFileSync(`test/fuzz/${file}`, 'utf8')))
  .map((file) => file.slice(0, -'.ts'.length));
if (!targets.includes(name) || !(seconds >= 0) || !Number.isInteger(firstSeed)) {
  console.error(`Usage: npm run fuzz -- ${targets.join('|')} [--seconds N] [--seed N]`);
  process.exit(2);
}

// Two folders deep, like its source, so that paths relative to the module still hold.
const outfile = `.cache/fuzz/${name}.mjs`;
await build({
  entryPoints: [`test/fuzz/${name}.ts`],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  sourcemap: 'inline',
  logLevel: 'error',
});
const { fuzz } = await import(pathToFileURL(outfile).href);

/** A busy machine makes any input look slow, so a suspect is run again on the processor's clock. */
function onTime(milliseconds, runAgain) {
  if (milliseconds < SLOW_MILLISECONDS) return;
  const before = process.cpuUsage();
  runAgain();
  const used = process.cpuUsage(before).user / 1000;
  if (used > SLOW_MILLISECONDS) throw new Error(`One input took ${Math.round(used)} ms`);
}

const deadline = Date.now() + seconds * 1000;
let seed = firstSeed;
let failures = 0;
do {
  try {
    await fuzz(seed, ITERATIONS, onTime);
  } catch (error) {
    failures++;
    console.error(error);
    console.error(`To repeat: npm run fuzz -- ${name} --seed ${seed} --seconds 0\n`);
  }
  seed++;
} while (Date.now() < deadline && failures < 10);
console.log(
  `${seed - firstSeed} rounds of ${ITERATIONS} inputs from seed ${firstSeed}; ${failures} failed`,
);
process.exitCode = failures > 0 ? 1 : 0;
