// Holds what is said of linked Mach-O and PE files to LLVM's tools and to the linker's map.
// Usage: node scripts/truth-tables.mjs [FILE...]    Needs LLVM 22.
// It links programs of its own with ld64.lld and lld-link, and checks those and each FILE.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { linesOf } from './differential/tools.mjs';
import { buildPrograms } from './truth/tables-programs.mjs';

const BAR = 0.99;
/** On Windows it has a symbol of its own, which is named after its function. */
const CATCH_CLAUSE = /^\?catch\$.*\?(f\d+)@.*/;
const folder = mkdtempSync(join(tmpdir(), 'symscope-tables-'));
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

async function open(path) {
  const table = await core.openTable(path);
  const { binary } = table;
  const { symbols, sections } = binary;
  const anatomy = await table.withFiles((files) => core.readAnatomy(binary, files, () => {}));
  const { places, references, claims } = anatomy;
  const nameOf = (row) =>
    core.textAt(symbols.names, symbols.nameStart[row], symbols.nameLength[row]);
  const addressOf = (place) => {
    const section = places.sectionAt(place);
    return section < 0 ? NaN : Number(sections[section].address) + place - places.starts[section];
  };
  const pointers = new Map();
  for (let i = 0; i < references.count; i++) {
    if (references.use[i] === core.Use.Pointer)
      pointers.set(addressOf(references.from[i]), references.to[i]);
  }
  /** By file offset, the owner of the first claim that starts there; by part, the owners' addresses. */
  const claimed = new Map();
  const owners = core.PARTS.map(() => new Set());
  for (let i = claims.count - 1; i >= 0; i--) {
    claimed.set(claims.start[i], claims.owner[i]);
    owners[claims.part[i]].add(addressOf(claims.owner[i]));
  }
  const sectionAt = (address) =>
    sections.find((each) => address >= each.address && address < Number(each.address) + each.size);
  const claimantAt = (address) => {
    const section = sectionAt(address);
    const row = places.rowAt(
      claimed.get(section.fileOffset + address - Number(section.address)) ?? -1,
    );
    return row >= 0 ? nameOf(row) : undefined;
  };
  return { table, anatomy, nameOf, addressOf, sectionAt, pointers, owners, claimantAt };
}

const matches = (lines, pattern) => lines.map((line) => pattern.exec(line)).filter(Boolean);

function* checkMacho(
  path,
  { anatomy, pointers, owners, addressOf, sectionAt, claimantAt, nameOf },
) {
  const dump = (flag) => linesOf('llvm-objdump', '--macho', flag, path);
  const base = Number(
    /vmaddr (\w+)/.exec(dump('--private-headers').join('\n').split('segname __TEXT')[1])[1],
  );
  const chained = dump('--dyld-info');
  yield [
    'rebases',
    matches(dump('--rebase'), /(0x\w+) +pointer/),
    ([, at]) => pointers.has(Number(at)),
  ];
  // Swift's tagged strings are 32 bytes further on, and what points outside the sections leads nowhere.
  const rebases = matches(chained, /(0x\w+) +0x\w+ +rebase +0x(\w+)/).map(([, at, target]) => [
    Number(at),
    parseInt(target.slice(-14), 16) + (/^80\w{14}$/.test(target) ? 32 : 0),
  ]);
  yield [
    'chained rebases',
    rebases.filter(([, to]) => sectionAt(to)),
    ([at, to]) => addressOf(pointers.get(at)) === to,
  ];
  const binds = [
    ...matches(chained, /(0x\w+) +0x\w+ +bind +0x\w+ +\S+ +(\S+)/),
    ...matches(dump('--bind'), /(0x\w+) +pointer +\S+ +\S+ +(\S+)/),
  ];
  yield [
    'binds',
    binds,
    ([, at, name]) => {
      const target = pointers.get(Number(at));
      const row = anatomy.places.rowAt(target);
      return row >= 0 ? nameOf(row) === name : target >= 0;
    },
  ];
  yield [
    'stubs and slots',
    matches(dump('--indirect-symbols'), /^(0x\w+) +\d+ (.+)/),
    ([, at, name]) => claimantAt(Number(at)) === name,
  ];
  const unwound = matches(dump('--unwind-info'), /function offset=(0x\w+), (?:encoding|LSDA)/);
  yield [
    'unwind entries',
    unwound,
    ([, offset]) => owners[core.Part.Unwind].has(base + Number(offset)),
  ];
}

