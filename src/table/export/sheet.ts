import type { FieldType } from '../schema';
import { formatBytes, formatCount, formatDelta } from '../../text';

export type CellValue = string | number | boolean | null;

export interface SheetColumn {
  readonly name: string;
  /** `delta` is bytes shown with a sign; `share` is a fraction shown as a percentage. */
  readonly type: FieldType | 'delta' | 'share';
  readonly nullable: boolean;
  /** Whether the name is text from a file, as a pivot's headings are. */
  readonly isFromFile?: boolean;
}

/** Typed columns and rows: what every export is written from. */
export interface Sheet {
  /** The name of the SQL table. */
  readonly name: string;
  /** With none, a document has only its title and notes. */
  readonly columns: readonly SheetColumn[];
  /** May be called twice. Rows are drawn one at a time, so they need never all exist. */
  rows(): Iterable<readonly CellValue[]>;

  // The rest is for documents (ASCII, Markdown, HTML). Data formats hold the rows alone.
  readonly title?: string;
  /** A last line, labelled in its first text column. */
  readonly totals?: readonly CellValue[];
  /** Sentences below the table. */
  readonly notes?: readonly string[];
  /** Show `9.4 KiB` in place of `9626`. */
  readonly readable?: boolean;
}

export function isNumeric({ type }: SheetColumn): boolean {
  return type !== 'string' && type !== 'boolean';
}

const READABLE: Partial<Record<SheetColumn['type'], (value: number) => string>> = {
  bytes: formatBytes,
  delta: formatDelta,
  integer: formatCount,
};

/** A value as a document shows it, before any escaping. */
export function cellText(value: CellValue, { type }: SheetColumn, readable = false): string {
  if (typeof value !== 'number') return value === null ? '' : String(value);
  if (type === 'share') return `${(value * 100).toFixed(1)}%`;
  return ((readable && READABLE[type]) || String)(value);
}

/** The texts of the totals line; undefined when there is none. */
export function totalTexts({ totals, columns, readable }: Sheet): string[] | undefined {
  const label = columns.findIndex((column) => column.type === 'string');
  return totals?.map((value, i) => (i === label ? 'Total' : cellText(value, columns[i], readable)));
}
