import { displayWidth, pad } from '../../kvitable';
import { printable } from '../../text';
import { cellText, isNumeric, totalTexts, type CellValue, type Sheet } from './sheet';

/** A longer text runs past its column, so that one huge name does not widen every line. */
const WIDEST_COLUMN = 120;

/** How a terminal wants the table. */
export interface AsciiStyle {
  /** The columns' widths, from those that their texts need. */
  fitWidths(widths: number[]): number[];
  shorten(text: string, width: number): string;
  /** Colours a padded cell. The value is undefined in the heading and in the totals. */
  paint(text: string, column: number, value: CellValue | undefined): string;
}

export function writeAscii(sheet: Sheet, style?: AsciiStyle): Generator<string> {
  return asciiPage(sheet, sheet.columns.length > 0 ? tableOf(sheet, style) : undefined);
}

/** The title, the table and the notes, with a blank line between them. */
export function* asciiPage(sheet: Sheet, table?: Iterable<string>): Generator<string> {
  const { title, notes = [] } = sheet;
  if (title !== undefined) yield `${printable(title)}\n${table ? '\n' : ''}`;
  yield* table ?? [];
  if (notes.length > 0) yield `\n${notes.map(printable).join('\n')}\n`;
}

function* tableOf(sheet: Sheet, style: AsciiStyle | undefined): Generator<string> {
  const { columns, readable } = sheet;
  const textsOf = (row: readonly CellValue[]): string[] =>
    columns.map((column, i) => printable(cellText(row[i], column, readable)));
  const names = columns.map((column) => printable(column.name));
  const totals = totalTexts(sheet);

  let widths = names.map(displayWidth);
  const measure = (texts: string[]): void =>
    texts.forEach((text, i) => (widths[i] = Math.max(widths[i], displayWidth(text))));
  if (totals) measure(totals);
  for (const row of sheet.rows()) measure(textsOf(row));
  widths = style?.fitWidths(widths) ?? widths.map((width) => Math.min(width, WIDEST_COLUMN));

  const alignments = columns.map((column) => (isNumeric(column) ? 'right' : 'left'));
  const line = (texts: string[], row?: readonly CellValue[]): string => {
    const cells = texts.map((text, i) =>
      style
        ? style.paint(pad(style.shorten(text, widths[i]), widths[i], alignments[i]), i, row?.[i])
        : pad(text, widths[i], alignments[i]),
    );
    return `| ${cells.join(' | ')} |\n`;
  };
  const rule = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+\n`;

  yield line(names) + rule;
  for (const row of sheet.rows()) yield line(textsOf(row), row);
  if (totals) yield rule + line(totals);
}
