// What a panel opens on. The webview shows it, and the extension has the worker prepare it.
import type { FileInfo, View } from './worker';

export const FIRST_SORT = { by: 'size', descending: true } as const;

export function firstGrouping(file: FileInfo | null | undefined): View['groupBy'] {
  return file?.hasCrates ? ['crate', 'namespace'] : [];
}

export function firstView(file: FileInfo): View {
  const closed = { expanded: [], collapsed: [], expandUpTo: 0 };
  return { baseline: null, filter: '', groupBy: firstGrouping(file), sort: FIRST_SORT, ...closed };
}
