// What a file is built for, and whether it fits the link that failed.

import type { Format } from '../../binary';
import type { Wanted } from './model';

export interface Target {
  readonly format: Format;
  /** '' when any will do. */
  readonly machine: string;
}

/** A file that refers to the wanted name, and so shows what the link is for. */
export interface Referrer extends Target {
  readonly name: string;
  readonly isMentioned: boolean;
}

export interface Evidence {
  readonly wanted: Wanted;
  readonly referrers: readonly Referrer[];
  /** The machine that the user asks for, and the one that this runs on. */
  readonly arch?: string;
  readonly host?: string;
}

/** The spellings of ELF, Mach-O, COFF, target triples and Node. */
const MACHINES: readonly (readonly [RegExp, string])[] = [
  [/^(?:x86[-_]64(?: 64|h)?|amd64|x64)$/i, 'x86-64'],
  [/^(?:x86|i[3-6]86|ia32)$/i, 'x86'],
  [/^(?:aarch64(?: 64)?|arm64e?)$/i, 'AArch64'],
  [/^(?:arm(?: 32|v\w+)?|thumb\w*)$/i, 'ARM'],
  [/^risc-?v ?64\w*$/i, 'RISC-V 64'],
  [/^risc-?v ?32\w*$/i, 'RISC-V 32'],
  [/^(?:powerpc64 64|powerpc64le|ppc64le)$/i, 'PowerPC64'],
  [/^(?:powerpc64 64 big-endian|powerpc64|ppc64)$/i, 'PowerPC64 big-endian'],
  [/^(?:powerpc|ppc)$/i, 'PowerPC'],
  [/^(?:s390 64 big-endian|s390x)$/i, 's390x'],
  [/^(?:loongarch(?: ?64)?|loong64)$/i, 'LoongArch'],
  [/^avr$/i, 'AVR'],
  [/^(?:xtensa(?: 32)?)$/i, 'Xtensa'],
  [/^wasm(?:32|64)?$/i, 'wasm'],
];
const FORMATS: Readonly<Record<Format, string>> = {
  elf: 'ELF',
  macho: 'Mach-O',
  coff: 'Windows',
  pdb: 'Windows',
  wasm: 'WebAssembly',
  archive: 'an archive',
};

/** Undefined for a spelling that is not known. */
function knownMachine(spelling: string | undefined): string | undefined {
  return MACHINES.find(([pattern]) => pattern.test(spelling ?? ''))?.[1];
}

export function targetOf(format: Format, machine: string): Target {
  return { format, machine: format === 'wasm' ? 'wasm' : (knownMachine(machine) ?? machine) };
}

function nameOf({ format, machine }: Target): string {
  return format === 'wasm' ? FORMATS.wasm : `${machine} ${FORMATS[format]}`.trim();
}

export function fits(a: Target, b: Target): boolean {
  return a.format === b.format && (a.machine === b.machine || !a.machine || !b.machine);
}

/** `reason` says what the link is for. */
export function wrongTarget(target: Target, reason: string): string {
  return `It is built for ${nameOf(target)}, but ${reason}: build it for the same target as its user.`;
}

export function referrerIs(referrer: Referrer): string {
  return `${referrer.name}, which refers to it, is for ${nameOf(referrer)}`;
}

/**
 * Which of `files` the linker passed over. It names them from a folder that is not known, so a path
 * that could be several of them tells nothing.
 */
export function passedOver(incompatible: readonly string[], files: readonly string[]): Set<string> {
  const tailOf = (path: string): string =>
    `/${path.replaceAll('\\', '/').replace(/^(?:\.{0,2}\/)+/, '')}`;
  const tails = files.map(tailOf);
  return new Set(
    incompatible.map(tailOf).flatMap((tail) => {
      const matching = files.filter((_, i) => tails[i].endsWith(tail));
      return matching.length === 1 ? matching : [];
    }),
  );
}

/** Why `target` does not fit, by the best evidence that there is. */
export function misfit(
  target: Target,
  { wanted, referrers, arch, host }: Evidence,
): string | undefined {
  const { formats } = wanted;
  if (formats && !formats.includes(target.format))
    return `the message is about ${FORMATS[formats[0]]} files`;
  if (!target.machine) return undefined;
  const unless = (machine: string, reason: string): string | undefined =>
    target.machine.toLowerCase() === machine.toLowerCase() ? undefined : reason;
  if (arch) return unless(knownMachine(arch) ?? arch, `${arch} is asked for`);
  const named = referrers.filter(
    ({ isMentioned, format }) => isMentioned && (formats?.includes(format) ?? true),
  );
  const stated = knownMachine(wanted.machine);
  // One linker serves both widths of x86, of RISC-V and of PowerPC.
  const family = (machine: string): string => machine.replace(/[- ]?(?:32|64).*/, '');
  if (
    stated &&
    (target.format === 'macho'
      ? stated !== target.machine
      : family(stated) !== family(target.machine))
  ) {
    return `the link is for ${stated}`;
  }
  if (stated && target.format === 'macho') return undefined;
  if (named.length > 0)
    return named.some((referrer) => fits(referrer, target)) ? undefined : referrerIs(named[0]);
  const native = wanted.isNative ? knownMachine(host) : undefined;
  if (!native) return undefined;
  return unless(native, `the link is presumably for this machine, ${native}`);
}
