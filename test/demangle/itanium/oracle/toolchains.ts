// The compilers and targets that the oracle asks, and how to get symbols from them.
import { spawnSync } from 'node:child_process';
import { Quirk } from '../../../../src/demangle/itanium/parse/dialects';
import { term, type Term } from './model';

export interface Toolchain {
  readonly name: string;
  readonly command: readonly string[];
  /** Types beyond standard C++. */
  readonly extensions: readonly Term[];
  /** What a closure type keeps of its lambda's template head. */
  readonly lambdaHeads: 'nothing' | 'parameters' | 'concepts';
  /** The `Quirk` bits that a reader who knew the compiler would assume. */
  readonly dialect: number;
}

const object = (source: string, text = source): Term => term('object', source, text);
const opaque = (source: string, text = source): Term => term('opaque', source, text);

const INT128 = object('unsigned __int128');
const FLOAT16 = object('_Float16');
const HALF = opaque('__fp16', 'half');
const BF16 = object('__bf16');
const VECTOR = object('Floats', 'float vector[4]');
const X86 = [INT128, FLOAT16, VECTOR, object('__float128'), object('long double')];
const CLANG_X86 = [...X86, HALF, object('Id<_BitInt(7)>', '_BitInt(7)')];
const SVE = [opaque('__SVInt8_t'), opaque('__SVBool_t')];
const POWER = [object('__float128', '__ieee128'), opaque('__vector_quad'), opaque('__vector_pair')];

function gcc(name: string, command: string, extensions: Term[], more = 0): Toolchain {
  const dialect = Quirk.PlainTypes | Quirk.SkipsVariables | more;
  return { name, command: command.split(' '), extensions, lambdaHeads: 'nothing', dialect };
}

function clang(version: number, target: string, extensions: Term[], dialect = 0): Toolchain {
  const [triple, ...flags] = target.split(' ');
  return {
    name: `clang-${version}-${triple.split('-')[0]}`,
    command: [`clang++-${version}`, `--target=${triple}`, '-ferror-limit=0', ...flags],
    extensions,
    lambdaHeads: version > 16 ? 'concepts' : 'parameters',
    dialect,
  };
}

const ARMV8 = '-march=armv8.6-a';

export const TOOLCHAINS: readonly Toolchain[] = [
  gcc('gcc-12-x86_64', 'x86_64-linux-gnu-g++-12', X86),
  gcc('gcc-12-aarch64', `aarch64-linux-gnu-g++-12 ${ARMV8}+sve`, [BF16, HALF, ...SVE]),
  gcc('gcc-12-arm', `arm-linux-gnueabihf-g++-12 ${ARMV8}+simd -mfp16-format=ieee`, [BF16, HALF]),
  gcc('gcc-12-powerpc64le', 'powerpc64le-linux-gnu-g++-12 -mcpu=power10', POWER, Quirk.VendorTypes),
  clang(22, 'x86_64-linux-gnu', [...CLANG_X86, object('__bf16', 'std::bfloat16_t')]),
  clang(22, `aarch64-linux-gnu ${ARMV8}+sve`, [BF16, opaque('__mfp8'), ...SVE]),
  clang(22, `arm64-apple-macos ${ARMV8}`, [BF16, HALF, FLOAT16]),
  clang(22, 'i686-w64-mingw32', [VECTOR]),
  clang(22, 'wasm32', [INT128, object('long double')]),
  clang(22, 'powerpc64le-linux-gnu -mcpu=power10 -mfloat128', POWER),
  clang(22, 'riscv64-linux-gnu -march=rv64gcv', [opaque('__rvv_int8m1_t'), FLOAT16]),
  clang(16, 'x86_64-linux-gnu', [...CLANG_X86, BF16]),
  clang(16, `aarch64-linux-gnu ${ARMV8}+sve`, [BF16, ...SVE], Quirk.VendorTypes),
];

export function isInstalled({ command: [program] }: Toolchain): boolean {
  return spawnSync(program, ['--version']).status === 0;
}

/** The mangled names in the assembly of the source, or else the compiler's complaints. */
export function compile(
  toolchain: Toolchain,
  source: string,
): { names?: string[]; errors: string } {
  const [program, ...flags] = toolchain.command;
  const { status, stdout, stderr } = spawnSync(
    program,
    [...flags, '-std=c++20', '-w', '-xc++', '-S', '-o-', '-'],
    { input: source, encoding: 'utf8', maxBuffer: 1 << 30 },
  );
  const names = status === 0 ? [...new Set(stdout.match(/_Z[\w$]+/g))] : undefined;
  return { names, errors: stderr };
}
