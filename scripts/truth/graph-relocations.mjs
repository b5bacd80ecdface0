// The edges between a program's symbols, from the relocations that the linker kept, as llvm-readelf
// prints them. It shares no code with the product.
import { readFileSync } from 'node:fs';
import { run } from '../lib/run.mjs';

/** Compilers' names for literals, and linkers' for veneers. Edges pass through both. */
const NAMELESS =
  /^(?:\.L|\$[adtx]|CSWTCH\.|GCC_except_table|_TLS_MODULE_BASE_|anon\.[\da-f]{32}|\.?str\.\d|__.*_(?:veneer|from_thumb|from_arm)$)/;
const UNWINDING = /^\.(?:eh_frame|gcc_except_table|ARM\.ex)/;
/** lld keeps no usable relocation for these. */
const PERSONALITY = /_personality(?:_v0)?$/;
/** These name no target, the instruction that holds the other half, or the whole thread block. */
const IGNORED =
  /_(?:NONE|RELAX|ALIGN|V4BX|PCREL_LO12_[IS]|SUB\d+|GOTPC|BASE_PREL|TLSLD|TLS_LDM(?:32)?|TLSDESC_(?:LOAD|ADD)_LO12|(?:TLS_?DESC|TLS)_CALL)$/;
/** Thread-local variables share addresses with other symbols, so they are moved up here. */
const THREAD_BLOCK = 2 ** 40;
const INPUT_SECTION =
  /^(?: \S+)?\s+0x([\da-f]+)\s+0x([\da-f]+) \S+(?:\.o|\))$|^\s*([\da-f]+)\s+[\da-f]+\s+([\da-f]+)\s+\d+\s+\S+:\(/gm;

const hex = (text) => parseInt(text, 16);

function lastAtMost(list, value, key = (item) => item) {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (key(list[middle]) <= value) low = middle + 1;
    else high = middle;
  }
  return list[low - 1];
}

function holding(spans, address) {
  const span = lastAtMost(spans, address, ({ start }) => start);
  return span && address < span.end ? span : undefined;
}

function readElf(path, flag) {
  const options = { stdio: 'pipe', encoding: 'utf8', maxBuffer: 2 ** 30 };
  return run(['llvm-readelf-22', '-W', flag, path], options).stdout;
}

export function loadedSections(path) {
  const pattern = /\[ *(\d+)\] (\S+) +(\S+) +([\da-f]+) ([\da-f]+) ([\da-f]+) \w+ +(W?A\w*) /g;
  return [...readElf(path, '-S').matchAll(pattern)]
    .map(([, index, name, type, address, offset, size, flags]) => {
      const [start, end] = [hex(address), hex(address) + hex(size)];
      return { index, name, start, end, offset: hex(offset), flags, isStored: type !== 'NOBITS' };
    })
    .filter(({ start, end }) => end > start);
}

const threadStart = (sections) => sections.find(({ flags }) => flags.includes('T'))?.start;

function readSymbols(path, sections, isArm) {
  const [dynamic, table] = readElf(path, '-s').split("'.symtab'");
  // A weak symbol that the linker did not find, and does not leave to the loader, is a plain 0.
  const imports = new Set([...dynamic.matchAll(/ UND ([^@\n]+)/g)].map(([, name]) => name));
  const pattern = /^ *\d+: ([\da-f]+) +(\w+) (\w+) +\w+ +\w+ +(?:\[.*\] +)?(\w+) ?([^@\n]*)/gm;
  return [...table.matchAll(pattern)].map(([, value, size, type, index, name]) => {
    let start = hex(value) - (isArm && type.endsWith('FUNC') ? hex(value) % 2 : 0);
    const section = sections.find((section) => section.index === index);
    if (type === 'TLS') start += THREAD_BLOCK;
    else if (type === 'SECTION' && section?.flags.includes('T'))
      start += THREAD_BLOCK - threadStart(sections);
    return { name, type, start, end: start + Number(size), section, isImport: imports.has(name) };
  });
}

/** The bytes of immediate that follow an x86-64 displacement, by the opcode before it. */
function immediateBytes(bytes, at) {
  const [before, opcode, modrm] = bytes.subarray(at - 3, at);
  if ((modrm & 0xc7) !== 5 || opcode === 0x0f) return 0;
  if (before === 0x0f) return [0x70, 0xba, 0xc2, 0xc4, 0xc6].includes(opcode) ? 1 : 0;
  if (before === 0x3a || [0x6b, 0x80, 0x83, 0xc0, 0xc1, 0xc6].includes(opcode)) return 1;
  if (opcode === 0xf6) return modrm === 5 ? 1 : 0;
  const isFull = [0x69, 0x81, 0xc7].includes(opcode) || (opcode === 0xf7 && modrm === 5);
  return !isFull ? 0 : before === 0x66 ? 2 : 4;
}

