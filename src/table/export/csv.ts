import { stringify, type Options } from 'csv-stringify/sync';
import { printable } from '../../text';
import type { CellValue, Sheet } from './sheet';

const BATCH = 500;

const OPTIONS: Options = {
  // A spreadsheet would take `-[View init]` or `=cmd()` for a formula.
  escape_formulas: true,
  // Quoted, an empty string differs from null.
  quoted_match: /^$/,
  cast: { string: printable, boolean: String },
};

export function* writeCsv(sheet: Sheet): Generator<string> {
  let batch: (readonly CellValue[])[] = [sheet.columns.map((column) => column.name)];
  for (const row of sheet.rows()) {
    if (batch.push(row) < BATCH) continue;
    yield stringify(batch, OPTIONS);
    batch = [];
  }
  yield stringify(batch, OPTIONS);
}
