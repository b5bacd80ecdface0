import { Style } from '../../demangle/core/scheme';
import { Outcome } from '../../demangle/engine';
import { booleanColumn, categorize, category, idsOf, numberColumn, type Column } from '../columns';
import { DIFF_FIELDS, type FieldName } from '../fields';
import { NameColumns } from '../names/columns';
import { parseRow, type NameList } from '../names/list';
import { sectionBytes } from '../sections';
import type { SourceLines } from '../source';
import { sourceColumn } from '../source-columns';
import type { SymbolTable } from '../symbol-table';
import { Table } from '../table';
import { CHANGES, matchSymbols, type Changes, type Matching } from './match';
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
  private wholeTable: DiffTable | undefined;

  static between(older: SymbolTable, newer: SymbolTable): DiffTable {
    const matching = matchSymbols(older, newer);
    return DiffTable.of(older, newer, matching, matching.changed());
  }

  private static of(
    older: SymbolTable,
    newer: SymbolTable,
    matching: Matching,
    changes: Changes,
  ): DiffTable {
    const origins = Array.from(changes.row, (row, index) => ({
      table: CHANGES[changes.change[index]] === 'removed' ? older : newer,
      row,
    }));
    return new DiffTable(older, newer, matching, changes, origins);
  }

  private constructor(
    readonly older: SymbolTable,
    readonly newer: SymbolTable,
    private readonly matching: Matching,
    private readonly changes: Changes,
    /** For each row, a symbol that it stands for. */
    readonly origins: readonly Origin[],
  ) {
    super(origins.length, new NameColumns(gatherNames(origins), Style.Stable));
    if (older.hasSource && newer.hasSource) this.gatherSource();
  }

  /** With the symbols that did not change. Their fields are spelled as a diff's are. */
  override get whole(): DiffTable {
    const { older, newer, matching } = this;
    const whole = (this.wholeTable ??= DiffTable.of(older, newer, matching, matching.all()));
    whole.monitor = this.monitor;
    if (whole.style !== this.style) whole.setStyle(this.style);
    if (this.hasSource) whole.gatherSource();
    return whole;
  }

  get summary(): DiffSummary {
    const [before, after] = [this.older, this.newer].map(sectionBytes);
    const inSymbols = this.numbers('delta').reduce((sum, delta) => sum + delta, 0);
    return { before, after, remainderDelta: after - before - inSymbols, changedCount: this.count };
  }

  get hasSource(): boolean {
    return this.source !== undefined;
  }

  get sourceWarning(): string | null {
    return this.source?.warning ?? null;
  }

  async loadSource(): Promise<void> {
    for (const table of [this.older, this.newer]) await table.loadSource();
    this.gatherSource();
  }

  private gatherSource(): void {
    if (this.source) return;
    const { older, newer, origins } = this;
    const { ids, dictionary } = categorize(this.count, (index) =>
      origins[index].table.value('file', origins[index].row),
    );
    const names = Array.from({ length: dictionary.count }, (_, id) => dictionary.value(id) ?? '');
    this.source = {
      files: ['', ...(names as string[])],
      file: ids.map((id) => id + 1),
      line: Float64Array.from(origins, ({ table, row }) => table.value('line', row) ?? NaN),
      inferred: Uint8Array.from(origins, ({ table, row }) =>
        Number(table.value('fileInferred', row)),
      ),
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
      case 'defined':
        return booleanColumn(count, () => true);
      case 'sizeDoubtful':
        return booleanColumn(count, (index) =>
          origins[index].table.value(field, origins[index].row),
        );
      case 'fileInferred':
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
