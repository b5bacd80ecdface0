import { commands, Disposable, type TextEditor, window, workspace } from 'vscode';
import { findNames } from './demangler';
import { nameAt, shortText } from './document-names';

/** Keeps `symscope.nameAtCursor`, which shows the editor's context menu items, up to date. */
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

/** A long selection gets the benefit of the doubt. */
function mayHaveName({ document, selection }: TextEditor): boolean {
  if (nameAt(document, selection.active)) return true;
  const text = shortText(document, document.validateRange(selection));
  return text === undefined || findNames(text).length > 0;
}
