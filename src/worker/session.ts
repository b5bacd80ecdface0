// The tables that one panel has open.
import { PartDiff, PartTable, type FieldName, type Measure, type Program } from '../analysis';
import { BinaryError } from '../binary';
import { Style, styleOf, type DemangleOptions } from '../demangle';
import { openTable } from '../node';
import type { Baseline, FileSpec, TableChoice, View } from '../protocol';
import { DiffTable, isAmbiguousLegacyName, readInstantiations, type NamedTable } from '../symbols';
import { cached, UNMONITORED, type Monitor, type Steps } from '../table';
import { isSameBuild } from './same-build';
import { ViewCache } from './view-cache';
import { waitFor, type Waiting } from './waiting';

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
  /** Whether queries may be answered in the middle of the request in hand. */
  letsQueriesPass = false;
  style = Style.Default;
  private readonly files = { open: '', compared: '' };
  private current: Program | undefined;
  private readonly baselines = new Map<Baseline, Program>();
  private readonly diffs = new Map<Baseline, DiffTable>();
  private readonly caches = new Map<string, ViewCache>();
  private shown: ViewCache | undefined;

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
      // Queries that follow the opening of another file are about that one, so they may not pass.
      const counting = rebuilt && this.current ? this.count(table) : table.load(COUNTED_FIELDS);
      // The symbols are worth showing all the same. The panel then asks for the count, and learns why.
      await counting.catch((error) => {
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
    this.diffs.clear();
    this.forgetViews();
  }

  count(table = this.symbols): Promise<void> {
    return this.lettingQueriesPass(() => table.load(COUNTED_FIELDS));
  }

  /** For work that takes seconds, and leaves the tables fit to be queried at its checkpoints. */
  async lettingQueriesPass<T>(work: () => Promise<T>): Promise<T> {
    this.letsQueriesPass = true;
    return work().finally(() => (this.letsQueriesPass = false));
  }

  async compareWith(file: FileSpec): Promise<void> {
    this.baselines.set('file', await this.read(file));
    this.files.compared = file.path;
    this.diffs.delete('file');
    this.forgetViews('file ');
  }

  setPrintOptions(options: DemangleOptions): void {
    const style = styleOf(options);
    if (style === this.style) return;
    this.style = style;
    for (const table of [this.current, ...this.diffs.values()]) table?.setStyle(style);
    this.forgetViews();
  }

  diff(baseline: Baseline): DiffTable {
    const between = (): DiffTable => DiffTable.between(this.older(baseline), this.symbols);
    return cached(this.diffs, baseline, () => this.adopt(between()));
  }

  *changes(baseline: Baseline, measure?: Measure): Waiting<DiffTable | PartDiff> {
    return (yield* this.views({ baseline, measure })).table as DiffTable | PartDiff;
  }

  /** The names from the debug data of those of `rows` that read the same as others. */
  *instantiations(rows: readonly number[]): Waiting<ReadonlyMap<number, string>> {
    const { symbols } = this;
    const ambiguous = rows.filter((row) => isAmbiguousLegacyName(symbols, row));
    if (ambiguous.length === 0 || symbols.binary.debugImages.length === 0) return new Map();
    return yield* waitFor(() => readInstantiations(symbols, ambiguous));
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

  *views({ baseline, measure = 'symbols' }: TableChoice): Waiting<ViewCache> {
    const key = `${baseline} ${measure}`;
    if (!this.caches.has(key))
      this.caches.set(key, new ViewCache(yield* this.make(baseline, measure)));
    return this.caches.get(key)!;
  }

  /** For a view's lines and totals, with all read that the view and `fields` need. */
  *linesOf(
    view: TableChoice & Pick<View, 'filter' | 'groupBy'> & Partial<Pick<View, 'sort'>>,
    fields: readonly FieldName[] = [],
  ): Waiting<ViewCache> {
    const { filter, groupBy, sort } = view;
    const views = yield* this.views(view);
    yield* views.load(filter, [...groupBy, ...(sort ? [sort.by] : []), ...fields]);
    return (this.shown = views.coarsest(filter, groupBy));
  }

  *prepare(): Steps<void> {
    for (const it of [...this.diffs.values(), this.current, this.shown])
      if (it) yield* it.prepare();
  }

  private forgetViews(keyStart = ''): void {
    for (const key of this.caches.keys()) if (key.startsWith(keyStart)) this.caches.delete(key);
    this.shown = undefined;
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

  private *make(baseline: Baseline | null, measure: Measure): Waiting<NamedTable> {
    if (measure === 'symbols') return baseline ? this.diff(baseline) : this.symbols;
    return yield* waitFor(async () => {
      await this.count();
      if (!baseline) return this.adopt(await PartTable.of(this.symbols, measure, true));
      await this.count(this.older(baseline));
      return this.adopt(await PartDiff.between(this.older(baseline), this.symbols, measure));
    });
  }

  private adopt<T extends NamedTable>(table: T): T {
    table.monitor = (phase, fraction) => this.monitor(phase, fraction);
    table.setStyle(this.style);
    return table;
  }
}
