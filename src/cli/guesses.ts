// What a document says of the values in it that are not facts.
import type { Sheet } from '../symbols/export';
import type { CellValue } from '../symbols/export/sheet';
import { guessed, plural } from '../symbols/format';
import { totalsOf } from '../symbols/group';
import type { Rows, Table } from '../symbols/table';
import type { Report } from './report';

/** Puts `~` before a guessed file, and adds a column if a row is an import or its size is in doubt. */
export function withGuessesMarked(sheet: Sheet, table: Table, rows: Rows, report: Report): Sheet {
  if (!report.isDocument) return sheet;
  const remarkOn = (row: number): CellValue => {
    if (!table.value('defined', row)) return 'undefined';
    return table.value('sizeDoubtful', row) ? 'size doubtful' : null;
  };
  const hasRemarks = rows.some(remarkOn);
  const isPlace = sheet.columns.map(({ name }) => name === 'file' || name === 'directory');
  // After a long name it would be out of sight.
  const at = sheet.columns.length - Number(sheet.columns.at(-1)?.name === 'demangled');
  const spliced = <T>(cells: readonly T[], remark: T): readonly T[] =>
    hasRemarks ? [...cells.slice(0, at), remark, ...cells.slice(at)] : cells;
  return {
    ...sheet,
    columns: spliced(sheet.columns, { name: 'note', type: 'string', nullable: true }),
    *rows() {
      let index = 0;
      for (const values of sheet.rows()) {
        const row = rows[index++];
        const marked = values.map((value, i) =>
          isPlace[i] && value !== null && table.value('fileInferred', row)
            ? guessed(`${value}`)
            : value,
        );
        yield spliced(marked, remarkOn(row));
      }
    },
  };
}

/** How much of the total of `rows` rests on a guess. */
export function guessNotes(table: Table, rows: Rows, report: Report): string[] {
  const describe = (field: 'sizeDoubtful' | 'fileInferred', sentence: string): string[] => {
    const { ids } = table.categories(field);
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
