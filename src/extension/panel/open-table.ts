// The document behind a file's panels: its worker, and reading it whenever that is needed.
import * as vscode from 'vscode';
import { firstView, type Failure, type Progress, type TableStatus } from '../../protocol';
import { TableClient, WorkerError } from '../../worker';
import { onDidChangePrintOptions, readPrintOptions } from '../settings';
import type { Choices, ChoiceStore } from './choices';
import { baseName, fileSpec, isMissing, watch } from './files';

export function toFailure(error: unknown): Failure {
  if (error instanceof WorkerError) return { code: error.code, message: error.message };
  const code = error instanceof vscode.FileSystemError ? 'unreadable' : 'internal';
  return { code, message: error instanceof Error ? error.message : String(error) };
}

export class OpenTable implements vscode.CustomDocument {
  client: TableClient;
  status: TableStatus;
  /** The file that the worker holds as the `file` baseline. */
  baseline: vscode.Uri | undefined;
  /** Stands for the reading that row numbers belong to. Counting replaces `status.file`, but not this. */
  build: object | undefined;
  /** The status then says `loading`, and yet the symbols stay and the worker answers for them. */
  isCounting = false;

  private readonly statusChanged = new vscode.EventEmitter<TableStatus>();
  private readonly progressed = new vscode.EventEmitter<Progress>();
  private readonly ended = new vscode.EventEmitter<void>();
  readonly onDidChangeStatus = this.statusChanged.event;
  readonly onProgress = this.progressed.event;
  readonly onDidDispose = this.ended.event;

  private readonly resources: vscode.Disposable;
  private readonly reporting = { onProgress: (step: Progress) => this.progressed.fire(step) };
  /** Files are read one at a time, so that the previous build is always the one last shown. */
  private queue: Promise<unknown> = Promise.resolve();
  private reloadQueued = false;
  private exporting: Promise<unknown> | undefined;
  private disposed = false;

  constructor(
    readonly uri: vscode.Uri,
    readonly workerScript: string,
    private readonly choices: ChoiceStore,
  ) {
    this.status = {
      fileName: baseName(uri),
      file: null,
      revision: 0,
      loading: true,
      failure: null,
      deleted: false,
      comparedWith: null,
    };
    this.client = this.startWorker();
    this.resources = vscode.Disposable.from(
      this.statusChanged,
      this.progressed,
      this.ended,
      watch(uri, () => this.refresh()),
      onDidChangePrintOptions(() => this.applyPrintOptions()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.readWithTrust()),
    );
    this.reload();
  }

  /** Reads the file again, with a new worker if the last one died. */
  refresh(): void {
    if (this.status.failure?.code !== 'died') return this.reload();
    this.client = this.startWorker();
    this.update({ failure: null, loading: true });
    this.reload();
    this.compareAgain();
  }

  /** Rejects, and leaves the table as it is, when the file cannot be read that way. */
  choose(change: Choices): Promise<void> {
    return this.enqueue(async () => {
      await this.open({ ...this.choices.get(this.uri), ...change }, false);
      this.choices.update(this.uri, change);
      if (change.arch) this.compareAgain();
    });
  }

  /** Counts every byte of a file that was too large for that to be part of opening it. */
  count(): Promise<void> {
    return this.enqueue(async () => {
      if (!this.status.file || this.status.file.census) return;
      this.isCounting = true;
      const counting = this.client.request('count', null, this.reporting);
      this.update({ file: await counting.finally(() => (this.isCounting = false)) });
    });
  }

  compareWith(baseline: vscode.Uri): Promise<void> {
    return this.enqueue(async () => {
      if (!this.status.file) return;
      try {
        const arch = this.status.file.architecture ?? undefined;
        const file = { ...(await fileSpec(baseline)), arch };
        await this.client.request('compare', { file }, this.reporting);
      } catch (error) {
        const { code, message } = toFailure(error);
        throw new WorkerError({ code, message: `${baseName(baseline)}: ${message}` });
      }
      this.baseline = baseline;
      this.choices.update(this.uri, { baseline: baseline.toString() });
      this.update({ comparedWith: this.nameOf(baseline), revision: this.status.revision + 1 });
    });
  }

  /** The file that it was last compared with, perhaps before the window was reloaded. */
  get lastBaseline(): vscode.Uri | undefined {
    const { baseline } = this.choices.get(this.uri);
    return baseline === undefined ? undefined : vscode.Uri.parse(baseline);
  }

