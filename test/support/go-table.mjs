// Writes a stripped Go program for tests: an ELF file with code, a line table and nothing else.
export const TEXT = 0x401000;
const MAGICS = { 1.2: 0xfffffffb, 1.16: 0xfffffffa, 1.18: 0xfffffff0, '1.20': 0xfffffff1 };
export const GO_VERSIONS = Object.keys(MAGICS);
const ALIGNMENT = 32;

function numbers(bytes, ...values) {
  const buffer = Buffer.alloc(bytes * values.length + 8);
  values.forEach((value, i) => buffer.writeBigUInt64LE(BigInt(value), i * bytes));
  return buffer.subarray(0, bytes * values.length);
}

/** Each function is `{ name, size }`, below 128 bytes. Those of one size share their list of values. */
function makeTable(functions, version, statedText) {
  const isRelative = version === '1.18' || version === '1.20';
  const entryBytes = isRelative ? 4 : 8;
  const fixed = { 1.2: 32, '1.20': 40 }[version] ?? 36;
  const entries = [isRelative ? 0 : TEXT];
  for (const { size } of functions)
    entries.push(entries.at(-1) + Math.ceil(size / ALIGNMENT) * ALIGNMENT);
  const sizes = [...new Set(functions.map(({ size }) => size))];
  const names = Buffer.from(functions.map(({ name }) => `${name}\0`).join(''));
  const values = Buffer.from([0, ...sizes.flatMap((size) => [2, size, 0])]);
  const indexBytes = (2 * functions.length + 1) * entryBytes;
  const recordBytes = entryBytes + fixed;
  const index = { 1.2: 16, 1.16: 64 }[version] ?? 72;
  const namesAt = index + indexBytes + functions.length * recordBytes;
  const valuesAt = namesAt + names.length;
  const [indexBase, namesBase, valuesBase] =
    version === '1.2' ? [index, namesAt, valuesAt] : [0, 0, 0];
  const offsets = [
    0,
    ...(isRelative ? [statedText] : []),
    namesAt,
    valuesAt,
    valuesAt,
    valuesAt,
    index,
  ];
  const records = functions.map(({ name, size }, i) => {
    const fields = numbers(
      4,
      namesBase + names.indexOf(`${name}\0`),
      0,
      0,
      valuesBase + 1 + 3 * sizes.indexOf(size),
    );
    return Buffer.concat([numbers(entryBytes, entries[i]), fields], recordBytes);
  });
  const pairs = functions.flatMap((_, i) => [entries[i], indexBase + indexBytes + i * recordBytes]);
  const table = Buffer.concat([
    numbers(4, MAGICS[version]),
    Buffer.from([0, 0, 1, 8]),
    numbers(8, functions.length, ...(version === '1.2' ? [] : offsets)),
    numbers(entryBytes, ...pairs, entries.at(-1)),
    ...records,
    names,
    values,
  ]);
  return { table, codeBytes: entries.at(-1) - entries[0] };
}

/** `before` is the bytes of C code that come before Go's. With it, the header leaves their start open. */
export function makeGoProgram(functions, version, { section = '.gopclntab', before = 0 } = {}) {
  const { table, codeBytes } = makeTable(functions, version, before ? 0 : TEXT);
  const lead = Buffer.alloc(section === '.gopclntab' ? 0 : 24, 0xff);
  // Name, flags, address, contents.
  const sections = [
    ['.text', 6, TEXT - before, Buffer.alloc(before + codeBytes, 0xcc)],
    [section, 2, 0x500000, Buffer.concat([lead, table])],
    ['.go.buildinfo', 3, 0x600000, numbers(8, 7, TEXT, TEXT + codeBytes)],
  ];
  const names = Buffer.from(`\0${sections.map(([name]) => name).join('\0')}\0.shstrtab\0`);
  sections.push(['.shstrtab', 0, 0, names]);
  let offset = 64 * (sections.length + 2);
  const headers = sections.map(([name, flags, address, { length }]) =>
    Buffer.concat(
      [
        numbers(4, names.indexOf(`\0${name}\0`) + 1, flags ? 1 : 3),
        numbers(8, flags, address, (offset += length) - length, length),
      ],
      64,
    ),
  );
  const header = Buffer.concat([
    Buffer.concat([Buffer.from('\x7fELF\x02\x01\x01', 'latin1')], 16),
    numbers(2, 2, 62, 1, 0),
    numbers(8, TEXT, 0, 64),
    numbers(2, 0, 0, 64, 56, 0, 64, sections.length + 1, sections.length),
  ]);
  return Buffer.concat([
    header,
    Buffer.alloc(64),
    ...headers,
    ...sections.map((entry) => entry[3]),
  ]);
}
