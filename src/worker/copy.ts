// Text for the clipboard.
import { PieceTable, type FieldName } from '../analysis';
import { Style } from '../demangle';
import type { CopyForm, Params } from '../protocol';
import type { NamedTable } from '../symbols';
import { keyText, type Group, type Rows } from '../table';
import { printable } from '../text';
import { lineValues } from './rows';
import type { Session } from './session';
import type { Waiting } from './waiting';

const MAX_CHARACTERS = 1 << 26;
const LINES_PER_REPORT = 4096;

export function* copyText(session: Session, params: Params<'copyText'>): Waiting<string> {
  const { view, lines, form } = params;
  const wanted = form === 'rows' ? params.fields : [];
  const views = yield* session.linesOf(view, wanted);
  const fields = views.known(wanted);
  const outline = views.outline(view);
  const texts: string[] = [];
  let length = 0;
  for (const [start, end] of lines) {
    for (const { item, level } of outline.lines(start, end)) {
      const raw =
        typeof item === 'number'
          ? symbolText(views.table, level.leaves.rowsOf(item), form, fields, session.style)
          : groupText(item, form, fields);
      const text = form === 'rows' ? raw : printable(raw);
      if ((length += text.length) > MAX_CHARACTERS) {
        throw new Error('That is more than 64 MiB of text. Export the view instead.');
      }
      if (texts.push(text) % LINES_PER_REPORT === 0) session.monitor('Copying', null);
    }
  }
  return texts.join('\n');
}

function symbolText(
  table: NamedTable,
  rows: Rows,
  form: CopyForm,
  fields: readonly FieldName[],
  style: Style,
): string {
  const [row] = rows;
  const label = table instanceof PieceTable ? table.labelOf(row) : undefined;
  if (form === 'rows') {
    const values = lineValues(table, rows, fields);
    return fields
      .map((field) => cell(field === 'demangled' ? (label ?? values[field]) : values[field]))
      .join('\t');
  }
  if (label !== undefined) return form === 'address' ? '' : label;
  switch (form) {
    case 'signature':
      return table.value('demangled', row);
    case 'qualified':
      return table.names.text(
        table.owners?.ids[row] ?? row,
        style | Style.NoParams | Style.NoClones,
      );
    case 'base':
      return table.peek('base', row);
    case 'mangled':
      return table.value('name', row);
    case 'address':
      return (table.has('address') && table.value('address', row)) || '';
  }
}

function groupText({ value, label, totals }: Group, form: CopyForm, fields: FieldName[]): string {
  if (form === 'address') return '';
  if (form !== 'rows') return keyText(form === 'base' ? label : value);
  const { size, before, after } = totals;
  const cells: Partial<Record<FieldName, unknown>> = {
    demangled: keyText(value),
    size,
    counted: size,
    delta: size,
    before,
    after,
  };
  return fields.map((field) => cell(cells[field])).join('\t');
}

/** Rows are pasted into spreadsheets, where a name must stay one cell of text. */
function cell(value: unknown): string {
  if (typeof value !== 'string') return String(value ?? '');
  return printable(value).replace(/^[-+=@"]/, "'$&");
}