  get chosen(): Choices {
    return this.choices.get(this.uri);
  }

  get isDisposed(): boolean {
    return this.disposed;
  }

  /** Resolves when every reading that has been asked for is over. */
  get settled(): Promise<unknown> {
    return this.queue;
  }

  /** An export outlasts its tab. One that is cancelled rejects at once, however busy the worker is. */
  keepWorkerFor(writing: Promise<void>): Promise<void> {
    this.exporting = Promise.allSettled([this.exporting, writing]);
    return writing;
  }

  dispose(): void {
    this.disposed = true;
    this.ended.fire();
    this.resources.dispose();
    const stop = (): Promise<void> => this.client.dispose();
    void (this.exporting ? this.exporting.then(stop) : stop());
  }

  /** If the baseline can no longer be read, the panel goes back to the symbols. */
  private compareAgain(): void {
    const { baseline } = this;
    this.baseline = undefined;
    this.update({ comparedWith: null });
    if (baseline) this.compareWith(baseline).catch(() => undefined);
  }

  /** What could not be reached in Restricted Mode is no growth, so this is not a new build. */
  private readWithTrust(): void {
    const notices = this.status.file?.notices ?? [];
    if (!notices.some(({ code }) => code === 'skipped-members' || code === 'debug-file')) return;
    void this.enqueue(() => this.openAsChosen(false)).catch(() => this.reload());
    this.compareAgain();
  }

  private startWorker(): TableClient {
    return new TableClient(this.workerScript, (failure) => this.update({ failure, file: null }));
  }

  private reload(): void {
    if (this.reloadQueued) return;
    this.reloadQueued = true;
    void this.enqueue(async () => {
      this.reloadQueued = false;
      const rebuilt = this.status.file !== null;
      if (rebuilt && (await isMissing(this.uri))) return this.update({ deleted: true });
      await this.openAsChosen(rebuilt).catch((error) =>
        this.update({ failure: toFailure(error), deleted: false }),
      );
    });
  }

  /** A slice, debug file or map that was chosen for an earlier build may not suit this one. */
  private async openAsChosen(rebuilt: boolean): Promise<void> {
    const chosen = this.choices.get(this.uri);
    try {
      await this.open(chosen, rebuilt);
    } catch (error) {
      const { code } = toFailure(error);
      if (code === 'architecture' && chosen.arch)
        this.choices.update(this.uri, { arch: undefined });
      else if (code === 'debug-file' && chosen.debugFile) {
        this.choices.update(this.uri, { debugFile: undefined });
      } else if (
        (chosen.map ?? chosen.linkerScript) &&
        code !== 'unreadable' &&
        code !== 'changing'
      ) {
        this.choices.update(this.uri, { map: undefined, linkerScript: undefined });
      } else throw error;
      await this.openAsChosen(rebuilt);
    }
  }

  private async open(
    { arch, debugFile, map, linkerScript }: Choices,
    rebuilt: boolean,
  ): Promise<void> {
    const spec = { ...(await fileSpec(this.uri)), arch, debugFile, map, linkerScript };
    const params = { file: spec, print: readPrintOptions(), rebuilt };
    const file = await this.client.request('open', params, this.reporting);
    if (this.status.revision === 0) {
      // The worker groups and sorts while the webview hears of the file and asks for its rows.
      const page = { view: firstView(file), fields: [], start: 0, count: 1 };
      this.client.request('rows', page).catch(() => undefined);
    }
    this.build = file;
    this.update({ file, failure: null, deleted: false, revision: this.status.revision + 1 });
  }

  private applyPrintOptions(): void {
    void this.enqueue(async () => {
      if (!this.status.file) return;
      await this.client.request('setPrintOptions', { print: readPrintOptions() });
      this.update({ revision: this.status.revision + 1 });
    }).catch((error) => this.update({ failure: toFailure(error) }));
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(async () => {
      if (this.disposed) return;
      this.update({ loading: true });
      await task().finally(() => this.update({ loading: false }));
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Two builds often have one name, and differ only in their folders. */
  private nameOf(other: vscode.Uri): string {
    const name = baseName(other);
    return name === this.status.fileName ? vscode.workspace.asRelativePath(other) : name;
  }

  private update(change: Partial<TableStatus>): void {
    this.status = { ...this.status, ...change };
    if (!this.status.file) this.build = undefined;
    this.statusChanged.fire(this.status);
  }
}