function* checkPe(path, { owners, claimantAt }) {
  const dump = (flag) => linesOf('llvm-readobj', flag, path);
  const base = Number(matches(dump('--file-headers'), /ImageBase: (\w+)/)[0][1]);
  const relocations = [
    ...dump('--coff-basereloc')
      .join('\n')
      .matchAll(/Type: (?!ABSOLUTE)\w+\s+Address: (\w+)/g),
  ];
  yield [
    'base relocations',
    relocations,
    ([, at]) => owners[core.Part.Linking].has(base + Number(at)),
  ];
  const entries = dump('--unwind')
    .join('\n')
    .split('RuntimeFunction {')
    .slice(1)
    .filter((entry) => !entry.includes('Chained'));
  yield [
    'unwind entries',
    entries,
    (entry) =>
      owners[core.Part.Unwind].has(
        Number(/(?:StartAddress|Function):.*?(0x\w+)\)?$/m.exec(entry)[1]),
      ),
  ];
  const lists = dump('--coff-imports').join('\n');
  const word = /AddressSize: 64/.test(lists) ? 8 : 4;
  const imports = lists
    .split(/^(?:Delay)?Import \{/m)
    .slice(1)
    .flatMap((list) => {
      const slots = base + Number(/ImportAddressTable(?:RVA)?: (\w+)/.exec(list)[1]);
      return [...list.matchAll(/Symbol: (\S*) \((\d+)\)/g)].map(([, name, ordinal], i) => [
        slots + i * word,
        name || `#${ordinal}`,
      ]);
    });
  yield ['import slots', imports, ([at, name]) => claimantAt(at)?.endsWith(name)];
}

/** Each string names its owner, and the map says where each function is. */
async function* checkProgram({ path, map }, { table, anatomy, nameOf }) {
  const parts = await core.findParts(table, anatomy, { fingerprints: false });
  const { sections } = table.binary;
  const ownerAt = (position, baseOf) => {
    const index = parts.offset.findIndex((offset, i) => {
      const at =
        i < parts.count && offset >= 0
          ? position - baseOf(sections[parts.section[i]]) - offset
          : -1;
      return at >= 0 && at < parts.size[i];
    });
    return parts.owner[index] >= 0
      ? nameOf(parts.owner[index]).replace(/^_/, '').replace(CATCH_CLAUSE, '$1')
      : 'none';
  };
  const strings = [...readFileSync(path, 'latin1').matchAll(/owner=(\w+);/g)];
  yield [
    'strings',
    strings,
    (found) =>
      ownerAt(found.index, ({ fileOffset, fileBytes }) =>
        fileBytes > 0 ? fileOffset : NaN,
      ).replace(/^\?\?_C@.*/, 'none') === found[1],
  ];
  const lines = readFileSync(map, 'latin1').split('\n');
  const mapped = [
    ...matches(lines, /^(0x\w+)\t\w+\t\[.*\] _((?:f|table)\d+)$/).map(([, at, name]) => [
      Number(at),
      name,
    ]),
    ...matches(lines, / _?((?:f|table)\d+) +(\w{16}) /).map(([, name, at]) => [
      parseInt(at, 16),
      name,
    ]),
  ];
  yield [
    'symbols of the map',
    mapped,
    ([at, name]) => ownerAt(at, ({ address }) => Number(address)) === name,
  ];
}

for (const program of [
  ...buildPrograms(folder),
  ...process.argv.slice(2).map((path) => ({ path })),
]) {
  const file = await open(program.path);
  const checks = [
    ...(file.table.binary.format === 'macho' ? checkMacho : checkPe)(program.path, file),
  ];
  if (program.map) for await (const check of checkProgram(program, file)) checks.push(check);
  const figures = checks.flatMap(([title, items, isRight]) => {
    const right = items.filter(isRight).length;
    const isRequired = /strings|map/.test(title);
    if (right < BAR * items.length || (isRequired && right === 0)) process.exitCode = 1;
    return items.length > 0 || isRequired ? `${title} ${right}/${items.length}` : [];
  });
  if (figures.length === 0 || file.anatomy.notices.length > 0) process.exitCode = 1;
  console.log(`${basename(program.path)}: ${figures.join(', ')}`);
}
rmSync(folder, { recursive: true });
