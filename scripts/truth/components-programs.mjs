// Programs linked from Debian's static libraries, and what the linker's map says of their bytes.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const FOLDER = '/usr/lib/x86_64-linux-gnu';
/** One in so many of a library's functions is asked for, which brings in most of its members. */
const EVERY = 7;

/** `isDisguised` renames every symbol, so that no prefix and no common word is known. */
// prettier-ignore
export const PROGRAMS = [
  { name: 'known', libraries: 'ssl crypto sqlite3 xml2 expat pcre2-8 lua5.4 yaml png16 jpeg zstd lzma bz2 z' },
  { name: 'small', libraries: 'lua5.4 yaml expat bz2 z', isStatic: true },
  { name: 'unknown', libraries: 'readline ncursesw tinfo magic pq tirpc idn2 tasn1 nspr4 fontconfig Xt ICE X11 xcb' },
  { name: 'mixed', libraries: 'tk8.6 tcl8.6 Xft freetype gnutls hogweed nettle gmp gcrypt gpg-error brotlienc brotlicommon ffi', isStatic: true },
  { name: 'others', libraries: 'glut Xext SM Xdmcp formw menuw panelw history tic crypt nsl resolv gnutls-dane xmlsec1 brotlidec' },
  { name: 'unseen', libraries: 'jansson popt gdbm vorbisfile vorbisenc ogg vorbis gif lzo2 config elf ltdl acl attr cap' },
  { name: 'disguised', libraries: 'sqlite3 xml2 expat pcre2-8 lua5.4 yaml png16 jpeg zstd lzma bz2 z', isDisguised: true },
];

/** Archives that one project ships together are one library. */
const PROJECTS = [
  [/^lib(?:ssl|crypto)\.a/, 'OpenSSL'],
  [/^libbrotli/, 'Brotli'],
  [/^lib(?:nettle|hogweed)/, 'Nettle'],
  [/^lib(?:ncurses|tinfo|tic\.|form|menu|panel)/, 'ncurses'],
  [/^libvorbis/, 'Vorbis'],
  [/^libgcc/, 'libgcc'],
  [/^libc(?:_nonshared)?\.a/, 'libc'],
];

export const projectOf = (library) => PROJECTS.find(([name]) => name.test(library))?.[1] ?? library;

const run = (tool, ...args) =>
  execFileSync('nice', [tool, ...args], { encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' });

const rotated = (name) =>
  name.replace(/[a-z]/gi, (letter) => {
    const base = letter < 'a' ? 65 : 97;
    return String.fromCharCode(base + ((letter.charCodeAt(0) - base + 11) % 26));
  });

/** Gives the paths of the program and of its map, which is not beside it under the same name. */
export function build({ name, libraries, isStatic, isDisguised }, linker, folder) {
  const path = join(folder, `${name}-${linker}`);
  const map = join(folder, `map-of-${name}-${linker}.txt`);
  if (existsSync(path)) return { path, map };
  const archives = libraries.split(' ').map((library) => `${FOLDER}/lib${library}.a`);
  const missing = archives.filter((archive) => !existsSync(archive));
  if (missing.length > 0) throw new Error(`Install the packages that hold ${missing.join(', ')}`);
  const wanted = archives.flatMap((archive) =>
    [...run('nm', '-g', '--defined-only', archive).matchAll(/ T (\w+)$/gm)]
      .filter((_, i) => i % EVERY === 0)
      .map(([, symbol]) => `-Wl,-u,${symbol}`),
  );
  writeFileSync(`${path}.args`, wanted.join('\n'));
  writeFileSync(`${path}.c`, '#include <stdio.h>\nint main(void) { return puts("hello"); }\n');
  run('gcc', '-O2', '-c', `${path}.c`, '-o', `${path}.o`);
  const flags = ['-Wl,--unresolved-symbols=ignore-all,-z,muldefs', `-Wl,-Map=${map}`, '-no-pie'];
  const driver = [linker === 'lld' ? 'clang-22' : 'gcc', `-fuse-ld=${linker}`];
  const inputs = [`${path}.o`, `@${path}.args`, ...archives, '-lm'];
  run(...driver, ...(isStatic ? ['-static'] : []), ...flags, ...inputs, '-o', path);
  if (isDisguised) {
    const names = new Set(run('nm', '--defined-only', '-j', path).match(/^\w[\w.]*$/gm));
    const pairs = [...names].map((old) => `${old} ${old.replace(/^\w+/, rotated)}`);
    writeFileSync(
      `${path}.names`,
      pairs.filter((pair) => !/^(?:main|_start) /.test(pair)).join('\n'),
    );
    run('llvm-objcopy-22', `--redefine-syms=${path}.names`, path);
  }
  return { path, map };
}

/** Read with one pattern for each linker, and none of the product's code. */
export function libraryByAddress(map, linker) {
  const pattern =
    linker === 'lld'
      ? /^ +(?<at>[\da-f]+) +[\da-f]+ +(?<size>[\da-f]+) +\d+ {9}(?<file>\S+):\((?<section>.*)\)$/gm
      : /^ (?<section>\S+)\s+0x(?<at>[\da-f]+) +0x(?<size>[\da-f]+) (?<file>\S+)$/gm;
  const ranges = [...readFileSync(map, 'utf8').matchAll(pattern)]
    .map(({ groups }) => ({
      ...groups,
      at: parseInt(groups.at, 16),
      size: parseInt(groups.size, 16),
    }))
    .filter(({ at, size, section }) => at >= 0x200000 && size > 0 && !section.startsWith('.tbss'))
    .sort((a, b) => a.at - b.at);
  return (address) => {
    let [low, high] = [0, ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = ranges[middle].at <= address ? [middle + 1, high] : [low, middle];
    }
    const range = ranges[low - 1];
    const archive = range && address < range.at + range.size && /^(.*)\(/.exec(range.file);
    return archive ? basename(archive[1]) : null;
  };
}
