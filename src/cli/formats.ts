import type { ExportFormat } from '../table';

/** Each format, and the endings of the files that `--output` writes in it by default. */
export const FORMATS: Readonly<Record<ExportFormat, readonly string[]>> = {
  ascii: ['.txt'],
  markdown: ['.md', '.markdown'],
  html: ['.html', '.htm'],
  csv: ['.csv'],
  json: ['.json'],
  jsonl: ['.jsonl', '.ndjson'],
  sql: ['.sql'],
};

const NAMES = Object.keys(FORMATS) as ExportFormat[];

export function chooseFormat(given: string | undefined, output = ''): ExportFormat {
  if (given === undefined) {
    const path = output.toLowerCase();
    return NAMES.find((name) => FORMATS[name].some((ending) => path.endsWith(ending))) ?? 'ascii';
  }
  const format = given === 'table' ? 'ascii' : NAMES.find((name) => name === given);
  if (!format)
    throw new Error(`--format must be one of table, ${NAMES.join(', ')}; not "${given}"`);
  return format;
}
