import { Style } from '../demangle';
import { Table, UNMONITORED, valueAt, type Schema, type Steps, type Value } from '../table';
import { type FieldName, type FieldValues } from './fields';
import { PATH_FIELDS, type NameColumns } from './names/columns';

/** Larger tables sort their texts only on request: that takes seconds, and much memory. */
const RANKED_AHEAD = 1_000_000;

export type ValueOf<F extends string> = F extends FieldName ? FieldValues[F] : Value;

/** A table whose rows have symbols' names and fields: the symbols, their parts, or changes of those. */
export abstract class NamedTable extends Table {
  /** Why the source fields are empty or partial, once they have been read. */
  abstract readonly sourceWarning: string | null;
  style = Style.Default;

  protected constructor(
    schema: Schema,
    readonly names: NameColumns,
    count = names.list.count,
  ) {
    super(schema, count);
  }

  /** Reads what the fields need, such as the debug data, unless that has been read. */
  abstract load(fields: readonly string[]): Promise<void>;

  loadSource(): Promise<void> {
    return this.load(['file']);
  }

  get hasSource(): boolean {
    return this.isLoaded('file');
  }

  expect(fields: readonly string[]): void {
    const pathField = fields.find((field) => PATH_FIELDS.includes(field));
    if (pathField) this.column(pathField);
  }

  override value<F extends string>(field: F, row: number): ValueOf<F> {
    return super.value(field, row) as ValueOf<F>;
  }

  record<F extends FieldName>(row: number, fields: readonly F[]): Pick<FieldValues, F> {
    const record = {} as Pick<FieldValues, F>;
    for (const field of fields) record[field] = this.value(field, row) as FieldValues[F];
    return record;
  }

  peek<F extends string>(field: F, row: number): ValueOf<F> {
    if (!this.names.isCostly(field)) return this.value(field, row);
    return valueAt(this.names.only(row).pathColumn(field, UNMONITORED), 0) as ValueOf<F>;
  }

  setStyle(style: Style): void {
    this.style = style;
    this.names.setStyle(style);
    this.forget('demangled');
  }

  override release(): void {
    this.names.raw.clear();
    this.names.demangled.clear();
    super.release();
  }

  /** Does ahead of time what a first search, regrouping or sort would wait for. */
  *prepare(): Steps<void> {
    yield* this.names.demangled.prepare();
    yield* this.names.raw.prepare();
    yield* this.names.preparePaths();
    if (this.count > RANKED_AHEAD) return;
    for (const field of ['demangled', 'generic', 'base', 'crate', 'name']) {
      yield* this.ranking(field).steps();
    }
  }
}
