// What a document says of the values in it that are not facts.
import { isMostlyGuessed } from '../analysis';
import { withGuessesMarked, type NamedTable } from '../symbols';
import {
  groupSheet,
  isChange,
  keyText,
  rowSheet,
  totalsOf,
  type Grouping,
  type Rows,
  type Sheet,
  type Value,
} from '../table';
import { guessed, plural } from '../text';
import type { Report } from './report';

export function markedSheet(
  table: NamedTable,
  rows: Rows,
  fields: readonly string[],
  report: Report,
): Sheet {
  const sheet = rowSheet(table, rows, fields);
  return report.isDocument ? withGuessesMarked(sheet, table, rows) : sheet;
}

/** In a document, a key without a value reads `(none)`, and a guessed component has its mark. */
export function markedGroups(
  table: NamedTable,
  groups: Grouping,
  limit: number,
  report: Report,
): Sheet {
  const sheet = groupSheet(groups, limit);
  if (!report.isDocument) return sheet;
  const component = groups.fields.indexOf('component');
  return {
    ...sheet,
    *rows() {
      let index = 0;
      for (const row of sheet.rows()) {
        const cells = row.map((value) => value ?? keyText(value));
        if (row[component] && isMostlyGuessed(table, groups.rowsOf(index)))
          cells[component] = guessed(`${row[component]}`);
        index++;
        yield cells;
      }
    },
  };
}

/** How much of the total of `rows` rests on a guess. */
export function guessNotes(
  table: NamedTable,
  rows: Rows,
  report: Report,
  used: readonly string[] = [],
): string[] {
  const describe = (field: string, mark: Value, sentence: string): string[] => {
    const { ids, dictionary } = table.categories(field);
    const id = Array.from({ length: dictionary.count }, (_, at) => dictionary.value(at)).indexOf(
      mark,
    );
    const marked = ids.includes(id) ? rows.filter((row) => ids[row] === id) : [];
    if (marked.length === 0) return [];
    const { count, size } = totalsOf(table, marked as Rows);
    const amount = isChange(table.schema) ? report.delta(size) : report.size(size);
    return [sentence.replace('%', `${plural(count, 'symbol')} (${amount})`)];
  };
  // A part ends where other data starts, so its size is not in doubt.
  return [
    ...(table.owners
      ? []
      : describe(
          'sizeDoubtful',
          true,
          'The size of % is doubtful: it may take in nameless data that follows.',
        )),
    ...(table.hasSource ? describe('fileInferred', true, 'The file of % is a guess.') : []),
    ...(used.includes('component')
      ? describe('componentFrom', 'guess', 'The component of % is a guess.')
      : []),
  ];
}
