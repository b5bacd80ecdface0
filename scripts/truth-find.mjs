// Holds `symscope find` to the demanglers that linkers use: each name that a library exports, as
// GNU's and LLVM's print it, must be an exact match, and only for a symbol that they print so.
// Usage: node scripts/truth-find.mjs [--cli SCRIPT] [LIBRARY...]   (default: libstdc++; build first)
import { execFileSync, spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, findOnPath, main } from './lib/run.mjs';

const MOST_NAMES = 3000;
const OPTIONS = { encoding: 'utf8', maxBuffer: 1 << 30 };

function linesOf(program, args, input) {
  return execFileSync(program, args, { ...OPTIONS, input })
    .trimEnd()
    .split('\n');
}

function measure(cli, library, demangler) {
  const exported = linesOf('nm', ['-D', '--defined-only', '--format=just-symbols', library]);
  const names = exported
    .filter((name) => /^_[ZR][^@]*(?:$|@@)/.test(name))
    .map((name) => name.split('@')[0]);
  // Linkers do not ask for the verbose form.
  const texts = linesOf(
    demangler,
    basename(demangler).startsWith('llvm') ? [] : ['-i'],
    names.join('\n'),
  );
  const textOf = new Map(names.map((name, i) => [name, texts[i]]));
  const step = Math.ceil(names.length / MOST_NAMES);
  const asked = [...new Set(texts.filter((_, i) => i % step === 0))];
  const input = asked.map((text) => `ld.lld: error: undefined symbol: ${text}\n`).join('');
  const args = [cli, 'find', '--log', '-', '--format', 'json', library];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { ...OPTIONS, input });
  if (status === 2) throw new Error(stderr);
  const exact = JSON.parse(stdout).filter(({ match }) => match === 'exact');
  const right = new Set(
    exact.filter(({ wanted, name }) => textOf.get(name) === wanted).map(({ wanted }) => wanted),
  );
  const missed = asked.filter((text) => !right.has(text));
  const wrong = exact.filter(({ wanted, name }) => textOf.get(name) !== wanted);
  console.log(
    `${basename(library)}, ${basename(demangler)}: ${right.size} of ${asked.length} found, ${wrong.length} wrong`,
  );
  for (const text of missed.slice(0, 5)) console.log(`  missed ${text}`);
  for (const { wanted, name } of wrong.slice(0, 5)) console.log(`  took ${name} for ${wanted}`);
  return missed.length + wrong.length;
}

await main(() => {
  const options = { cli: { type: 'string', default: join(ROOT, 'dist', 'cli.js') } };
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  const libraries =
    positionals.length > 0 ? positionals : linesOf('g++', ['-print-file-name=libstdc++.so']);
  const demanglers = [findOnPath('c++filt'), findOnPath('llvm-cxxfilt-22', 'llvm-cxxfilt')].filter(
    Boolean,
  );
  if (demanglers.length === 0) throw new Error('c++filt or llvm-cxxfilt is needed');
  const faults = libraries.flatMap((library) =>
    demanglers.map((tool) => measure(values.cli, library, tool)),
  );
  if (faults.some(Boolean)) throw new Error('some names were missed, or taken for others');
});
