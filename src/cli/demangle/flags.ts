import { Accept, acceptOf, acceptOnly, type DemangleOptions } from '../../demangle';

export interface DemangleFlags extends DemangleOptions {
  /** Names have an extra leading underscore, as in Mach-O. With neither flag, they may have one. */
  readonly stripUnderscore?: boolean;
  /** Names have no extra leading underscore. */
  readonly noStripUnderscore?: boolean;
  /** The only mangling to read, by the name that c++filt gives it. */
  readonly mangling?: string;
  readonly quote?: boolean;
  readonly json?: boolean;
}

/** The schemes that each value of `--format` reads; null for all. */
const MANGLINGS: Readonly<Record<string, readonly string[] | null>> = {
  auto: null,
  // llvm-cxxfilt's only format, in which it reads all that it knows.
  gnu: null,
  'gnu-v3': ['itanium'],
  rust: ['rust-v0', 'rust-legacy', 'rust-half-decoded', 'readable'],
  dlang: ['dlang'],
  swift: ['swift', 'swift-reflection'],
  msvc: ['msvc'],
  none: [],
};

/** Which names the flags ask for. */
export function acceptedBy(flags: DemangleFlags): Accept {
  const { mangling = 'auto' } = flags;
  if (!Object.hasOwn(MANGLINGS, mangling)) {
    const known = Object.keys(MANGLINGS).join(', ');
    throw new Error(`cannot read names of the format "${mangling}": use one of ${known}`);
  }
  const schemes = MANGLINGS[mangling];
  const extra = flags.stripUnderscore ? Accept.ExtraUnderscore : 0;
  const underscore = flags.noStripUnderscore ? Accept.NoUnderscore : extra;
  return acceptOf(flags) | underscore | (schemes ? acceptOnly(schemes) : 0);
}
