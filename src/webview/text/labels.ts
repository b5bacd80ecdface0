import { FIELDS, type FieldName } from '../../analysis';
import type { Totals } from '../../protocol';
import type { Value } from '../../table';
import { formatBytes, formatDelta, plural, printable } from '../../text';

export function formatShare(share: number): string {
  return share < 0.0005 ? '<0.1%' : `${(share * 100).toFixed(1)}%`;
}

export function formatValue(field: FieldName, value: Value | undefined): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return printable(value);
  if (field === 'delta') return formatDelta(value);
  return FIELDS[field].type === 'bytes' ? formatBytes(value) : String(value);
}

/** A size, or in a diff a change of size. */
export function formatSize(bytes: number, isDiff: boolean): string {
  return isDiff ? formatDelta(bytes) : formatBytes(bytes);
}

export function formatTotals({ count, size }: Totals, isDiff: boolean): string {
  return `${formatSize(size, isDiff)} in ${plural(count, 'symbol')}`;
}

/** A group's label, which is null for the symbols that have no value. */
export function groupLabel(label: string | null, field?: FieldName): string {
  if (label !== null) return printable(label);
  return field ? `(no ${FIELDS[field].title.toLowerCase()})` : '(none)';
}

/** The readers' messages are clauses, since the command line puts a file's name before them. */
export function sentence(message: string): string {
  const text = printable(message.charAt(0).toUpperCase() + message.slice(1));
  return /[.?!]$/.test(text) ? text : `${text}.`;
}
