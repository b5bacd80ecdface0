// Paths as the compiler's system wrote them, which need not be this one.

const ROOT = /^(?:[a-z]:[/\\]|[/\\]{1,2})/i;

/** Each absolute part starts anew. `.` and `..` are resolved, so that a file has one spelling. */
export function joinPath(...parts: string[]): string {
  const given = parts.filter((part) => part !== '');
  const used = given.slice(
    Math.max(
      0,
      given.findLastIndex((part) => ROOT.test(part)),
    ),
  );
  const [first = ''] = used;
  const isWindows = /^[a-z]:[/\\]/i.test(first) || (first.includes('\\') && !first.includes('/'));
  const separator = isWindows && first.includes('\\') ? '\\' : '/';
  const root = ROOT.exec(first)?.[0] ?? '';
  const segments: string[] = [];
  for (const segment of used
    .join('/')
    .slice(root.length)
    .split(isWindows ? /[/\\]/ : '/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (root === '') segments.push(segment);
  }
  return root.replace(/[/\\]/g, separator) + segments.join(separator);
}
