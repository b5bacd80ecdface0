// Writes a 64-bit ELF executable that has symbols and nothing else, for tests and benchmarks.
const BASE = 0x400000n;
const TYPES = { label: 0, data: 1, function: 2, file: 4 };
const BINDINGS = { local: 0, global: 1, weak: 2 };

/**
 * Each symbol is `{ name, size, type?, binding?, aliasOf?, defined? }`; a name may be bytes. They
 * are laid out one after the other, functions in `.text` and the rest in `.bss`, each followed by
 * `gap` bytes. `aliasOf` is the index of an earlier symbol whose place it shares.
 */
export function makeElf(symbols, { gap = 0, base = BASE } = {}) {
  const names = symbols.map(({ name }) => Buffer.from(name));
  const strings = Buffer.alloc(names.reduce((sum, name) => sum + name.length + 1, 1));
  const table = Buffer.alloc(24 * (symbols.length + 1));
  const starts = [0n, base, base + (1n << 36n)];
  const sizes = [0, 0, 0];
  let nameAt = 1;
  symbols.forEach(({ size, type = 'function', binding = 'global', aliasOf, defined = true }, i) => {
    const at = 24 * (i + 1);
    if (aliasOf !== undefined) {
      table.copy(table, at, 24 * (aliasOf + 1), 24 * (aliasOf + 2));
    } else if (defined) {
      const section = type === 'function' ? 1 : 2;
      table.writeUInt16LE(section, at + 6);
      table.writeBigUInt64LE(starts[section] + BigInt(sizes[section]), at + 8);
      table.writeBigUInt64LE(BigInt(size), at + 16);
      sizes[section] += size + gap;
    }
    table.writeUInt32LE(nameAt, at);
    table[at + 4] = (BINDINGS[binding] << 4) | TYPES[type];
    nameAt += names[i].copy(strings, nameAt) + 1;
  });

  const sectionNames = '\0.text\0.bss\0.symtab\0.strtab\0.shstrtab\0';
  const head = Buffer.alloc(64 * 7);
  const bodies = [table, strings, Buffer.from(sectionNames)];
  const offsets = [head.length, head.length + table.length];
  offsets.push(offsets[1] + strings.length);
  const NOBITS = 8;
  // Name, type, flags, address, offset, size, link, entry size.
  const sections = [
    ['.text', NOBITS, 6, starts[1], 0, sizes[1], 0, 0],
    ['.bss', NOBITS, 3, starts[2], 0, sizes[2], 0, 0],
    ['.symtab', 2, 0, 0, offsets[0], table.length, 4, 24],
    ['.strtab', 3, 0, 0, offsets[1], strings.length, 0, 0],
    ['.shstrtab', 3, 0, 0, offsets[2], sectionNames.length, 0, 0],
  ];
  sections.forEach(([name, type, flags, address, offset, size, link, entrySize], i) => {
    const at = 64 * (i + 2);
    head.writeUInt32LE(sectionNames.indexOf(`\0${name}\0`) + 1, at);
    head.writeUInt32LE(type, at + 4);
    [flags, address, offset, size].forEach((n, k) =>
      head.writeBigUInt64LE(BigInt(n), at + 8 + 8 * k),
    );
    head.writeUInt32LE(link, at + 40);
    head.writeUInt32LE(type === 2 ? 1 : 0, at + 44);
    head.writeBigUInt64LE(BigInt(entrySize), at + 56);
  });
  head.write('\x7fELF\x02\x01\x01', 'latin1');
  // Executable, x86-64, version 1; six section headers at 64, the last of which holds their names.
  const fields = { 16: 2, 18: 62, 20: 1, 40: 64, 52: 64, 54: 56, 58: 64, 60: 6, 62: 5 };
  for (const [at, value] of Object.entries(fields)) head.writeUInt16LE(value, Number(at));
  return Buffer.concat([head, ...bodies]);
}

/** The Itanium name of a function such as `a::b::f`, with its parameters already mangled. */
export function cxx(path, parameters = 'v') {
  const parts = path.split('::').map((part) => part.length + part);
  return parts.length > 1 ? `_ZN${parts.join('')}E${parameters}` : `_Z${parts[0]}${parameters}`;
}
