import { ProgressLocation, Range, type TextEditor, window } from 'vscode';
import { demangleText, findNames } from '../demangler';
import { type Piece, piecesOf, selectedRanges } from '../document-names';
import { readPrintOptions } from '../settings';
import { countNames } from '../text/failures';
import { isBareType } from '../text/forms';
import { informNoName, requireEditor, warn } from './feedback';

/** Characters in one edit. Sending and applying an edit blocks the extension host. */
const BATCH_LENGTH = 1 << 19;
/** VS Code turns 1,000 or more replacements into one that spans their lines. */
const BATCH_COUNT = 999;

export async function demangleSelection(): Promise<void> {
  const editor = requireEditor();
  if (!editor) return;
  const progress = { location: ProgressLocation.Window, title: 'Demangling' };
  await window.withProgress(progress, () => demangleIn(editor));
}

async function demangleIn(editor: TextEditor): Promise<void> {
  const { document } = editor;
  const { version } = document;
  const options = readPrintOptions();
  const replacements: Piece[] = [];
  let malformed = 0;
  for await (const piece of piecesOf(document, await selectedRanges(editor))) {
    const names = findNames(piece.text);
    const types = editor.selection.isEqual(piece.range) && isBareType(piece.text);
    malformed += names.filter((name) => name.malformed).length;
    if (names.length === 0 && !types) continue;
    for (const { text, range } of linesOf(piece)) {
      const readable = demangleText(text, { ...options, types });
      if (readable !== text) append(replacements, { range, text: readable });
    }
  }
  if (replacements.length + malformed === 0) return informNoName(editor);
  if (!(await replace(editor, version, replacements))) {
    warn('Demangling stopped: the document is read-only, or was changed or hidden meanwhile.');
  } else if (malformed > 0) {
    warn(`Could not demangle ${countNames(malformed)}.`);
  }
}

/** No replacement spans lines: for each line that one inserts, the host moves all later lines. */
function linesOf({ text, range: { start } }: Piece): Piece[] {
  return text.split(/\r?\n/).map((text, index) => {
    const [line, from] = [start.line + index, index === 0 ? start.character : 0];
    return { text, range: new Range(line, from, line, from + text.length) };
  });
}

/** Joins the pieces of a long line, because each replacement makes the host copy that line. */
function append(replacements: Piece[], next: Piece): void {
  const last = replacements.at(-1);
  if (last?.range.end.isEqual(next.range.start) && last.text.length < BATCH_LENGTH) {
    replacements[replacements.length - 1] = {
      range: last.range.union(next.range),
      text: last.text + next.text,
    };
  } else {
    replacements.push(next);
  }
}

/** Applies `replacements` as one undo step. Going backwards keeps the remaining ranges true. */
async function replace(
  editor: TextEditor,
  version: number,
  replacements: Piece[],
): Promise<boolean> {
  for (let edits = 0; replacements.length > 0; edits++) {
    if (editor.document.isClosed || editor.document.version !== version + edits) return false;
    const batch = takeBatch(replacements);
    const edit = editor.edit(
      (builder) => batch.forEach(({ range, text }) => builder.replace(range, text)),
      { undoStopBefore: edits === 0, undoStopAfter: replacements.length === 0 },
    );
    // An editor whose tab is no longer showing rejects edits.
    if (!(await edit.then(Boolean, () => false))) return false;
  }
  return true;
}

function takeBatch(replacements: Piece[]): Piece[] {
  let from = replacements.length;
  const limit = Math.max(0, from - BATCH_COUNT);
  for (let length = 0; from > limit && length < BATCH_LENGTH;) {
    length += replacements[--from].text.length;
  }
  return replacements.splice(from);
}
