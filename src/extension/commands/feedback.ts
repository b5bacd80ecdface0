// What the commands tell the user. A notification turns `[a](b)` into a link, so none holds a name.
import { env, TabInputText, type TextEditor, window } from 'vscode';
import { plainLabel } from '../text/escape';
import { truncate } from '../text/forms';

const STATUS_MS = 4000;

export function inform(message: string): void {
  // Not awaited: that would last until the notification is closed.
  void window.showInformationMessage(message);
}

export function warn(message: string): void {
  void window.showWarningMessage(message);
}

/** Copies `text`, and confirms it in the status bar. */
export async function copyText(text: string, what = text): Promise<void> {
  await env.clipboard.writeText(text);
  window.setStatusBarMessage(`Copied ${plainLabel(truncate(what, 90))}`, STATUS_MS);
}

/** The active text editor. When there is none, tells the user why. */
export function requireEditor(): TextEditor | undefined {
  if (window.activeTextEditor) return window.activeTextEditor;
  if (window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputText) {
    warn(
      'VS Code keeps binary files and files over 50 MB from extensions. Use "Symscope: Open Symbol Table" for a binary, or "symscope demangle" for a large text.',
    );
  } else {
    inform('No mangled name at the cursor: no text editor is active.');
  }
  return undefined;
}

export function informNoName({ selections }: TextEditor): void {
  const hasSelection = selections.some(({ isEmpty }) => !isEmpty);
  inform(`No mangled name ${hasSelection ? 'in the selection' : 'at the cursor'}.`);
}
