import { ProgressLocation, type TextEditor, window } from 'vscode';
import { demangleText, findNames } from '../../demangle/scan';
import { type Piece, piecesOf, selectedRanges } from '../document-names';
import { readPrintOptions } from '../settings';
import { countNames } from '../text/failures';
import { isBareType } from '../text/forms';
import { informNoName, requireEditor, warn } from './feedback';

/** Characters in one edit. Sending and applying an edit blocks the extension host. */
const BATCH_LENGTH = 1 << 18;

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
  for await (const { text, range } of piecesOf(document, await selectedRanges(editor))) {
    const isSelected = editor.selection.isEqual(range);
    const readable = demangleText(text, { ...options, types: isSelected && isBareType(text) });
    if (readable !== text) replacements.push({ range, text: readable });
    malformed += findNames(text).filter((name) => name.malformed).length;
  }
  if (replacements.length + malformed === 0) return informNoName(editor);
  if (!(await replace(editor, version, replacements))) {
    warn('Demangling stopped: the document is read-only, or was changed or hidden meanwhile.');
  } else if (malformed > 0) {
    warn(`Could not demangle ${countNames(malformed)}.`);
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
  for (let length = 0; from > 0 && length < BATCH_LENGTH;) {
    length += replacements[--from].text.length;
  }
  return replacements.splice(from);
}
