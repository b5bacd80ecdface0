// Compares every row that the readers give with what LLVM's tools print for the same file.
// Usage: node scripts/differential.mjs FILE...    Needs LLVM 22 and GNU readelf.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { buildSync } from 'esbuild';

const BINDINGS = ['local', 'global', 'weak'];
const TYPES = ['label', 'function', 'data', 'thread-local', 'global', 'table', 'memory', 'tag'];
const DEFINED = 1;
const SHOWN = 5;

function loadCore() {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-'));
  const outfile = join(folder, 'core.cjs');
  const contents = ['binary/index', 'node/files', 'symbols/sizes']
    .map((module) => `export * from './${module}';`)
    .join('');
  const resolveDir = fileURLToPath(new URL('../src', import.meta.url));
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile });
  const core = createRequire(import.meta.url)(outfile);
  rmSync(folder, { recursive: true });
  return core;
}

function linesOf(tool, ...args) {
  const options = { encoding: 'latin1', maxBuffer: 2 ** 29, stdio: ['ignore', 'pipe', 'ignore'] };
  try {
    return execFileSync(tool.replace(/^llvm.*/, '$&-22'), args, options).split('\n');
  } catch (error) {
    // The tools exit with 1 after a member that they cannot read, and still print the others.
    if (error.status !== 1) throw error;
    return error.stdout.split('\n');
  }
}

const hex = (digits) => BigInt(`0x${digits}`);
const memberOf = (heading) => basename(/\(([^()]*)\):?$/.exec(heading)?.[1] ?? '');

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
      type: TYPES[s.type[row]],
      binding: BINDINGS[s.binding[row]],
    };
  });
}

const ELF_SYMBOL =
  /^ *\d+: (\w+) +(\w+) (<[^>]+>: \d+|\S+) +(\S+) +\S+(?: +\[[^\]]*\])? +(\S+) ?(.*)$/;
const ELF_TYPES = {
  FUNC: 'function',
  IFUNC: 'function',
  OBJECT: 'data',
  COMMON: 'data',
  TLS: 'thread-local',
};

/** Both tables of each member, less the entries that by design are not rows. */
function elfTables(path, segmentsOnly) {
  const files = [];
  let file;
  let table;
  // Only the GNU tool finds symbols without section headers.
  const command = segmentsOnly ? ['readelf', '-D'] : ['llvm-readelf', '-S'];
  for (const line of linesOf(...command, '-W', '-h', '-s', path)) {
    let match;
    if (line.startsWith('File: ') || !file) {
      files.push((file = { member: memberOf(line), sections: [], symtab: [], dynsym: [] }));
    } else if ((match = /^ {2}(Type|Machine): +(.*)/.exec(line))) {
      file[match[1]] = match[2];
    } else if ((match = /^ {2}\[ *(\d+)\] (\S*) .*? ([0-9a-f]{8,16}) /.exec(line))) {
      file.sections[match[1]] = { name: match[2], address: hex(match[3]) };
    } else if (line.startsWith('Symbol table ')) {
      table = line.includes('.symtab') ? file.symtab : file.dynsym;
    } else if ((match = ELF_SYMBOL.exec(line))) {
      const row = elfRow(file, match);
      if (row) table.push(row);
    }
  }
  return files;
}

function elfRow(file, [, value, size, kind, binding, index, fullName]) {
  const type = ELF_TYPES[kind] ?? (kind.endsWith(': 10') ? 'function' : 'label');
  const mapping = /ARM|AArch64|RISC-V/.test(file.Machine) && /^\$([adtx](\.|$)|xrv)/.test(fullName);
  if (kind === 'FILE' || kind === 'SECTION' || mapping) return undefined;
  if (type === 'label' && (fullName === '' || fullName === '.L0 ')) return undefined;
  const [, name, version = ''] = /^(.*?)(?:@+([\w.+-]+)(?: \(\d+\))?)?$/s.exec(fullName);
  const section = file.sections[index];
  let address = index === 'COM' ? 0n : hex(value);
  if (section && file.Type.startsWith('REL')) address += section.address;
  if (section && type === 'function' && /^ARM|MIPS/.test(file.Machine)) address &= ~1n;
  return {
    member: file.member,
    name,
    version,
    address: index === 'UND' ? null : address,
    size: index === 'UND' ? null : Number(size),
    section: index === 'COM' ? '*COM*' : (section?.name ?? null),
    type,
    binding: { LOCAL: 'local', WEAK: 'weak' }[binding] ?? 'global',
  };
}

