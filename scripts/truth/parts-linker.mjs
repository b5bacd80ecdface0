// Who uses each byte of a program, from its symbols, the relocations that the linker kept and the
// linker's map, as LLVM's and GNU's tools print them. It shares no code with the product.
import { readFileSync, writeFileSync } from 'node:fs';
import { run } from '../lib/run.mjs';

const LABEL = /^(?:\.L|\$[adtx]|CSWTCH\.|GCC_except_table|anon\.[\da-f]{32}|\.?str\.\d)/;
const UNWINDING = /^\.(?:eh_frame|gcc_except_table|ARM\.ex)/;
/** These name no target, the instruction that holds the other half, or a thread's variable. */
const IGNORED =
  /_(?:NONE|RELAX|ALIGN|V4BX|PCREL_LO12_[IS]|SUB\d+|GOTPC|BASE_PREL)$|TLS|TPREL|TPOFF/;
/** In the maps of GNU ld and lld: the line of an output section, and of what an object gave to it. */
const OUTPUT = /^(?:\s*(?:[\da-f]+ +){3}\d+ )?(?=[._a-z]\S*(?:\s+0x|$))/m;
const GNU_INPUT = /^ (\S+)\s+0x([\da-f]+)\s+0x([\da-f]+) \S+(?:\.o|\))$/gm;
const LLD_INPUT = /^\s*([\da-f]+)\s+[\da-f]+\s+([\da-f]+)\s+\d+\s+\S+:\((.*)\)$/gm;

const [PLAIN_TYPE, SYMBOLS_TYPE, RELOCATION_TYPES, ALLOCATED] = [1, 2, [4, 9], 2];

