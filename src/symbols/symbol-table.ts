import { SymbolFlag, type Binary, type FileAccess } from '../binary';
import { Style } from '../demangle';
import type { Column } from '../table';
import { catalogWith, isSourceField, type Catalog } from './fields';
import { NamedTable } from './named-table';
import { NameColumns } from './names/columns';
import { nameListOf, nameStartsWith } from './names/list';
import { computeSizes, type Sizes } from './sizes/sizes';
import { findSource, readSourceLines, type SourceAnswer, type SourceLines } from './source/lines';

/** Lends access to the binary's files. Nothing stays open between two loans. */
export type WithFiles = <T>(use: (files: FileAccess) => T | Promise<T>) => Promise<T>;

/** The symbols of one binary. */
export class SymbolTable extends NamedTable {
  private lines: SourceLines | undefined;
  protected replaced = false;
  private computedSizes: Sizes | undefined;

  constructor(
    readonly binary: Binary,
    readonly withFiles: WithFiles,
    readonly catalog: Catalog = catalogWith({}),
  ) {
    super(catalog.symbols, new NameColumns(nameListOf(binary), Style.Default));
  }

  get sizes(): Sizes {
    return (this.computedSizes ??= computeSizes(this.binary));
  }

  get source(): SourceLines {
    if (!this.lines) throw new Error('The debug data has not been read.');
    return this.lines;
  }

  isLoaded(field: string): boolean {
    return this.lines !== undefined || !isSourceField(field);
  }

  get sourceWarning(): string | null {
    return this.lines?.warning ?? null;
  }

  async load(fields: readonly string[]): Promise<void> {
    if (!fields.some(isSourceField)) return;
    this.lines ??= await this.withFiles((files) =>
      readSourceLines(this.binary, files, this.monitor),
    );
  }

  /** Reads only the debug data that this row needs. */
  async sourceOf(row: number): Promise<SourceAnswer> {
    if (!this.replaced)
      return this.withFiles((files) => findSource(this.binary, row, files, this.monitor));
    const { file, line, fileInferred } = this.record(row, ['file', 'line', 'fileInferred']);
    if (file === null) return { found: false, reason: 'not-covered' };
    return { found: true, file, line, ...(fileInferred && { inferred: true }) };
  }

  /** The file now holds another build, whose debug data must not be taken for this one's. */
  markReplaced(): void {
    this.replaced = true;
    this.lines ??= {
      files: [''],
      file: new Uint32Array(this.count),
      line: new Float64Array(this.count).fill(NaN),
      inferred: new Uint8Array(this.count),
      warning: 'Removed symbols have no source, because the previous build has been overwritten.',
    };
  }

  isDefined(row: number): boolean {
    return (this.binary.symbols.flags[row] & SymbolFlag.Defined) !== 0;
  }

  /** The compiler stores a function's type id as the value of an absolute symbol. */
  kcfiId(row: number): string | null {
    const { symbols } = this.binary;
    if (!nameStartsWith(this.names.list, row, '__kcfi_typeid_') || !this.isDefined(row))
      return null;
    return `0x${symbols.addressLow[row].toString(16).padStart(8, '0')}`;
  }

  protected makeColumn(field: string): Column {
    return this.catalog.entries[field].column(this as never);
  }
}
