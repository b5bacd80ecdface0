// Holds the rows that come from a PDB to llvm-pdbutil's dumps, and their lines to llvm-symbolizer.
import { execFileSync } from 'node:child_process';
import { difference, linesOf } from './tools.mjs';

const LEAST_CODE_SHARE = 0.9;
const UNDEFINED_LINES = [0, 0xfeefee, 0xf00f00];

const dump = (pdb, ...flags) => linesOf('llvm-pdbutil', 'dump', ...flags, pdb).join('\n');

export function pdbOf(binary) {
  return binary.debugImages.find(({ pdb }) => pdb)?.path;
}

/** Each record that has a name and an address, with the address as "SECTION:OFFSET". */
function recordsOf(pdb) {
  const pattern = /^ *\d+ \| S_(\w+) \[size = \d+\] `(.*)`\n((?: {6,}[^|\n]*\n){1,2})/gm;
  const text = `${dump(pdb, '-publics', '-globals', '-symbols')}\n`;
  // A thread-local's offset counts from the start of .tls, even inside another section.
  const tls = Number(/S_COFFGROUP .* `\.tls\$?`\n.*addr = \d+:(\d+)/.exec(text)?.[1] ?? 0);
  return [...text.matchAll(pattern)].flatMap(([, code, name, fields]) => {
    const [, section, offset] = /addr = (\d+):(\d+)/.exec(fields) ?? [];
    const kind = /^(PUB|[GL]PROC|THUNK|[GL]DATA|[GL]THREAD)32/.exec(code)?.[1];
    if (!kind || !Number(section) || name === '' || name === '$xdatasym') return [];
    const size = /PROC|THUNK/.test(kind) ? Number(/size = (\d+)/.exec(fields)[1]) : undefined;
    const start = /THREAD/.test(kind) ? tls : 0;
    return { kind, name, size, at: `${Number(section)}:${start + Number(offset)}` };
  });
}

function byAddress(items) {
  const groups = new Map();
  for (const item of items) if (!groups.get(item.at)?.push(item)) groups.set(item.at, [item]);
  return groups;
}

function placed(ours, binary) {
  const { section } = binary.symbols;
  return ours.flatMap((row, index) => {
    if (row.address === null) return [];
    const absolute = `${binary.sections.length + 1}:${row.address}`;
    return { ...row, at: section[index] < 0 ? absolute : `${section[index] + 1}:${row.offset}` };
  });
}

/**
 * Every public is a row. Every other record is a row under its own name, or under a public at its
 * address that no other record has taken, and has the size that it states. No row is left over.
 */
export function comparePdb(path, ours, binary, { remainder }) {
  const records = recordsOf(pdbOf(binary));
  const rows = placed(ours, binary);
  const rowsAt = byAddress(rows);
  const exports = new Set(
    binary.format === 'pdb' ? [] : linesOf('llvm-readobj', '--coff-exports', path),
  );
  const isExport = (name) => name.startsWith('#') || exports.has(`  Name: ${name}`);
  const found = [];
  const explained = new Set();
  for (const [at, here] of byAddress(records)) {
    const candidates = rowsAt.get(at) ?? [];
    const publics = [];
    for (const { name } of here.filter(({ kind }) => kind === 'PUB')) {
      const row = candidates.find((one) => one.name === name && !explained.has(one));
      explained.add(row);
      if (row) publics.push(row);
      else found.push(`missing public ${name} at ${at}`);
    }
    // An assembler describes some procedures as data too.
    const variables = new Set(here.flatMap(({ name, size }) => (size === undefined ? [] : name)));
    for (const { kind, name, size } of here) {
      if (kind === 'PUB' || (size === undefined && variables.has(name))) continue;
      variables.add(name);
      const isNamed = (one) => one.name === name || one.name.endsWith(`'::${name}`);
      const isFree = (one) => !explained.has(one) && !(publics.length > 0 && isExport(one.name));
      const row = candidates.find((one) => isNamed(one) && isFree(one)) ?? publics.pop();
      explained.add(row);
      if (!row) found.push(`missing ${kind} ${name} at ${at}`);
      else if (size && row.size !== size) found.push(`${name} has ${size} bytes, not ${row.size}`);
      else if (kind[0] === 'G' && row.binding !== 'global') found.push(`${name} is not global`);
    }
    const globals = here.filter(({ kind }) => kind === 'GPROC').length;
    const own = candidates.filter((row) => explained.has(row) && row.binding === 'global').length;
    const mangled = here.filter(({ kind }) => kind === 'PUB').length;
    if (globals > 0 && own > Math.max(globals, mangled)) found.push(`two rows for one at ${at}`);
  }
  for (const row of rows) {
    // llvm-pdbutil prints no names for separated code and trampolines.
    if (explained.has(row) || isExport(row.name) || /\.(?:cold|thunk)$/.test(row.name)) continue;
    found.push(`extra ${row.name} at ${row.at}`);
  }
  // Padding alone is more than a tenth of a tiny program.
  const text = binary.sections.findIndex(({ name, size }) => name === '.text' && size > 2 ** 16);
  const share = text < 0 ? 1 : 1 - remainder[text] / binary.sections[text].size;
  if (text >= 0) console.log(`${path}: ${(100 * share).toFixed(1)}% of .text is in symbols`);
  if (share < LEAST_CODE_SHARE) found.push('too little of .text is in symbols');
  return found;
}

