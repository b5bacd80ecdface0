// What a webview cannot do itself: dialogs, the clipboard, files and other editors.
import * as vscode from 'vscode';
import type { FieldName } from '../../analysis';
import type { Actions, CallAnswer, CallParams, ToWebview } from '../../protocol';
import { goToSource } from '../source';
import { exportView } from './export';
import { pickFile } from './files';
import type { OpenTable } from './open-table';

interface Panel {
  readonly table: OpenTable;
  readonly view: vscode.WebviewPanel;
  readonly closed: vscode.CancellationToken;
  compareWith(baseline: vscode.Uri): Promise<void>;
  post(message: ToWebview): void;
}

type Handlers = {
  [A in keyof Actions]: (
    panel: Panel,
    params: CallParams<A>,
  ) => CallAnswer<A> | Promise<CallAnswer<A>>;
};

const LINKER_SCRIPT = /\.(?:ld|lds|ldscript|x)$/i;

const HANDLERS: Handlers = {
  async pick(panel, { title, items, many, regroup }) {
    const options = { title, matchOnDescription: true, canPickMany: many };
    const picked = await vscode.window.showQuickPick(items, options, panel.closed);
    const ids = picked ? [picked].flat().map((item) => item.id) : null;
    if (ids && regroup) await sendRows(panel, regroup, ids[0] as FieldName);
    return ids;
  },

  async copyLines({ table }, params) {
    await copy(await table.client.request('copyText', params));
  },

  copy: (_panel, { text }) => copy(text),

  goToSource: ({ table }, symbol) => goToSource(table, symbol),

  exportView: ({ table, closed }, { subjects }) => exportView(table, subjects, closed),

  retry: ({ table }) => table.refresh(),

  setArchitecture: ({ table }, { arch }) => table.choose({ arch }),

  async pickDebugFile({ table }) {
    const uri = await pickFile('Choose the Debug File', 'Use Debug File', table.uri);
    if (!uri) return;
    if (uri.scheme !== 'file') throw new Error('A debug file has to be on a local disk.');
    await table.choose({ debugFile: uri.fsPath });
  },

  async pickMap({ table }) {
    const uri = await pickFile('Choose the Linker Map or Script', 'Use File', table.uri);
    if (!uri) return;
    if (uri.scheme !== 'file') throw new Error('A map or script has to be on a local disk.');
    await table.choose(
      LINKER_SCRIPT.test(uri.path) ? { linkerScript: uri.fsPath } : { map: uri.fsPath },
    );
  },

  countBytes: ({ table }) => table.count(),

  async pickBaseline(panel) {
    const uri = await pickFile('Choose the Older File', 'Compare', panel.table.uri);
    if (uri) await panel.compareWith(uri);
  },

  async swapComparison({ table }) {
    if (!table.baseline) return;
    await vscode.commands.executeCommand('symscope.compareSymbolTables', table.uri, table.baseline);
  },

  async openAsText({ table, view }) {
    await vscode.commands.executeCommand('vscode.openWith', table.uri, 'default', view.viewColumn);
    view.dispose();
  },

  async reopenWith() {
    await vscode.commands.executeCommand('workbench.action.reopenWithEditor');
  },
};

export async function runAction(panel: Panel, name: string, params: unknown): Promise<unknown> {
  if (!Object.hasOwn(HANDLERS, name)) throw new Error(`There is no action "${name}".`);
  return HANDLERS[name as keyof Actions](panel, params as never);
}

/** A grouping that takes longer is left to the webview, which shows its progress. */
const QUICK_MS = 150;

async function sendRows(
  panel: Panel,
  { page, at }: NonNullable<CallParams<'pick'>['regroup']>,
  field: FieldName,
): Promise<void> {
  const wanted = {
    ...page,
    view: { ...page.view, groupBy: page.view.groupBy.map((key, i) => (i === at ? field : key)) },
  };
  const { revision } = panel.table.status;
  const asked = panel.table.client.request('rows', wanted, {
    signal: AbortSignal.timeout(QUICK_MS),
  });
  const rows = await asked.catch(() => undefined);
  if (rows && revision === panel.table.status.revision)
    panel.post({ type: 'rows', page: wanted, rows });
}

async function copy(text: string): Promise<void> {
  const isEmpty = text.trim() === '';
  if (!isEmpty) await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(isEmpty ? 'Nothing to copy' : '$(check) Copied', 3000);
}
