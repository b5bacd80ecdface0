// Where LLVM's tools say that symbols are defined, for scripts/differential-source.mjs.
import { execFileSync, spawn } from 'node:child_process';
import { posix } from 'node:path';
import { createInterface } from 'node:readline';
import { llvm } from '../../fixtures/dwarf/programs.mjs';

const KEPT_TAGS = ['subprogram', 'variable', 'member'];

export function placeOf(file, line) {
  return file && line > 0 ? `${posix.normalize(file)}:${line}` : null;
}

/**
 * The declaration of what llvm-dwarfdump shows at the symbol's address. For a function without one,
 * the line of llvm-symbolizer's outermost frame; failing that, the line table's row.
 */
export async function expectedPlaces(path, symbols) {
  const [declared, rows] = await Promise.all([declarations(path), lineRows(path)]);
  const frames = outermostFrames(path, symbols);
  return symbols.map(({ name, address, isCode }, i) => {
    const found = declared.get(`${isCode} ${BigInt(address)}`) ?? [];
    const chosen = found.find((entry) => entry.name === name) ?? found[0];
    if (chosen || !isCode) return chosen?.place ?? null;
    const { FileName, Line, StartAddress } = frames[i];
    // The symbolizer takes a discarded function, which is at 0, to cover the code that follows.
    const isDiscarded = StartAddress === '0x0' && BigInt(address) !== 0n;
    return FileName && !isDiscarded ? placeOf(FileName, Line) : (rows.get(BigInt(address)) ?? null);
  });
}

function dump(path, flag) {
  const child = spawn(llvm('llvm-dwarfdump'), [flag, path], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return createInterface({ input: child.stdout });
}

async function declarations(path) {
  const entries = new Map();
  let entry;
  let attribute;
  for await (const text of dump(path, '--debug-info')) {
    const start = /^(0x\w+): +(?:DW_TAG_(\w+)|NULL)/.exec(text);
    if (start) {
      entry = KEPT_TAGS.includes(start[2])
        ? { isCode: start[2] === 'subprogram', starts: [] }
        : null;
      if (entry) entries.set(Number(start[1]), entry);
    } else if (entry) {
      const [, name, value] = /^ +DW_AT_(?:MIPS_)?(\w+)\t\("?(.*?)"?\)?$/.exec(text) ?? [];
      if (name) entry[(attribute = name)] = value;
      else if (attribute === 'ranges') entry.starts.push(/\[(0x\w+)/.exec(text)?.[1]);
    }
  }
  const inherited = (from, name) =>
    from &&
    (from[name] ??
      inherited(entries.get(parseInt(from.abstract_origin ?? from.specification)), name));
  const addresses = await addressTables(path);
  const declared = new Map();
  for (const [offset, found] of entries) {
    const place = placeOf(inherited(found, 'decl_file'), Number(inherited(found, 'decl_line')));
    const name = inherited(found, 'linkage_name') ?? inherited(found, 'name');
    const [, indexed, operand, more = 0] =
      /^DW_OP_addr(x?) (0x\w+)(?:, DW_OP_plus_uconst (0x\w+))?$/.exec(found.location) ?? [];
    const variable =
      operand && BigInt(indexed ? addresses(offset, Number(operand)) : operand) + BigInt(more);
    for (const address of found.isCode ? [found.low_pc, ...found.starts] : [variable]) {
      if (!place || !/^\d/.test(address)) continue;
      const key = `${found.isCode} ${BigInt(address)}`;
      declared.set(key, [...(declared.get(key) ?? []), { name, place }]);
    }
  }
  return declared;
}

/** Gives an entry of the .debug_addr table of the unit that holds an offset. */
async function addressTables(path) {
  const words = new Map();
  let [at, size] = [0, 0];
  for await (const text of dump(path, '--debug-addr')) {
    // In a file of mixed versions, llvm-dwarfdump shows the headers as addresses.
    if (text.includes('format = ')) at += text.includes('DWARF64') ? 16 : 8;
    if (!/^0x\w+$/.test(text)) continue;
    words.set(at, text);
    at += size = text.length / 2 - 1;
  }
  const roots = execFileSync(llvm('llvm-dwarfdump'), ['--debug-info', '-r', '0', path], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const units = roots
    .split(/^(?=0x\w+: Compile Unit)/m)
    .filter((unit) => unit.includes('DW_AT_addr_base'));
  return (offset, index) => {
    const unit = units.findLast((text) => parseInt(text) <= offset);
    return words.get(Number(/addr_base\t\((\w+)/.exec(unit)[1]) + index * size);
  };
}

/** For units that state no addresses, which the symbolizer cannot find. */
async function lineRows(path) {
  const rows = new Map();
  let [folders, files, index] = [[], [], 0];
  for await (const text of dump(path, '--debug-line')) {
    let match;
    if (text.startsWith('debug_line[')) [folders, files] = [[], []];
    else if ((match = /^include_directories\[ *(\d+)\] = "(.*)"/.exec(text)))
      folders[match[1]] = match[2];
    else if ((match = /^file_names\[ *(\d+)\]/.exec(text))) index = match[1];
    else if ((match = /^ +name: "(.*)"/.exec(text))) files[index] = match[1];
    else if ((match = /^ +dir_index: (\d+)/.exec(text)))
      files[index] = posix.resolve('/', folders[0] ?? '', folders[match[1]] ?? '', files[index]);
    else if ((match = /^(0x\w+) +(\d+) +\d+ +(\d+)(?!.*end_sequence)/.exec(text)))
      rows.set(BigInt(match[1]), placeOf(files[match[3]], match[2]));
  }
  return rows;
}

function outermostFrames(path, symbols) {
  const input = symbols.map(({ address }) => `${address}\n`).join('');
  const flags = ['--output-style=JSON', '--no-debuginfod', `--obj=${path}`];
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const answers = execFileSync(llvm('llvm-symbolizer'), flags, options).trim().split('\n');
  return answers.map((answer) => JSON.parse(answer).Symbol.at(-1));
}
