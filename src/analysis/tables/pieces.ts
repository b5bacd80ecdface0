import type { Style } from '../../demangle';
import { directoryColumn, NamedTable, type ValueOf } from '../../symbols';
import {
  cached,
  gather,
  Lazy,
  patched,
  type CategoryColumn,
  type Column,
  type Rows,
  type Schema,
  type Steps,
  type Value,
} from '../../table';
import type { PartMeasure } from './measures';

/** The fields that a part with no owner can have. */
const WITHOUT_OWNER = ['member', 'component', 'componentFrom', 'library', 'object', 'file'];
const NEVER_NULL = ['part', 'counted', 'flash', 'ram', 'change', 'before', 'after', 'delta'];

function schemaOf(base: Schema): Schema {
  const fields = Object.entries(base.fields).map(([name, field]) => [
    name,
    // An owner's footprint would count once for each of its parts.
    {
      ...field,
      nullable: !NEVER_NULL.includes(name),
      ...(name === 'footprint' && { isSummed: false }),
    },
  ]);
  return {
    ...base,
    name: base.name === 'symbols' ? 'parts' : base.name,
    fields: Object.fromEntries(fields),
  };
}

/** The rows whose id is at least `least`. */
export function rowsFrom(ids: Uint32Array, least: number): Rows {
  const rows = new Uint32Array(ids.length);
  let count = 0;
  for (let row = 0; row < ids.length; row++) if (ids[row] >= least) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Rows that are parts, or changes of parts. Each has its owner's fields, unless it has its own. */
export abstract class PieceTable<Base extends NamedTable = NamedTable> extends NamedTable {
  override readonly owners: { readonly table: Base; readonly ids: Uint32Array };
  private readonly nameRanks = new WeakMap<object, Lazy<Uint32Array>>();
  private readonly distinctNames = new Map<string, CategoryColumn>();
  private ownerlessRows: Rows | undefined;

  /** `labels` says what the rows with no owner are, by their ids less the count of `base`. */
  protected constructor(
    readonly measure: PartMeasure,
    readonly base: Base,
    ids: Uint32Array,
    private readonly labels: readonly string[],
  ) {
    super(schemaOf(base.schema), base.names, ids.length);
    this.owners = { table: base, ids };
    this.monitor = (phase, fraction) => base.monitor(phase, fraction);
  }

  /** Undefined for a field that it takes from its owner. */
  protected abstract ownColumn(field: string): Column | undefined;

  /** For the fields of `WITHOUT_OWNER`: the value of a row, which has that index in `ownerless`. */
  protected abstract ownValues(field: string): (row: number, index: number) => Value;

  /** The rows with no owner, ascending. */
  protected get ownerless(): Rows {
    return (this.ownerlessRows ??= rowsFrom(this.owners.ids, this.base.count));
  }

  get sourceWarning(): string | null {
    return this.base.sourceWarning;
  }

  /** Its row in `base`; undefined when it has no owner. */
  ownerOf(row: number): number | undefined {
    const id = this.owners.ids[row];
    return id < this.base.count ? id : undefined;
  }

  /** What a row with no owner is, such as "shared literals in .rodata". */
  labelOf(row: number): string | undefined {
    return this.labelOfId(this.owners.ids[row]);
  }

  labelOfId(id: number): string | undefined {
    return this.labels[id - this.base.count];
  }

  /** The ids in `owners` are below this. */
  get lineCount(): number {
    return this.base.count + this.labels.length;
  }

  isLoaded(field: string): boolean {
    return this.base.isLoaded(field);
  }

  load(fields: readonly string[]): Promise<void> {
    return this.base.load(fields);
  }

  override peek<F extends string>(field: F, row: number): ValueOf<F> {
    const owner = this.ownerOf(row);
    if (!this.schema.fields[field].isName && field !== 'namespace') return this.value(field, row);
    return owner === undefined ? (null as ValueOf<F>) : this.base.peek(field, owner);
  }

  /** Two owners can have one name, and are then one group. */
  override categories(field: string): CategoryColumn {
    if (!this.schema.searched.includes(field)) return super.categories(field);
    const make = (): Column => gather(this.base.categories(field), this.owners.ids);
    return cached(this.distinctNames, field, make as () => CategoryColumn);
  }

  override ranking(field: string): Lazy<Uint32Array> {
    if (!this.schema.searched.includes(field)) return super.ranking(field);
    const ranks = this.base.ranking(field);
    const count = this.lineCount;
    function* padded(): Steps<Uint32Array> {
      const all = new Uint32Array(count);
      all.set(yield* ranks.steps());
      return all;
    }
    return cached(this.nameRanks, ranks, () => new Lazy('Sorting', padded));
  }

  override setStyle(style: Style): void {
    if (this.base.style !== style) this.base.setStyle(style);
    this.style = style;
    this.distinctNames.clear();
    this.forget('demangled');
  }

  override *prepare(): Steps<void> {
    yield* this.base.prepare();
    for (const field of ['namespace', 'kind', 'section', 'defined', 'malformed']) {
      if (this.has(field)) this.column(field);
      yield 1;
    }
    yield* this.ranking('demangled').steps();
  }

  protected makeColumn(field: string): Column {
    const own =
      field === 'directory' ? directoryColumn(this.categories('file')) : this.ownColumn(field);
    if (own) return own;
    const { base, owners } = this;
    const column = base.column(field);
    if (column.shape === 'text') {
      const isNull = (id: number): boolean => id >= base.count;
      const value = (id: number): Value => (isNull(id) ? null : column.store.text(id));
      return {
        shape: 'category',
        ids: owners.ids,
        dictionary: { count: this.lineCount, value, isNull },
      };
    }
    const inherited = gather(column, owners.ids);
    if (!WITHOUT_OWNER.includes(field)) return inherited;
    return patched(inherited as CategoryColumn, this.ownerless, this.ownValues(field));
  }
}
