import * as vscode from 'vscode';
import { runAction } from './actions';
import { ChoiceStore } from './choices';
import { History } from './history';
import { OpenTable } from './open-table';
import { Panel } from './panel';

export const VIEW_TYPE = 'symscope.symbolTable';

/** Endings that open in the panel, and that ordinary text files have too. */
const ALSO_TEXT = /\.(?:debug|node|obj|lib|pdb)$/i;

/** The custom editor, and the list of its open panels. */
export class PanelProvider implements vscode.CustomReadonlyEditorProvider<OpenTable> {
  readonly history: History;
  private readonly tablesChanged = new vscode.EventEmitter<void>();
  /** A panel was opened or closed, another became the last used, or a table holds a new build. */
  readonly onDidChangeTables = this.tablesChanged.event;
  /** The one that was last active comes last. */
  private readonly open = new Set<Panel>();
  /** Tables that `show` has started to read, by URI, until VS Code asks for them. */
  private readonly early = new Map<string, OpenTable>();
  private readonly mayBeText = new WeakSet<OpenTable>();
  private readonly dist: vscode.Uri;
  private readonly choices: ChoiceStore;

  constructor(context: vscode.ExtensionContext) {
    this.dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
    this.choices = new ChoiceStore(context.workspaceState);
    this.history = new History(context.workspaceState);
  }

  get panels(): Panel[] {
    return [...this.open];
  }

  get lastUsedFirst(): Panel[] {
    return this.panels.reverse();
  }

  get active(): Panel | undefined {
    return this.panels.find((panel) => panel.view.active);
  }

  /** Reading starts here, while the webview is still loading. */
  openCustomDocument(uri: vscode.Uri): OpenTable {
    const asked = this.early.get(uri.toString());
    this.early.delete(uri.toString());
    const table = asked ?? this.read(uri);
    if (!asked && ALSO_TEXT.test(uri.path)) this.mayBeText.add(table);
    return table;
  }

  resolveCustomEditor(table: OpenTable, view: vscode.WebviewPanel): void {
    const panel = new Panel(table, view, this.dist, this.history);
    this.open.add(panel);
    this.tablesChanged.fire();
    view.onDidChangeViewState(() => {
      if (!view.active || this.lastUsedFirst[0] === panel || !this.open.delete(panel)) return;
      this.open.add(panel);
      this.tablesChanged.fire();
    });
    view.onDidDispose(() => {
      this.open.delete(panel);
      this.tablesChanged.fire();
    });
    if (this.mayBeText.has(table)) giveWayIfText(panel);
  }

  find(uri: string): Panel | undefined {
    const panels = this.panels.filter((panel) => panel.table.uri.toString() === uri);
    return panels.find((panel) => panel.view.visible) ?? panels[0];
  }

  /** Brings a file's panel to the front, and opens one if there is none. */
  async show(uri: vscode.Uri): Promise<Panel | undefined> {
    const key = uri.toString();
    const existing = this.find(key);
    if (existing) {
      existing.reveal();
      return existing;
    }
    if (!this.early.has(key)) this.early.set(key, this.read(uri));
    try {
      await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, { preview: false });
    } finally {
      this.early.get(key)?.dispose();
      this.early.delete(key);
    }
    return this.find(key);
  }

  private read(uri: vscode.Uri): OpenTable {
    const table = new OpenTable(
      uri,
      vscode.Uri.joinPath(this.dist, 'worker.js').fsPath,
      this.choices,
    );
    let { build } = table;
    table.onDidChangeStatus(() => {
      if (table.build === build) return;
      build = table.build;
      this.tablesChanged.fire();
    });
    return table;
  }
}

/** A file that came here only for its name, and turns out to be text, goes to the text editor. */
function giveWayIfText(panel: Panel): void {
  const { table, closed } = panel;
  const check = (): void => {
    const { file, failure } = table.status;
    if (!file && !failure) return;
    listener.dispose();
    if (file || failure?.code !== 'text' || closed.isCancellationRequested) return;
    // If that fails, the panel still offers it.
    runAction(panel, 'openAsText', null).catch(() => undefined);
  };
  const listener = table.onDidChangeStatus(check);
  check();
}
