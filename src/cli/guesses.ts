// What a document says of the values in it that are not facts.
import { withGuessesMarked, type FieldName, type NamedTable } from '../symbols';
import { isChange, rowSheet, totalsOf, type Rows, type Sheet } from '../table';
import { plural } from '../text';
import type { Report } from './report';

export function markedSheet(
  table: NamedTable,
  rows: Rows,
  fields: readonly FieldName[],
  report: Report,
): Sheet {
  const sheet = rowSheet(table, rows, fields);
  return report.isDocument ? withGuessesMarked(sheet, table, rows) : sheet;
}

/** How much of the total of `rows` rests on a guess. */
export function guessNotes(table: NamedTable, rows: Rows, report: Report): string[] {
  const describe = (field: 'sizeDoubtful' | 'fileInferred', sentence: string): string[] => {
    const { ids } = table.categories(field);
    if (!ids.includes(1)) return [];
    const marked = rows.filter((row) => ids[row] === 1);
    if (marked.length === 0) return [];
    const { size } = totalsOf(table, marked);
    const amount = isChange(table.schema) ? report.delta(size) : report.size(size);
    return [sentence.replace('%', `${plural(marked.length, 'symbol')} (${amount})`)];
  };
  return [
    ...describe(
      'sizeDoubtful',
      'The size of % is doubtful: it may take in nameless data that follows.',
    ),
    ...(table.hasSource ? describe('fileInferred', 'The file of % is a guess.') : []),
  ];
}
