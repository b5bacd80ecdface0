// Takes out of plain names, sections and members what changes from one build to the next.

const NAME_NOISE: readonly (readonly [RegExp, string])[] = [
  [/\.(?:llvm|__uniq)\.\d+/g, ''],
  // Rust's anonymous data: `anon.<hash>.3`, `alloc_<hash>`, `rust_metadata_<crate>_<hash>`.
  [/[._](?:[0-9a-f]{32}|(?<=^_?rust_metadata_\w{1,128})[0-9a-f]{8,16})(?![0-9a-f])/g, ''],
  // `f.isra.0`, `counter.3`, `.L.str.12`.
  [/\.\d+(?=\.|$)/g, ''],
  [/^(\.?[Ll]?_{0,3}(?:GCC_except_table|unnamed_|OUTLINED_FUNCTION_))\d+$/, '$1'],
  [/^((?:\.L|l)(?:C|CPI|JTI|tmp))[\d_]+$/, '$1'],
  // wasm functions and segments that have only an index.
  [/^(func|data)\[\d+\]$/, '$1[]'],
];

export function stableName(name: string): string {
  if (!/\d/.test(name)) return name;
  return NAME_NOISE.reduce((text, [noise, rest]) => text.replace(noise, rest), name);
}

/** With `-ffunction-sections`, a section is named after its symbol, hashes and all. */
const PER_SYMBOL_SECTION =
  /^(\.(?:text|[ls]?rodata|data\.rel\.ro|[lst]?data|[lst]?bss|gcc_except_table))\./;

export function stableSection(name: string): string {
  return PER_SYMBOL_SECTION.exec(`${name}.`)?.[1] ?? name;
}

/** Code moves freely between a Rust crate's codegen units, so they count as one member. */
export function stableMember(name: string): string {
  const plain = name.endsWith('.rcgu.o') ? `${name.slice(0, name.indexOf('.'))}.rcgu.o` : name;
  return plain.replace(/-[0-9a-f]{16}(?=\.)|^[0-9a-f]{16}-/, '');
}
