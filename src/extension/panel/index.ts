// The symbol table panel: its editor, its commands, and what other features may ask of it.
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { VIEW_COMMANDS, type Answer, type ViewCommand } from '../../protocol';
import { goToSource } from '../source';
import { runAction } from './actions';
import { pickFile } from './files';
import type { OpenTable } from './open-table';
import { PanelProvider, VIEW_TYPE } from './provider';

type Found = NonNullable<Answer<'find'>> & { uri: vscode.Uri; fileName: string };

export interface Panels {
  readonly provider: PanelProvider;
  /** The open panels that have the symbol. */
  find(name: string): Promise<Found[]>;
  /** False when no panel is the active editor. */
  copyFromActive(form: keyof typeof COPY_COMMANDS): Promise<boolean>;
  /** The first names that fail to demangle; undefined when no loaded panel is the active editor. */
  failureReportFromActive(): Promise<{ failures: Answer<'failures'>; total: number } | undefined>;
}

const COPY_COMMANDS = {
  signature: 'copySignature',
  qualified: 'copyQualifiedName',
  base: 'copyBaseName',
} satisfies Record<string, ViewCommand>;

/** A hover does not wait longer than this for a worker that is busy. */
const FIND_TIMEOUT_MS = 1500;
const MAX_REPORTED_FAILURES = 200;

export function registerPanels(context: vscode.ExtensionContext): Panels {
  const provider = new PanelProvider(context);
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider, {
      supportsMultipleEditorsPerDocument: true,
      // A webview holds one screen of rows, so keeping it is cheap, and its tab comes back at once.
      webviewOptions: { retainContextWhenHidden: true },
    }),
    ...Object.entries(commands(provider)).map(([name, run]) =>
      vscode.commands.registerCommand(`symscope.${name}`, run),
    ),
  );
  return {
    provider,
    async find(name) {
      const tables = [...new Set(provider.panels.map((panel) => panel.table))];
      return (await Promise.all(tables.map((table) => findIn(table, name)))).flat();
    },
    async copyFromActive(form) {
      provider.active?.post({ type: 'command', command: COPY_COMMANDS[form] });
      return provider.active !== undefined;
    },
    async failureReportFromActive() {
      const table = provider.active?.table;
      if (!table?.status.file) return undefined;
      const total = table.status.file.malformedCount;
      const failures = await table.client.request('failures', { limit: MAX_REPORTED_FAILURES });
      return { failures, total };
    },
  };
}

async function findIn(table: OpenTable, name: string): Promise<Found[]> {
  const { file, loading, fileName } = table.status;
  if (!file || (loading && !table.isCounting)) return [];
  const found = await Promise.race([
    table.client.request('find', { name }).catch(() => null),
    delay(FIND_TIMEOUT_MS, null, { ref: false }),
  ]);
  return found ? [{ ...found, uri: table.uri, fileName }] : [];
}

function commands(provider: PanelProvider): Record<string, (...args: never[]) => unknown> {
  const forward = (command: ViewCommand) => (menu?: { symscopePanel?: number }) => {
    const panel = provider.panels.find(({ id }) => id === menu?.symscopePanel) ?? provider.active;
    panel?.markUsed();
    panel?.post({ type: 'command', command });
  };
  return {
    ...Object.fromEntries(VIEW_COMMANDS.map((name) => [`panel.${name}`, forward(name)])),

    clearHistory: () => provider.history.clear(),

    /** Takes the older and the newer file, or the Explorer's clicked file and its selection. */
    async compareSymbolTables(first?: unknown, second?: unknown) {
      const given = (Array.isArray(second) ? second : [first, second]).map(asUri);
      if (!given[0] && provider.active) return runAction(provider.active, 'pickBaseline', null);
      const older = given[0] ?? (await pickFile('Choose the Older File', 'Next'));
      const newer =
        older && (given[1] ?? (await pickFile('Choose the Newer File', 'Compare', older)));
      return older && newer && (await provider.show(newer))?.compareWith(older);
    },

    revealSymbol(uri: string, row: number) {
      const panel = provider.find(uri);
      panel?.reveal();
      panel?.post({ type: 'reveal', row });
    },

    async goToSource(uri: string, row: number) {
      const table = provider.find(uri)?.table;
      if (table) await goToSource(table, { baseline: null, row });
    },
  };
}

function asUri(value: unknown): vscode.Uri | undefined {
  return value instanceof vscode.Uri ? value : undefined;
}
