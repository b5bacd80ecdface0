// Lists the files under some folders that could be binaries, each once however many names it has.

import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Unread } from '../analysis';
import { PATH_REFUSALS, refusalOfPath } from '../binary';

const SKIPPED_FOLDERS = ['.git', '.hg', '.svn'];
/** Most files of a project, which need not be opened to be ruled out. */
const NEVER_BINARY =
  /\.(?:[ch](?:c|h|pp|xx)?|inc|rs|go|swift|[cm]?[jt]sx?|py[ci]?|java|class|json|map|md|rst|txt|html?|css|xml|ya?ml|toml|cmake|make|ninja|d|log|png|jpe?g|gif|svg|pdf|rmeta|dwo|pdb)$/i;
const SMALLEST_BINARY = 8;
const HAS_LONG_INODES = process.platform === 'win32';

export class Walk {
  readonly files: string[] = [];
  readonly unread: Unread[] = [];
  private readonly seen = new Set<string>();
  private readonly links: string[] = [];

  /** With `confineTo`, a link is followed only into these folders. */
  constructor(
    private readonly checkpoint: () => void,
    private readonly confineTo?: readonly string[],
  ) {}

  /** Links come last, so that a file is listed under its own name if that is among the paths. */
  add(paths: readonly string[]): void {
    for (const path of paths) this.visit(path, true);
    // Visiting a link may add more.
    for (const link of this.links) if (this.mayFollow(link)) this.visit(link, false);
    this.links.length = 0;
  }

  private visit(root: string, isNamed: boolean): void {
    const pending = [root];
    for (let path; (path = pending.pop()) !== undefined;) {
      this.checkpoint();
      try {
        const stats = fs.statSync(path, { bigint: HAS_LONG_INODES });
        // Some file systems have no inode numbers, or none that a double can hold.
        const identity =
          stats.ino && (HAS_LONG_INODES || Number.isSafeInteger(stats.ino))
            ? `${stats.dev}:${stats.ino}`
            : fs.realpathSync(path);
        if (this.seen.has(identity)) continue;
        this.seen.add(identity);
        if (stats.isDirectory()) this.list(path, pending);
        else if ((isNamed && path === root) || (stats.isFile() && stats.size >= SMALLEST_BINARY))
          this.files.push(path);
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        // A link that leads nowhere, or in a circle, hides nothing.
        if ((isNamed && path === root) || (code !== 'ENOENT' && code !== 'ELOOP'))
          this.unread.push({ path, cause: /^\w+: ([^,]+),/.exec(message)?.[1] ?? message });
      }
    }
  }

  private list(folder: string, pending: string[]): void {
    const entries = fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const inside: string[] = [];
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) this.links.push(path);
      else if (
        entry.isDirectory() ? !SKIPPED_FOLDERS.includes(entry.name) : !NEVER_BINARY.test(entry.name)
      )
        inside.push(path);
    }
    for (const path of inside.reverse()) pending.push(path);
  }

  private mayFollow(link: string): boolean {
    const { confineTo } = this;
    if (!confineTo) return true;
    try {
      // The link's own text is judged first: resolving a network path would connect to its host.
      const target = resolve(dirname(link), fs.readlinkSync(link));
      const refusal = refusalOfPath(target, confineTo, false, (path) =>
        fs.existsSync(path) ? fs.realpathSync(path) : path,
      );
      if (refusal)
        this.unread.push({
          path: link,
          cause: `a link to ${refusal === 'network' ? '' : 'a place '}${PATH_REFUSALS[refusal]}`,
        });
      return !refusal;
    } catch {
      return false;
    }
  }
}