export function readTruth(path, mapPath) {
  const bytes = readFileSync(path);
  const [isWide, isArm] = [bytes[4] === 2, bytes[18] === 40];
  const sections = loadedSections(path);
  const symbols = readSymbols(path, sections, isArm);
  const got = symbols.find(({ name }) => name === '_GLOBAL_OFFSET_TABLE_')?.start;
  const gp = symbols.find(({ name }) => name === '__global_pointer$')?.start;
  const named = symbols
    .filter(({ section, type }) => section && type !== 'SECTION')
    .filter(({ name }) => name && !NAMELESS.test(name))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const nodes = [];
  for (const symbol of named.filter(({ start, end }) => end > start)) {
    if (!holding(nodes, symbol.start)) nodes.push({ ...symbol });
    else nodes.at(-1).end = Math.max(nodes.at(-1).end, symbol.end);
  }
  const [loadedPart] = readFileSync(mapPath, 'utf8').split(/^\.(?:comment|debug_\w+)\s/m);
  const inputs = [...loadedPart.matchAll(INPUT_SECTION)]
    .map(([, a, b, c, d]) => ({ start: hex(a ?? c), end: hex(a ?? c) + hex(b ?? d) }))
    .filter(({ start, end }) => start > 0 && end > start)
    .filter(({ start }) => sections.some((it) => it.flags.includes('X') && holding([it], start)))
    .sort((a, b) => a.start - b.start);

  const moved = (address, { flags }) =>
    flags.includes('T') ? address - threadStart(sections) + THREAD_BLOCK : address;
  const references = [];
  const unwound = new Set();
  const vague = [];
  const taken = [];
  for (const table of readElf(path, '-r').split('Relocation section ').slice(1)) {
    const [, name] = /^'\.rela?(\S+)'/.exec(table) ?? [];
    const section = sections.find((section) => section.name === name);
    if (!section || sections.some((loaded) => table.startsWith(`'${loaded.name}'`))) continue;
    const isCode = section.flags.includes('X');
    const pattern = /^([\da-f]+) +([\da-f]+) (R_\w+|Unknown)(?:.* ([+-]) ([\da-f]+)$)?/gm;
    for (const [, site, info, type, sign, amount] of table.matchAll(pattern)) {
      const symbol = symbols[hex(info.slice(0, isWide ? -8 : -2))];
      const from = hex(site);
      if (IGNORED.test(type) && !UNWINDING.test(name)) continue;
      if (!symbol.section && !symbol.isImport) continue;
      if (symbol.name === '__tls_get_addr' || symbol.name === '___tls_get_addr') {
        // The linker may have removed this call.
        unwound.add(symbol.isImport ? symbol.name : holding(nodes, symbol.start));
        continue;
      }
      if (symbol.name === '_TLS_MODULE_BASE_') continue;
      const at = section.offset + from - section.start;
      let addend = sign ? hex(amount) * (sign === '-' ? -1 : 1) : undefined;
      let to;
      if (symbol.isImport) to = symbol.name;
      else if (symbol.end > symbol.start && !NAMELESS.test(symbol.name)) to = symbol.start;
      else if (addend !== undefined) {
        if (isCode && /X86_64_(?:PC32|PLT32|.*GOTPCREL|GOTTPOFF|TLSGD|GOTPC32_TLSDESC)/.test(type))
          addend += 4 + immediateBytes(bytes, at);
        // GNU ld keeps types of its own for what it made relative to RISC-V's gp.
        to = symbol.start + addend + (type === 'Unknown' ? gp : 0);
      } else if (/_(?:386_32|ABS32|TARGET1)$/.test(type)) to = bytes.readUInt32LE(at);
      else if (/386_(?:PC32|PLT32)/.test(type))
        to = from + bytes.readInt32LE(at) + (isCode ? 4 : 0);
      else if (/386_GOTOFF/.test(type)) to = got + bytes.readInt32LE(at);
      else if (symbol.type !== 'SECTION') to = symbol.start;
      if (UNWINDING.test(name)) unwound.add(typeof to === 'string' ? to : holding(nodes, to));
      // The addend was in the place itself, and the linker has written over it.
      else if (to === undefined)
        vague.push({ from: holding(nodes, from), section: symbol.section });
      else {
        const isOffset = !isCode && symbol.type === 'SECTION' && /_(?:PC32|PREL32)$/.test(type);
        references.push({ from: moved(from, section), to, isOffset });
        if (isCode && typeof to === 'number') taken.push(to);
      }
    }
  }
  // An entry of a table of offsets counts from the table's start, which is what code refers to.
  taken.sort((a, b) => a - b);
  for (const reference of references.filter(({ isOffset }) => isOffset)) {
    reference.to -= reference.from - lastAtMost(taken, reference.from);
  }

  // Outside the symbols, a piece starts wherever a relocation points.
  const unsized = named.filter(({ start, type, section }) => {
    return !holding(nodes, start) && (type !== 'NOTYPE' || section.flags.includes('X'));
  });
  const cuts = [
    ...references.map(({ to }) => to).filter((to) => typeof to === 'number'),
    ...[...nodes, ...sections].map(({ end }) => end),
    ...unsized.map(({ start }) => start),
  ].sort((a, b) => a - b);
  const opaque = new Set(unsized.map(({ start }) => start));
  const nodeAt = (at) =>
    typeof at === 'string' ? at : (holding(nodes, at) ?? lastAtMost(cuts, at));
  const direct = new Map();
  for (const { from, to } of references) {
    if (!direct.has(nodeAt(from))) direct.set(nodeAt(from), new Set());
    direct.get(nodeAt(from)).add(nodeAt(to));
  }
  const referentsOf = (node) => {
    const found = new Set(direct.get(node));
    for (const next of found) {
      if (typeof next !== 'number' || opaque.has(next)) continue;
      for (const further of direct.get(next) ?? []) found.add(further);
    }
    return new Set(
      [...found].filter((it) => it !== node && it !== undefined && typeof it !== 'number'),
    );
  };
  const vagueSections = new Set(
    vague.map(({ from, section }) => `${from?.start} ${section.index}`),
  );
  /** Whether the relocations would not show this edge even if it is there. */
  const isSilentOn = (from, to) =>
    unwound.has(to) ||
    PERSONALITY.test(to.name ?? to) ||
    vagueSections.has(`${from.start} ${to.section?.index}`) ||
    (holding(inputs, from.start) ?? null) === holding(inputs, to.start);
  const symbolAt = (address, isThreadLocal) =>
    holding(nodes, moved(address, { flags: isThreadLocal ? 'T' : '' }));
  return { nodes, symbolAt, referentsOf, isSilentOn };
}
