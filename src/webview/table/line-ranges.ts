// A selection is ranges of lines, so that selecting millions of rows costs no more than one.
import type { LineRanges } from '../../protocol';

export function hasLine(ranges: LineRanges, line: number): boolean {
  return ranges.some(([start, end]) => line >= start && line < end);
}

export function countLines(ranges: LineRanges): number {
  return ranges.reduce((count, [start, end]) => count + end - start, 0);
}

/** From one line to another, both included, in either order. */
export function linesBetween(a: number, b: number): LineRanges {
  return [[Math.min(a, b), Math.max(a, b) + 1]];
}

export function toggleLine(ranges: LineRanges, line: number): LineRanges {
  if (!hasLine(ranges, line)) {
    return [...ranges, ...linesBetween(line, line)].sort((a, b) => a[0] - b[0]);
  }
  return ranges
    .flatMap(([start, end]): LineRanges => [
      [start, Math.min(end, line)],
      [Math.max(start, line + 1), end],
    ])
    .filter(([start, end]) => start < end);
}
