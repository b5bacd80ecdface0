import { SymbolFlag, type Binary } from '../binary/model';
import type { FileAccess } from '../binary/source';
import { Style } from '../demangle/core/scheme';
import {
  booleanColumn,
  categorize,
  category,
  namedColumn,
  numberColumn,
  type Column,
} from './columns';
import { SYMBOL_FIELDS, type FieldName } from './fields';
import { findDoubtful } from './inferred';
import { NameColumns } from './names/columns';
import { nameListOf, nameStartsWith } from './names/list';
import { computeSizes } from './sizes';
import { findSource, readSourceLines, type SourceAnswer, type SourceLines } from './source';
import { sourceColumn } from './source-columns';
import { Table } from './table';

const BINDINGS = ['local', 'global', 'weak'];

/** Lends access to the binary's files. Nothing stays open between two loans. */
export type WithFiles = <T>(use: (files: FileAccess) => T | Promise<T>) => Promise<T>;

/** The symbols of one binary. */
export class SymbolTable extends Table {
  readonly fields = SYMBOL_FIELDS;
  readonly measure = 'counted';
  private source: SourceLines | undefined;
  private replaced = false;
  private computedSizes: ReturnType<typeof computeSizes> | undefined;

  constructor(
    readonly binary: Binary,
    private readonly withFiles: WithFiles,
  ) {
    super(binary.symbols.count, new NameColumns(nameListOf(binary), Style.Default));
  }

  get sizes(): ReturnType<typeof computeSizes> {
    return (this.computedSizes ??= computeSizes(this.binary));
  }

  get hasSource(): boolean {
    return this.source !== undefined;
  }

  get sourceWarning(): string | null {
    return this.source?.warning ?? null;
  }

  async loadSource(): Promise<void> {
    this.source ??= await this.withFiles((files) =>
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
    this.source ??= {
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

  protected makeColumn(field: FieldName): Column {
    const { count } = this;
    const { symbols, sections, versions, members } = this.binary;
    switch (field) {
      case 'address': {
        const has = (row: number): boolean => this.isDefined(row);
        return { shape: 'address', low: symbols.addressLow, high: symbols.addressHigh, has };
      }
      case 'size':
      case 'counted':
        return numberColumn(this.sizes[field]);
      case 'sizeInferred':
        return category(new Uint32Array(this.sizes.inferred), [false, true]);
      case 'sizeDoubtful':
        return category(findDoubtful(this.binary, this.sizes), [false, true]);
      case 'section': {
        const names = ['', ...sections.map((section) => section.name)];
        return namedColumn(count, names, (row) => symbols.section[row] + 1);
      }
      case 'binding':
        return category(new Uint32Array(symbols.binding.subarray(0, count)), BINDINGS);
      case 'defined':
        return booleanColumn(count, (row) => this.isDefined(row));
      case 'version':
        return namedColumn(count, versions, (row) => symbols.version[row]);
      case 'member':
        return namedColumn(count, members, (row) => symbols.member[row]);
      case 'kcfiId':
        return categorize(count, (row) => this.kcfiId(row));
      case 'fileInferred':
      case 'file':
      case 'directory':
      case 'line':
        return sourceColumn(field, count, this.source);
      default:
        throw new Error(`Symbols have no field ${field}.`);
    }
  }
}
