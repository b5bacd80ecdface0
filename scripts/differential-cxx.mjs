// Compiles random C++ declarations, and compares their demangled symbols with what was declared.
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { ROOT } from './lib/run.mjs';

const USAGE = `Usage: node scripts/differential-cxx.mjs [--seed N] [--count N] [--only TEXT] [--show N]
  [--ambiguous] [--library FILE]
  --count      Declarations for each compiler and target
  --only       Only the toolchains with this in their name
  --show       How many wrong samples to show for each; with --ambiguous, those too
  --library    Judges another build's demangle.js, whose every miss counts as wrong`;

/** Declarations in one file. Each file takes the next seed. */
const ROUND = 250;

const require = createRequire(import.meta.url);

function loadOracle() {
  const outfile = join(ROOT, '.cache/oracle.cjs');
  const entryPoints = [join(ROOT, 'test/demangle/itanium/oracle/index.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', logLevel: 'error' });
  return require(outfile);
}

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    count: { type: 'string', default: '2000' },
    only: { type: 'string', default: '' },
    show: { type: 'string', default: '3' },
    ambiguous: { type: 'boolean' },
    library: { type: 'string' },
  },
});
const [firstSeed, count, show] = [values.seed, values.count, values.show].map(Number);
if (![firstSeed, count, show].every(Number.isInteger) || count < 1) {
  console.error(USAGE);
  process.exit(2);
}

const { compileRound, explain, isInstalled, judge, TOOLCHAINS } = loadOracle();
const other = values.library && require(resolve(values.library)).demangle;

function run(toolchain) {
  const tally = { right: 0, ambiguous: 0, wrong: 0, 'not compiled': 0 };
  let shown = 0;
  for (let done = 0, seed = firstSeed; done < count; done += ROUND, seed++) {
    const { samples, refused } = compileRound(toolchain, seed, Math.min(ROUND, count - done));
    tally['not compiled'] += refused.length;
    for (const sample of samples) {
      const verdict = judge(sample, toolchain, other);
      tally[verdict]++;
      const isOfInterest = verdict === 'wrong' || (verdict === 'ambiguous' && values.ambiguous);
      if (isOfInterest && shown++ < show) {
        console.log(`${verdict}: ${toolchain.name}, seed ${seed}\n${explain(sample, other)}\n`);
      }
    }
  }
  return tally;
}

const tallies = {};
for (const toolchain of TOOLCHAINS.filter(({ name }) => name.includes(values.only))) {
  if (isInstalled(toolchain)) tallies[toolchain.name] = run(toolchain);
  else console.log(`${toolchain.name}: skipped, as ${toolchain.command[0]} is missing`);
}
console.log(`From seed ${firstSeed}:`);
console.table(tallies);
const results = Object.values(tallies);
if (results.length === 0 || results.some(({ right, wrong }) => wrong > 0 || right === 0)) {
  process.exitCode = 1;
}
