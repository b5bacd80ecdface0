// The terms that search the text fields.
import { CHUNK_ROWS, letterBit, type TextStore } from '../columns/text-store';
import type { Owners, Rows, Table } from '../table';
import type { TextColumn } from '../columns/shapes';
import type { Term } from './parse';

/** Runs a slice of work that a user's regular expression could make endless. */
export type Guard = (work: () => void) => void;

type SearchTerm = Extract<Term, { test: 'text' | 'regex' }>;

/** With fewer rows than this left in a chunk, each is looked at by itself. */
const SPARSE = CHUNK_ROWS / 8;
const CHUNKS_PER_GUARD = 8;

/** `rows` must be ascending. Each owner's texts are searched once, and a row with no owner has none. */
export function searchRows(table: Table, rows: Rows, term: SearchTerm, guard: Guard): Rows {
  const { owners } = table;
  const found = owners
    ? findMatches(owners.table, ownersAmong(owners, rows), term, guard)
    : findMatches(table, rows, term, guard);
  const kept = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const id = owners ? owners.ids[rows[i]] : rows[i];
    if ((id < found.length && found[id] === 1) !== term.negated) kept[count++] = rows[i];
  }
  return kept.subarray(0, count);
}

/** Ascending, and each once. */
function ownersAmong({ ids, table }: Owners, rows: Rows): Rows {
  const owners = new Uint32Array(table.count);
  for (let i = 0; i < rows.length; i++) if (ids[rows[i]] < owners.length) owners[ids[rows[i]]] = 1;
  let count = 0;
  for (let id = 0; id < owners.length; id++) if (owners[id] === 1) owners[count++] = id;
  return owners.subarray(0, count);
}

/** Has a 1 for each of `rows` that matches. */
function findMatches(table: Table, rows: Rows, term: SearchTerm, guard: Guard): Uint8Array {
  const found = new Uint8Array(table.count);
  const stores = table.schema.searched.map((field) => (table.column(field) as TextColumn).store);
  let from = 0;
  while (from < rows.length) {
    const chunks = nextChunks(rows, from);
    // Texts are made outside the guard, which may stop its work at any point.
    const work = chunks.flatMap((part) => stores.map((store) => plan(store, part, term, found)));
    const run = (): void => work.forEach((step) => step());
    if (term.test === 'regex') guard(run);
    else run();
    from += chunks.reduce((sum, part) => sum + part.length, 0);
    table.monitor('Searching', from / rows.length);
  }
  return found;
}

/** The rows from `from` on, as far as the next few chunks that hold any. */
function nextChunks(rows: Rows, from: number): Rows[] {
  const parts: Rows[] = [];
  while (from < rows.length && parts.length < CHUNKS_PER_GUARD) {
    const limit = rows[from] - (rows[from] % CHUNK_ROWS) + CHUNK_ROWS;
    let to = from;
    while (to < rows.length && rows[to] < limit) to++;
    parts.push(rows.subarray(from, to));
    from = to;
  }
  return parts;
}

function plan(store: TextStore, rows: Rows, term: SearchTerm, found: Uint8Array): () => void {
  const { pattern } = term;
  const first = rows[0] - (rows[0] % CHUNK_ROWS);
  const sparse = rows.length < SPARSE;
  if (sparse && !store.hasChunk(first / CHUNK_ROWS)) {
    const texts = Array.from(rows, (row) => store.text(row));
    return () => rows.forEach((row, i) => (found[row] ||= texts[i].search(pattern) < 0 ? 0 : 1));
  }
  const { text, starts, letters } = store.chunk(first / CHUNK_ROWS);
  const bit = term.test === 'text' ? letterBit(term.text) : 0;
  if (letters && bit !== 0) {
    return () => {
      for (let i = 0; i < rows.length; i++) if (letters[rows[i] - first] & bit) found[rows[i]] = 1;
    };
  }
  if (sparse || term.test === 'regex' || term.text.includes('\0')) {
    return () => {
      for (let i = 0; i < rows.length; i++) {
        const index = rows[i] - first;
        if (found[rows[i]]) continue;
        pattern.lastIndex = 0;
        if (pattern.test(text.slice(starts[index], starts[index + 1] - 1))) found[rows[i]] = 1;
      }
    };
  }
  return () => scan(text, starts, pattern, found.subarray(first, first + starts.length - 1));
}

/** One pass over a whole chunk, which jumps to the next row after each match. */
function scan(text: string, starts: Uint32Array, pattern: RegExp, found: Uint8Array): void {
  for (let index = 0; ; index++) {
    while (index < found.length && found[index]) index++;
    if (index === found.length) return;
    pattern.lastIndex = starts[index];
    if (!pattern.test(text)) return;
    while (starts[index + 1] <= pattern.lastIndex) index++;
    found[index] = 1;
  }
}

const MAX_HIGHLIGHTS = 32;

/** The parts of `text` that the terms match, in order and without overlaps. */
export function highlight(text: string, terms: readonly Term[]): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (const term of terms) {
    if (term.negated || !('pattern' in term)) continue;
    const { source, flags, global } = term.pattern;
    let count = 0;
    for (const match of text.matchAll(new RegExp(source, global ? flags : `${flags}g`))) {
      if (match[0]) ranges.push([match.index, match.index + match[0].length]);
      if (++count === MAX_HIGHLIGHTS) break;
    }
  }
  const merged: [number, number][] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1]);
    else merged.push(range);
  }
  return merged;
}
