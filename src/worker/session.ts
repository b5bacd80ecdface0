// The tables that one panel has open.
import { PartDiff, PartTable, type Measure, type Program } from '../analysis';
import { BinaryError } from '../binary';
import { Style, styleOf, type DemangleOptions } from '../demangle';
import { openTable } from '../node';
import type { Baseline, FileSpec, TableChoice } from '../protocol';
import { DiffTable, isAmbiguousLegacyName, readInstantiations, type NamedTable } from '../symbols';
import { cached, UNMONITORED, type Monitor, type Steps } from '../table';
import { isSameBuild } from './same-build';
import { ViewCache } from './view-cache';

/** What a panel needs before it leaves the measure `symbols`. */
const COUNTED_FIELDS = ['region', 'footprint', 'component', 'library'];
/** Up to this size, counting every byte takes too little time to show the symbols first. */
const SMALL_FILE = 2 << 20;

export function isCounted(program: Program): boolean {
  return COUNTED_FIELDS.every((field) => program.isLoaded(field));
}

export class Session {
  /** Of the request in hand. */
  monitor: Monitor = UNMONITORED;
  style = Style.Default;
  private readonly files = { open: '', compared: '' };
  private current: Program | undefined;
  private readonly baselines = new Map<Baseline, Program>();
  private readonly diffs = new Map<Baseline, DiffTable>();
  private readonly caches = new Map<string, ViewCache>();

  get symbols(): Program {
    if (!this.current) throw new Error('No file is open.');
    return this.current;
  }

  get previous(): Program | undefined {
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
    if (file.map !== undefined) await table.find('components');
    if (file.linkerScript !== undefined) await table.find('memory');
    // While a file is read again its last table stays on show, so nothing waits for this.
    if (this.current ? isCounted(this.current) : table.binary.fileSize <= SMALL_FILE) {
      // The symbols are worth showing all the same. The panel then asks for the count, and learns why.
      await table.load(COUNTED_FIELDS).catch((error) => {
        if (!(error instanceof BinaryError) || error.code === 'changing') throw error;
      });
    }
    if (!rebuilt || !this.current) {
      this.baselines.delete('previous');
    } else if (!isSameBuild(this.current.binary, table.binary)) {
      this.current.markReplaced();
      this.current.release();
      this.baselines.set('previous', this.current);
    }
    this.current = table;
    this.files.open = file.path;
    for (const cache of [this.diffs, this.caches]) cache.clear();
  }

  count(): Promise<void> {
    return this.symbols.load(COUNTED_FIELDS);
  }

  async compareWith(file: FileSpec): Promise<void> {
    this.baselines.set('file', await this.read(file));
    this.files.compared = file.path;
    this.diffs.delete('file');
    for (const key of this.caches.keys()) if (key.startsWith('file ')) this.caches.delete(key);
  }

  setPrintOptions(options: DemangleOptions): void {
    const style = styleOf(options);
    if (style === this.style) return;
    this.style = style;
    for (const table of [this.current, ...this.diffs.values()]) table?.setStyle(style);
    this.caches.clear();
  }

  diff(baseline: Baseline): DiffTable {
    const between = (): DiffTable => DiffTable.between(this.older(baseline), this.symbols);
    return cached(this.diffs, baseline, () => this.adopt(between()));
  }

  async changes(baseline: Baseline, measure?: Measure): Promise<DiffTable | PartDiff> {
    return (await this.views({ baseline, measure })).table as DiffTable | PartDiff;
  }

  /** The names from the debug data of those of `rows` that read the same as others. */
  instantiations(rows: readonly number[]): Promise<ReadonlyMap<number, string>> {
    const { symbols } = this;
    return readInstantiations(
      symbols,
      rows.filter((row) => isAmbiguousLegacyName(symbols, row)),
    );
  }

  /** What to know about the files that the rows of a view come from. */
  noticesOf(baseline: Baseline | null): string[] {
    const older = baseline && this.baselines.get(baseline);
    return [
      ...[...this.symbols.binary.notices, ...this.symbols.notices].map(
        ({ message }) => `Note: ${message}`,
      ),
      ...(older
        ? older.binary.notices.map(({ message }) => `Note on the older file: ${message}`)
        : []),
    ];
  }

  async views({ baseline, measure = 'symbols' }: TableChoice): Promise<ViewCache> {
    const key = `${baseline} ${measure}`;
    if (!this.caches.has(key))
      this.caches.set(key, new ViewCache(await this.make(baseline, measure)));
    return this.caches.get(key)!;
  }

  *prepare(): Steps<void> {
    const shown = Array.from(this.caches.values(), ({ table }) => table);
    for (const table of [...this.diffs.values(), this.current, ...shown])
      if (table) yield* table.prepare();
  }

  private async read({ path, bytes, ...options }: FileSpec): Promise<Program> {
    const table = this.adopt(await openTable(path, options, bytes));
    table.willBeCompared = true;
    return table;
  }

  private older(baseline: Baseline): Program {
    const older = this.baselines.get(baseline);
    if (!older) throw new Error('There is no earlier build to compare with.');
    return older;
  }

  private async make(baseline: Baseline | null, measure: Measure): Promise<NamedTable> {
    if (measure === 'symbols') return baseline ? this.diff(baseline) : this.symbols;
    await this.count();
    if (!baseline) return this.adopt(await PartTable.of(this.symbols, measure, true));
    await this.older(baseline).load(COUNTED_FIELDS);
    const diff = await PartDiff.between(this.older(baseline), this.symbols, measure);
    return this.adopt(diff);
  }

  private adopt<T extends NamedTable>(table: T): T {
    table.monitor = (phase, fraction) => this.monitor(phase, fraction);
    table.setStyle(this.style);
    return table;
  }
}
