import { printable } from '../../text';
import type { CellValue, SheetColumn, Sheet } from './sheet';

/** An address is text, because SQL's integers are signed and a kernel's addresses would not fit. */
const SQL_TYPES: Record<SheetColumn['type'], string> = {
  string: 'TEXT',
  address: 'TEXT',
  bytes: 'INTEGER',
  delta: 'INTEGER',
  integer: 'INTEGER',
  boolean: 'INTEGER',
  share: 'REAL',
};

function identifier(name: string): string {
  return `"${printable(name).replaceAll('"', '""')}"`;
}

function literal(value: CellValue): string {
  if (value === null) return 'NULL';
  if (typeof value !== 'string') return String(Number(value));
  if (printable(value) === value) return `'${value.replaceAll("'", "''")}'`;
  // SQL strings have no escapes, and a NUL would end the statement.
  const bytes = new TextEncoder().encode(value);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return `CAST(X'${hex}' AS TEXT)`;
}

export function* writeSql(sheet: Sheet): Generator<string> {
  const table = identifier(sheet.name);
  const columns = sheet.columns.map(
    ({ name, type, nullable }) =>
      `  ${identifier(name)} ${SQL_TYPES[type]}${nullable ? '' : ' NOT NULL'}`,
  );
  yield `BEGIN TRANSACTION;\nCREATE TABLE ${table} (\n${columns.join(',\n')}\n);\n`;
  for (const row of sheet.rows()) {
    yield `INSERT INTO ${table} VALUES (${row.map(literal).join(', ')});\n`;
  }
  yield 'COMMIT;\n';
}
