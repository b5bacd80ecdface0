// The workspace's binaries, as the Explorer's view and the picker show them. Virtual folders are
// not searched, because `workspace.fs` cannot read a file's start alone.
import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { formatBytes, formatDelta, printable } from '../../text';
import { localRoots } from '../panel/files';
import { BuildLog } from './builds';
import {
  buildOf,
  FIRST_LOOK,
  FULL_SCAN,
  newestFirst,
  scanFolders,
  type BuiltFile,
  type Scan,
} from './scan';

const MOST_SHOWN = 200;

export class BinaryList {
  binaries: readonly BuiltFile[] = [];
  /** Why some may be missing. */
  caveat: string | undefined;
  /** Whether the view is in the Explorer. */
  hasAny = false;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly log: BuildLog;
  private running: Promise<void> | undefined;
  private queued: Promise<void> | undefined;
  private scanned: readonly BuiltFile[] = [];
  private shown = '';

  constructor(memento: vscode.Memento) {
    this.log = new BuildLog(memento);
  }

  /** Learns only whether there is any binary. */
  async glance(): Promise<void> {
    const { binaries } = await scanFolders(localRoots(), FIRST_LOOK);
    if (binaries.length > 0) this.setHasAny(true);
  }

  /** A scan that is running may have passed what has just changed, so one more follows it. */
  refresh(): Promise<void> {
    if (this.running) {
      return (this.queued ??= this.running.then(() => {
        this.queued = undefined;
        return this.refresh();
      }));
    }
    return (this.running = scanFolders(localRoots(), FULL_SCAN)
      .then((scan) => this.take(scan))
      .finally(() => (this.running = undefined)));
  }

  /** Follows the files of the last scan through rebuilds, which a watcher may not be told of. */
  async recheck(): Promise<void> {
    const { scanned } = this;
    const now: BuiltFile[] = [];
    for (const file of scanned) {
      const stats = await stat(file.path, { bigint: true }).catch(() => undefined);
      if (stats) now.push({ ...file, ...buildOf(stats) });
    }
    if (scanned === this.scanned) this.show(now.sort(newestFirst));
  }

  /** Such as `1.2 MiB · +96 B`. */
  sizeOf(file: BuiltFile): string {
    const delta = file.size - (this.log.before(file) ?? file).size;
    return formatBytes(file.size) + (delta === 0 ? '' : ` · ${formatDelta(delta)}`);
  }

  detailsOf(file: BuiltFile): string {
    const before = this.log.before(file);
    const line = ({ size, mtime }: { size: number; mtime: number }): string =>
      `a file of ${formatBytes(size)}, written ${new Date(mtime).toLocaleString()}`;
    const earlier = before ? `\nThe build seen before: ${line(before)}` : '';
    return `${printable(file.path)}\nNow: ${line(file)}${earlier}`;
  }

  private take({ binaries, isComplete }: Scan): void {
    this.scanned = binaries.slice(0, MOST_SHOWN);
    const caveats = [
      binaries.length > MOST_SHOWN && `These are the newest ${MOST_SHOWN}.`,
      !isComplete && 'The workspace is too large to search whole, so some may be missing.',
    ];
    this.caveat = caveats.filter(Boolean).join(' ') || undefined;
    this.setHasAny(binaries.length > 0);
    this.show(this.scanned);
  }

  private show(binaries: readonly BuiltFile[]): void {
    this.log.note(binaries, Date.now());
    const shown = JSON.stringify([binaries, this.caveat]);
    if (shown === this.shown) return;
    this.shown = shown;
    this.binaries = binaries;
    this.changed.fire();
  }

  private setHasAny(hasAny: boolean): void {
    this.hasAny = hasAny;
    void vscode.commands.executeCommand('setContext', 'symscope.hasBinaries', hasAny);
  }
}

/** The folder of a file, from the workspace's root if it is there. Empty for the root itself. */
export function folderLabel(uri: vscode.Uri): string {
  return vscode.workspace.asRelativePath(uri).replace(/(?:^|[/\\])[^/\\]*$/, '');
}
