// Names that differ only in what a library's build puts into them: inline namespaces and ABI tags.

/** No name says that a namespace is inline. These are the customary ones. */
const INLINE =
  /^(?:__(?:\d+|ndk\d+|Cr|cxx11|cxx1998|debug|fs)|_?[vV]\d+(?:_\d+)*|[a-z]\w*_v?\d+|(?:\w+_)?abi(?:_\w+|\d+)?)$/;
const INNER_SCOPE = /(?<=::)(\w{1,64})::/g;
/** An outermost namespace that a macro renames for each release, as in `icu_72`. */
const RELEASE = /(?<=\b[a-z]{1,40})_\d+(?:_\d+){0,3}(?=::)/g;
const TAG = /\[abi:\w+\]/g;
const LIBCXX = /\bstd::__(?:\d|ndk\d|Cr)::/;
const NEW_STRINGS = /\b__cxx11::|\[abi:cxx11\]/;
const DEBUG_MODE = /\bstd::__debug::/;

export function withoutAbi(text: string): string {
  return text
    .replace(TAG, '')
    .replace(INNER_SCOPE, (whole, scope: string) => (INLINE.test(scope) ? '' : whole))
    .replace(RELEASE, '');
}

export function pathWithoutAbi(path: readonly string[]): string[] {
  const last = path.length - 1;
  return path
    .filter((segment, i) => i === 0 || i === last || !INLINE.test(segment))
    .map((segment, i) => (i === 0 && last > 0 ? withoutAbi(`${segment}::`).slice(0, -2) : segment));
}

/** For two texts that are equal `withoutAbi`. */
export function explainAbi(wanted: string, defined: string): string {
  const differs = (pattern: RegExp): boolean => pattern.test(wanted) !== pattern.test(defined);
  const sides = (pattern: RegExp, has: string, lacks: string): string => {
    const [ours, theirs] = pattern.test(defined) ? [has, lacks] : [lacks, has];
    return `The definition was built with ${ours}, and its user with ${theirs}`;
  };
  if (differs(LIBCXX)) {
    return `${sides(LIBCXX, 'libc++', 'libstdc++')}: build both with the same -stdlib.`;
  }
  if (differs(NEW_STRINGS)) {
    // A tag alone stands for the result's type, and libc++ sets none.
    const isTagOnly = !/\b__cxx11::/.test(wanted + defined);
    const old = `the old one (_GLIBCXX_USE_CXX11_ABI=0)${isTagOnly ? ' or libc++' : ''}`;
    const [ours, theirs] = NEW_STRINGS.test(defined)
      ? ["libstdc++'s new string ABI (std::__cxx11)", old]
      : [old.replace('the old one', "libstdc++'s old string ABI"), 'the new one (std::__cxx11)'];
    return `The definition was built with ${ours}, and its user with ${theirs}: build both with the same -D_GLIBCXX_USE_CXX11_ABI.`;
  }
  if (differs(DEBUG_MODE)) {
    return `${sides(DEBUG_MODE, "libstdc++'s debug containers", 'the plain containers')}: define _GLIBCXX_DEBUG for both or for neither.`;
  }
  const only = (pattern: RegExp, of: string, other: string): string => {
    const shared = new Set(other.match(pattern));
    const own = [...new Set(of.match(pattern))].filter((part) => !shared.has(part));
    return own.slice(0, 3).join(' and ').replaceAll('::', '') || 'none';
  };
  const isTags = wanted.replace(TAG, '') === defined.replace(TAG, '');
  const parts = isTags ? TAG : /\w+::/g;
  const what = isTags ? 'ABI tag' : 'inline namespace';
  return `The ${what} differs (wanted ${only(parts, wanted, defined)}, defined ${only(parts, defined, wanted)}): compile with the headers and options that this library was built with.`;
}
