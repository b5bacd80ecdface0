// What the functions that each line of a source file defines add up to.
import { Style } from '../../demangle';
import { cached } from '../../table';
import type { DiffTable } from '../diff/diff-table';
import { stableName } from '../diff/stable';
import type { SymbolTable } from '../symbol-table';

export interface LineSize {
  readonly line: number;
  /** The base name of its largest function. */
  readonly name: string;
  /** The symbols' own bytes, with their clones and thunks. Aliases count once. */
  readonly size: number;
  readonly sizeInferred: boolean;
  /** How many there are of `counts`: of one template, of one function, or of several. */
  readonly count: number;
  readonly counts: 'instantiations' | 'copies' | 'functions';
  /** Null without an earlier build, or when a change may belong to another line. */
  readonly delta: number | null;
}

/** `lines` has the line of each of `rows`. `changes` leads from the last build to `table`. */
export function sizesByLine(
  table: SymbolTable,
  rows: ArrayLike<number>,
  lines: ArrayLike<number>,
  changes?: DiffTable,
): LineSize[] {
  const rowsAt = new Map<number, number[]>();
  for (let i = 0; i < rows.length; i++) {
    if (table.sizes.size[rows[i]] > 0) cached(rowsAt, lines[i], () => []).push(rows[i]);
  }
  const deltas = changes && deltasByLine(table, rowsAt, changes);
  return [...rowsAt]
    .sort(([a], [b]) => a - b)
    .map(([line, rows]) => {
      table.monitor('Adding up sizes', null);
      const delta = deltas?.get(line) ?? 0;
      return {
        line,
        ...bytesOf(table, rows),
        ...countOf(table, rows),
        delta: deltas && !Number.isNaN(delta) ? delta : null,
      };
    });
}

function bytesOf(
  table: SymbolTable,
  rows: number[],
): Pick<LineSize, 'name' | 'size' | 'sizeInferred'> {
  const { size, inferred } = table.sizes;
  const { section, offset } = table.binary.symbols;
  const bodies = new Map<string, number>();
  for (const row of rows) {
    const place = `${section[row]} ${offset[row]}`;
    bodies.set(place, Math.max(bodies.get(place) ?? 0, size[row]));
  }
  const largest = rows.reduce((a, b) => (size[b] > size[a] ? b : a));
  return {
    name: table.value('base', largest),
    size: [...bodies.values()].reduce((a, b) => a + b),
    sizeInferred: rows.some((row) => inferred[row] === 1),
  };
}

function countOf(table: SymbolTable, all: number[]): Pick<LineSize, 'count' | 'counts'> {
  const rows = all.filter((row) => table.value('kind', row) !== 'thunk');
  const distinct = (key: (row: number) => string): number => new Set(rows.map(key)).size;
  // A legacy Rust name tells its instantiations apart only by the hash.
  const count = distinct((row) => signatureOf(table, row, Style.Verbose));
  if (count > 1) {
    const isOneTemplate = distinct((row) => table.value('generic', row)) === 1;
    return { count, counts: isOneTemplate ? 'instantiations' : 'functions' };
  }
  // A static function in a header is compiled into each file that uses it.
  const copies = new Map<string, number>();
  let most = 1;
  for (const name of rows.map((row) => table.value('name', row))) {
    copies.set(name, (copies.get(name) ?? 0) + 1);
    most = Math.max(most, copies.get(name)!);
  }
  return { count: most, counts: 'copies' };
}

/** What a function has in common with its clones. */
function signatureOf(table: SymbolTable, row: number, style: Style): string {
  const isPlain = table.value('language', row) === null;
  return isPlain ? table.peek('base', row) : table.names.text(row, style | Style.NoClones);
}

function stableText(table: SymbolTable, row: number): string {
  const text = table.names.text(row, Style.Stable);
  return table.value('language', row) === null ? stableName(text) : text;
}

function isInstantiation({ names }: SymbolTable, row: number): boolean {
  const shown = Style.NoParams | Style.NoClones;
  return names.text(row, shown) !== names.text(row, shown | Style.NoTemplateArgs);
}

/** The lines that a removed symbol may have come from. */
class Heirs {
  private readonly lines = new Map<string, Set<number>>();

  add(kind: 'signature' | 'template' | 'added', name: string, line: number): void {
    cached(this.lines, `${kind} ${name}`, () => new Set()).add(line);
  }

  /** Its own line is not known, since the build that had it has been overwritten. */
  of(older: SymbolTable, row: number): Set<number> | undefined {
    const signature = signatureOf(older, row, Style.Stable);
    const isClone = signature !== stableText(older, row);
    const kind = isInstantiation(older, row) ? 'template' : 'added';
    return (
      (isClone ? this.lines.get(`signature ${signature}`) : undefined) ??
      this.lines.get(`${kind} ${older.peek('generic', row)}`)
    );
  }
}

/** NaN marks a line whose change is not known. */
function deltasByLine(
  table: SymbolTable,
  rowsAt: Map<number, number[]>,
  changes: DiffTable,
): Map<number, number> {
  const deltas = new Map<number, number>();
  const charge = (line: number, delta: number): unknown =>
    deltas.set(line, (deltas.get(line) ?? 0) + delta);
  const heirs = new Heirs();
  const lineOf = new Map<number, number>();
  /** For each text that a diff matches by, the bytes that each line has of it. */
  const shares = new Map<string, Map<number, number>>();
  for (const [line, rows] of rowsAt) {
    for (const row of rows) {
      lineOf.set(row, line);
      const share = cached(shares, stableText(table, row), () => new Map<number, number>());
      share.set(line, (share.get(line) ?? 0) + table.sizes.counted[row]);
      heirs.add('signature', signatureOf(table, row, Style.Stable), line);
      if (isInstantiation(table, row)) heirs.add('template', table.value('generic', row), line);
    }
  }
  const [delta, after] = [changes.numbers('delta'), changes.numbers('after')];
  changes.origins.forEach(({ table: origin, row }, index) => {
    const line = origin === table ? lineOf.get(row) : undefined;
    if (line === undefined) return;
    // One change sums the symbols that share a text, as a function's closures do in legacy Rust.
    const share = shares.get(stableText(table, row))!;
    if (after[index] <= share.get(line)!) charge(line, delta[index]);
    else for (const sharer of share.keys()) charge(sharer, NaN);
    if (changes.value('change', index) === 'added')
      heirs.add('added', table.value('generic', row), line);
  });
  changes.origins.forEach(({ table: origin, row }, index) => {
    const lines = origin === table ? undefined : heirs.of(origin, row);
    for (const line of lines ?? []) charge(line, lines!.size === 1 ? delta[index] : NaN);
  });
  return deltas;
}
