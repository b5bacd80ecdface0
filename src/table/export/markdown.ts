import { printable } from '../../text';
import { cellText, isNumeric, totalTexts, type Sheet } from './sheet';

/** A code span, in which nothing is markup, a mention or a link. */
function code(text: string): string {
  if (text === '') return '';
  // Renderers disagree on whether `\\|` ends a cell, so that backslash is spelled out.
  const content = printable(text).replaceAll('\\|', '\\x5c|').replaceAll('|', '\\|');
  const longestRun = (content.match(/`+/g) ?? []).reduce((n, run) => Math.max(n, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const space = /^[` ]|[` ]$/.test(content) ? ' ' : '';
  return fence + space + content + space + fence;
}

/** A heading or a sentence. */
function prose(text: string): string {
  return printable(text).replace(/[\\`*_~[\]<>&|#@$]/g, '\\$&');
}

function line(cells: string[]): string {
  return `| ${cells.join(' | ')} |\n`;
}

/** A table in GitHub's dialect. */
export function* writeMarkdown(sheet: Sheet): Generator<string> {
  const { title, columns, notes = [] } = sheet;
  const hasTable = columns.length > 0;
  if (title !== undefined) yield `### ${prose(title)}\n${hasTable ? '\n' : ''}`;
  if (hasTable) yield* tableOf(sheet);
  for (const note of notes) yield `\n${prose(note)}\n`;
}

function* tableOf(sheet: Sheet): Generator<string> {
  const { columns, readable } = sheet;
  yield line(columns.map(({ name, isFromFile }) => (isFromFile ? code : prose)(name)));
  yield line(columns.map((column) => (isNumeric(column) ? '---:' : '---')));
  for (const row of sheet.rows()) {
    yield line(
      columns.map((column, i) => {
        const text = cellText(row[i], column, readable);
        return typeof row[i] === 'string' ? code(text) : text;
      }),
    );
  }
  const totals = totalTexts(sheet);
  if (totals) yield line(totals.map((text) => text && `**${prose(text)}**`));
}
