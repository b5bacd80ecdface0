// Asks what to export and where, and has the worker write it.
import * as vscode from 'vscode';
import type { ExportFormat, ExportSubject } from '../../protocol';
import { dialogFolder } from './files';
import type { OpenTable } from './open-table';

const FORMATS: readonly { format: ExportFormat; label: string; extension: string }[] = [
  { format: 'csv', label: 'CSV', extension: 'csv' },
  { format: 'json', label: 'JSON', extension: 'json' },
  { format: 'jsonl', label: 'JSON Lines', extension: 'jsonl' },
  { format: 'markdown', label: 'Markdown', extension: 'md' },
  { format: 'ascii', label: 'ASCII table', extension: 'txt' },
  { format: 'html', label: 'HTML page', extension: 'html' },
  { format: 'sql', label: 'SQL', extension: 'sql' },
];

const SUBJECTS: Record<ExportSubject['type'], vscode.QuickPickItem> = {
  rows: {
    label: 'Symbols',
    description: 'A row for each symbol, or each part, that passes the filter',
  },
  groups: { label: 'Groups', description: 'A row for each group, with its count and size' },
  sections: { label: 'Sections', description: 'A row for each section' },
  pivot: { label: 'Pivot', description: 'The pivot table' },
};

export async function exportView(
  table: OpenTable,
  subjects: readonly ExportSubject[],
  closed: vscode.CancellationToken,
): Promise<void> {
  const subject = await pickSubject(subjects, closed);
  const choice =
    subject && (await vscode.window.showQuickPick(FORMATS, { title: 'Export As' }, closed));
  if (!subject || !choice) return;
  const name = `${table.status.fileName}.${choice.extension}`;
  const folder = dialogFolder(table.uri);
  const target = await vscode.window.showSaveDialog({
    title: 'Export',
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
  if (!target || closed.isCancellationRequested) return;
  refuseInspectedFiles(table, target);
  await table.keepWorkerFor(write(table, subject, choice.format, target));
  void vscode.window
    .showInformationMessage(`Exported as ${choice.label}.`, 'Open')
    .then((open) => open && vscode.commands.executeCommand('vscode.open', target));
}

async function pickSubject(
  subjects: readonly ExportSubject[],
  closed: vscode.CancellationToken,
): Promise<ExportSubject | undefined> {
  if (subjects.length === 1) return subjects[0];
  const items = subjects.map((subject) => ({ ...SUBJECTS[subject.type], subject }));
  return (await vscode.window.showQuickPick(items, { title: 'Export' }, closed))?.subject;
}

/** The worker refuses local files too, and sees through links. */
function refuseInspectedFiles({ uri, baseline }: OpenTable, target: vscode.Uri): void {
  if ([uri, baseline].some((inspected) => inspected?.toString() === target.toString())) {
    throw new Error('That is the file being inspected.');
  }
}

async function write(
  table: OpenTable,
  subject: ExportSubject,
  format: ExportFormat,
  target: vscode.Uri,
): Promise<void> {
  const location = vscode.ProgressLocation.Notification;
  await vscode.window.withProgress(
    { location, title: 'Exporting…', cancellable: true },
    async (_progress, token) => {
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort());
      const path = target.scheme === 'file' ? target.fsPath : null;
      const { signal } = controller;
      const bytes = await table.client.request('export', { subject, format, path }, { signal });
      if (bytes) await vscode.workspace.fs.writeFile(target, bytes);
    },
  );
}
