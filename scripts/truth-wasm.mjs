// Holds the owners of bytes and the edges between symbols in linked wasm to the objects' relocations.
// Usage: node scripts/truth-wasm.mjs [FOLDER] [--show]    FOLDER keeps the programs between runs.
// Needs LLVM 22 and Debian's wasi-libc, libc++-22-dev-wasm32, libc++abi-22-dev-wasm32, rustc,
// libstd-rust-dev-wasm32 and librust-regex-syntax-dev.
import { mkdirSync, mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { buildPrograms } from './truth/wasm-build.mjs';
import { SEVERAL, groupBy, lastAtMost, ownersOf, readTruth } from './truth/wasm-relocations.mjs';

const BAR = 0.99;
const SHOWN = 12;
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { show: { type: 'boolean' } },
});
const folder = resolve(positionals[0] ?? mkdtempSync(join(tmpdir(), 'symscope-wasm-')));
mkdirSync(folder, { recursive: true });
const core = loadCore();

function loadCore() {
  const outfile = join(folder, 'core.cjs');
  const contents = ['binary', 'analysis/parts', 'node/open']
    .map((module) => `export * from './${module}';`)
    .join('');
  const resolveDir = fileURLToPath(new URL('../src', import.meta.url));
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile });
  return createRequire(import.meta.url)(outfile);
}

/** A module without relocations, and the way from its rows and places to functions and addresses. */
async function open(path) {
  const table = await core.openTable(path);
  const { symbols, sections } = table.binary;
  const anatomy = await table.withFiles((files) => core.readAnatomy(table.binary, files, () => {}));
  const parts = await core.findParts(table, anatomy, { fingerprints: false });
  const [code, data] = ['CODE', 'DATA'].map((name) =>
    sections.findIndex((each) => each.name === name),
  );
  const rows = Array.from({ length: symbols.count }, (_, row) => row);
  const imports = rows.filter(
    (row) => symbols.type[row] === core.SymbolType.Function && symbols.section[row] < 0,
  );
  const inSection = (section) =>
    rows
      .filter((row) => symbols.section[row] === section)
      .sort((a, b) => symbols.offset[a] - symbols.offset[b]);
  const bodies = [...new Set(inSection(code).map((row) => symbols.offset[row]))];
  const segments = inSection(data);
  const functionAt = (offset) => imports.length + lastAtMost(bodies, offset);
  const addressAt = (offset) => {
    const row = segments.findLast((each) => symbols.offset[each] <= offset);
    return symbols.addressLow[row] + offset - symbols.offset[row];
  };
  const isStored = (address) =>
    segments.some(
      (row) =>
        address >= symbols.addressLow[row] && address < symbols.addressLow[row] + symbols.size[row],
    );
  return { symbols, anatomy, parts, code, data, imports, functionAt, addressAt, isStored };
}

function compareEdges(module, truth) {
  const { places, references } = module.anatomy;
  const nodeOf = (place) => {
    const section = places.sectionAt(place);
    const offset = place - places.starts[section];
    if (section === module.code) return `f${module.functionAt(offset)}`;
    if (section === module.data) return truth.nodeAt(module.addressAt(offset));
    const index = module.imports.indexOf(places.rowAt(place));
    return index < 0 ? undefined : `f${index}`;
  };
  const found = new Set();
  for (let i = 0; i < references.count; i++) {
    const [from, to] = [nodeOf(references.from[i]), nodeOf(references.to[i])];
    if (references.use[i] !== core.Use.Possible && from && to && from !== to)
      found.add(`${from} ${to}`);
  }
  // Zero-filled data is not in the file, and has no row. The linker's own functions have no symbol or relocation.
  const stated = new Set(
    truth.edges
      .filter(({ from, to, address }) => from !== to && (to[0] === 'f' || module.isStored(address)))
      .map(({ from, to }) => `${from} ${to}`),
  );
  const extra = [...found].filter(
    (edge) => !stated.has(edge) && !truth.unjudged.has(edge) && truth.names.has(edge.split(' ')[0]),
  );
  const missing = [...stated].filter((edge) => !found.has(edge));
  const right = stated.size - missing.length;
  return {
    count: stated.size,
    precision: right / (right + extra.length),
    recall: right / stated.size,
    extra,
    missing,
  };
}

/** A byte of data has the right owner if no other function reaches a symbol that holds it. */
function compareOwners({ parts, symbols, code, data, functionAt, addressAt }, truth) {
  const owners = ownersOf(truth.edges);
  const first = truth.data[0].start;
  const expected = [];
  for (const { start, size } of truth.data) {
    const owner = owners.get(`d${start}`) ?? SEVERAL;
    for (let at = start - first; at < start + size - first; at++)
      expected[at] = (expected[at] ?? owner) === owner ? owner : SEVERAL;
  }
  const tally = { code: 0, data: 0, owned: 0, wrong: 0, faults: new Map() };
  for (let i = 0; i < parts.count; i++) {
    const row = parts.owner[i];
    if (parts.section[i] === code && row >= 0) tally.code += parts.size[i];
    if (parts.section[i] !== data || parts.part[i] > core.Part.Literal) continue;
    const owner =
      symbols.section[row] === code ? `f${functionAt(symbols.offset[row])}` : 'no function';
    const start = addressAt(parts.offset[i]);
    for (let address = start; address < start + parts.size[i]; address++) {
      if (expected[address - first] === undefined) continue;
      tally.data++;
      if (row < 0) continue;
      tally.owned++;
      if (expected[address - first] === owner) continue;
      const fault = `${truth.nodeAt(address)} ${owner} for ${expected[address - first]}`;
      tally.faults.set(fault, (tally.faults.get(fault) ?? 0) + 1);
      tally.wrong++;
    }
  }
  return tally;
}

function show(title, items, truth) {
  const kinds = groupBy(items, (item) => item.replace(/\d+/g, ''));
  const name = (node) => `${node}:${truth.names.get(node)?.slice(0, 40)}`;
  for (const [kind, list] of kinds) {
    console.log(`  ${title} ${kind}: ${list.length}`);
    const step = Math.ceil(list.length / SHOWN);
    for (let i = 0; i < list.length; i += step)
      console.log(`    ${list[i].replace(/[fd]\d+/g, name)}`);
  }
}

const percent = (share) => `${(100 * share).toFixed(2)}%`;

for (const program of buildPrograms(folder)) {
  const linked = await open(program.linked);
  const truth = readTruth(program.truth, linked.functionAt);
  for (const [form, module] of [
    ['as linked', linked],
    ['short numbers', await open(program.short)],
  ]) {
    const edges = compareEdges(module, truth);
    const { code, data, owned, wrong, faults } = compareOwners(module, truth);
    const right = 1 - wrong / (code + owned);
    console.log(
      `${program.name}, ${form}: ${edges.count} edges, precision ${percent(edges.precision)}, recall ${percent(edges.recall)}; ` +
        `right owner ${percent(right)} of code and data, ${percent(1 - wrong / owned)} of data, of which ${percent(owned / data)} has one`,
    );
    // Once numbers are short, a function's slot cannot be told from a count, so edges have no bar.
    const held = module === linked ? [right, edges.precision, edges.recall] : [right];
    if (!held.every((figure) => figure >= BAR)) process.exitCode = 1;
    if (!values.show) continue;
    show('extra', edges.extra, truth);
    show('missing', edges.missing, truth);
    const worst = [...faults].sort((a, b) => b[1] - a[1]).slice(0, SHOWN / 2);
    show(
      'wrong',
      worst.map(([fault, bytes]) => `${fault} (${bytes} bytes)`),
      truth,
    );
  }
}
