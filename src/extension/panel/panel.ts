// One webview on an open table. It relays the webview's queries to the worker.
import * as vscode from 'vscode';
import type { Method, Params, Progress, ReplyMessage } from '../../worker/protocol';
import { runAction } from './actions';
import { QUERIES, type Call, type ToExtension, type ToWebview } from './messages';
import { toFailure, type OpenTable } from './open-table';
import { pageHtml } from './page';

let nextId = 1;

export class Panel {
  /** Tells the commands of the context menu which panel they were chosen in. */
  readonly id = nextId++;
  private readonly running = new Map<number, AbortController>();
  /** Messages that wait for the webview to load; undefined once it has. */
  private backlog: ToWebview[] | undefined = [];
  private disposed = false;

  constructor(
    readonly table: OpenTable,
    readonly view: vscode.WebviewPanel,
    dist: vscode.Uri,
  ) {
    const { webview } = view;
    const listeners = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: ToExtension) => this.receive(message)),
      table.onDidChangeStatus((status) => this.postIfReady({ type: 'status', status })),
      table.onProgress((progress) => this.postIfReady({ type: 'progress', progress })),
    );
    view.onDidDispose(() => {
      this.disposed = true;
      listeners.dispose();
      this.abortAll();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageHtml(webview, dist, this.id);
  }

  post(message: ToWebview): void {
    if (this.backlog) this.backlog.push(message);
    else this.postIfReady(message);
  }

  async compareWith(baseline: vscode.Uri): Promise<void> {
    try {
      await this.table.compareWith(baseline);
      this.post({ type: 'showComparison' });
    } catch (error) {
      this.post({ type: 'problem', message: `Cannot compare with ${toFailure(error).message}` });
    }
  }

  private postIfReady(message: ToWebview): void {
    if (!this.backlog && !this.disposed) void this.view.webview.postMessage(message);
  }

  private receive(message: ToExtension): void {
    switch (message.type) {
      case 'ready':
        return this.start(message.comparing);
      case 'call':
        return void this.answer(message.id, message.call, message.params);
      case 'abort':
        return this.running.get(message.id)?.abort();
    }
  }

  /** A webview loads again when it moves to another window, and its ids then start over. */
  private start(comparing: boolean): void {
    const backlog = this.backlog ?? [];
    this.backlog = undefined;
    this.abortAll();
    this.post({ type: 'status', status: this.table.status });
    for (const message of backlog) this.post(message);
    if (comparing) void this.table.restoreComparison();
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
