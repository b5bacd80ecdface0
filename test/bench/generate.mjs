// Large inputs, made the same on every machine.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cxx, makeElf } from '../support/make-elf.mjs';

const PARAMETERS = [
  'v',
  'i',
  'PKcm',
  'RKSt6vectorIiSaIiEE',
  'St10unique_ptrIcSt14default_deleteIcEEb',
];

/** An ELF file of `count` C++ functions. Another `build` changes one in a hundred of them. */
export function generatedFile(folder, count, build = 0) {
  const symbols = Array.from({ length: count }, (_, i) => {
    const mixed = Math.imul(i + 1, 0x9e3779b1) >>> 8;
    const path = `library${mixed % 50}::module${mixed % 997}::Component${i >> 4}::operation${mixed % 5000}x${i & 15}`;
    const size = 16 + (mixed % 900) + (i % 100 === 0 ? build : 0);
    return { name: cxx(path, PARAMETERS[mixed % PARAMETERS.length]), size };
  });
  const path = join(folder, `generated-${count}-${build}.elf`);
  writeFileSync(path, makeElf(symbols));
  return path;
}
