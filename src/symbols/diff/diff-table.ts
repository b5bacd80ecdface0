import { Style } from '../../demangle/core/scheme';
import { Outcome } from '../../demangle/engine';
import { categorize, category, idsOf, numberColumn, type Column } from '../columns';
import { DIFF_FIELDS, type FieldName } from '../fields';
import { NameColumns } from '../names/columns';
import { parseRow, type NameList } from '../names/list';
import { sectionBytes } from '../sections';
import type { SourceLines } from '../source';
import { sourceColumn } from '../source-columns';
import type { SymbolTable } from '../symbol-table';
import { Table } from '../table';
import { CHANGES, matchSymbols, type Changes } from './match';
import { stableMember, stableName, stableSection } from './stable';

export interface DiffSummary {
  /** Bytes of all sections. Their difference is the rows' deltas plus `remainderDelta`. */
  readonly before: number;
  readonly after: number;
  readonly remainderDelta: number;
  readonly changedCount: number;
}

interface Origin {
  readonly table: SymbolTable;
  readonly row: number;
}

/** The symbols whose bytes differ between two builds, the largest change first. */
export class DiffTable extends Table {
  readonly fields = DIFF_FIELDS;
  readonly measure = 'delta';
  private source: SourceLines | undefined;

  static between(older: SymbolTable, newer: SymbolTable): DiffTable {
    const changes = matchSymbols(older, newer);
    const origins = Array.from(changes.row, (row, index) => ({
      table: CHANGES[changes.change[index]] === 'removed' ? older : newer,
      row,
    }));
    return new DiffTable(older, newer, changes, origins);
  }

  private constructor(
    readonly older: SymbolTable,
    readonly newer: SymbolTable,
    private readonly changes: Changes,
    /** For each row, a symbol that it stands for. */
    readonly origins: readonly Origin[],
  ) {
    super(origins.length, new NameColumns(gatherNames(origins), Style.Stable));
  }

  get summary(): DiffSummary {
    const remainder = ({ sizes }: SymbolTable): number =>
      sizes.remainder.reduce((a, b) => a + b, 0);
    return {
      before: sectionBytes(this.older),
      after: sectionBytes(this.newer),
      remainderDelta: remainder(this.newer) - remainder(this.older),
      changedCount: this.count,
    };
  }

  get hasSource(): boolean {
    return this.source !== undefined;
  }

  get sourceWarning(): string | null {
    return this.source?.warning ?? null;
  }

  async loadSource(): Promise<void> {
    if (this.source) return;
    const { older, newer, origins } = this;
    for (const table of [older, newer]) await table.loadSource();
    const { ids, dictionary } = categorize(this.count, (index) =>
      origins[index].table.value('file', origins[index].row),
    );
    const names = Array.from({ length: dictionary.count }, (_, id) => dictionary.value(id) ?? '');
    this.source = {
      files: ['', ...(names as string[])],
      file: ids.map((id) => id + 1),
      line: Float64Array.from(origins, ({ table, row }) => table.value('line', row) ?? NaN),
      warning: newer.sourceWarning ?? older.sourceWarning,
    };
  }

  protected makeColumn(field: FieldName): Column {
    const { changes, origins, count } = this;
    const copied = (
      name: 'section' | 'member' | 'binding',
      tidy: (text: string) => string,
    ): Column =>
      categorize(count, (index) => {
        const value = origins[index].table.value(name, origins[index].row);
        return value && tidy(value);
      });
    switch (field) {
      case 'before':
      case 'after':
        return numberColumn(changes[field]);
      case 'delta':
        return numberColumn(changes.after.map((after, row) => after - changes.before[row]));
      case 'change':
        return category(changes.change, CHANGES);
      case 'section':
        return copied(field, stableSection);
      case 'member':
        return copied(field, stableMember);
      case 'binding':
        return copied(field, String);
      case 'file':
      case 'directory':
      case 'line':
        return sourceColumn(field, count, this.source);
      default:
        throw new Error(`A diff has no field ${field}.`);
    }
  }
}

/** A plain name loses its numbering here, since its row sums all the names that share the rest. */
function gatherNames(origins: readonly Origin[]): NameList {
  const encoder = new TextEncoder();
  const parts = origins.map(({ table, row }) => {
    const symbols = table.names.list;
    if (parseRow(symbols, row) !== Outcome.Parsed) {
      return encoder.encode(stableName(table.names.raw.text(row)));
    }
    const start = symbols.nameStart[row];
    return symbols.names.subarray(start, start + symbols.nameLength[row]);
  });
  const count = parts.length;
  const nameLength = idsOf(count, (index) => parts[index].length);
  let end = 0;
  const nameStart = idsOf(count, (index) => (end += nameLength[index]) - nameLength[index]);
  const names = new Uint8Array(end);
  parts.forEach((part, index) => names.set(part, nameStart[index]));
  const copy = (column: 'type' | 'flags'): Uint8Array =>
    Uint8Array.from(origins, ({ table, row }) => table.binary.symbols[column][row]);
  const isGo = origins.some(({ table }) => table.names.list.isGo);
  return { count, names, nameStart, nameLength, type: copy('type'), flags: copy('flags'), isGo };
}
