// One Go program with and without its symbols, and what Go's own tool says of the first.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const GO_TARGETS = [
  'linux/amd64',
  'linux/amd64/pie',
  'linux/mips',
  'darwin/arm64',
  'windows/amd64',
];
const SOURCE = 'package main\n\nfunc main() { println("hello") }\n';

export function buildGo(target, folder) {
  const [GOOS, GOARCH, mode = 'exe'] = target.split('/');
  const env = { ...process.env, GOOS, GOARCH, CGO_ENABLED: '0' };
  const source = join(folder, 'main.go');
  writeFileSync(source, SOURCE);
  return ['', '-s -w'].map((flags) => {
    const path = join(folder, `go-${GOOS}-${GOARCH}-${mode}${flags && '-stripped'}`);
    if (existsSync(path)) return path;
    execFileSync(
      'nice',
      ['go', 'build', `-buildmode=${mode}`, `-ldflags=${flags}`, '-o', path, source],
      { env },
    );
    // On macOS, older versions of Go keep the symbols whatever the flags say.
    if (flags && GOOS === 'darwin') execFileSync('llvm-strip-22', [path]);
    return path;
  });
}

export function goFunctions(path) {
  const text = execFileSync('go', ['tool', 'nm', '-size', path], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  // The line table has no mark of the calling convention, and leaves out what is between brackets.
  const bare = (name) =>
    name
      .replace(/\.abi0$/, '')
      .replace(/\[.*\]/, '[]')
      .replace(/^_+/, '')
      .replaceAll('·', '.');
  const sizes = new Map(
    [...text.matchAll(/^ *([\da-f]+) +(\d+) [Tt] (.+)$/gm)].map(([, address, size, name]) => [
      `${parseInt(address, 16)} ${bare(name)}`,
      Number(size),
    ]),
  );
  // Only ELF states sizes. In the other formats, the tool gives the distance to the next symbol.
  const isExact = path.includes('go-linux');
  const agrees = (name, address, size) => {
    const stated = sizes.get(`${address} ${bare(name)}`);
    return isExact ? size === stated : size > 0 && size <= stated;
  };
  return { count: sizes.size, agrees };
}
