// The library's view of a symbol table: an immutable selection of rows.
import type { KVITable } from '../kvitable';
import {
  FIELDS,
  isFieldName,
  RECORD_FIELDS,
  SOURCE_FIELDS,
  type FieldValues,
  type SymbolRecord,
  type SymbolTable,
} from '../symbols';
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

/** A symbol's fields. The source fields are there when the table was read with `source`. */
export type SymbolInfo = SymbolRecord &
  Partial<Pick<FieldValues, 'file' | 'directory' | 'line' | 'fileInferred'>>;

export type SymbolField = keyof SymbolInfo;

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** Some symbols of one binary. Every method leaves the selection as it is. */
export interface Symbols extends Iterable<SymbolInfo> {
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
}

export function allSymbols(table: SymbolTable): Symbols {
  return new Selection(table, table.all(), true);
}

class Selection implements Symbols {
  readonly #table: SymbolTable;
  readonly #rows: Rows;
  /** Whether this is every row in the file's order, so that an index can answer. */
  readonly #whole: boolean;

  constructor(table: SymbolTable, rows: Rows, whole = false) {
    this.#table = table;
    this.#rows = rows;
    this.#whole = whole;
  }

  get count(): number {
    return this.#rows.length;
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
      return new Selection(this.#table, this.#table.index(field).get(value) ?? new Uint32Array(0));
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
    return new Selection(this.#table, rows);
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
        new Selection(this.#table, new Uint32Array(rows)),
      ]),
    );
  }

  totalsBy(...fields: SymbolField[]): KVITable<{ count: number; size: number }> {
    fields.forEach((field) => this.#check(field));
    return groupRows(this.#table, this.#rows, fields).map(({ count, size }) => ({ count, size }));
  }

  #select(test: (row: number) => boolean): Symbols {
    return new Selection(this.#table, selectRows(this.#table, this.#rows, test));
  }

  #reader(): (row: number) => SymbolInfo {
    const table = this.#table;
    const fields = table.hasSource ? [...RECORD_FIELDS, ...SOURCE_FIELDS] : RECORD_FIELDS;
    table.expect(fields);
    return (row) => table.record(row, fields);
  }

  #check(field: string): void {
    if (!isFieldName(field) || !this.#table.has(field)) {
      throw new TypeError(`Symbols have no field "${field}".`);
    }
    if (SOURCE_FIELDS.includes(field) && !this.#table.hasSource) {
      throw new TypeError(`To use "${field}", read the symbols with { source: true }.`);
    }
  }
}
