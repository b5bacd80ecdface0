// The library's view of a symbol table: an immutable selection of rows.
import {
  FIELDS,
  isFieldName,
  type FieldValues,
  type PartTable,
  type Program,
  type WORKED_OUT,
} from '../analysis';
import type { KVITable } from '../kvitable';
import { isSourceField, RECORD_FIELDS, SOURCE_FIELDS, type SymbolRecord } from '../symbols';
import {
  applyFilter,
  cached,
  COMPARISONS,
  comparisonTest,
  groupRows,
  parseFilter,
  selectRows,
  sortRows,
  starRemarks,
  totalsOf,
  type Rows,
} from '../table';

/** A symbol's fields. Those after `SymbolRecord` are there when they were asked for, by `source` or `fields`. */
export type SymbolInfo = SymbolRecord &
  Partial<
    Pick<FieldValues, 'file' | 'directory' | 'line' | 'fileInferred' | keyof typeof WORKED_OUT>
  >;

export type SymbolField = keyof SymbolInfo;

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** Some symbols of one binary, or under a measure some parts. Every method leaves the selection as it is. */
export interface Symbols extends Iterable<SymbolInfo> {
  /** Of parts, their distinct owners. */
  readonly count: number;
  /** The sum of `counted`. */
  readonly size: number;
  /** Null equals only null, and is neither below nor above anything. */
  where<F extends SymbolField>(field: F, comparison: Comparison, value: FieldValues[F]): Symbols;
  /** By a predicate, or by the filter language. A bad term throws a `SyntaxError`. */
  filter(test: string | ((symbol: SymbolInfo) => boolean)): Symbols;
  /** Stable; nulls come last. */
  sortBy(field: SymbolField, direction?: 'ascending' | 'descending'): Symbols;
  groupBy<F extends SymbolField>(field: F): Map<FieldValues[F], Symbols>;
  groupBy<K>(key: (symbol: SymbolInfo) => K): Map<K, Symbols>;
  /** Count and size for each combination of the fields' values. Null is the key `(none)`. */
  totalsBy(...fields: SymbolField[]): KVITable<{ count: number; size: number }>;
  /** Why they are in the file. It needs the field `retained`. The path is empty if no root reaches them. */
  why(): { retained: number; path: SymbolInfo[]; referrers: SymbolInfo[] };
}

/** A table, and the fields that its records have besides the usual ones. */
interface Source {
  readonly table: Program | PartTable;
  readonly program: Program;
  readonly more: readonly SymbolField[];
}

export function allSymbols(source: Source): Symbols {
  return new Selection(source, source.table.all(), true);
}

class Selection implements Symbols {
  readonly #source: Source;
  readonly #table: Source['table'];
  readonly #rows: Rows;
  /** Whether this is every row in the file's order, so that an index can answer. */
  readonly #whole: boolean;

  constructor(source: Source, rows: Rows, whole = false) {
    this.#source = source;
    this.#table = source.table;
    this.#rows = rows;
    this.#whole = whole;
  }

  get count(): number {
    return this.#table.countOf(this.#rows);
  }

  get size(): number {
    return totalsOf(this.#table, this.#rows).size;
  }

  *[Symbol.iterator](): Iterator<SymbolInfo> {
    const read = this.#reader();
    for (const row of this.#rows) yield read(row);
  }

  where<F extends SymbolField>(field: F, comparison: Comparison, value: FieldValues[F]): Symbols {
    this.#check(field);
    const negated = comparison === '!=';
    if (!negated && !Object.hasOwn(COMPARISONS, comparison)) {
      throw new TypeError(`"${comparison}" is not a comparison.`);
    }
    if (comparison === '=' && this.#whole && FIELDS[field].type !== 'address') {
      return new Selection(this.#source, this.#table.index(field).get(value) ?? new Uint32Array(0));
    }
    const test = comparisonTest(this.#table, field, negated ? '=' : comparison, value);
    return this.#select((row) => test(row) !== negated);
  }

  filter(test: string | ((symbol: SymbolInfo) => boolean)): Symbols {
    if (typeof test === 'function') {
      const read = this.#reader();
      return this.#select((row) => test(read(row)));
    }
    const filter = parseFilter(test, this.#table.schema);
    for (const { start, end, reason } of filter.problems) {
      throw new SyntaxError(`${test.slice(start, end)}: ${reason}`);
    }
    filter.fields.forEach((field) => this.#check(field));
    const rows = applyFilter(this.#table, filter, this.#rows.slice().sort());
    for (const { term, kind, message } of starRemarks(this.#table, filter, rows.length > 0)) {
      if (kind === 'wildcard') throw new SyntaxError(`${term.source}: ${message}`);
    }
    const passes = new Uint8Array(this.#table.count);
    for (const row of rows) passes[row] = 1;
    return this.#select((row) => passes[row] === 1);
  }

  sortBy(field: SymbolField, direction: 'ascending' | 'descending' = 'ascending'): Symbols {
    this.#check(field);
    const rows = sortRows(this.#table, this.#rows, field, direction === 'descending');
    return new Selection(this.#source, rows);
  }

  groupBy<K>(key: SymbolField | ((symbol: SymbolInfo) => K)): Map<K, Symbols> {
    let keyOf: (row: number) => K;
    if (typeof key === 'function') {
      const read = this.#reader();
      keyOf = (row) => key(read(row));
    } else {
      this.#check(key);
      keyOf = (row) => this.#table.value(key, row) as K;
    }
    const groups = new Map<K, number[]>();
    for (const row of this.#rows) cached(groups, keyOf(row), () => []).push(row);
    return new Map(
      Array.from(groups, ([name, rows]) => [
        name,
        new Selection(this.#source, new Uint32Array(rows)),
      ]),
    );
  }

  totalsBy(...fields: SymbolField[]): KVITable<{ count: number; size: number }> {
    fields.forEach((field) => this.#check(field));
    return groupRows(this.#table, this.#rows, fields).map(({ count, size }) => ({ count, size }));
  }

  why(): ReturnType<Symbols['why']> {
    this.#check('retained');
    const { program } = this.#source;
    const graph = program.found('graph');
    if (!graph.hasReferences) throw new Error(graph.warning!);
    const owners = this.#rows.map((row) => this.#table.owners?.ids[row] ?? row);
    const rows = Uint32Array.from(new Set(owners.filter((row) => row < program.count))).sort();
    const read = this.#reader(program);
    return {
      retained: graph.retainedBy(rows).bytes,
      path: Array.from(graph.keptBy(rows)?.path ?? [], read),
      referrers: Array.from(graph.referrers(rows), read),
    };
  }

  #select(test: (row: number) => boolean): Symbols {
    return new Selection(this.#source, selectRows(this.#table, this.#rows, test));
  }

  #reader(table = this.#table): (row: number) => SymbolInfo {
    const fields = [
      ...RECORD_FIELDS,
      ...(table.hasSource ? SOURCE_FIELDS : []),
      ...this.#source.more,
    ];
    table.expect(fields);
    return (row) => table.record(row, fields as typeof RECORD_FIELDS);
  }

  #check(field: string): void {
    if (!isFieldName(field) || !this.#table.has(field)) {
      throw new TypeError(`Symbols have no field "${field}".`);
    }
    if (this.#table.isLoaded(field)) return;
    const option = isSourceField(field) ? 'source: true' : `fields: ['${field}']`;
    throw new TypeError(`To use "${field}", read the symbols with { ${option} }.`);
  }
}