function compareElf(path, ours, binary) {
  const segmentsOnly = binary.sections[0]?.name === 'LOAD#0';
  const theirs = elfTables(path, segmentsOnly).flatMap(({ symtab, dynsym }) => {
    const twins = new Map();
    const key = (row) => `${row.address} ${row.name}`;
    for (const row of symtab) twins.set(key(row), [...(twins.get(key(row)) ?? []), row]);
    const single = dynsym.filter((row) => {
      const free = twins.get(key(row))?.filter((twin) => !twin.paired && twin.binding !== 'local');
      const twin =
        free?.find(({ version }) => version === row.version) ??
        free?.find(({ version }) => !version || !row.version);
      if (twin) Object.assign(twin, { paired: true, version: twin.version || row.version });
      return !twin;
    });
    return [...symtab, ...single];
  });
  const fields = ['member', 'name', 'version', 'address', 'size', 'type', 'binding'];
  // The tools do not unpack .gnu_debugdata.
  const packed = binary.sections.some(({ name }) => name === '.gnu_debugdata');
  const visible = packed ? ours.filter(({ binding }) => binding !== 'local') : ours;
  return difference(visible, theirs, segmentsOnly ? fields : [...fields, 'section']);
}

/** The lines of llvm-nm that match `pattern`, each with its archive member. */
function* nm(path, pattern, ...flags) {
  let member = '';
  const lines = linesOf('llvm-nm', '--no-sort', ...flags, path);
  for (const [i, line] of lines.entries()) {
    if (line.endsWith(':') && lines[i - 1] === '')
      member = memberOf(line) || basename(line.slice(0, -1));
    else if (pattern.test(line)) yield [member, ...pattern.exec(line).slice(1)];
  }
}

function compareMacho(path, ours, binary) {
  const pattern =
    /^(\w*) +\(([^)]*)\)(?: \(alignment[^)]*\))?((?: \[[^\]]*\]| weak| private| automatically hidden| (?:non-)?external| \(was a private external\))*) (.*?)(?: \((?:from|dynamically|for) [^)]*\))?$/;
  const flags = binary.architecture ? [`--arch=${binary.architecture}`] : [];
  const places = { undefined: null, indirect: null, absolute: null, common: '*COM*' };
  const theirs = [...nm(path, pattern, '-m', '--no-dyldinfo', ...flags)].map(
    ([member, value, place, words, name]) => ({
      member: binary.format === 'archive' ? member : '',
      name,
      address: place === 'common' ? 0n : value === '' ? null : hex(value),
      section: place in places ? places[place] : place,
      binding: words.includes('non-external')
        ? 'local'
        : words.includes('weak')
          ? 'weak'
          : 'global',
    }),
  );
  const listed = new Set(theirs.map(({ name }) => name));
  const exported = linesOf('llvm-objdump', '--macho', '--exports-trie', ...flags, path)
    .map((line) => /^0x(\w+) {2}(.*?)(?: \[(.*)\])?$/.exec(line))
    .filter((match) => match && !listed.has(match[2]))
    .map(([, value, name, notes]) => ({
      name,
      address: hex(value),
      binding: notes?.includes('weak') ? 'weak' : 'global',
    }));
  return [
    ...difference(
      ours.filter(({ name }) => listed.has(name)),
      theirs,
      ['member', 'name', 'address', 'section', 'binding'],
    ),
    ...difference(
      ours.filter(({ name }) => !listed.has(name)),
      exported,
      ['name', 'address', 'binding'],
    ),
  ];
}

function compareWasm(path, ours, binary) {
  const listed = [...nm(path, /^(\w*) +(\w{8,})? *(\w) (.*)$/, '-S')]
    .map(([member, value, size, letter, name]) => ({ member, name, letter, value, size }))
    .filter(({ name }) => !name.startsWith('.debug_'));
  const isFunction = (row) => row.type === 'function' && row.address !== null;
  const isObject = binary.sections.some(({ name }) => name === 'linking');
  // llvm-nm counts from the start of the code section in objects and side modules.
  const relative = isObject || binary.description.includes('side module');
  const placed = ours.map((row) =>
    isFunction(row) && relative ? { ...row, address: BigInt(row.offset) } : row,
  );
  const theirs = listed.map(({ value, size, ...row }) => ({
    ...row,
    address: value === '' ? null : hex(value),
    size: value === '' ? null : Number(hex(size)),
  }));
  const fields = ['member', 'name', 'address', 'size'];
  // It gives globals and tables other addresses, or none; their names are compared all the same.
  const byName = new Set(
    ours.filter(({ type }) => type !== 'function' && type !== 'data').map(({ name }) => name),
  );
  const loosen = (row) => (byName.has(row.name) ? { ...row, address: 0, size: 0 } : row);
  const found = difference(placed.map(loosen), theirs.map(loosen), fields);
  if (isObject) return found;
  // It leaves out nameless functions, and prefers debugging names for imports and exports.
  // V8 knows the true ones.
  const module = new WebAssembly.Module(readFileSync(path));
  const imports = ours.filter(({ address }) => address === null);
  const names = new Set(ours.filter(({ binding }) => binding !== 'local').map(({ name }) => name));
  const code = binary.sections.find(({ name }) => name === 'CODE');
  const bodies = new Map(ours.filter(isFunction).map((row) => [row.offset, row.size]));
  const covered = [...bodies.values()].reduce(
    (sum, size) => sum + size,
    Math.min(5, ...[...bodies.keys()].filter((offset) => offset < 5)),
  );
  return [
    ...found.filter((line) => line.startsWith('missing') && !line.endsWith('|  | ')),
    ...difference(imports, WebAssembly.Module.imports(module), ['name']),
    ...WebAssembly.Module.exports(module).flatMap(({ name }) =>
      names.has(name) ? [] : `missing export ${name}`,
    ),
    ...(code && covered !== code.size ? [`functions cover ${covered} of ${code.size} bytes`] : []),
  ];
}

