import type { CellValue, Rows, Sheet } from '../table';
import { guessed } from '../text';
import type { NamedTable } from './named-table';

/** Puts `~` before a guessed file or component, and adds a column if a row is an import or its size is in doubt. */
export function withGuessesMarked(sheet: Sheet, table: NamedTable, rows: Rows): Sheet {
  const remarkOn = (row: number): CellValue => {
    if (table.value('defined', row) === false) return 'undefined';
    return !table.owners && table.value('sizeDoubtful', row) ? 'size doubtful' : null;
  };
  const hasRemarks = rows.some(remarkOn);
  const isGuess = (field: string, row: number): boolean =>
    field === 'component'
      ? table.value('componentFrom', row) === 'guess'
      : (field === 'file' || field === 'directory') && table.value('fileInferred', row);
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
          value !== null && isGuess(sheet.columns[i].name, row) ? guessed(`${value}`) : value,
        );
        yield spliced(marked, remarkOn(row));
      }
    },
  };
}
