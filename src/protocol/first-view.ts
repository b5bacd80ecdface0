// What a panel opens on. The webview shows it, and the extension has the worker prepare it.
import type { Measure } from '../analysis';
import type { FileInfo, View } from './worker';

export const FIRST_SORT = { by: 'size', descending: true } as const;

/** Until every byte is counted, there are only the symbols. */
export function firstMeasure(file: FileInfo | null | undefined): Measure {
  return file?.census?.usualMeasure ?? 'symbols';
}

export function firstGrouping(
  file: FileInfo | null | undefined,
  measure: Measure,
): View['groupBy'] {
  if (measure === 'symbols') return file?.hasCrates ? ['crate', 'namespace'] : [];
  return file?.census?.usualKeys ?? [];
}

export function firstView(file: FileInfo): View {
  const measure = firstMeasure(file);
  const closed = { expanded: [], collapsed: [], expandUpTo: 0 };
  return {
    baseline: null,
    measure,
    filter: '',
    groupBy: firstGrouping(file, measure),
    sort: FIRST_SORT,
    ...closed,
  };
}
