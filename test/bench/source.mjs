// One jump from a symbol to its line, in a library with over 100 MB of DWARF.
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { ROOT, findOnPath, run } from '../../scripts/lib/run.mjs';
import { SYMSCOPE, median, printTable, race } from './measure.mjs';

const DWARF_BYTES = 105e6;
const BLOCK_UNITS = 32;
const UNIT = `#include <map>
#include <string>
#include <vector>
int counter = 1;
extern "C" int work(const std::vector<std::string> &words) {
  std::map<std::string, int> seen;
  for (auto &word : words) seen[word] += counter;
  return seen.size();
}`;

/** Copies of one unit, each with its own prefix on every symbol, so that the linker keeps them all. */
function buildLibrary(compiler, folder) {
  const inFolder = (command) => run(command, { cwd: folder });
  const sizeOf = (name) => statSync(join(folder, name)).size;
  const link = (objects) => {
    inFolder(['ld', '-shared', '-Bsymbolic', ...objects, '-o', 'library.so']);
    inFolder(['objcopy', '--strip-debug', 'library.so', 'bare.so']);
    return sizeOf('library.so') - sizeOf('bare.so');
  };
  const copies = (object, prefix, count) =>
    Array.from({ length: count }, (_, i) => {
      inFolder(['objcopy', `--prefix-symbols=${prefix}${i}.`, object, `${prefix}${i}.o`]);
      return `${prefix}${i}.o`;
    });
  writeFileSync(join(folder, 'unit.cpp'), UNIT);
  inFolder([compiler, '-O2', '-g', '-fPIC', '-c', 'unit.cpp']);
  // Copying blocks of units spares thousands of processes.
  inFolder(['ld', '-r', ...copies('unit.o', 'u', BLOCK_UNITS), '-o', 'block.o']);
  const blockBytes = link(copies('block.o', 'b', 2)) - link(['b0.o']);
  const blocks = Math.ceil(DWARF_BYTES / blockBytes);
  const bytes = link(copies('block.o', 'b', blocks));
  return { units: blocks * BLOCK_UNITS, bytes, last: `b${blocks - 1}.u${BLOCK_UNITS - 1}` };
}

/** Milliseconds from the request to its answer, in a new worker that has only opened the file. */
async function timeJump(path, { name, line }) {
  const workerData = new Int32Array(new SharedArrayBuffer(4096));
  const worker = new Worker(join(ROOT, 'dist', 'worker.js'), { workerData });
  let id = 0;
  const ask = async (method, params) => {
    worker.postMessage({ id: ++id, method, params });
    for (;;) {
      const [reply] = await once(worker, 'message');
      if (reply.failure) throw new Error(reply.failure.message);
      if ('answer' in reply) return reply.answer;
    }
  };
  try {
    await ask('open', { file: { path }, print: {} });
    const { row } = await ask('find', { name });
    const start = performance.now();
    const answer = await ask('source', { baseline: null, row });
    if (answer.line !== line) throw new Error(`${name} is at line ${line}, not ${answer.line}`);
    return performance.now() - start;
  } finally {
    await worker.terminate();
  }
}

export async function source({ runs, scratch }) {
  const compilers = [findOnPath('g++'), findOnPath('clang++-22', 'clang++')].filter(Boolean);
  if (compilers.length === 0)
    return console.log('\nGo to source: skipped, as it needs g++ or clang++');
  const path = join(scratch, 'library.so');
  const rows = [];
  for (const compiler of compilers) {
    const { units, bytes, last } = buildLibrary(compiler, scratch);
    const targets = [
      { name: `${last}.work`, line: 5 },
      { name: `${last}.counter`, line: 4 },
    ];
    for (const compression of ['none', 'zlib']) {
      run(['objcopy', `--compress-debug-sections=${compression}`, path]);
      const cells = [
        basename(compiler),
        compression,
        `${(bytes / 1e6).toFixed(0)} MB`,
        String(units),
      ];
      for (const target of targets) {
        const times = [];
        for (let i = 0; i < runs; i++) times.push(await timeJump(path, target));
        cells.push(`${median(times).toFixed(0)} ms`);
      }
      const [all] = race([[...SYMSCOPE, 'table', path, '--by', 'file']], runs);
      rows.push([...cells, `${all.toFixed(2)} s`]);
    }
  }
  printTable('Go to source: the first jump into the last unit; and symscope table FILE --by file', [
    ['compiler', 'compression', 'DWARF', 'units', 'function', 'variable', 'every symbol'],
    ...rows,
  ]);
}
