// The options that name fields. They are checked before any file is read.
import {
  isMeasure,
  MEASURES,
  PartTable,
  type FieldName,
  type Measure,
  type Program,
} from '../analysis';
import { styleOf } from '../demangle';
import type { NamedTable } from '../symbols';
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

export function measureOf({ measure }: Flags): Measure | undefined {
  if (measure === undefined || isMeasure(measure)) return measure;
  throw new Error(`--measure must be one of ${Object.keys(MEASURES).join(', ')}; not "${measure}"`);
}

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

export function filterOf({ where = '' }: Flags, known: Schema, option = '--where'): Filter {
  const filter = parseFilter(where, known);
  if (filter.problems.length === 0) return filter;
  const { start, end, reason } = filter.problems[0];
  throw new Error(`${option}: ${where.slice(start, Math.min(end, start + 80))}: ${reason}`);
}

/** Reads what the fields and the options need, and tells what is missing from that. */
export async function loadFor(
  program: Program,
  path: string,
  flags: Flags,
  fields: readonly string[],
): Promise<void> {
  program.setStyle(styleOf(printOptionsOf(flags)));
  await withFileName(path, () => program.load(flags.source ? ['file', ...fields] : fields));
  if (program.sourceWarning) note(path, program.sourceWarning);
  for (const { message } of program.notices) note(path, message);
}

/** The program's symbols or its parts. With `both`, a table of flash or RAM has the other's rows too. */
export async function measured(
  program: Program,
  path: string,
  measure: Measure,
  both = false,
): Promise<Program | PartTable> {
  if (measure === 'symbols') return program;
  const table = await withFileName(path, () => PartTable.of(program, measure, both));
  for (const { message } of program.notices) note(path, message);
  return table;
}

/** The symbols that pass the filter, in a table made ready to give the fields in `used`. */
export async function selectRows(
  program: Program,
  path: string,
  flags: Flags,
  filter: Filter,
  used: readonly string[],
): Promise<Rows> {
  await loadFor(program, path, flags, [...used, ...filter.fields]);
  return filterRows(program, flags, filter, used);
}

export function filterRows(
  table: NamedTable,
  flags: Flags,
  filter: Filter,
  used: readonly string[],
): Rows {
  table.expect([...used, ...filter.fields]);
  const rows = applyFilter(table, filter);
  for (const { term, kind, message } of remarksOn(table, filter, rows.length > 0)) {
    // A budget must not rest on a reading that may be the wrong one.
    const isError = kind === 'wildcard' || (kind === 'star' && flags['max-growth'] !== undefined);
    if (isError) throw new Error(`--where: ${term.source}: ${message}`);
    note('--where', message);
  }
  return rows;
}
