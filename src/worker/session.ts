// The tables that one panel has open.
import { Style, styleOf, type DemangleOptions } from '../demangle';
import { openTable } from '../node';
import type { Baseline, FileSpec } from '../protocol';
import { DiffTable, type NamedTable, type SymbolTable } from '../symbols';
import { cached, UNMONITORED, type Monitor, type Steps } from '../table';
import { isSameBuild } from './same-build';
import { ViewCache } from './view-cache';

export class Session {
  /** Of the request in hand. */
  monitor: Monitor = UNMONITORED;
  style = Style.Default;
  private readonly files = { open: '', compared: '' };
  private current: SymbolTable | undefined;
  private readonly baselines = new Map<Baseline, SymbolTable>();
  private readonly diffs = new Map<Baseline, DiffTable>();
  private readonly caches = new WeakMap<NamedTable, ViewCache>();

  get symbols(): SymbolTable {
    if (!this.current) throw new Error('No file is open.');
    return this.current;
  }

  get previous(): SymbolTable | undefined {
    return this.baselines.get('previous');
  }

  /** The files being inspected, the open one first. */
  get paths(): string[] {
    return [this.files.open, this.files.compared, this.symbols.binary.debugFile ?? ''].filter(
      Boolean,
    );
  }

  /** A file that fails to open leaves the tables as they are. */
  async open(file: FileSpec, rebuilt: boolean): Promise<void> {
    const table = await this.read(file);
    // The panel opens on crates, so this is part of loading, and of its progress.
    table.column('crate');
    if (!rebuilt || !this.current) {
      this.baselines.delete('previous');
    } else if (!isSameBuild(this.current.binary, table.binary)) {
      this.current.markReplaced();
      this.current.release();
      this.baselines.set('previous', this.current);
    }
    this.current = table;
    this.files.open = file.path;
    this.diffs.clear();
  }

  async compareWith(file: FileSpec): Promise<void> {
    this.baselines.set('file', await this.read(file));
    this.files.compared = file.path;
    this.diffs.delete('file');
  }

  setPrintOptions(options: DemangleOptions): void {
    const style = styleOf(options);
    if (style === this.style) return;
    this.style = style;
    for (const table of [this.current, ...this.diffs.values()]) {
      if (!table) continue;
      table.setStyle(style);
      this.caches.delete(table);
    }
  }

  diff(baseline: Baseline): DiffTable {
    const older = this.baselines.get(baseline);
    if (!older) throw new Error('There is no earlier build to compare with.');
    return cached(this.diffs, baseline, () => this.adopt(DiffTable.between(older, this.symbols)));
  }

  table(baseline: Baseline | null): NamedTable {
    return baseline ? this.diff(baseline) : this.symbols;
  }

  /** What to know about the files that the rows of a view come from. */
  noticesOf(baseline: Baseline | null): string[] {
    const older = baseline && this.baselines.get(baseline);
    return [
      ...this.symbols.binary.notices.map(({ message }) => `Note: ${message}`),
      ...(older
        ? older.binary.notices.map(({ message }) => `Note on the older file: ${message}`)
        : []),
    ];
  }

  views(baseline: Baseline | null): ViewCache {
    const table = this.table(baseline);
    let cache = this.caches.get(table);
    if (!cache) this.caches.set(table, (cache = new ViewCache(table)));
    return cache;
  }

  *prepare(): Steps<void> {
    for (const table of [...this.diffs.values(), this.current]) if (table) yield* table.prepare();
  }

  private async read({ path, bytes, ...options }: FileSpec): Promise<SymbolTable> {
    return this.adopt(await openTable(path, options, bytes));
  }

  private adopt<T extends NamedTable>(table: T): T {
    table.monitor = (phase, fraction) => this.monitor(phase, fraction);
    table.setStyle(this.style);
    return table;
  }
}
