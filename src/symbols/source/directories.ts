import { Paths, type CategoryColumn } from '../../table';

const encoder = new TextEncoder();
/** Deeper folders are kept together in the last level. */
const MAX_LEVELS = 128;

export function directoryColumn({ ids, dictionary: files }: CategoryColumn): CategoryColumn {
  const dictionary = new Paths();
  const folders = Array.from({ length: files.count }, (_, id) =>
    internFolder(dictionary, String(files.value(id) ?? '')),
  );
  return { shape: 'category', dictionary, ids: ids.map((id) => folders[id]) };
}

/** Recorded paths may be another system's, so both slashes separate. */
function internFolder(paths: Paths, file: string): number {
  const folder = file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\'), 0));
  // Each part starts with its separator. A leading one stays in the first segment, as in `/usr`.
  const parts: string[] = folder.match(/^[/\\]*[^/\\]+|[/\\][^/\\]*/g) ?? [];
  if (parts.length > MAX_LEVELS) parts.push(parts.splice(MAX_LEVELS).join(''));
  let node = 0;
  for (const part of parts) {
    const bytes = encoder.encode(part);
    const segment = paths.segments.interner.intern(bytes, node === 0 ? 0 : 1, bytes.length);
    node = paths.child(node, part[0] === '/' ? '/' : '\\', segment);
  }
  return node;
}
