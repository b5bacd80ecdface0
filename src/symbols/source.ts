// Where symbols are defined.
import type { Binary } from '../binary/model';
import type { FileAccess } from '../binary/source';
import type { Monitor } from './lazy';

export interface SourceLines {
  /** Entry 0 is '' and means none. */
  readonly files: readonly string[];
  /** For each row, an index into `files`. */
  readonly file: Uint32Array;
  /** For each row; NaN when it is not known. */
  readonly line: Float64Array;
  readonly warning: string | null;
}

export type SourceAnswer = {
  /** Whole sentences: why the answer is missing or rough, and what to do about it. */
  readonly note?: string;
} & (
  | { readonly found: true; readonly file: string; readonly line: number | null }
  | { readonly found: false; readonly reason: 'no-debug-data' | 'not-covered' | 'damaged' }
);

/** The source of every row. ELF's file symbols give local symbols a file. */
export function readSourceLines(binary: Binary, _files: FileAccess, monitor: Monitor): SourceLines {
  monitor('Reading debug data', null);
  const { symbols, sourceFiles } = binary;
  const line = new Float64Array(symbols.count).fill(NaN);
  return { files: sourceFiles, file: symbols.sourceFile, line, warning: null };
}

/** The source of one row. */
export function findSource(
  binary: Binary,
  row: number,
  files: FileAccess,
  monitor: Monitor,
): SourceAnswer {
  const lines = readSourceLines(binary, files, monitor);
  const file = lines.files[lines.file[row]];
  return file ? { found: true, file, line: null } : { found: false, reason: 'no-debug-data' };
}
