// Links real C, C++ and Rust for wasm three times over: with the objects' relocations kept, which is
// the truth; the same file without them; and with its numbers as short as an optimiser leaves them.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = fileURLToPath(new URL('wasm-programs', import.meta.url));
const CRATES = '/usr/share/cargo/registry';
const CLANG = ['--target=wasm32-wasi', '--no-wasm-opt', '-w', '-O2'];
const RUST = ['--target=wasm32-wasi', '--edition=2018', '--cap-lints=allow', '-Copt-level=2'];
/** Emscripten, and LLVM before 22, put the data first: its addresses are then small numbers. */
const LOW_DATA = '--no-stack-first';

const run = (tool, ...args) => execFileSync(tool, args.flat(), { stdio: 'inherit' });
const linker = (flags) => flags.map((flag) => `-Wl,${flag}`);

function once(path, make) {
  if (!existsSync(path)) make(path);
  return path;
}

function linkC(folder, output, flags) {
  const whole = ['--whole-archive', '-lc', '--no-whole-archive', '--no-gc-sections'];
  const all = [...whole, '--allow-undefined', ...flags];
  run('clang-22', CLANG, join(SOURCES, 'program.c'), linker(all), '-o', output);
}

function linkCxx(folder, output, flags) {
  const object = once(join(folder, 'cxx.o'), (path) =>
    run(
      'clang++-22',
      CLANG,
      '-std=c++20',
      '-fno-exceptions',
      '-c',
      join(SOURCES, 'program.cpp'),
      '-o',
      path,
    ),
  );
  run('clang++-22', CLANG, object, linker(['--allow-undefined', ...flags]), '-o', output);
}

function linkRust(folder, output, flags) {
  const library = once(join(folder, 'libregex_syntax.rlib'), (path) => {
    const crate = readdirSync(CRATES).find((name) => name.startsWith('regex-syntax-0.6'));
    const features = ['', '-age', '-bool', '-case', '-gencat', '-perl', '-script', '-segment'];
    const settings = features.map((name) => `--cfg=feature="unicode${name}"`);
    const source = join(CRATES, crate, 'src/lib.rs');
    run(
      '/usr/bin/rustc',
      RUST,
      settings,
      '--crate-type=rlib',
      '--crate-name=regex_syntax',
      source,
      '-o',
      path,
    );
  });
  const archive = once(join(folder, 'rust.a'), (path) =>
    run(
      '/usr/bin/rustc',
      RUST,
      `--extern=regex_syntax=${library}`,
      '--crate-type=staticlib',
      join(SOURCES, 'program.rs'),
      '-o',
      path,
    ),
  );
  // The same layout as rustc asks of its linker.
  const layout = [
    '--stack-first',
    '-zstack-size=1048576',
    '--no-entry',
    '--export=run',
    '--allow-undefined',
  ];
  run('wasm-ld-22', archive, '-L/usr/lib/wasm32-wasi', '-lc', layout, flags, '-o', output);
}

const PROGRAMS = [
  ['c', linkC, []],
  ['c-low', linkC, [LOW_DATA]],
  ['c++', linkCxx, []],
  ['c++-low', linkCxx, [LOW_DATA]],
  ['rust', linkRust, []],
];

/** What is in `folder` already is not built again. */
export function* buildPrograms(folder) {
  for (const [name, link, flags] of PROGRAMS) {
    const build = (ending, make) => once(join(folder, `${name}${ending}.wasm`), make);
    const truth = build('.truth', (path) => link(folder, path, [...flags, '--emit-relocs']));
    const linked = build('', (path) =>
      run(
        'llvm-objcopy-22',
        '--regex',
        '--remove-section=(linking|reloc\\..*|\\.debug.*)',
        truth,
        path,
      ),
    );
    const short = build('.short', (path) =>
      link(folder, path, [...flags, '--compress-relocations', '--strip-debug']),
    );
    yield { name, truth, linked, short };
  }
}
