// Symbol versions are only names, but by custom a family and a number: `GLIBC_2.34`, `OPENSSL_1_1_0d`.

const NUMBER = /\d+(?:[._]\d+)*(?:[a-z][a-z\d]*)?$/;

/** A name without a number, such as `GLIBC_PRIVATE`, is a family of its own. */
export function versionFamily(version: string): string {
  return version.replace(NUMBER, '');
}

/** Within a family. Negative when `a` is the older. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map(
    (version) => NUMBER.exec(version)?.[0].match(/\d+|[a-z]+/g) ?? [],
  );
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i])
      return Number(left[i]) - Number(right[i]) || (left[i] < right[i] ? -1 : 1);
  }
  return left.length - right.length;
}

export function highestVersions(versions: Iterable<string>): string[] {
  const highest = new Map<string, string>();
  for (const version of versions) {
    const family = versionFamily(version);
    const known = highest.get(family);
    if (!known || compareVersions(known, version) < 0) highest.set(family, version);
  }
  return [...highest.values()].sort();
}
