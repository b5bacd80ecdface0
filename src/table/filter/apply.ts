import type { Rows, Table } from '../table';
import type { Filter, Term } from './parse';
import { searchRows, type Guard } from './search';
import { comparisonTest, selectRows, valueTest } from './select';

/** Cheap tests go first, so that costly ones see fewer rows. */
const COST: Readonly<Record<Term['test'], number>> = { compare: 0, match: 1, text: 2, regex: 3 };

/** The rows, of the ascending `rows`, that pass every term. */
export function applyFilter(
  table: Table,
  { terms, fields }: Filter,
  rows: Rows = table.all(),
  guard: Guard = (work) => work(),
): Rows {
  table.expect(fields);
  for (const term of [...terms].sort((a, b) => COST[a.test] - COST[b.test])) {
    if (term.test === 'text' || term.test === 'regex') {
      rows = searchRows(table, rows, term, guard);
    } else {
      const test = fieldTest(table, term);
      rows = selectRows(table, rows, term.negated ? (row) => !test(row) : test);
    }
  }
  return rows;
}

/** Whether every row that passes `next` is sure to pass `previous`, as while one types. */
export function narrows(next: Filter, previous: Filter): boolean {
  const implies = (a: Term, b: Term): boolean =>
    a.source === b.source ||
    (a.test === 'text' && b.test === 'text' && !a.negated && !b.negated && a.text.includes(b.text));
  return previous.terms.every((old) => next.terms.some((term) => implies(term, old)));
}

function fieldTest(table: Table, term: Extract<Term, { field: string }>): (row: number) => boolean {
  if (term.test === 'match') {
    return valueTest(table, term.field, (value) =>
      term.globs.some((glob) =>
        glob === null ? value === null : value !== null && matchesGlob(String(value), glob),
      ),
    );
  }
  const tests = term.bounds.map((b) => comparisonTest(table, term.field, term.comparison, b));
  return tests.length === 1 ? tests[0] : (row) => tests.some((test) => test(row));
}

/** Taking each part at its first place never loses a match, so there is no backtracking. */
function matchesGlob(text: string, parts: readonly string[]): boolean {
  if (parts.length === 1) return text === parts[0];
  if (!text.startsWith(parts[0])) return false;
  let at = parts[0].length;
  for (let i = 1; i < parts.length - 1; i++) {
    at = text.indexOf(parts[i], at);
    if (at < 0) return false;
    at += parts[i].length;
  }
  const last = parts[parts.length - 1];
  return text.length - last.length >= at && text.endsWith(last);
}
