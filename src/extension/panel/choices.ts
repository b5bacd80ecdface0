// What the user chose for a file. The extension keeps this, not the webview, because reading
// starts before the webview has loaded.
import type * as vscode from 'vscode';

export interface Choices {
  readonly arch?: string;
  readonly debugFile?: string;
  readonly map?: string;
  readonly linkerScript?: string;
  /** The URI of the file that it was last compared with. */
  readonly baseline?: string;
}

/** The number is the version of what is stored. */
const KEY = 'symscope.choices.1';
const MAX_FILES = 100;

export class ChoiceStore {
  constructor(private readonly memento: vscode.Memento) {}

  get(uri: vscode.Uri): Choices {
    const stored = this.entries().find(([key]) => key === uri.toString())?.[1];
    const text = (value: unknown): string | undefined =>
      typeof value === 'string' ? value : undefined;
    return {
      arch: text(stored?.arch),
      debugFile: text(stored?.debugFile),
      map: text(stored?.map),
      linkerScript: text(stored?.linkerScript),
      baseline: text(stored?.baseline),
    };
  }

  update(uri: vscode.Uri, change: Choices): void {
    const others = this.entries().filter(([key]) => key !== uri.toString());
    const entry = [uri.toString(), { ...this.get(uri), ...change }];
    void this.memento.update(KEY, [entry, ...others].slice(0, MAX_FILES));
  }

  private entries(): [string, Choices | undefined][] {
    const stored = this.memento.get(KEY);
    return Array.isArray(stored) ? stored.filter(Array.isArray).map(([a, b]) => [a, b]) : [];
  }
}
