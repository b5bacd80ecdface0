// Runs each test/fuzz/TARGET.ts that exports `fuzz(seed, iterations, onTime)`, with one seed after
// another. Usage: node scripts/fuzz.mjs [TARGET...] [--seconds N] [--seed N]
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const ITERATIONS = 1000;
const SLOW_MILLISECONDS = 100;
const MOST_FAILURES = 10;
/** CommonJS packages in a bundle may call it. */
const DEFINE_REQUIRE =
  "const require = (await import('node:module')).createRequire(import.meta.url);";

function findTargets() {
  return readdirSync('test/fuzz')
    .filter((file) => /^[\w-]+\.ts$/.test(file))
    .filter((file) => /export .*\bfuzz\(/.test(readFileSync(`test/fuzz/${file}`, 'utf8')))
    .map((file) => file.slice(0, -'.ts'.length));
}

async function load(target) {
  // Two folders deep, like its source, so that paths relative to the module still hold.
  const outfile = `.cache/fuzz/${target}.mjs`;
  await build({
    entryPoints: [`test/fuzz/${target}.ts`],
    outfile,
    bundle: true,
    banner: { js: DEFINE_REQUIRE },
    platform: 'node',
    format: 'esm',
    sourcemap: 'inline',
    logLevel: 'error',
  });
  return (await import(pathToFileURL(outfile).href)).fuzz;
}

/** A busy machine makes any input look slow, so a suspect is run again on the processor's clock. */
function onTime(milliseconds, runAgain) {
  if (milliseconds < SLOW_MILLISECONDS) return;
  const before = process.cpuUsage();
  const judge = () => {
    const used = process.cpuUsage(before).user / 1000;
    if (used > SLOW_MILLISECONDS) throw new Error(`One input took ${Math.round(used)} ms`);
  };
  const result = runAgain();
  return result instanceof Promise ? result.then(judge) : judge();
}

/** Gives the number of rounds that failed. */
async function run(target, firstSeed, seconds) {
  const fuzz = await load(target);
  const deadline = Date.now() + seconds * 1000;
  let seed = firstSeed;
  let failures = 0;
  do {
    try {
      await fuzz(seed, ITERATIONS, onTime);
    } catch (error) {
      failures++;
      console.error(error);
      console.error(`To repeat: npm run fuzz -- ${target} --seed ${seed} --seconds 0\n`);
    }
    seed++;
  } while (Date.now() < deadline && failures < MOST_FAILURES);
  const rounds = `${seed - firstSeed} rounds of ${ITERATIONS} inputs`;
  console.log(`${target}: ${rounds} from seed ${firstSeed}; ${failures} failed`);
  return failures;
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
process.setSourceMapsEnabled(true);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string' } },
});
const seconds = Number(values.seconds);
const firstSeed = Number(values.seed ?? Date.now() % 1e9);
const targets = findTargets();
const isKnown = positionals.every((target) => targets.includes(target));
if (!isKnown || !(seconds >= 0) || !Number.isInteger(firstSeed)) {
  console.error(`Usage: npm run fuzz -- [${targets.join('|')}]... [--seconds N] [--seed N]`);
  process.exit(2);
}

for (const target of positionals.length > 0 ? positionals : targets) {
  if ((await run(target, firstSeed, seconds)) > 0) process.exitCode = 1;
}
