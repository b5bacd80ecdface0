import { cached } from '../../../table';
import { LIBRARIES, type KnownLibrary } from './libraries';
import { runtimes } from './runtimes';

export { STARTUP } from './runtimes';

interface Prefix extends Match {
  readonly text: string;
  readonly needsCapital: boolean;
}

interface Match {
  readonly library: string;
  readonly isBorrowed: boolean;
}

/** The lookups in the table of well-known libraries. */
export class Known {
  private readonly libraries: readonly KnownLibrary[] = [...LIBRARIES, ...runtimes()];
  private readonly names = new Map<string, Match>();
  private readonly files = new Map<string, string>();
  /** By their first two letters, the longest first. */
  private readonly prefixes = new Map<number, Prefix[]>();

  constructor() {
    for (const { name: library, prefixes, borrowed, names, files } of this.libraries) {
      for (const name of names?.split(' ') ?? [])
        this.names.set(name, { library, isBorrowed: false });
      for (const file of files?.split(' ') ?? []) this.files.set(file, library);
      for (const entry of prefixes?.split(' ') ?? []) this.addPrefix(entry, library, false);
      for (const entry of borrowed?.split(' ') ?? []) this.addPrefix(entry, library, true);
    }
    for (const list of this.prefixes.values()) list.sort((a, b) => b.text.length - a.text.length);
  }

  /** `name` has no leading underscores, and no suffix such as `.cold`. */
  ofName(name: string): Match | undefined {
    const fits = ({ text, needsCapital }: Prefix): boolean =>
      name.startsWith(text) && (!needsCapital || /[A-Z\d]/.test(name.charAt(text.length)));
    return this.names.get(name) ?? this.prefixes.get(keyOf(name))?.find(fits);
  }

  ofScope(scope: string): string {
    return this.libraries.find(({ scopes }) => scopes?.test(scope))?.name ?? '';
  }

  /** Takes `libpng16`, `libm-2.36` or `openssl-3.0.2`. */
  ofFile(stem: string): string {
    const lower = stem.toLowerCase().replace(/[-_](?:static|pic|sys)$/, '');
    const bare = lower.replace(/^lib/, '');
    const unversioned = bare.replace(/[-_.]v?\d.*/, '');
    // `libc2` is not libc, but `libpng16` is libpng.
    const unnumbered = bare.replace(/(?<=^[a-z]{3,})\d[\d.]*$/, '');
    return (
      [lower, bare, unversioned, unnumbered].map((key) => this.files.get(key)).find(Boolean) ?? ''
    );
  }

  private addPrefix(entry: string, library: string, isBorrowed: boolean): void {
    const prefix = {
      text: entry.replace('^', ''),
      needsCapital: entry.endsWith('^'),
      library,
      isBorrowed,
    };
    cached(this.prefixes, keyOf(entry), () => []).push(prefix);
  }
}

function keyOf(text: string): number {
  return (text.charCodeAt(0) << 8) | text.charCodeAt(1);
}
