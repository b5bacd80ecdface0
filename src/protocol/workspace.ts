// The worker's requests for showing sizes in source files.
import type { OpenOptions } from '../binary';
import type { LineSize } from '../symbols';

export type { LineSize };

/** Where the rows of a file are defined. */
export interface RecordedLines {
  /** Equal to the `rowsKey` of a table that has the same rows. */
  readonly rowsKey: string;
  /** The file that was read, which for a bundle, a map or a PDB is not the one that was named. */
  readonly path: string;
  readonly files: readonly string[];
  /** For each row, an index into `files`. */
  readonly file: Uint32Array;
  /** For each row; 0 unless it is a function whose line the debug data states. */
  readonly line: Uint32Array;
}

export interface WorkspaceRequests {
  rowsKey(params: Record<string, never>): string;
  /** Reads all the debug data of a file, and keeps nothing. It is meant for a worker of its own. */
  readLines(params: { file: OpenOptions & { path: string; bytes?: Uint8Array } }): RecordedLines;
  /** `lines` has the line of each of `rows`. */
  lineSizes(params: { rows: readonly number[]; lines: readonly number[] }): LineSize[];
}
