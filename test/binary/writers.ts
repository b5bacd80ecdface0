// Writes the files that no compiler will: enormous, odd or malformed ones.

const TYPES = { label: 0, data: 1, function: 2 };
const BINDINGS = { local: 0, global: 1, weak: 2 };
const FIRST_RESERVED = 0xff00;
const EXTENDED = 0xffff;

/**
 * A 64-bit ELF object, as its header and the rest, which belongs at `restAt`. Sections are
 * `{ name, size }`, and take room in the file only with an `offset`. Symbols are
 * `{ name, section, offset, size, type?, binding? }`, where `name` may be bytes or an offset into
 * `strings`, and `section` is an index into `sections`.
 */
export function elfParts({ sections, symbols, strings = '\0', restAt = 64 }) {
  const names = textTable(strings);
  const table = Buffer.alloc(24 * (symbols.length + 1));
  const indexes = Buffer.alloc(4 * (symbols.length + 1));
  symbols.forEach(({ name, section, offset, size, type = 'function', binding = 'global' }, i) => {
    const at = 24 * (i + 1);
    table.writeUInt32LE(typeof name === 'number' ? name : names.add(name), at);
    table[at + 4] = (BINDINGS[binding] << 4) | TYPES[type];
    table.writeUInt16LE(section + 1 < FIRST_RESERVED ? section + 1 : EXTENDED, at + 6);
    table.writeBigUInt64LE(BigInt(offset), at + 8);
    table.writeBigUInt64LE(BigInt(size), at + 16);
    indexes.writeUInt32LE(section + 1, 4 * (i + 1));
  });

  const tableIndex = sections.length + 1;
  const all = [
    ...sections.map((section) => ({ type: section.offset ? 1 : 8, flags: 3, ...section })),
    { name: '.symtab', type: 2, link: tableIndex + 1, bytes: table },
    { name: '.strtab', type: 3, bytes: names.bytes() },
    { name: '.symtab_shndx', type: 18, link: tableIndex, bytes: indexes },
    { name: '.shstrtab', type: 3 },
  ];
  const sectionNames = textTable('\0');
  const headers = Buffer.alloc(64 * (all.length + 1));
  const bodies = [headers];
  let end = restAt + headers.length;
  all.forEach(({ name, type, flags = 0, link = 0, offset = 0, size, bytes }, i) => {
    const at = 64 * (i + 1);
    headers.writeUInt32LE(sectionNames.add(name), at);
    if (i === all.length - 1) bytes = sectionNames.bytes();
    headers.writeUInt32LE(type, at + 4);
    headers.writeUInt32LE(flags, at + 8);
    headers.writeBigUInt64LE(BigInt(bytes ? end : offset), at + 24);
    headers.writeBigUInt64LE(BigInt(bytes?.length ?? size), at + 32);
    headers.writeUInt32LE(link, at + 40);
    if (bytes) end += bodies[bodies.push(bytes) - 1].length;
  });

  const header = Buffer.alloc(64);
  header.write('\x7fELF\x02\x01\x01', 'latin1');
  header.writeUInt16LE(1, 16);
  header.writeUInt16LE(62, 18);
  header.writeBigUInt64LE(BigInt(restAt), 40);
  header.writeUInt16LE(64, 58);
  const extended = all.length + 1 >= FIRST_RESERVED;
  header.writeUInt16LE(extended ? 0 : all.length + 1, 60);
  header.writeUInt16LE(extended ? EXTENDED : all.length, 62);
  if (extended) {
    headers.writeUInt32LE(all.length + 1, 32);
    headers.writeUInt32LE(all.length, 40);
  }
  return [header, Buffer.concat(bodies)];
}

export function elfObject(contents) {
  return Buffer.concat(elfParts(contents));
}

function textTable(start) {
  const parts = [Buffer.from(start)];
  let length = parts[0].length;
  return {
    add(text) {
      const bytes = Buffer.from(text);
      parts.push(bytes, Buffer.of(0));
      return (length += bytes.length + 1) - bytes.length - 1;
    },
    bytes: () => Buffer.concat(parts),
  };
}

export function memberHeader(name, size) {
  return Buffer.from(`${name.padEnd(48)}${String(size).padEnd(10)}\`\n`);
}

/** Members are `[name field, contents]`. */
export function archive(members) {
  const parts = members.flatMap(([name, bytes]) => [
    memberHeader(name, bytes.length),
    Buffer.from(bytes),
    Buffer.alloc(bytes.length % 2, '\n'),
  ]);
  return Buffer.concat([Buffer.from('!<arch>\n'), ...parts]);
}

export function leb(value) {
  return value < 0x80 ? [value] : [(value % 0x80) | 0x80, ...leb(Math.floor(value / 0x80))];
}

/** Numbers are bytes, strings are names with their length, and lists nest. */
function encode(...parts) {
  return parts.flat(Infinity).flatMap((part) => {
    if (typeof part === 'number') return part;
    return typeof part === 'string' ? sized([...Buffer.from(part)]) : [...part];
  });
}

function sized(...contents) {
  const bytes = encode(contents);
  return [...leb(bytes.length), ...bytes];
}

export const wasm = {
  module: (...sections) => Buffer.from(encode(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, sections)),
  component: (...sections) => Buffer.from(encode(0, 0x61, 0x73, 0x6d, 13, 0, 1, 0, sections)),
  /** Also a subsection. */
  section: (id, ...contents) => [id, sized(contents)],
  list: (...items) => [leb(items.length), items],
  body: (...code) => sized(0, code, 0x0b),
};
