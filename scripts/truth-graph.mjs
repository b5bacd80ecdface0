// Holds the reference graph to the linker: its edges to the relocations that --emit-relocs keeps, and
// `retained` to what goes when a call is removed. docs/why.md has the method.
// Usage: node scripts/truth-graph.mjs [--only PATTERN] [--show N] [--keep FOLDER]
// Needs the cross compilers named in truth/graph-programs.mjs, LLVM 22, rustc and librust-regex-syntax-dev.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { ROOT, main, run } from './lib/run.mjs';
import { programsIn } from './truth/graph-programs.mjs';
import { loadedSections, readTruth } from './truth/graph-relocations.mjs';

const LEAST_SHARE = 0.99;
const HELD_MACHINES = ['x86-64', 'aarch64', 'thumb', 'riscv'];
const RETAINED_TOLERANCE = 0.05;
const THREAD_LOCAL = 3;

const percent = (share) => `${(100 * share).toFixed(2)}%`;

function loadProduct(folder) {
  const outfile = join(folder, 'product.cjs');
  const contents = `export { openTable } from './src/node/open';
    export { readAnatomy } from './src/binary';
    export { findParts, ReferenceGraph } from './src/analysis';`;
  buildSync({ stdin: { contents, resolveDir: ROOT }, outfile, bundle: true, platform: 'node' });
  const { openTable, readAnatomy, findParts, ReferenceGraph } = createRequire(outfile)(outfile);
  const quiet = () => {};
  return async (path) => {
    const table = await openTable(path);
    const anatomy = await table.withFiles((files) => readAnatomy(table.binary, files, quiet));
    const parts = await findParts(table, anatomy, { fingerprints: false });
    return { table, graph: ReferenceGraph.of(table, anatomy, parts, quiet) };
  };
}

function compareEdges({ table, graph }, truth) {
  const { section, offset, type, addressLow, count } = table.binary.symbols;
  const nodeOf = Array.from({ length: count }, (_, row) => {
    if (!table.isDefined(row)) return table.value('name', row);
    if (section[row] < 0) return undefined;
    if (type[row] !== THREAD_LOCAL) return truth.symbolAt(addressLow[row]);
    return truth.symbolAt(Number(table.binary.sections[section[row]].address) + offset[row], true);
  });
  const rowsOf = new Map(truth.nodes.map((node) => [node, []]));
  nodeOf.forEach((node, row) => rowsOf.get(node)?.push(row));
  const tally = { right: 0, wrong: [], missed: [], unjudged: 0, threadLocal: 0 };
  for (const [node, rows] of rowsOf) {
    const expected = truth.referentsOf(node);
    const referents = graph.referents(Uint32Array.from(rows), { certainOnly: true });
    const found = new Set(Array.from(referents, (row) => nodeOf[row]).filter(Boolean));
    const edge = (to) => `${node.name} -> ${to.name ?? to}`;
    for (const to of found) {
      if (expected.has(to)) tally.right++;
      else if (truth.isSilentOn(node, to)) tally.unjudged++;
      else tally.wrong.push(edge(to));
    }
    for (const to of expected) {
      if (!found.has(to)) tally.missed.push(edge(to));
      if (to.type === 'TLS') tally.threadLocal++;
    }
  }
  return tally;
}

async function measureEdges(analyse, { machine, name, build }, shown) {
  const { withRelocations, map, ...built } = build();
  let { plain } = built;
  const starts = new Map(loadedSections(withRelocations).map(({ name, start }) => [name, start]));
  const moved = loadedSections(plain).find(
    ({ name, start }) => (starts.get(name) ?? start) !== start,
  );
  if (moved) {
    // lld lays a program out otherwise when it keeps relocations, so they are cut out of that one.
    plain += '.cut';
    const removed = ['.rela.*', '!.rela.dyn', '!.rela.plt'].map(
      (name) => `--remove-section=${name}`,
    );
    run(['llvm-objcopy-22', '--wildcard', '--discard-locals', ...removed, withRelocations, plain]);
  }
  const truth = readTruth(withRelocations, map);
  const { right, wrong, missed, unjudged, threadLocal } = compareEdges(await analyse(plain), truth);
  const [precision, recall] = [wrong, missed].map(({ length }) => right / (right + length));
  console.log(
    `${`${machine} ${name}`.padEnd(26)} precision ${percent(precision)}, recall ${percent(recall)}` +
      ` of ${right + missed.length} edges, ${threadLocal} of them thread-local; ${unjudged} not judged`,
  );
  for (const [label, edges] of Object.entries({ wrong, missed })) {
    const step = Math.ceil(edges.length / shown);
    for (let i = 0; shown > 0 && i < edges.length; i += step)
      console.log(`  ${label}: ${edges[i]}`);
  }
  return !HELD_MACHINES.includes(machine) || Math.min(precision, recall) >= LEAST_SHARE;
}

async function measureRemoval(analyse, { name, symbol, build }) {
  const [before, after] = build();
  const { table, graph } = await analyse(before);
  const row = table.all().find((row) => symbol.test(table.value('name', row)));
  const stored = (path) =>
    loadedSections(path).reduce(
      (sum, { start, end, isStored }) => sum + (isStored ? end - start : 0),
      0,
    );
  const gone = stored(before) - stored(after);
  const error = graph.retained[row] / gone - 1;
  console.log(
    `${name.padEnd(26)} retains ${graph.retained[row]} B, and ${gone} B go: ${percent(error)}`,
  );
  return Math.abs(error) <= RETAINED_TOLERANCE;
}

await main(async () => {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { only: text, show: text, keep: text } });
  const folder = resolve(values.keep ?? mkdtempSync(join(tmpdir(), 'symscope-graph-')));
  mkdirSync(folder, { recursive: true });
  try {
    const analyse = loadProduct(folder);
    const { programs, removals } = programsIn(folder);
    const isWanted = ({ machine = '', name }) =>
      new RegExp(values.only ?? '').test(`${machine} ${name}`);
    const passes = [];
    for (const program of programs.filter(isWanted)) {
      passes.push(await measureEdges(analyse, program, Number(values.show ?? 0)));
    }
    for (const removal of removals.filter(isWanted))
      passes.push(await measureRemoval(analyse, removal));
    if (passes.length === 0) throw new Error('no program matches --only');
    if (passes.includes(false)) throw new Error('some figures are below the bar');
  } finally {
    if (!values.keep) rmSync(folder, { recursive: true });
  }
});