function compareCoff(path, ours, binary) {
  const theirs = [...nm(path, /^(\w*) +(\S) (.*)$/)]
    .filter(
      ([, , letter, name]) => !(/[a-z?N]/.test(letter) && /^\.[^L]/.test(name) && letter !== 'w'),
    )
    .map(([member, value, letter, name]) => ({
      member,
      name,
      address: 'CWw'.includes(letter) ? 0n : value === '' ? null : hex(value),
    }));
  if (binary.description.startsWith('PE')) {
    const text = linesOf('llvm-readobj', '-h', '--coff-exports', '--coff-imports', path).join('\n');
    const base = BigInt(/ImageBase: (\w+)/.exec(text)[1]);
    const known = new Set(theirs.map(({ name, address }) => `${address} ${name}`));
    const add = (name, address) =>
      known.has(`${address} ${name}`) || theirs.push({ member: '', name, address });
    for (const [, ordinal, name, rva] of text.matchAll(
      /Ordinal: (\d+)\n +Name: (.*)\n +(?:RVA: (\w+))?/g,
    )) {
      if (rva !== '0x0') add(name || `#${ordinal}`, rva ? base + BigInt(rva) : null);
    }
    for (const [block, dll] of text.matchAll(/^(?:Delay)?Import \{\n +Name: (.*)\n[^]*?^\}/gm)) {
      for (const [, name, hint] of block.matchAll(/Symbol: (\S*) \((\d+)\)/g))
        add(name || `${dll}#${hint}`, null);
    }
  } else if (binary.format !== 'archive') {
    for (const row of theirs) row.member = '';
  }
  // llvm-nm does not follow a weak external to its definition.
  const plain = ours.map((row) => (row.binding === 'weak' ? { ...row, address: 0n } : row));
  return difference(plain, theirs, ['member', 'name', 'address']);
}

function difference(ours, theirs, fields) {
  const counts = new Map();
  const tally = (rows, step) => {
    for (const row of rows) {
      const key = fields.map((field) => row[field]).join(' | ');
      counts.set(key, (counts.get(key) ?? 0) + step);
    }
  };
  tally(ours, 1);
  tally(theirs, -1);
  return [...counts].flatMap(([key, count]) =>
    count === 0 ? [] : `${count > 0 ? 'extra  ' : 'missing'} ${key}`,
  );
}

function sumsThatFail(binary, { counted, remainder }) {
  const sums = Float64Array.from(remainder);
  counted.forEach((bytes, row) => bytes && (sums[binary.symbols.section[row]] += bytes));
  return binary.sections.flatMap(({ name, size }, i) =>
    sums[i] === size && remainder[i] >= 0 ? [] : `${name} does not add up`,
  );
}

const COMPARERS = [
  [/ELF/, compareElf],
  [/Mach-O/, compareMacho],
  [/WebAssembly/, compareWasm],
  [/COFF|PE/, compareCoff],
];

/** The tools read one file, so debug files stay out of sight. */
function withoutDebugFiles(files, path) {
  const open = (wanted) =>
    wanted !== path && /\.debug$|\.dSYM\b/.test(wanted) ? undefined : files.open(wanted);
  return Object.create(files, { open: { value: open } });
}

if (parseInt(process.versions.node) < 24) setFlagsFromString('--experimental-wasm-memory64');
const { openBinary, withLocalFiles, computeSizes } = loadCore();
const totals = { files: 0, rows: 0, differing: 0, refused: 0 };
for (const path of process.argv.slice(2)) {
  let binary;
  try {
    binary = await withLocalFiles((files) => openBinary(withoutDebugFiles(files, path), path));
  } catch (error) {
    if (!error.code) throw error;
    console.log(`${path}: ${error.message}`);
    totals[error.code === 'text' ? 'refused' : 'differing']++;
    continue;
  }
  const ours = rowsOf(binary);
  const compare = COMPARERS.find(([pattern]) => pattern.test(binary.description))?.[1];
  const found = [
    ...(compare?.(path, ours, binary) ?? []),
    ...sumsThatFail(binary, computeSizes(binary)),
    ...binary.notices.filter(({ code }) => code === 'damaged').map(({ message }) => message),
  ];
  totals.files++;
  totals.rows += ours.length;
  if (found.length === 0) continue;
  totals.differing++;
  console.log(`${path}: ${found.length} differences\n  ${found.slice(0, SHOWN).join('\n  ')}`);
}
console.log(
  `${totals.files} files, ${totals.rows} rows: ${totals.differing} files differ; ${totals.refused} others are text`,
);
process.exitCode = totals.differing > 0 ? 1 : 0;
