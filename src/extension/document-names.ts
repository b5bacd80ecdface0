// Mangled names in documents. A document of any size is read in small pieces, with pauses between.
import { type Position, Range, type TextDocument, type TextEditor } from 'vscode';
import { findNames } from './demangler';
import { findCut, findNameAt } from './text/boundaries';
import { createPacer } from './text/pace';

export interface DocumentName {
  readonly name: string;
  readonly malformed: boolean;
  readonly range: Range;
}

export interface Piece {
  readonly text: string;
  readonly range: Range;
}

/** A few milliseconds of work, even when it is all names. */
const PIECE_LENGTH = 16_384;

export function nameAt(document: TextDocument, position: Position): DocumentName | undefined {
  const { line, character } = document.validatePosition(position);
  const found = findNameAt(document.lineAt(line).text, character);
  if (!found) return undefined;
  const { name, malformed, start, end } = found;
  return { name, malformed, range: new Range(line, start, line, end) };
}

export function wholeRange(document: TextDocument): Range {
  return document.validateRange(new Range(0, 0, document.lineCount, 0));
}

/**
 * The editor's selections in document order, each grown to take in the name that its cursor
 * touches or its ends cut. Those that then overlap are joined, and empty ones are dropped.
 */
export async function selectedRanges({ document, selections }: TextEditor): Promise<Range[]> {
  const pause = createPacer();
  const ranges: Range[] = [];
  for (const selection of [...selections].sort((a, b) => a.start.compareTo(b.start))) {
    let range: Range = selection;
    for (const end of selection.isEmpty ? [selection.start] : [selection.start, selection.end]) {
      const name = nameAt(document, end)?.range;
      if (name && (selection.isEmpty || overlap(name, selection))) range = range.union(name);
    }
    const last = ranges.at(-1);
    if (last && overlap(last, range)) ranges[ranges.length - 1] = last.union(range);
    else if (!range.isEmpty) ranges.push(range);
    await pause();
  }
  return ranges;
}

function overlap(a: Range, b: Range): boolean {
  return a.intersection(b)?.isEmpty === false;
}

/** The text of `ranges`, cut between names. */
export async function* piecesOf(
  document: TextDocument,
  ranges: readonly Range[],
): AsyncGenerator<Piece> {
  const pause = createPacer();
  for (const { start, end } of ranges) {
    // Validated on every round, because the document may shrink during a pause.
    for (let from = start; from.isBefore(document.validatePosition(end));) {
      const cut = endOfPiece(document, from, end.line);
      const range = new Range(from, cut.isBefore(end) ? cut : end);
      yield { range, text: document.getText(range) };
      from = range.end;
      await pause();
    }
  }
}

/** Walks the lines, because `offsetAt` would first measure every line of the document. */
function endOfPiece(document: TextDocument, from: Position, lastLine: number): Position {
  let wanted = from.character + PIECE_LENGTH;
  for (let line = from.line; ; line++) {
    const { text } = document.lineAt(line);
    if (wanted <= text.length || line >= Math.min(lastLine, document.lineCount - 1)) {
      return from.with({ line, character: findCut(text, wanted) });
    }
    // A short line costs as much to fetch as several characters cost to scan.
    wanted = Math.max(0, wanted - text.length - 8);
  }
}

/** The names in `ranges`, in order, well-formed or not. */
export async function namesIn(document: TextDocument, ranges: readonly Range[]): Promise<string[]> {
  const names: string[] = [];
  for await (const { text } of piecesOf(document, ranges)) {
    for (const { name } of findNames(text)) names.push(name);
  }
  return names;
}

/** The text of `range` when it is short enough to be read at once. */
export function shortText(document: TextDocument, range: Range): string | undefined {
  const isShort = !endOfPiece(document, range.start, range.end.line).isBefore(range.end);
  return isShort ? document.getText(range) : undefined;
}