const hex = (text) => parseInt(text, 16);
const print = (...command) =>
  run(command, { stdio: 'pipe', encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout;
const byStart = (a, b) => a.start - b.start || b.end - a.end;

function indexAt(spans, address) {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (spans[middle].start <= address) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function holding(spans, address) {
  const span = spans[indexAt(spans, address)];
  return span && address < span.end ? span : undefined;
}

function readSections(path) {
  const pattern = /\[ *(\d+)\] (\S+) +(\S+) +([\da-f]+) ([\da-f]+) ([\da-f]+) \w+ +(W?A\w*) /g;
  return [...print('llvm-readelf-22', '-WS', path).matchAll(pattern)]
    .map(([, index, name, , address, offset, size, flags]) => {
      const start = hex(address);
      return { index, name, start, end: start + hex(size), offset: hex(offset), flags };
    })
    .filter(({ flags }) => !flags.includes('T'));
}

function readSymbols(path, sections, isArm) {
  const table = print('llvm-readelf-22', '-Ws', path).split("'.symtab'")[1];
  const pattern = /^ *\d+: ([\da-f]+) +(\w+) (\w+) +\w+ +\w+ +(?:\[.*\] +)?(\w+) ?([^@\n]*)/gm;
  return [...table.matchAll(pattern)].map(([, value, size, type, index, name]) => {
    const start = hex(value) - (isArm && type.endsWith('FUNC') ? hex(value) % 2 : 0);
    const section = sections.find((other) => other.index === index);
    return { name, type, start, end: start + Number(size), section };
  });
}

function readInputs(path, sections) {
  const blocks = readFileSync(path, 'utf8').split(OUTPUT);
  const inputs = sections.flatMap((section) => {
    const block = blocks.find((text) => /^\S+/.exec(text)?.[0] === section.name) ?? '';
    const gnu = [...block.matchAll(GNU_INPUT)].map(([, name, start, size]) => [start, size, name]);
    const lld = [...block.matchAll(LLD_INPUT)].map(([, ...fields]) => fields);
    // GNU ld lists a section that it merged away with its old size, at the next one's address.
    return [...gnu, ...lld].map(([start, size, name], i, all) => {
      const next = i + 1 < all.length ? hex(all[i + 1][0]) : section.end;
      return { name, start: hex(start), end: Math.min(hex(start) + hex(size), next) };
    });
  });
  if (inputs.length === 0) throw new Error(`${path} lists no input section`);
  return inputs.filter(({ start, end }) => end > start).sort(byStart);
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

/**
 * Each reference leads to `to`. Where the linker has written over the addend of a distance from an
 * instruction, only `distance` is known, which counts from somewhere in the referrer.
 */
function* readReferences(path, bytes, sections, symbols) {
  const got = symbols.find(({ name }) => name === '_GLOBAL_OFFSET_TABLE_')?.start;
  const pattern = /^([\da-f]+) +([\da-f]+) (R_\w+)(?:.* ([+-]) ([\da-f]+)$)?/gm;
  for (const table of print('llvm-readelf-22', '-Wr', path).split('Relocation section ').slice(1)) {
    const name = /^'\.rela?(\S+)'/.exec(table)?.[1];
    const section = sections.find((other) => other.name === name);
    const isDynamic = sections.some((loaded) => table.startsWith(`'${loaded.name}'`));
    if (!section || isDynamic || UNWINDING.test(name)) continue;
    const isCode = section.flags.includes('X');
    for (const [, site, info, type, sign, amount] of table.matchAll(pattern)) {
      const symbol = symbols[hex(info.slice(0, bytes[4] === 2 ? -8 : -2))];
      if (IGNORED.test(type) || !symbol.section) continue;
      const [from, at] = [hex(site), section.offset + hex(site) - section.start];
      const isSection = symbol.type === 'SECTION';
      // An entry of a jump table counts from the table's start, and leads back to its function.
      if (
        !isCode &&
        /_(?:PC32|PREL32|ADD32|GOTOFF)$/.test(type) &&
        symbol.section.flags.includes('X')
      )
        continue;
      if (sign) {
        const isFromPc = isCode && /X86_64_(?:PC32|PLT32|.*GOTPCREL)/.test(type);
        const addend = /GPREL/.test(type) && !isSection ? 0 : hex(amount) * (sign === '-' ? -1 : 1);
        yield { from, to: symbol.start + addend + (isFromPc ? 4 + immediateBytes(bytes, at) : 0) };
      } else if (/_(?:386_32|ABS32|TARGET1)$/.test(type))
        yield { from, to: bytes.readUInt32LE(at) };
      else if (/386_GOTOFF/.test(type)) yield { from, to: got + bytes.readInt32LE(at) };
      else if (!isSection) yield { from, to: symbol.start };
      else if (/ARM_REL32/.test(type)) yield { from, distance: bytes.readInt32LE(at) };
      else if (/THM_MOVW_ABS/.test(type)) {
        const word = bytes.readInt32LE(at);
        const low =
          ((word & 15) << 12) |
          ((word & 0x400) << 1) |
          ((word >> 20) & 0x700) |
          ((word >> 16) & 255);
        yield { from, to: symbol.start + ((low - symbol.start) & 0xffff) };
      }
    }
  }
}

/** Writes a copy without the relocations and labels that --emit-relocs kept. A second link may differ in layout. */
export function dropRelocations(path, copy) {
  const bytes = readFileSync(path);
  const word = bytes[4] === 2 ? 8 : 4;
  const field = (at) => bytes.readUInt32LE(at);
  const header = (index) => field(24 + 2 * word) + index * (16 + 6 * word);
  const offsetOf = (at) => field(at + 8 + 2 * word);
  let dropped = 0;
  for (let index = 0; index < bytes.readUInt16LE(36 + 3 * word); index++) {
    const at = header(index);
    const [type, size] = [field(at + 4), field(at + 8 + 3 * word)];
    if (RELOCATION_TYPES.includes(type) && !(field(at + 8) & ALLOCATED)) {
      bytes.fill(0, offsetOf(at), offsetOf(at) + size).writeUInt32LE(PLAIN_TYPE, at + 4);
      dropped++;
    }
    if (type !== SYMBOLS_TYPE) continue;
    const [names, step] = [offsetOf(header(field(at + 8 + 4 * word))), 8 + 2 * word];
    for (let entry = offsetOf(at); entry < offsetOf(at) + size; entry += step) {
      const name = names + field(entry);
      if (bytes.toString('latin1', name, name + 2) === '.L') bytes.fill(0, entry, entry + step);
    }
  }
  if (dropped === 0) throw new Error(`${path} has no relocations to hold the product to`);
  writeFileSync(copy, bytes);
}

export function readTruth(path, mapPath) {
  const bytes = readFileSync(path);
  const sections = readSections(path);
  const symbols = readSymbols(path, sections, bytes[18] === 40);
  const inputs = readInputs(mapPath, sections);
  const placed = symbols.filter(({ section, type }) => section && type !== 'SECTION').sort(byStart);
  const named = placed.filter(({ name }) => name && !LABEL.test(name));
  const nodes = [];
  for (const { start, end } of named.filter((symbol) => symbol.end > symbol.start)) {
    if (holding(nodes, start)) nodes.at(-1).end = Math.max(nodes.at(-1).end, end);
    else nodes.push({ start, end });
  }
  // A symbol with no size reaches to the next one, within what its object gave the linker.
  const sized = [...nodes];
  named.forEach(({ start }, i) => {
    const [input, next] = [holding(inputs, start), named[i + 1]?.start ?? Infinity];
    if (input && next > start && !holding(sized, start))
      nodes.push({ start, end: Math.min(input.end, next) });
  });
  nodes.sort(byStart);

  const references = [...readReferences(path, bytes, sections, symbols)];
  const cuts = new Set(references.flatMap(({ to }) => to ?? []));
  for (const { start, end } of [...placed, ...nodes, ...inputs, ...sections])
    cuts.add(start).add(end);
  const byteAt = (address) => {
    const section = sections.find(({ start, end }) => address >= start && address < end);
    return section && bytes[section.offset + address - section.start];
  };
  const holdsStrings = ({ name }) => /\.str1\.\d+$/.test(name);
  for (const { start, end } of inputs.filter(holdsStrings)) {
    for (let at = start + 1; at < end; at++) if (byteAt(at - 1) === 0) cuts.add(at);
  }
  const pieces = [...cuts]
    .sort((a, b) => a - b)
    .map((start, i, all) => ({ start, end: all[i + 1] ?? start, referrers: [] }));
  const nodeAt = (address) => holding(nodes, address) ?? holding(pieces, address);
  const distances = new Map();
  for (const { from, to, distance } of references) {
    if (to !== undefined) holding(pieces, to)?.referrers.push(nodeAt(from));
    else distances.set(nodeAt(from), [...(distances.get(nodeAt(from)) ?? []), distance]);
  }
  // A string that the linker merged into the end of another is used by the users of both.
  pieces.forEach((piece, i) => {
    const input = holding(inputs, piece.start);
    if (
      input &&
      holdsStrings(input) &&
      piece.start > input.start &&
      byteAt(piece.start - 1) !== 0
    ) {
      piece.referrers.push(pieces[i - 1]);
    }
  });

  return {
    symbolAt: (address) => holding(nodes, address),
    /** Cuts a range wherever its users may change. */
    *piecesOf(start, end) {
      for (let i = indexAt(pieces, start); i < pieces.length && pieces[i].start < end; i++) {
        yield [pieces[i], Math.min(end, pieces[i].end) - Math.max(start, pieces[i].start)];
      }
    },
    /** The symbols that hold a piece, or else reach it through nameless data. */
    usersOf(piece) {
      const found = new Set([nodeAt(piece.start)]);
      for (const node of found) for (const referrer of node?.referrers ?? []) found.add(referrer);
      return [...found].filter((node) => node && !node.referrers);
    },
    /** Whether a distance from one of the function's instructions leads to the address. */
    mayReach: (node, address) =>
      distances
        .get(node)
        ?.some(
          (distance) => address - distance >= node.start && address - distance <= node.end + 8,
        ),
    isSameInput: (a, b) => holding(inputs, a) === holding(inputs, b),
    frames: [
      ...print('readelf', '-wN', '-wf', path).matchAll(/^\w+ (\w+) \w+ FDE cie=\w+ pc=(\w+)/gm),
    ].map(([, length, start]) => ({ start: hex(start), bytes: hex(length) + 4 })),
  };
}
