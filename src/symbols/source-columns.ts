import { booleanColumn, idsOf, namedColumn, numberColumn, type Column } from './columns';
import { Paths } from './paths';
import type { SourceLines } from './source';

const encoder = new TextEncoder();
/** Deeper folders are kept together in the last level. */
const MAX_LEVELS = 128;

export function sourceColumn(
  field: 'file' | 'directory' | 'line' | 'fileInferred',
  count: number,
  source: SourceLines | undefined,
): Column {
  if (!source) throw new Error(`The field ${field} needs debug data, which has not been read.`);
  if (field === 'line') return numberColumn(source.line);
  if (field === 'fileInferred') return booleanColumn(count, (row) => source.inferred[row] === 1);
  if (field === 'file') return namedColumn(count, source.files, (row) => source.file[row]);
  const dictionary = new Paths();
  const folders = source.files.map((file) => internFolder(dictionary, file));
  return { shape: 'category', dictionary, ids: idsOf(count, (row) => folders[source.file[row]]) };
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
