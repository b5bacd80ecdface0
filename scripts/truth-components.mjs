// Holds `library` and `component` to the linker's own map, and measures how much of real binaries
// has a component.   node scripts/truth-components.mjs [--work FOLDER] [--verbose] [BINARY...]
import { buildSync } from 'esbuild';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { GO_TARGETS, buildGo, goFunctions } from './truth/components-go.mjs';
import { buildMacho } from './truth/components-macho.mjs';
import { PROGRAMS, build, libraryByAddress, projectOf } from './truth/components-programs.mjs';

const BARS = { covered: 0.85, right: 0.98, shipped: 0.9, functions: 0.99 };

const { values, positionals } = parseArgs({
  options: { work: { type: 'string' }, verbose: { type: 'boolean' } },
  allowPositionals: true,
});
const folder = resolve(values.work ?? mkdtempSync(join(tmpdir(), 'symscope-components-')));
mkdirSync(folder, { recursive: true });
const outfile = join(folder, 'probe.cjs');
const entryPoints = [fileURLToPath(import.meta.resolve('./truth/components-probe.ts'))];
buildSync({ entryPoints, outfile, bundle: true, platform: 'node', logLevel: 'error' });
const { LIBRARIES, probe } = createRequire(import.meta.url)(outfile);

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const sum = (numbers) => [...numbers].reduce((a, b) => a + b, 0);
const largestFirst = (totals) => [...totals].sort((a, b) => b[1] - a[1]);

function report(passes, text) {
  console.log(`${passes ? 'ok  ' : 'FAIL'} ${text}`);
  if (!passes) process.exitCode = 1;
}

/** A thread-local symbol's address is an offset, by which the map cannot be asked. */
const isPlaced = ({ size, section, kind }) =>
  size > 0 && section !== null && kind !== 'thread-local';

async function checkLibraries(name, path, map, libraryAt) {
  const rows = (await probe(path, { map })).rows().filter(isPlaced);
  const wrong = rows.filter(({ address, library }) => library !== libraryAt(Number(address)));
  const examples = wrong.slice(0, 3).map((row) => ` ${row.name}`);
  const text = `${name}, with its map: ${wrong.length} of ${rows.length} symbols differ${examples}`;
  report(rows.length > 0 && wrong.length === 0, text);
}

/**
 * A component stands for the library that has most of its bytes, and its other bytes are wrong. One with
 * a well-known name is wholly wrong unless that is the name of the archive.
 */
async function checkGuesses(name, path, libraryAt) {
  const groups = new Map();
  const libraries = new Set();
  for (const row of (await probe(path)).rows().filter(isPlaced)) {
    const library = libraryAt(Number(row.address));
    if (library === null || row.section === '.bss') continue;
    if (!groups.has(row.component)) groups.set(row.component, new Map());
    const [bytes, project] = [groups.get(row.component), projectOf(library)];
    bytes.set(project, (bytes.get(project) ?? 0) + row.counted);
    libraries.add(project);
  }
  const total = sum([...groups.values()].map((bytes) => sum(bytes.values())));
  for (const [component, bytes] of values.verbose ? groups : []) {
    console.log(`       ${component}: ${largestFirst(bytes).slice(0, 6).join('  ')}`);
  }
  groups.delete(null);
  const covered = sum([...groups.values()].map((bytes) => sum(bytes.values())));
  const rightIn = ([component, bytes]) => {
    const [[project, size]] = largestFirst(bytes);
    const files = LIBRARIES.find((known) => known.name === component)?.files.split(' ');
    const isMisnamed =
      files && project !== component && !files.some((file) => project.includes(file));
    return isMisnamed ? 0 : size;
  };
  const right = sum([...groups].map(rightIn));
  report(
    covered >= BARS.covered * total && right >= BARS.right * covered,
    `${name}, without: ${percent(covered / total)} of ${total} bytes have a component, ` +
      `${percent(right / covered)} of those the right one; ${groups.size} components for ${libraries.size} libraries`,
  );
}

for (const program of PROGRAMS) {
  for (const linker of ['bfd', 'lld']) {
    const { path, map } = build(program, linker, folder);
    const libraryAt = libraryByAddress(map, linker);
    if (!program.isDisguised) await checkLibraries(basename(path), path, map, libraryAt);
    await checkGuesses(basename(path), path, libraryAt);
  }
}

async function placesIn(path) {
  const { table } = await probe(path);
  await table.loadSource();
  const records = Array.from(table.all(), (row) =>
    table.record(row, ['name', 'address', 'file', 'line']),
  );
  return new Set(
    records.filter(({ line }) => line !== null).map((record) => JSON.stringify(record)),
  );
}

for (const architecture of ['arm64', 'x86_64']) {
  const [mapped, bundled] = await Promise.all(buildMacho(architecture, folder).map(placesIn));
  const odd = [...mapped, ...bundled].filter((place) => !(mapped.has(place) && bundled.has(place)));
  const text = `${mapped.size} lines, ${odd.length} unlike those from dsymutil's dSYM ${odd.slice(0, 2)}`;
  report(mapped.size > 0 && odd.length === 0, `debug map for ${architecture}: ${text}`);
}

for (const target of GO_TARGETS) {
  const [full, stripped] = buildGo(target, folder);
  const rows = (await probe(stripped)).rows().filter(({ section }) => section !== null);
  const truth = goFunctions(full);
  const wrong = rows.filter(
    ({ name, address, size }) => !truth.agrees(name, Number(address), size),
  );
  const text = `${rows.length} of ${truth.count} functions, ${wrong.length} unlike \`go tool nm\`'s`;
  const examples = wrong.slice(0, 3).map(({ name, size }) => ` ${name} (${size})`);
  report(
    rows.length >= BARS.functions * truth.count && wrong.length === 0,
    `stripped Go for ${target}: ${text}${examples}`,
  );
}

for (const path of positionals) {
  const probed = await probe(path);
  const totals = await probed.shipped();
  const rows = probed.rows();
  const bytesOf = (some) => sum(some.map(({ counted }) => counted));
  const linked = bytesOf(rows.filter(({ object }) => object !== null)) / bytesOf(rows);
  if (linked > 0)
    console.log(`     ${basename(path)}: ${percent(linked)} of the symbols' bytes have an object`);
  const total = sum(totals.values());
  const share = 1 - (totals.get(null) ?? 0) / total;
  const top = largestFirst(totals)
    .slice(0, 8)
    .map(([name, bytes]) => `${name} ${percent(bytes / total)}`);
  report(
    share >= BARS.shipped,
    `${basename(path)}: ${percent(share)} of shipped has a component: ${top.join(', ')}`,
  );
}
