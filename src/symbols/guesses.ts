import type { CellValue, Rows, Sheet } from '../table';
import { guessed } from '../text';
import type { NamedTable } from './named-table';

/** Puts `~` before a guessed file, and adds a column if a row is an import or its size is in doubt. */
export function withGuessesMarked(sheet: Sheet, table: NamedTable, rows: Rows): Sheet {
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
