// Go to Source: from a row of a symbol table to its line in an editor.
import * as vscode from 'vscode';
import { PATH_REFUSALS, type PathRefusal } from '../../binary';
import type { Params, SourceAnswer } from '../../protocol';
import { printable } from '../../text';
import { type TableClient, WorkerError } from '../../worker';
import { inert, plainLabel } from '../text/escape';
import { truncate } from '../text/forms';
import { withSlowProgress } from './progress';
import { segmentsOf } from './recorded-path';
import { resolveSource } from './resolve';

/** An open table: its file, and the worker that has read it. */
interface Table {
  readonly uri: vscode.Uri;
  readonly client: TableClient;
}

type Place = Extract<SourceAnswer, { found: true }>;

const SEARCH = 'Search Workspace Symbols';
const REMARK_MS = 8000;
const LONGEST_NAME = 80;
const LONGEST_PATH = 400;

/** Opens the definition of a row's symbol, or tells the user why it cannot. Never rejects. */
export async function goToSource(table: Table, symbol: Params<'source'>): Promise<void> {
  try {
    const outcome = await withSlowProgress('Go to Source', async ({ signal, token, report }) => {
      const options = { signal, onProgress: report };
      const answer = await table.client.request('source', symbol, options);
      const { values } = await table.client.request('details', symbol, options);
      report({ phase: 'Looking for the file', fraction: null });
      const found = answer.found
        ? await resolveSource(answer.file, table.uri, token)
        : { files: [] };
      return { answer, ...found, name: values.base ?? values.name ?? '' };
    });
    if (!outcome) return;
    const { answer, files, refusal, name } = outcome;
    // A notification stays until it is answered, and callers must not wait for that.
    if (!answer.found) return void offerSearch('source', name, answer.note);
    if (files.length === 0) return void showRecordedPath(answer, name, refusal);
    const file = files.length === 1 ? files[0] : await pickAmong(files, answer);
    if (!file) return;
    await reveal(file, answer.line, name);
    // A remark on a line that was found would be a nuisance as a notification on every jump.
    if (answer.line === null)
      void offerSearch(
        'line',
        name,
        `${answer.inferred ? 'The file is a guess. ' : ''}${answer.note ?? ''}`,
      );
    else if (answer.note) vscode.window.setStatusBarMessage(plainLabel(answer.note), REMARK_MS);
  } catch (error) {
    if (error instanceof WorkerError && error.code === 'cancelled') return;
    const cause = error instanceof Error ? error.message : String(error);
    void vscode.window.showErrorMessage(inert(`Could not go to the source: ${cause}`));
  }
}

/** Without a line, the first use of the name is the best guess. */
async function reveal(file: vscode.Uri, line: number | null, name: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(file);
  let position: vscode.Position;
  if (line === null) {
    position = document.positionAt(Math.max(0, indexOfWord(document.getText(), name)));
  } else {
    const found = document.lineAt(Math.min(line, document.lineCount) - 1);
    const column = Math.max(indexOfWord(found.text, name), found.firstNonWhitespaceCharacterIndex);
    position = new vscode.Position(found.lineNumber, column);
  }
  // One preview replaces another, which would close a table that was opened with a single click.
  const preview = !vscode.window.tabGroups.activeTabGroup.activeTab?.isPreview;
  const selection = new vscode.Range(position, position);
  await vscode.window.showTextDocument(document, { selection, preview });
}

function indexOfWord(text: string, word: string): number {
  const escaped = word.slice(0, LONGEST_PATH).replace(/\W/g, '\\$&');
  return text.search(new RegExp(`(?<!\\w)${escaped}(?!\\w)`));
}

async function pickAmong(files: vscode.Uri[], place: Place): Promise<vscode.Uri | undefined> {
  const items = files
    .map((uri) => ({ uri, label: plainLabel(vscode.workspace.asRelativePath(uri)) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const title = `Which file is ${plainLabel(segmentsOf(place.file).at(-1) ?? '')}?`;
  const placeHolder = `Recorded as ${printable(describe(place))}`;
  return (await vscode.window.showQuickPick(items, { title, placeHolder }))?.uri;
}

async function showRecordedPath(place: Place, name: string, refusal?: PathRefusal): Promise<void> {
  const [copy, map] = ['Copy Path', 'Edit Source Map'];
  const remedy = place.file.startsWith('/rustc/')
    ? '"rustup component add rust-src" installs it.'
    : 'Open its folder, or name the folder in the symscope.sourceMap setting.';
  const source = `The source ${place.inferred ? 'may be' : 'is'} ${truncate(describe(place), LONGEST_PATH)}`;
  const message = refusal
    ? `${source}: ${PATH_REFUSALS[refusal]}.`
    : `${source}, which was not found.`;
  const hasLine = place.line !== null;
  const chosen = await vscode.window.showWarningMessage(
    // Without a line, debug data is what the user lacks most.
    inert(!hasLine && place.note ? `${place.note} ${message}` : `${message} ${remedy}`),
    copy,
    hasLine ? map : SEARCH,
  );
  if (chosen === SEARCH) await searchSymbols(name);
  if (chosen === copy) await vscode.env.clipboard.writeText(printable(describe(place)));
  if (chosen === map) {
    await vscode.commands.executeCommand('workbench.action.openSettings', 'symscope.sourceMap');
  }
}

async function offerSearch(missing: 'source' | 'line', name: string, note = ''): Promise<void> {
  const message = `No ${missing} is known for ${truncate(name, LONGEST_NAME)}. ${note}`;
  if (await vscode.window.showInformationMessage(inert(message), SEARCH)) await searchSymbols(name);
}

async function searchSymbols(name: string): Promise<void> {
  await vscode.commands.executeCommand('workbench.action.quickOpen', `#${printable(name)}`);
}

function describe({ file, line }: Place): string {
  return line === null ? file : `${file}:${line}`;
}
