// One program of 250,000 symbols, linked for Windows with a PDB and for Linux.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run } from '../../scripts/lib/run.mjs';
import { SYMSCOPE, peakMemory, printTable, race } from './measure.mjs';

const UNITS = 100;
/** Each has eight methods, a static function and a variable. */
const CLASSES = 250;
const PLACEHOLDER = 'library000';
const PARAMETERS = ['', 'int', 'const char *, unsigned long', 'const Options &'];

function unitSource() {
  const classes = Array.from({ length: CLASSES }, (_, i) => {
    const methods = Array.from({ length: 8 }, (_, k) => `operation${k}(${PARAMETERS[k % 4]})`);
    const bodies = methods.map(
      (method, k) => `int Component${i}::${method} { return helper${i}(state + ${k}); }`,
    );
    return `namespace module${i % 20} {
      struct Component${i} { int state; ${methods.map((method) => `int ${method};`).join(' ')} };
      Component${i} instance${i};
      static int helper${i}(int value) { return value * ${i + 2} + instance${i}.state; }
      ${bodies.join('\n')}
    }`;
  });
  return `namespace ${PLACEHOLDER} { struct Options { int level; };\n${classes.join('\n')} }`;
}

/** Copies of one object, each with its own namespace, which is quicker than compiling them all. */
function buildObjects(clang, folder, flags, extension) {
  const unit = `unit.${extension}`;
  run([clang, ...flags, '-ffunction-sections', '-c', 'unit.cpp', '-o', unit], { cwd: folder });
  const text = readFileSync(join(folder, unit), 'latin1');
  return Array.from({ length: UNITS }, (_, i) => {
    const own = text.replaceAll(PLACEHOLDER, `library${String(i).padStart(3, '0')}`);
    writeFileSync(join(folder, `${i}.${extension}`), own, 'latin1');
    return `${i}.${extension}`;
  });
}

function buildPair(folder) {
  const clang = findOnPath('clang-22', 'clang');
  const [link, ld] = ['lld-link', 'ld.lld'].map((name) => findOnPath(`${name}-22`, name));
  if (!clang || !link || !ld) return undefined;
  writeFileSync(join(folder, 'unit.cpp'), unitSource());
  const coff = buildObjects(clang, folder, ['--target=x86_64-pc-windows-msvc', '-g'], 'obj');
  const elf = buildObjects(clang, folder, ['--target=x86_64-linux-gnu', '-fno-pic'], 'o');
  const flags = ['/dll', '/noentry', '/nodefaultlib', '/debug', '/out:large.dll'];
  run([link, ...flags, ...coff], { cwd: folder });
  run([ld, '-e', '0', '-o', 'large.elf', ...elf], { cwd: folder });
  return ['large.elf', 'large.dll'].map((name) => join(folder, name));
}

export function pdb({ runs, scratch }) {
  const files = buildPair(scratch);
  if (!files) return console.log('\nPDB: skipped, as it needs clang and lld');
  const rows = ['sections', 'table'].map((command) => {
    const commands = files.map((file) => [...SYMSCOPE, command, file]);
    const [elf, windows] = race(commands, runs);
    const times = [elf, windows].map((seconds) => `${seconds.toFixed(2)} s`);
    const memory = commands.map((one) => `${peakMemory(one).toFixed(0)} MB`);
    return [command, ...times, (windows / elf).toFixed(2), ...memory];
  });
  const megabytes = (statSync(join(scratch, 'large.pdb')).size / 1e6).toFixed(0);
  printTable(`250,000 symbols from an ELF file, and from a PDB of ${megabytes} MB`, [
    ['command', 'ELF', 'PDB', 'ratio', 'ELF memory', 'PDB memory'],
    ...rows,
  ]);
}
