// Find Definition in Binaries: the command, and the quick fix that leads to it.
import * as vscode from 'vscode';
import { complaintIn } from '../demangler';
import { nameAt, shortText } from '../document-names';
import type { Panels } from '../panel';
import { withSlowProgress } from '../source/progress';
import { referredName } from '../text/reference';
import { confinement } from '../panel/files';
import { searchFolders } from './folders';
import { Opener } from './open';
import { showResults } from './results';
import { tellingFailure, withWorker } from './worker';

const COMMAND = 'symscope.findDefinition';
const TITLE = 'Find Definition in Binaries';

export function registerFind(context: vscode.ExtensionContext, panels: Panels): vscode.Disposable {
  const script = vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js').fsPath;
  const opener = new Opener(script, panels);
  return vscode.Disposable.from(
    vscode.commands.registerCommand(COMMAND, async (argument: unknown) => {
      const text = referredName(argument) ?? (await ask());
      if (text?.trim()) await find(text, script, opener);
    }),
    vscode.languages.registerCodeActionsProvider(
      '*',
      { provideCodeActions: (_document, _range, { diagnostics }) => diagnostics.flatMap(quickFix) },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}

function hasComplaint(text: string): boolean {
  return text.split(/\r?\n/).some((line) => complaintIn(line));
}

function quickFix(diagnostic: vscode.Diagnostic): vscode.CodeAction[] {
  if (!hasComplaint(diagnostic.message)) return [];
  const action = new vscode.CodeAction(
    'Find definition in binaries',
    vscode.CodeActionKind.QuickFix,
  );
  action.diagnostics = [diagnostic];
  action.command = { command: COMMAND, title: TITLE, arguments: [diagnostic.message] };
  return [action];
}

/** Selected messages are searched for at once. Anything else at the cursor is only suggested. */
async function ask(): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  let value = '';
  if (editor) {
    const { document, selection } = editor;
    const selected = selection.isSingleLine
      ? (shortText(document, selection) ?? '')
      : document.getText(selection);
    if (hasComplaint(selected)) return selected;
    const line = document.lineAt(selection.active.line).text;
    const atCursor = complaintIn(line) ? line : nameAt(document, selection.active)?.name;
    value = ((selection.isSingleLine && selected) || (atCursor ?? '')).trim();
  }
  const prompt = "A name, mangled or as a linker prints it, or a linker's or loader's message";
  return vscode.window.showInputBox({ title: TITLE, prompt, value });
}

async function find(text: string, script: string, opener: Opener): Promise<void> {
  const folders = searchFolders();
  if (folders.length === 0) {
    const message =
      'There is no local folder to search. Open one, or name one in the symscope.searchFolders setting.';
    return void vscode.window.showInformationMessage(message);
  }
  await tellingFailure('Could not search', async () => {
    const params = { text, folders, confineTo: confinement(folders) };
    const report = await withSlowProgress(TITLE, ({ signal, report }) =>
      withWorker(script, (client) =>
        client.request('findDefinitions', params, { signal, onProgress: report }),
      ),
    );
    if (report) showResults(report, opener);
  });
}
