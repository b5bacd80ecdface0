// Compares every row that the readers give with what LLVM's tools print for the same file.
// Usage: node scripts/differential.mjs FILE...    Needs LLVM 22 and GNU readelf.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { compareCoff } from './differential/coff.mjs';
import { compareElf } from './differential/elf.mjs';
import { compareMacho } from './differential/macho.mjs';
import { compareContributions, comparePdb, pdbOf } from './differential/pdb.mjs';
import { compareSections, sumsThatFail } from './differential/sections.mjs';
import { Unreadable } from './differential/tools.mjs';
import { compareWasm } from './differential/wasm.mjs';

const BINDINGS = ['local', 'global', 'weak'];
const TYPES = ['label', 'function', 'data', 'thread-local', 'global', 'table', 'memory', 'tag'];
const DEFINED = 1;
const SHOWN = 5;

function loadCore() {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-'));
  const outfile = join(folder, 'core.cjs');
  const contents = ['binary/index', 'node/files', 'symbols/sizes/sizes']
    .map((module) => `export * from './${module}';`)
    .join('');
  const resolveDir = fileURLToPath(new URL('../src', import.meta.url));
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile });
  const core = createRequire(import.meta.url)(outfile);
  rmSync(folder, { recursive: true });
  return core;
}

function rowsOf(binary) {
  const { symbols: s, sections, versions, members } = binary;
  const names = Buffer.from(s.names.buffer, s.names.byteOffset, s.names.length);
  return Array.from({ length: s.count }, (_, row) => {
    const defined = (s.flags[row] & DEFINED) !== 0;
    return {
      member: basename(members[s.member[row]]),
      name: names.toString('latin1', s.nameStart[row], s.nameStart[row] + s.nameLength[row]),
      version: versions[s.version[row]],
      address: defined ? (BigInt(s.addressHigh[row]) << 32n) + BigInt(s.addressLow[row]) : null,
      size: defined ? s.size[row] : null,
      offset: s.offset[row],
      section: sections[s.section[row]]?.name ?? null,
      executable: sections[s.section[row]]?.executable,
      type: TYPES[s.type[row]],
      binding: BINDINGS[s.binding[row]],
    };
  });
}

const COMPARERS = [
  ['ELF', compareElf],
  ['Mach-O', compareMacho],
  ['WebAssembly', compareWasm],
  ['COFF', compareCoff],
  ['PE', compareCoff],
];

/** The tools read one file, so debug files stay out of sight. A PDB has tools of its own. */
function withoutDebugFiles(files, path) {
  const open = (wanted) =>
    wanted !== path && /\.debug$|\.dSYM\b/.test(wanted) ? undefined : files.open(wanted);
  return Object.create(files, { open: { value: open } });
}

const { openBinary, withLocalFiles, computeSizes, readPdbContributions } = loadCore();

async function compareFile(path) {
  const binary = await withLocalFiles((files) => openBinary(withoutDebugFiles(files, path), path));
  const ours = rowsOf(binary);
  const [format, compare] = pdbOf(binary)
    ? ['PDB', comparePdb]
    : (COMPARERS.find(([name]) => binary.description.includes(name)) ?? []);
  const sizes = computeSizes(binary);
  const contributions = await withLocalFiles((files) => readPdbContributions(binary, files));
  const found = [
    ...(compare?.(binary.path, ours, binary, sizes) ?? []),
    ...(contributions
      ? compareContributions(binary, contributions)
      : compareSections(path, binary)),
    ...sumsThatFail(binary, sizes),
    ...binary.notices.filter(({ code }) => code === 'damaged').map(({ message }) => message),
  ];
  return { kind: format ?? 'empty archive', rows: ours.length, found };
}

function outcomeOf(error, path) {
  const isExplained = error instanceof Unreadable || error.code === 'text';
  if (!isExplained && !error.code) throw error;
  if (isExplained) console.log(`${path}: not compared: ${error.message.trim()}`);
  return { kind: 'not compared', rows: 0, found: isExplained ? [] : [error.message] };
}

const totals = {};
for (const path of process.argv.slice(2)) {
  const { kind, rows, found } = await compareFile(path).catch((error) => outcomeOf(error, path));
  const total = (totals[kind] ??= { files: 0, rows: 0, differing: 0 });
  total.files++;
  total.rows += rows;
  if (found.length === 0) continue;
  total.differing++;
  process.exitCode = 1;
  console.log(`${path}: ${found.length} differences\n  ${found.slice(0, SHOWN).join('\n  ')}`);
}
console.table(totals);
