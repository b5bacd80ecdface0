// Compares each symbol's file and line with those of LLVM's tools. docs/source.md has the method.
// Usage: node scripts/differential-source.mjs [--only TEXT] [--show N] [FILE...]
// Without files it builds programs with gcc, clang, rustc and lld.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { expectedPlaces, placeOf } from '../test/binary/dwarf/llvm-places.mjs';
import { BUILDS } from '../test/fixtures/dwarf/programs.mjs';
import { pdbOf, placesInPdb } from './differential/pdb.mjs';
import { ROOT, main } from './lib/run.mjs';

const LEAST_AGREEMENT = 0.999;
const JUMPS = 100;
const [FUNCTION, DATA] = [1, 2];

function loadReader(scratch) {
  const outfile = join(scratch, 'reader.cjs');
  const entryPoints = [join(ROOT, 'src/node/open.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node' });
  return createRequire(import.meta.url)(outfile).openTable;
}

/** The defined functions and variables, each with the address that DWARF gives it. */
function symbolsOf(table, path) {
  const { symbols, format } = table.binary;
  const wasm = format === 'wasm' && readFileSync(path);
  return Array.from(table.all())
    .filter((row) => symbols.section[row] >= 0)
    .filter((row) => symbols.type[row] === FUNCTION || (symbols.type[row] === DATA && !wasm))
    .map((row) => {
      const record = table.record(row, ['name', 'address', 'file', 'line']);
      if (wasm) {
        const sizeField =
          wasm.subarray(Number(record.address)).findIndex((byte) => byte < 0x80) + 1;
        record.address = symbols.offset[row] + sizeField;
      }
      return { ...record, row, isCode: symbols.type[row] === FUNCTION };
    });
}

/** Of the places of folded functions, ours if it is one of them. */
function chosenPlace(allowed, { file, line }) {
  const places = allowed.map((place) => placeOf(...place));
  return places.includes(placeOf(file, line)) ? placeOf(file, line) : (places[0] ?? null);
}

/** An object has no addresses to ask about, so it is held to the file that is linked from it. */
async function compare(openTable, path, linked = path) {
  const [table, reference] = await Promise.all([path, linked].map((file) => openTable(file)));
  await Promise.all([table.loadSource(), reference.loadSource()]);
  const asked = symbolsOf(reference, linked);
  const places = pdbOf(reference.binary)
    ? placesInPdb(reference.binary, asked).map((allowed, i) => chosenPlace(allowed, asked[i]))
    : await expectedPlaces(reference.binary.debugFile ?? linked, asked);
  // Local symbols may share a name, and then cannot be told apart.
  const byName = new Map();
  asked.forEach(({ name }, i) => byName.set(name, byName.has(name) ? undefined : places[i]));
  const symbols = symbolsOf(table, path);
  const tally = { functions: [0, 0], variables: [0, 0], jumps: [0, 0], differences: [] };
  const count = (kind, name, ours, theirs) => {
    tally[kind][1]++;
    if (ours === theirs) tally[kind][0]++;
    else tally.differences.push(`${kind}: ${name}\n      ours ${ours}\n      not  ${theirs}`);
  };
  for (const [i, { name, row, isCode, file, line }] of symbols.entries()) {
    const ours = placeOf(file, line);
    const theirs = path === linked ? places[i] : byName.get(name);
    if (theirs || (ours && theirs === null)) {
      count(isCode ? 'functions' : 'variables', name, ours, theirs);
    }
    if (i % Math.ceil(symbols.length / JUMPS) === 0) {
      const jump = await table.sourceOf(row);
      count('jumps', name, placeOf(jump.file, jump.line), ours);
    }
  }
  return { ...tally, warning: table.sourceWarning };
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: 'string', default: '' }, show: { type: 'string', default: '3' } },
  });
  const scratch = mkdtempSync(join(tmpdir(), 'symscope-source-'));
  const builds =
    positionals.length > 0
      ? positionals.map((path) => ({ title: basename(path), build: () => [{ path }] }))
      : BUILDS.filter(({ title }) => title.includes(values.only));
  if (builds.length === 0) throw new Error(`no build has "${values.only}" in its title`);
  const totals = { functions: [0, 0], variables: [0, 0], jumps: [0, 0] };
  const describe = (tally) =>
    Object.keys(totals)
      .map((kind) => `${kind} ${tally[kind].join('/')}`)
      .join(', ');
  let failures = 0;
  try {
    const openTable = loadReader(scratch);
    for (const { title, build } of builds) {
      for (const { path, linked } of build(scratch)) {
        const tally = await compare(openTable, path, linked);
        const { functions, jumps, warning, differences } = tally;
        const passes = functions[0] / functions[1] >= LEAST_AGREEMENT && jumps[0] === jumps[1];
        if (!passes) failures++;
        for (const kind in totals)
          totals[kind] = totals[kind].map((sum, i) => sum + tally[kind][i]);
        console.log(
          `${passes ? 'ok  ' : 'FAIL'} ${title}${path.endsWith('.o') ? ', object' : ''}: ${describe(tally)}`,
        );
        for (const text of [warning ?? [], differences.slice(0, Number(values.show))].flat()) {
          console.log(`    ${text}`);
        }
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`In all: ${describe(totals)}`);
  if (failures > 0) throw new Error(`${failures} files agree too little`);
});
