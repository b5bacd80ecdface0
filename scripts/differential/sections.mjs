// The sections' sizes, and that their symbols and remainders add up to them.
import { difference, hex, linesOf } from './tools.mjs';

export function sumsThatFail(binary, { counted, remainder }) {
  const sums = Float64Array.from(remainder);
  counted.forEach((bytes, row) => bytes && (sums[binary.symbols.section[row]] += bytes));
  return binary.sections.flatMap(({ name, size }, i) =>
    sums[i] === size && remainder[i] >= 0 ? [] : `${name} does not add up`,
  );
}

export function compareSections(path, binary) {
  // The tool gives an image's section the smaller of its two sizes, and knows no segments.
  if (binary.description.startsWith('PE') || binary.sections[0]?.name === 'LOAD#0') return [];
  const flags = binary.architecture ? ['--macho', `--arch=${binary.architecture}`] : [];
  const text = linesOf('llvm-objdump', '-h', ...flags, path).join('\n');
  // Rust's metadata is an object file, but is skipped.
  const read = text.replace(/^.*\.rmeta\):\s+file format[^]*?(?=^.*file format|(?![^]))/gm, '');
  const theirs = [...read.matchAll(/^ *\d+ (\S+) +(\w{8,}) /gm)].map(([, name, size]) => ({
    name,
    size: Number(hex(size)),
  }));
  const isMacho = binary.description.includes('Mach-O');
  const ours = binary.sections
    .filter(({ name }) => name !== '*COM*' && (!isMacho || name.includes(',')))
    .map(({ name, size }) => ({ name: isMacho ? name.split(',')[1] : name, size }));
  return difference(ours, theirs, ['name', 'size']);
}
