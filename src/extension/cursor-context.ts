import {
  commands,
  Disposable,
  type Selection,
  type TextDocument,
  type TextEditor,
  window,
  workspace,
} from 'vscode';
import { findNames } from './demangler';
import { nameAt, shortText } from './document-names';
import { isBareType } from './text/forms';

/** More cursors than this get the benefit of the doubt. */
const MOST_SELECTIONS = 8;

/** Keeps `symscope.nameAtCursor`, which offers the commands that need a name, up to date. */
export function trackNameAtCursor(): Disposable {
  let current: boolean | undefined;
  const update = (): void => {
    const editor = window.activeTextEditor;
    const next = editor !== undefined && mayHaveName(editor);
    if (next !== current) void commands.executeCommand('setContext', 'symscope.nameAtCursor', next);
    current = next;
  };
  // Not at once, because the first look loads the demanglers.
  const first = setTimeout(update);
  return Disposable.from(
    new Disposable(() => clearTimeout(first)),
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeTextEditorSelection(update),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document === window.activeTextEditor?.document) update();
    }),
  );
}

function mayHaveName({ document, selections }: TextEditor): boolean {
  return selections.length > MOST_SELECTIONS || selections.some((it) => mayHoldName(document, it));
}

/** A long selection gets the benefit of the doubt. */
function mayHoldName(document: TextDocument, selection: Selection): boolean {
  if (nameAt(document, selection.active)) return true;
  if (selection.isEmpty) return false;
  if (nameAt(document, selection.anchor)) return true;
  const text = shortText(document, document.validateRange(selection));
  return text === undefined || findNames(text).length > 0 || isBareType(text);
}
