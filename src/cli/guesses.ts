// What a document says of the values in it that are not facts.
import type { Sheet } from '../symbols/export';
import { withGuessesMarked } from '../symbols/export/guesses';
import { rowSheet } from '../symbols/export/sheets';
import type { FieldName } from '../symbols/fields';
import { plural } from '../symbols/format';
import { totalsOf } from '../symbols/group';
import type { Rows, Table } from '../symbols/table';
import type { Report } from './report';

export function markedSheet(
  table: Table,
  rows: Rows,
  fields: readonly FieldName[],
  report: Report,
): Sheet {
  const sheet = rowSheet(table, rows, fields);
  return report.isDocument ? withGuessesMarked(sheet, table, rows) : sheet;
}

/** How much of the total of `rows` rests on a guess. */
export function guessNotes(table: Table, rows: Rows, report: Report): string[] {
  const describe = (field: 'sizeDoubtful' | 'fileInferred', sentence: string): string[] => {
    const { ids } = table.categories(field);
    if (!ids.includes(1)) return [];
    const marked = rows.filter((row) => ids[row] === 1);
    if (marked.length === 0) return [];
    const { size } = totalsOf(table, marked);
    const amount = table.measure === 'delta' ? report.delta(size) : report.size(size);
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
