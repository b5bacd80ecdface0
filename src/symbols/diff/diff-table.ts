import { Outcome, Style } from '../../demangle';
import {
  booleanColumn,
  categorize,
  idsOf,
  numberColumn,
  type Column,
  type Value,
} from '../../table';
import { CHANGE_ENTRIES, CHANGES } from '../fields';
import { NamedTable } from '../named-table';
import { NameColumns } from '../names/columns';
import { parseRow, type NameList } from '../names/list';
import { sectionBytes } from '../sizes/sections';
import type { SymbolTable } from '../symbol-table';
import { matchSymbols, type Changes, type Matching } from './match';
import { stableName } from './stable';

interface DiffSummary {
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
export class DiffTable extends NamedTable {
  private wholeTable: DiffTable | undefined;

  static between(
    older: SymbolTable,
    newer: SymbolTable,
    matching = matchSymbols(older, newer),
  ): DiffTable {
    return DiffTable.of(older, newer, matching, matching.changed());
  }

  static of(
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
    readonly matching: Matching,
    private readonly changes: Changes,
    /** For each row, a symbol that it stands for. */
    readonly origins: readonly Origin[],
  ) {
    super(newer.catalog.changes, new NameColumns(gatherNames(origins), Style.Stable));
  }

  /** With the symbols that did not change. Their fields are spelled as a diff's are. */
  override get whole(): DiffTable {
    const { older, newer, matching } = this;
    const whole = (this.wholeTable ??= DiffTable.of(older, newer, matching, matching.all()));
    whole.monitor = this.monitor;
    if (whole.style !== this.style) whole.setStyle(this.style);
    return whole;
  }

  get summary(): DiffSummary {
    const [before, after] = [this.older, this.newer].map(sectionBytes);
    const inSymbols = this.numbers('delta').reduce((sum, delta) => sum + delta, 0);
    return { before, after, remainderDelta: after - before - inSymbols, changedCount: this.count };
  }

  isLoaded(field: string): boolean {
    return this.older.isLoaded(field) && this.newer.isLoaded(field);
  }

  get sourceWarning(): string | null {
    return this.hasSource ? (this.newer.sourceWarning ?? this.older.sourceWarning) : null;
  }

  async load(fields: readonly string[]): Promise<void> {
    for (const table of [this.older, this.newer]) await table.load(fields);
  }

  protected makeColumn(field: string): Column {
    if (field in CHANGE_ENTRIES) {
      return CHANGE_ENTRIES[field as keyof typeof CHANGE_ENTRIES].column(this.changes);
    }
    const { inDiff, type, column } = this.newer.catalog.entries[field];
    // Such a field reads only names and other columns.
    if (inDiff === 'own') return column(this as never);
    const copy = (index: number): Value => {
      const value = this.origins[index].table.value(field, this.origins[index].row);
      return typeof value === 'string' ? inDiff!(value) : value;
    };
    if (type === 'string') return categorize(this.count, copy);
    if (type === 'boolean') return booleanColumn(this.count, (index) => copy(index) === true);
    return numberColumn(Float64Array.from(this.origins, (_, index) => Number(copy(index) ?? NaN)));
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