/** `ours` are those of `readPdbContributions`. */
export function compareContributions(binary, ours) {
  const [listed, text] = ['-modules', '-section-contribs'].map((flag) => dump(pdbOf(binary), flag));
  const modules = [...listed.matchAll(/Mod \d+ \| `(.*)`: \n[^`]*Obj: `(.*)`/g)];
  const theirs = [...text.matchAll(/\| mod = (\d+), (\d+):(\d+), size = ([1-9]\d*)/g)]
    .map(([, module, section, offset, size]) => {
      const [, object, library] = modules[module];
      return {
        section: section - 1,
        offset: Number(offset),
        size: Number(size),
        object: object.replace(/^Import:/, ''),
        library: library === object ? '' : library,
      };
    })
    .filter(({ object, section }) => !object.startsWith('* ') && section in binary.sections);
  return difference(ours, theirs, ['section', 'offset', 'size', 'library', 'object']);
}

/**
 * For each symbol, the places that LLVM allows: that of llvm-symbolizer. It knows
 * one function at an address, so the first line of each range that llvm-pdbutil shows there counts
 * too where several start together; and so does no place, where procedures outnumber ranges.
 * A PDB has no lines for data.
 */
export function placesInPdb(binary, symbols) {
  const starts = rangeStarts(pdbOf(binary));
  const procedures = byAddress(recordsOf(pdbOf(binary)).filter(({ kind }) => /PROC/.test(kind)));
  const input = symbols.map(({ address }) => address).join('\n');
  const flags = ['--output-style=JSON', '--no-inlines', `--obj=${binary.path}`];
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 29 };
  const answers = execFileSync('llvm-symbolizer-22', flags, options);
  return answers
    .trim()
    .split('\n')
    .map((answer, i) => {
      const { row, isCode } = symbols[i];
      if (!isCode) return [];
      const at = `${binary.symbols.section[row] + 1}:${binary.symbols.offset[row]}`;
      const folded = starts.get(at) ?? [];
      const { FileName, Line } = JSON.parse(answer).Symbol.at(-1);
      const places =
        folded.length > 1 || UNDEFINED_LINES.includes(Line) ? folded : [[FileName, Line]];
      return procedures.get(at)?.length > Math.max(folded.length, 1) ? [...places, []] : places;
    });
}

function rangeStarts(pdb) {
  const starts = new Map();
  let file, range;
  for (const line of dump(pdb, '-l').split('\n')) {
    const [, path] = /^ *(\S.*) \((?:MD5|SHA|no checksum)/.exec(line) ?? [];
    const [, section, offset] = /^ *(\w{4}):(\w{8})-\w{8}, line/.exec(line) ?? [];
    if (path) file = Buffer.from(path, 'latin1').toString();
    else if (section) range = `${parseInt(section, 16)}:${parseInt(offset, 16)}`;
    else if (range) {
      const [, number] = /(?:^| )(\d+)(?::\S+)? +[\dA-F]{8} /.exec(line) ?? [];
      if (!number) continue;
      starts.set(range, [...(starts.get(range) ?? []), [file, Number(number)]]);
      range = undefined;
    }
  }
  return starts;
}
