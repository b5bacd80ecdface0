// A macOS program from objects and an archive, once with only its debug map and once with a dSYM.
import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const UNITS = 4;
const FUNCTIONS = 40;
const HEADER = `template <int N> struct Box {
  virtual int get(int x) { return x * N; }
  __attribute__((noinline)) static int count() { static int calls; return ++calls; }
};
`;

function sourceOf(unit) {
  const functions = Array.from(
    { length: FUNCTIONS },
    (_, i) => `static int local${i}[${i + 1}];
__attribute__((noinline)) static int helper${i}(int x) { return local${i}[x]++ + Box<${i}>::count(); }
int global${unit}_${i} = ${i};
void *use${unit}_${i}(int x) { static Box<${i}> box; return helper${i}(x) ? &box : nullptr; }`,
  );
  return ['#include "box.h"', ...functions, unit === 0 ? 'int main() {}\n' : ''].join('\n');
}

/** Gives the paths of the two copies. */
export function buildMacho(architecture, folder) {
  const run = (tool, ...args) => execFileSync(tool, args, { cwd: folder });
  writeFileSync(join(folder, 'box.h'), HEADER);
  const objects = Array.from({ length: UNITS }, (_, unit) => {
    writeFileSync(join(folder, `unit${unit}.cc`), sourceOf(unit));
    const flags = [`--target=${architecture}-apple-macos11`, '-g', `-O${unit % 3}`, '-c'];
    run('clang-22', ...flags, `unit${unit}.cc`, '-o', `${architecture}-${unit}.o`);
    return `${architecture}-${unit}.o`;
  });
  const archive = `lib${architecture}.a`;
  run('llvm-ar-22', 'rc', archive, ...objects.slice(2));
  const [mapped, bundled] = ['mapped', 'bundled'].map((name) =>
    join(folder, `${name}-${architecture}`),
  );
  const target = ['-arch', architecture, '-platform_version', 'macos', '11', '11'];
  const inputs = [...objects.slice(0, 2), '-force_load', archive];
  run('ld64.lld-22', ...target, '-undefined', 'dynamic_lookup', ...inputs, '-o', mapped);
  copyFileSync(mapped, bundled);
  run('dsymutil-22', bundled);
  return [mapped, bundled];
}
