// What a well-formed filter gets wrong about the rows at hand.
import type { Value } from '../schema';
import type { Table } from '../table';
import { applyFilter } from './apply';
import { nearest } from './nearest';
import { type Filter, type Term } from './parse';
import { quote } from './syntax';
import { writeValue } from './write';

interface Remark {
  readonly term: Term;
  /**
   * `absent`: no row has a value. `wildcard`: a star in a text can only have been meant as one.
   * `star`: it may have been.
   */
  readonly kind: 'absent' | 'wildcard' | 'star';
  readonly message: string;
}

/** A star that is surely C++: `char*`, `const*`, `operator*`, or among other punctuation. */
const POINTER =
  /(?:^|\W)(?:void|bool|char|short|int|long|float|double|const|operator)\*+$|[^\w:.*]/;

/** `found` says that some row passes the whole filter, which vouches for most of its terms. */
export function remarksOn(table: Table, filter: Filter, found: boolean): Remark[] {
  return [...starRemarks(table, filter, found), ...valueRemarks(table, filter, found)];
}

export function starRemarks(table: Table, { terms }: Filter, found: boolean): Remark[] {
  return terms.flatMap((term): Remark[] => {
    if (term.test !== 'text' || term.quoted) return [];
    const { text, negated } = term;
    if (!/\w/.test(text) || !text.includes('*') || POINTER.test(text)) return [];
    const kind = (found && !negated) || isHeld(table, term) ? 'star' : 'wildcard';
    return [{ term, kind, message: starAdvice(text, table.schema.patternField(text)) }];
  });
}

function valueRemarks(table: Table, { terms }: Filter, found: boolean): Remark[] {
  return terms.flatMap((term): Remark[] => {
    if (term.test !== 'match') return [];
    const { type, values } = table.schema.fields[term.field];
    if (type !== 'string' || values) return [];
    if (found && !term.negated && term.globs.length === 1) return [];
    return term.globs.flatMap((glob) =>
      glob === null || isHeld(table, { ...term, globs: [glob] })
        ? []
        : [{ term, kind: 'absent', message: absence(table.whole, term.field, glob) }],
    );
  });
}

function isHeld(table: Table, term: Term): boolean {
  const alone = { terms: [{ ...term, negated: false }], problems: [], fields: [] };
  return (
    applyFilter(table, alone).length > 0 ||
    (table.whole !== table && applyFilter(table.whole, alone).length > 0)
  );
}

function starAdvice(text: string, field: string): string {
  return (
    `Outside a field's value, * is no wildcard. Write ${field}:${text} for a pattern, ` +
    `or ${quote(text)} for that very text.`
  );
}

function absence(table: Table, field: string, glob: readonly string[]): string {
  const closest = nearest(glob.join(''), valuesOf(table, field));
  const written = glob.map((part) => part && writeValue(part)).join('*');
  const hint = closest === undefined ? '' : ` The nearest is ${field}:${writeValue(closest)}.`;
  return `No ${table.schema.noun} has ${field}:${written}.${hint}`;
}

function* valuesOf(table: Table, field: string): Generator<string> {
  if (table.owners && table.schema.searched.includes(field)) table = table.owners.table;
  const column = table.column(field);
  if (column.shape === 'text') {
    for (let row = 0; row < table.count; row++) yield column.store.searchText(row);
    return;
  }
  const { ids, dictionary } = table.categories(field);
  const seen = new Uint8Array(dictionary.count);
  for (const id of ids) {
    const value: Value = seen[id] ? null : dictionary.value(id);
    seen[id] = 1;
    if (value !== null) yield String(value);
  }
}
