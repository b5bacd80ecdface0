// Compiles random declarations, to learn the symbols of each.
import { randomDeclarations, type Declaration } from './declarations';
import { PRELUDE } from './prelude';
import { compile, type Toolchain } from './toolchains';

export interface Sample extends Declaration {
  /** The symbols that hold its mark. */
  readonly names: readonly string[];
}

interface Round {
  readonly samples: readonly Sample[];
  /** Those that the compiler refused. */
  readonly refused: readonly Declaration[];
}

/** A compiler has its limits and faults, so the declarations that it refuses are left out. */
function compileAccepted(toolchain: Toolchain, all: readonly Declaration[]): Sample[] {
  if (all.length === 0) return [];
  const source = [PRELUDE, '#line 1001', ...all.map((it) => it.source)].join('\n');
  const { names, errors } = compile(toolchain, source);
  if (names) return all.map((it) => ({ ...it, names: names.filter((n) => n.includes(it.mark)) }));
  const lines = [...errors.matchAll(/^<stdin>:(\d+):/gm)].map(([, line]) => Number(line) - 1001);
  const rest = all.filter((_, index) => !lines.includes(index));
  if (rest.length < all.length) return compileAccepted(toolchain, rest);
  if (all.length === 1) return [];
  const halves = [all.slice(0, all.length >> 1), all.slice(all.length >> 1)];
  return halves.flatMap((half) => compileAccepted(toolchain, half));
}

export function compileRound(toolchain: Toolchain, seed: number, count: number): Round {
  const declarations = randomDeclarations(toolchain, seed, count);
  const samples = compileAccepted(toolchain, declarations);
  const marks = new Set(samples.map(({ mark }) => mark));
  return { samples, refused: declarations.filter(({ mark }) => !marks.has(mark)) };
}
