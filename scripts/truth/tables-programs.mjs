// Writes a program whose strings name their owners, and links it for macOS and Windows, with maps.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FUNCTIONS = 120;

function source() {
  const body = (i) =>
    [
      `say("owner=f${i};"); return say("owner=none;${i % 7}") + x`,
      `switch (x) { ${[0, 1, 2, 3, 4].map((k) => `case ${k}: return say("owner=f${i};${k}") + f${i - 1}(x * ${k});`).join(' ')} } return 0`,
      `return say(table${i}[x].name) + table${i}[x].run(x)`,
      `try { return say("owner=f${i};") + f${i - 1}(x); } catch (...) { return say("owner=f${i};caught"); }`,
    ][i % 4];
  const table = (i) =>
    `Entry table${i}[] = {{"owner=table${i};a", f${i - 1}}, {"owner=table${i};b", f${i - 2}}};`;
  const functions = Array.from(
    { length: FUNCTIONS },
    (_, i) =>
      `${i % 4 === 2 ? table(i) : ''} __attribute__((noinline)) int f${i}(int x) { ${body(i)}; }`,
  );
  return `extern "C" { int say(const char *); struct Entry { const char *name; int (*run)(int); };\n${functions.join('\n')} }`;
}

export function* buildPrograms(folder) {
  const run = (tool, line) =>
    execFileSync(`${tool}-22`, line.split(' '), { cwd: folder, stdio: 'inherit' });
  const built = (name) => ({ path: join(folder, name), map: join(folder, `${name}.map`) });
  writeFileSync(join(folder, 'a.cpp'), source());
  writeFileSync(join(folder, 'host.def'), 'LIBRARY host.dll\nEXPORTS\nsay\n__CxxFrameHandler3\n');
  for (const arch of ['arm64', 'x86_64']) {
    run('clang', `--target=${arch}-apple-macos13 -O1 -c a.cpp -o a.o`);
    for (const fixups of ['fixup_chains', 'no_fixup_chains']) {
      const name = `${arch}-${fixups}.dylib`;
      const platform = `-arch ${arch} -platform_version macos 13 13 -${fixups}`;
      run(
        'ld64.lld',
        `${platform} -dylib -undefined dynamic_lookup a.o -map ${name}.map -o ${name}`,
      );
      yield built(name);
    }
  }
  for (const [cpu, machine] of Object.entries({
    x86_64: 'i386:x86-64',
    i686: 'i386',
    aarch64: 'arm64',
  })) {
    run('llvm-dlltool', `-m ${machine} -d host.def -l host.lib`);
    run('clang', `--target=${cpu}-windows-msvc -O1 -c a.cpp -o a.obj`);
    run(
      'lld-link',
      `/dll /noentry /nodefaultlib /debug:symtab a.obj host.lib /map:${cpu}.dll.map /out:${cpu}.dll`,
    );
    yield built(`${cpu}.dll`);
  }
}
