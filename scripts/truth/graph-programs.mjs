// The programs that the reference graph is measured on. Nearly all their code is that of real libraries.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../lib/run.mjs';

const CRATES = '/usr/share/cargo/registry';

/** Libraries use few thread-local variables, so this has many: of each linkage, small and large. */
function threadSource() {
  const TYPES = ['int %', 'char %', 'long %[3]', 'double %', 'short %[2500]'];
  const indexes = Array.from({ length: 30 }, (_, i) => i);
  const use = (i) => (TYPES[i % 5].includes('[') ? `v${i}[${i % 2 ? 'n' : 2}]` : `v${i}`);
  const lines = indexes.map((i) => {
    const linkage = ['static', '', '__attribute__((visibility("hidden")))'][i % 3];
    const value = i % 4 === 0 ? ' = {1}' : '';
    return `${linkage} __thread ${TYPES[i % 5].replace('%', `v${i}`)}${value};`;
  });
  for (const i of indexes) {
    const [one, other] = [use((i + 3) % 30), use((7 * i + 1) % 30)];
    lines.push(
      `void *address${i}(void) { return &v${i}; }`,
      `int sum${i}(int n) { return ++${use(i)} + ${one}; }`,
      `void loop${i}(int n, int f(int)) { while (f(n--)) ${use(i)} += f(${other}--); }`,
    );
  }
  return `${lines.join('\n')}\nint main(void) { return 0; }\n`;
}

const SOURCES = {
  'threads.c': threadSource(),
  'empty.c': 'int main(void) { return 0; }\n',
  'streams.cpp': `#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <thread>
int main(int, char **argv) try {
  std::map<std::string, double> sizes;
  for (auto &entry : std::filesystem::recursive_directory_iterator(argv[1])) {
    std::wstringstream text;
    text << std::wifstream(entry.path()).rdbuf();
    sizes[std::filesystem::canonical(entry).string()] = text.str().size();
  }
  std::thread([&] { for (auto &[name, size] : sizes) std::cout << name << size << '\\n'; }).join();
} catch (const std::exception &error) { std::cerr << error.what(); }
`,
  'report.c': `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
volatile int level;
char line[32];
int main(void) {
  level = atoi(line) + strlen(line);
#if defined(SCANS) && !defined(WITHOUT)
  sscanf(line, "%d", (int *)&level);
#elif !defined(WITHOUT)
  printf("%d %s\\n", level, line);
#endif
  return 0;
}
`,
  'patterns.rs': `use std::collections::{BTreeMap, HashMap};
fn main() {
    let mut counts: HashMap<String, f64> = HashMap::new();
    for word in std::env::args() {
        *counts.entry(word.to_uppercase()).or_default() += word.parse().unwrap_or(1.0);
        #[cfg(not(without))]
        check(&word);
    }
    println!("{:?}", counts.iter().collect::<BTreeMap<_, _>>());
}
#[cfg(not(without))]
#[inline(never)]
fn check(word: &str) {
    println!("{:?}", regex_syntax::Parser::new().parse(word));
}
`,
};

const keep = (names) => names.split(' ').map((name) => `-Wl,-u,${name}`);
const PORTABLE = 'printf sscanf strtod qsort strftime mktime fopen setlocale malloc pow tgamma';
const NEWLIB = keep(`${PORTABLE} swprintf setenv jn erf atan2 rand ecvt strptime iswalpha`);
const GLIBC = keep(`${PORTABLE} regcomp regexec glob wordexp argp_parse nftw syslog strptime`);
const LIBRARIES = [
  ...keep('sqlite3_open sqlite3_exec luaL_openlibs luaL_loadstring deflate XML_Parse'),
  ...keep('pcre2_compile_8 pcre2_match_8 ZSTD_compress SSL_connect TLS_method'),
  ...'sqlite3 lua5.4 z expat pcre2-8 zstd ssl crypto'.split(' ').map((name) => `-l:lib${name}.a`),
];

