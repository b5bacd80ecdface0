// The options that name fields. They are checked before any file is read.
import { styleOf } from '../demangle';
import { isSourceField, type FieldName, type NamedTable } from '../symbols';
import {
  applyFilter,
  findField,
  parseFilter,
  remarksOn,
  type Filter,
  type Rows,
  type Schema,
} from '../table';
import { withFileName } from './errors';
import { note } from './input';
import { printOptionsOf, type Flags } from './options';
import { showProgress } from './terminal';

export function fieldNamed(option: string, name: string, { fields }: Schema): FieldName {
  const field = findField(name.trim(), fields);
  const known = Object.keys(fields);
  if (!field) throw new Error(`--${option}: "${name}" is not a field; use ${known.join(', ')}`);
  return field as FieldName;
}

export function fieldList(
  flags: Flags,
  option: 'by' | 'columns' | 'fields',
  known: Schema,
): FieldName[] | undefined {
  const names = flags[option]?.split(',');
  return names && [...new Set(names.map((name) => fieldNamed(option, name, known)))];
}

export function filterOf({ where = '' }: Flags, known: Schema): Filter {
  const filter = parseFilter(where, known);
  if (filter.problems.length === 0) return filter;
  const { start, end, reason } = filter.problems[0];
  throw new Error(`--where: ${where.slice(start, Math.min(end, start + 80))}: ${reason}`);
}

/** Reads the debug data, if any of `fields` or the options need it. */
export async function readSourceFor(
  table: NamedTable,
  path: string,
  flags: Flags,
  fields: readonly string[],
): Promise<void> {
  if (table.hasSource || !(flags.source || fields.some(isSourceField))) return;
  await withFileName(path, () => table.loadSource());
  if (table.sourceWarning) note(path, table.sourceWarning);
}

/** The rows that pass the filter, in a table made ready to give the fields in `used`. */
export async function selectRows(
  table: NamedTable,
  path: string,
  flags: Flags,
  filter: Filter,
  used: readonly FieldName[],
): Promise<Rows> {
  const fields = [...used, ...filter.fields];
  table.monitor = showProgress;
  table.setStyle(styleOf(printOptionsOf(flags)));
  await readSourceFor(table, path, flags, fields);
  table.expect(fields);
  const rows = applyFilter(table, filter);
  for (const { term, kind, message } of remarksOn(table, filter, rows.length > 0)) {
    // A budget must not rest on a reading that may be the wrong one.
    const isError = kind === 'wildcard' || (kind === 'star' && flags['max-growth'] !== undefined);
    if (isError) throw new Error(`--where: ${term.source}: ${message}`);
    note('--where', message);
  }
  return rows;
}
