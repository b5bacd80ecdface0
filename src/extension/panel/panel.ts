// One webview on an open table. It relays the webview's queries to the worker.
import * as vscode from 'vscode';
import {
  QUERIES,
  type Call,
  type Method,
  type Params,
  type Progress,
  type ReplyMessage,
  type ToExtension,
  type ToWebview,
} from '../../protocol';
import { runAction } from './actions';
import type { History } from './history';
import { toFailure, type OpenTable } from './open-table';
import { pageHtml } from './page';

let nextId = 1;

export class Panel {
  /** Tells the commands of the context menu which panel they were chosen in. */
  readonly id = nextId++;
  private readonly running = new Map<number, AbortController>();
  /** Messages that wait for the webview to load; undefined once it has. */
  private backlog: ToWebview[] | undefined = [];
  private readonly closing = new vscode.CancellationTokenSource();
  /** Cancelled when the tab is closed. */
  readonly closed = this.closing.token;
  private isUsed = false;

  constructor(
    readonly table: OpenTable,
    readonly view: vscode.WebviewPanel,
    dist: vscode.Uri,
    private readonly history: History,
  ) {
    const { webview } = view;
    const listeners = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: ToExtension) => this.receive(message)),
      table.onDidChangeStatus(() => this.postStatus()),
      // The API does not promise that a hidden webview gets its messages.
      view.onDidChangeViewState(() => view.visible && this.postStatus()),
      view.onDidChangeViewState(() => this.pinIfUsed()),
      table.onProgress((progress) => this.postIfReady({ type: 'progress', progress })),
    );
    view.onDidDispose(() => {
      this.closing.cancel();
      this.closing.dispose();
      listeners.dispose();
      this.abortAll();
      history.save();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageHtml(webview, dist, this.id, history.viewOf(table.uri));
  }

  post(message: ToWebview): void {
    if (this.backlog) this.backlog.push(message);
    else this.postIfReady(message);
  }

  /** Without its column, VS Code would open a second tab in the active group, and blank the first. */
  reveal(): void {
    this.view.reveal(this.view.viewColumn);
  }

  /** Brings the table to the front, with the rows that pass `filter`. */
  showFilter(filter: string, isOfCode = false): void {
    this.reveal();
    this.markUsed();
    this.post({ type: 'filter', filter, isOfCode });
  }

  /** A preview tab would be replaced by the next file that is clicked, so using one pins it. */
  markUsed(): void {
    this.isUsed = true;
    this.pinIfUsed();
  }

  /** Only the active tab can be pinned, and a click may arrive before its tab is active. */
  private pinIfUsed(): void {
    if (
      this.isUsed &&
      this.view.active &&
      vscode.window.tabGroups.activeTabGroup.activeTab?.isPreview
    )
      void vscode.commands.executeCommand('workbench.action.keepEditor');
  }

  async compareWith(baseline: vscode.Uri): Promise<void> {
    if (await this.tryComparing(baseline)) this.post({ type: 'showComparison' });
  }

  /** For a restored view of a comparison, which keeps its place in the rows. */
  private async restoreComparison(): Promise<void> {
    // The file may have been opened in order to compare it with another.
    await this.table.settled;
    const { baseline, lastBaseline } = this.table;
    if (!baseline && lastBaseline) await this.tryComparing(lastBaseline);
    this.post({ type: 'comparisonRestored' });
  }

  private async tryComparing(baseline: vscode.Uri): Promise<boolean> {
    try {
      await this.table.compareWith(baseline);
      return true;
    } catch (error) {
      this.post({ type: 'problem', message: `Cannot compare with ${toFailure(error).message}` });
      return false;
    }
  }

  private postStatus(): void {
    this.postIfReady({ type: 'status', status: this.table.status });
  }

  private postIfReady(message: ToWebview): void {
    if (!this.backlog && !this.closed.isCancellationRequested)
      void this.view.webview.postMessage(message);
  }

  private receive(message: ToExtension): void {
    switch (message.type) {
      case 'ready':
        return this.start(message.comparing);
      case 'call':
        return void this.answer(message.id, message.call, message.params);
      case 'abort':
        return this.running.get(message.id)?.abort();
      case 'view':
        if (this.table.status.file) this.history.remember(this.table.uri, message.view);
        return;
      case 'used':
        return this.markUsed();
    }
  }

  /** A webview loads again when it moves to another window, and its ids then start over. */
  private start(comparing: boolean): void {
    const backlog = this.backlog ?? [];
    this.backlog = undefined;
    this.abortAll();
    this.postStatus();
    for (const message of backlog) this.post(message);
    if (comparing) void this.restoreComparison();
  }

  private async answer(id: number, call: Call, params: unknown): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const reply = (reply: ReplyMessage): void => {
      if (!signal.aborted) this.post({ type: 'reply', reply });
    };
    const onProgress = (progress: Progress): void => reply({ id, progress });
    const query = QUERIES.find((name) => name === call);
    this.running.set(id, controller);
    try {
      const answer = await (query
        ? this.table.client.request<Method>(query, params as Params<Method>, { signal, onProgress })
        : runAction(this, call, params));
      reply({ id, answer: answer ?? null });
    } catch (error) {
      reply({ id, failure: toFailure(error) });
    } finally {
      if (this.running.get(id) === controller) this.running.delete(id);
    }
  }

  private abortAll(): void {
    for (const controller of this.running.values()) controller.abort();
  }
}
