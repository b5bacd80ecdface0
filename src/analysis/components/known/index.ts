import { cached } from '../../../table';
import { LIBRARIES, type KnownLibrary } from './libraries';
import { runtimes } from './runtimes';

export { STARTUP } from './runtimes';

export interface Match {
  readonly library: string;
  readonly isWeak: boolean;
}

interface Pattern extends Match {
  readonly text: string;
  readonly needsUnderscore: boolean;
  readonly needsCapital: boolean;
}

/** The lookups in the table of well-known libraries. */
export class Known {
  private readonly libraries: readonly KnownLibrary[] = [...LIBRARIES, ...runtimes()];
  private readonly scoped = this.libraries.filter(({ scopes }) => scopes);
  private readonly names = new Map<string, Pattern>();
  private readonly files = new Map<string, string>();
  /** By their first two letters, the longest first. */
  private readonly prefixes = new Map<number, Pattern[]>();

  constructor() {
    for (const { name, prefixes, weak, names, files } of this.libraries) {
      for (const file of files?.split(' ') ?? []) this.files.set(file, name);
      for (const pattern of patternsOf(names, name, false)) this.names.set(pattern.text, pattern);
      for (const pattern of [
        ...patternsOf(prefixes, name, false),
        ...patternsOf(weak, name, true),
      ]) {
        cached(this.prefixes, keyOf(pattern.text), () => []).push(pattern);
      }
    }
    for (const list of this.prefixes.values()) list.sort((a, b) => b.text.length - a.text.length);
  }

  /** `name` has no leading underscores, and no suffix such as `.cold`. */
  ofName(name: string, hadUnderscore: boolean): Match | undefined {
    const fits = ({ text, needsUnderscore, needsCapital }: Pattern): boolean =>
      name.startsWith(text) &&
      (hadUnderscore || !needsUnderscore) &&
      (!needsCapital || /[A-Z\d]/.test(name.charAt(text.length)));
    const whole = this.names.get(name);
    return whole && fits(whole) ? whole : this.prefixes.get(keyOf(name))?.find(fits);
  }

  ofScope(scope: string): string {
    return this.scoped.find(({ scopes }) => scopes?.test(scope))?.name ?? '';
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
}

function patternsOf(list: string | undefined, library: string, isWeak: boolean): Pattern[] {
  return (list?.split(' ') ?? []).map((entry) => {
    const [needsUnderscore, needsCapital] = [entry.startsWith('_'), entry.endsWith('^')];
    const text = entry.slice(Number(needsUnderscore), entry.length - Number(needsCapital));
    return { library, isWeak, text, needsUnderscore, needsCapital };
  });
}

function keyOf(text: string): number {
  return (text.charCodeAt(0) << 8) | text.charCodeAt(1);
}
