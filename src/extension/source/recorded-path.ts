// Paths as debug data records them. They may be another system's, so both slashes separate.

/** Where rustc and cargo keep sources that are not the project's. */
export interface RustPath {
  readonly store: 'library' | 'registry' | 'git';
  /** The path below the store, which is the same on every machine. */
  readonly rest: readonly string[];
  /** The commit of the compiler, for its library. */
  readonly commit?: string;
}

const RUST_STORES: readonly (readonly [RustPath['store'], RegExp])[] = [
  ['library', /^\/rustc\/(?<commit>[\da-f]{40})\/(?<rest>.+)/],
  ['library', /\/lib\/rustlib\/src\/rust\/(?<rest>.+)/],
  ['registry', /\/registry\/src\/[^/]+-[\da-f]{16}\/(?<rest>.+)/],
  ['registry', /^\/rust\/deps\/(?<rest>.+)/],
  ['git', /\/git\/checkouts\/(?<rest>[^/]+-[\da-f]{16}\/.+)/],
];

export function segmentsOf(path: string): string[] {
  return path.split(/[/\\]/).filter((segment) => segment !== '' && segment !== '.');
}

export function hasDrive(path: string): boolean {
  return /^[a-z]:(?:[/\\]|$)/i.test(path);
}

export function isAbsolute(path: string): boolean {
  return /^[/\\]/.test(path) || hasDrive(path);
}

export function rustPathOf(path: string): RustPath | undefined {
  for (const [store, pattern] of RUST_STORES) {
    const groups = pattern.exec(path.replaceAll('\\', '/'))?.groups;
    if (groups) return { store, rest: segmentsOf(groups.rest), commit: groups.commit };
  }
  return undefined;
}

/** The entries of a source map that apply to `path`, the longest prefix first. */
export function applySourceMap(path: string, map: object): { folder: string; rest: string[] }[] {
  const segments = segmentsOf(path);
  const same = segmentTest(path);
  return Object.entries(map)
    .filter(([from, to]) => typeof to === 'string' && isAbsolute(from) === isAbsolute(path))
    .map(([from, folder]) => ({ prefix: segmentsOf(from), folder }))
    .filter(({ prefix }) => prefix.every((segment, i) => same(segment, segments[i] ?? '')))
    .sort((a, b) => b.prefix.length - a.prefix.length)
    .map(({ prefix, folder }) => ({ folder, rest: segments.slice(prefix.length) }));
}

/** Those of `files` whose paths end most like `path`, in at least `least` segments. */
export function closestMatches<T extends { path: string }>(
  path: string,
  files: readonly T[],
  least: number,
): T[] {
  const wanted = segmentsOf(path).reverse();
  const same = segmentTest(path);
  const scores = files.map((file) => {
    const segments = segmentsOf(file.path).reverse();
    const differs = wanted.findIndex((segment, i) => !same(segment, segments[i] ?? ''));
    return differs < 0 ? wanted.length : differs;
  });
  const best = Math.max(least, ...scores);
  return files.filter((_, i) => scores[i] === best);
}

/** Case does not count in a path from Windows. */
function segmentTest(path: string): (a: string, b: string) => boolean {
  const windows = hasDrive(path) || path.includes('\\');
  return (a, b) => a === b || (windows && a.toLowerCase() === b.toLowerCase());
}
