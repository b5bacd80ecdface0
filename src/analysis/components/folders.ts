// What a path says about whose a file is. The answer must not depend on where the build ran.
import type { Known } from './known';

export const OWN_CODE = '(program)';

/** Where package managers and projects keep other people's code. The last match in a path counts. */
const PACKAGES = [
  /\/registry\/src\/[^/]+\/([^/]+?)-\d+\.\d+\.\d+[^/]*(?=\/)/g,
  /\/git\/checkouts\/([^/]+)-[\da-f]{16}(?=\/)/g,
  /\/pkg\/mod\/([^@]{1,200})@/g,
  /\/node_modules\/(?:\.pnpm\/[^/]+\/node_modules\/)?((?:@[^/]+\/)?[^/]+)(?=\/)/g,
  /\/_deps\/([^/]+)-(?:src|build)(?=\/)/g,
  /\/(?:checkouts|buildtrees|\.conan\/data|libdeps\/[^/]+|Pods)\/([^/]+)(?=\/)/g,
  /\/(?:third[-_]?party|3rd[-_]?party|vendor|deps|externals?|extern|contrib|subprojects|submodules|managed_components|esp-idf[^/]*\/components)\/([^/]+)(?=\/)/gi,
];
/** Folders that every project has. */
const PLAIN =
  /^(?:\.{1,2}|[a-z]:|src|sources?|build|_build|out|obj|objs|objects|debug|release|bin|tmp)$/i;
/** Names of well-known libraries that a project may as well give to a folder of its own. */
const AMBIGUOUS = /^(?:.{1,2}|crypto|ssl|yaml|png|jpeg|tiff|ffi|lua|python|tcl|gcc|cxx|c\+\+)$/i;
const MOST_LEVELS = 2;

export function segmentsOf(path: string): string[] {
  return path.split(/[/\\]+/).filter((segment) => segment !== '' && segment !== '.');
}

/** The package that a file belongs to, if its path names one; else ''. */
export function packageOf(path: string, known: Known): string {
  const folders = segmentsOf(path).slice(0, -1);
  const text = `/${folders.join('/')}/`;
  let last: RegExpExecArray | undefined;
  for (const pattern of PACKAGES) {
    for (const match of text.matchAll(pattern)) if (!last || match.index > last.index) last = match;
  }
  if (!last) return '';
  // A crate's symbols spell its name with underscores.
  const name = last[0].startsWith('/registry/')
    ? last[1].replaceAll('-', '_')
    : withoutVersion(last[1]);
  return (name.length > 1 && known.ofFile(name)) || name;
}

/** The well-known library that one of `folders` is named after; else ''. */
export function libraryOfFolders(folders: readonly string[], known: Known): string {
  const libraries = folders.map((folder) => (AMBIGUOUS.test(folder) ? '' : known.ofFile(folder)));
  // newlib holds both libc and libm.
  return libraries.findLast(Boolean) ?? '';
}

function withoutVersion(name: string): string {
  return name.replace(/(?<=.)[-_]v?\d+\.\d.*/, '');
}

/** The first folders that say something, such as `drivers/net`; '' if none does. */
export function tellingFolders(folders: readonly string[]): string {
  const telling = folders.filter((folder) => !PLAIN.test(folder));
  return telling.slice(0, MOST_LEVELS).map(withoutVersion).join('/');
}

export function sharedLength(paths: readonly (readonly string[])[]): number {
  const [first = []] = paths;
  let length = first.length;
  for (const path of paths) {
    let same = 0;
    while (same < length && path[same] === first[same]) same++;
    length = same;
  }
  return length;
}