const HOSTED = {
  'x86-64': { prefix: '', dialect: 'gnu2' },
  aarch64: { prefix: 'aarch64-linux-gnu-', triple: 'aarch64-linux-gnu', dialect: 'trad' },
  thumb: { prefix: 'arm-linux-gnueabihf-', triple: 'thumbv7-linux-gnueabihf' },
  riscv: { prefix: 'riscv64-linux-gnu-', triple: 'riscv64-linux-gnu', flags: ['-march=rv64gc'] },
  x86: { prefix: 'i686-linux-gnu-', triple: 'i686-linux-gnu', flags: ['-msse2'], dialect: 'gnu2' },
};
const NOSYS = ['arm-none-eabi-gcc', '--specs=nosys.specs'];
const CORTEX_M4 = [...NOSYS, '-mthumb', '-mcpu=cortex-m4'];
const RV32 =
  'riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32 --specs=picolibc.specs --oslib=semihost'.split(
    ' ',
  );
const SECTIONS = ['-O2', '-ffunction-sections', '-fdata-sections'];

/** Builds into `folder`, and leaves alone what is already there. */
export function programsIn(folder) {
  for (const [name, text] of Object.entries(SOURCES)) writeFileSync(join(folder, name), text);
  const make = (output, command) => {
    const options = { cwd: folder };
    if (!existsSync(join(folder, output))) run([...command(), '-o', output], options);
    return output;
  };
  const rustc = (...flags) => {
    const crate = readdirSync(CRATES).find((name) => name.startsWith('regex-syntax-'));
    const library = make('libregex_syntax.rlib', () => [
      ...'rustc -O --crate-type=rlib --crate-name=regex_syntax --edition=2018'.split(' '),
      ...['--cap-lints=allow', '--cfg=feature="unicode-gencat"', join(CRATES, crate, 'src/lib.rs')],
    ]);
    return ['rustc', '-O', '--edition=2021', `--extern=regex_syntax=${library}`, ...flags];
  };
  /** Needs no Rust library for the machine: LLVM compiles the whole program's IR for it instead. */
  const rustObject = (machine, { triple, flags = [] }) =>
    make(`patterns-${machine}.o`, () => {
      make('whole', () => rustc('-Clto', '--emit=link,llvm-ir=whole.ll', 'patterns.rs'));
      make('bare.ll', () => ['opt-22', '-S', '--strip-debug', 'whole.ll']);
      const portable = readFileSync(join(folder, 'bare.ll'), 'utf8')
        .replace(/"(?:target-cpu|target-features|probe-stack)"="[^"]*"/g, '"portable"')
        .replace(/^(?:target |module asm).*|\bnonlazybind\b/gm, '')
        .replaceAll('@llvm.x86.', '@x86.');
      writeFileSync(join(folder, 'portable.ll'), portable);
      const backend = [...SECTIONS, '-Xclang', '-disable-llvm-passes', '-fPIE', '-w'];
      return ['clang-22', `--target=${triple}`, ...flags, ...backend, '-c', 'portable.ll'];
    });

  const programs = [];
  const add = (machine, name, command, linkFlag = (flag) => `-Wl,${flag}`) => {
    const file = `${machine}-${name}`;
    const link = (output, ...flags) =>
      join(
        folder,
        make(output, () => [...command(), ...['--gc-sections', ...flags].map(linkFlag)]),
      );
    const build = () => ({
      plain: link(file),
      withRelocations: link(`${file}.relocs`, '--emit-relocs', `-Map=${file}.map`),
      map: join(folder, `${file}.map`),
    });
    programs.push({ machine, name, build });
  };
  for (const [machine, target] of Object.entries(HOSTED)) {
    const [c, cxx] = ['gcc-12', 'g++-12'].map((tool) => target.prefix + tool);
    const streams = () =>
      make(`streams-${machine}.o`, () => [cxx, ...SECTIONS, '-c', 'streams.cpp']);
    add(machine, 'c-glibc-fixed', () => [c, '-static', 'empty.c', ...GLIBC, '-lm']);
    add(machine, 'c++-pie', () => [cxx, '-static-libstdc++', streams()]);
    add(machine, 'c++-fixed', () => [cxx, '-static-libstdc++', '-no-pie', streams()]);
    const threads = (name, flags, linked) => {
      const compile = [c, ...SECTIONS, '-fno-section-anchors', ...flags, '-c', 'threads.c'];
      const object = () => make(`threads-${machine}${flags.join('')}.o`, () => compile);
      add(machine, `threads-${name}`, () => [c, object(), ...linked]);
    };
    threads('local-exec', [], ['-rdynamic']);
    threads('initial-exec', ['-fPIC', '-ftls-model=initial-exec'], ['-shared']);
    threads('dynamic', ['-fPIC'], ['-shared']);
    threads('relaxed', ['-fPIC'], ['-rdynamic']);
    if (target.dialect) {
      threads(target.dialect, ['-fPIC', `-mtls-dialect=${target.dialect}`], ['-shared']);
    }
    if (!target.triple) continue;
    const lenient = '-Wl,--unresolved-symbols=ignore-all';
    add(machine, 'rust-pie', () => [cxx, rustObject(machine, target), lenient]);
  }
  add('x86-64', 'c-libraries-pie', () => ['gcc-12', 'empty.c', ...LIBRARIES, '-lm']);
  add('x86-64', 'c-libraries-fixed', () => ['gcc-12', '-no-pie', 'empty.c', ...LIBRARIES, '-lm']);
  const rustFlag = (flag) => `-Clink-arg=-Wl,${flag}`;
  add('x86-64', 'rust-pie', () => rustc('patterns.rs'), rustFlag);
  add(
    'x86-64',
    'rust-fixed',
    () => rustc('-Crelocation-model=static', '-Clto', 'patterns.rs'),
    rustFlag,
  );
  const firmware = ['empty.c', ...NEWLIB, '-lm'];
  add('thumb', 'c-newlib-m4', () => [...CORTEX_M4, '-Wl,-Ttext=0x8000000', ...firmware]);
  add('thumb', 'c-newlib-m0', () => [...NOSYS, '-mthumb', '-mcpu=cortex-m0', ...firmware]);
  add('arm', 'c-newlib', () => [...NOSYS, '-marm', ...firmware]);
  const roomy = '-Wl,--defsym=__flash_size=1M';
  add('riscv', 'c-picolibc-32', () => [...RV32, roomy, ...firmware]);

  const pair = (name, command, without) => () =>
    [[], [without]].map((flags, i) =>
      join(
        folder,
        make(`${name}-${i}`, () => [...command(), ...flags]),
      ),
    );
  const report = (...flags) => [
    ...CORTEX_M4,
    ...SECTIONS,
    '-Wl,--gc-sections',
    'report.c',
    ...flags,
  ];
  const removals = [
    { name: 'printf in newlib', symbol: /^printf$/, build: pair('printf', report, '-DWITHOUT') },
    {
      name: 'printf in newlib-nano',
      symbol: /^printf$/,
      build: pair('nano', () => report('--specs=nano.specs'), '-DWITHOUT'),
    },
    {
      name: 'sscanf in newlib',
      symbol: /^sscanf$/,
      build: pair('sscanf', () => report('-DSCANS'), '-DWITHOUT'),
    },
    {
      name: 'printf in picolibc',
      symbol: /^printf$/,
      build: pair('pico', () => [...RV32, ...SECTIONS, 'report.c'], '-DWITHOUT'),
    },
    {
      name: 'the crate regex-syntax',
      symbol: /^_(?:ZN|RNvC\w+_)8patterns5check/,
      build: pair('crate', () => rustc('patterns.rs'), '--cfg=without'),
    },
  ];
  return { programs, removals };
}
