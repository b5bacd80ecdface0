// Which open table has symbols from a source file, and under which recorded paths.
import type { CancellationToken, Uri } from 'vscode';
import { writeValue } from '../../table';
import type { Panel } from '../panel/panel';
import { recordedPathsOf } from '../source/resolve';
import { linesOf, type BuildLines } from './recorded-lines';

export interface FileSymbols {
  readonly panel: Panel;
  readonly lines: BuildLines;
  readonly paths: readonly string[];
  /** Only the paths' endings agree with the file's, so it may be another of that name. */
  readonly isGuess: boolean;
  /** The term that keeps the file's symbols. */
  readonly filter: string;
}

/** In the order of `panels`, once for each table. */
export async function* symbolsOfFile(
  source: Uri,
  panels: readonly Panel[],
  token: CancellationToken,
): AsyncGenerator<FileSymbols> {
  for (const panel of panels) {
    const { table } = panel;
    if (panel !== panels.find((other) => other.table === table)) continue;
    const lines = token.isCancellationRequested ? undefined : await linesOf(table);
    if (!lines) continue;
    const { paths, isGuess } = await recordedPathsOf(source, lines.files, table.uri, token);
    const filter = `file:${paths.map(writeValue).join(',')}`;
    if (paths.length > 0) yield { panel, lines, paths, isGuess, filter };
  }
}
