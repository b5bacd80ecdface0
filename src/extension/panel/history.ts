// The files that were opened, the latest first, and the view that each was left in.
import * as vscode from 'vscode';

/** The number is the version of the list. A view has a version of its own, which the webview checks. */
const KEY = 'symscope.history.1';
const MAX_FILES = 50;
/** Characters of JSON. Thousands of groups have to be opened one by one to pass it. */
const LONGEST_VIEW = 100_000;
/** A view changes ten times a second while it scrolls. */
const SAVE_DELAY_MS = 1000;

export class History {
  /** From a URI to its view as JSON, or to ''. The latest comes last. */
  private readonly views = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly memento: vscode.Memento) {
    const stored = memento.get(KEY);
    for (const [uri, view] of Array.isArray(stored) ? stored.filter(Array.isArray) : []) {
      if (typeof uri === 'string' && typeof view === 'string') this.views.set(uri, view);
    }
  }

  get files(): vscode.Uri[] {
    return [...this.views.keys()].reverse().map((uri) => vscode.Uri.parse(uri));
  }

  viewOf(uri: vscode.Uri): string {
    return this.views.get(uri.toString()) ?? '';
  }

  remember(uri: vscode.Uri, view: unknown): void {
    const text = JSON.stringify(view) ?? '';
    this.views.delete(uri.toString());
    this.views.set(uri.toString(), text.length > LONGEST_VIEW ? '' : text);
    for (const oldest of [...this.views.keys()].slice(0, -MAX_FILES)) this.views.delete(oldest);
    this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  clear(): void {
    this.views.clear();
    this.save();
  }

  save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    void this.memento.update(KEY, [...this.views]);
  }
}
